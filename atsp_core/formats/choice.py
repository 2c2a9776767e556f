"""Choosing among the readings of one text: the best fit wins, then the soundest graph, or else we ask."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from atsp_core.formats.options import Offer, ReadOptions, question
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError


class Fit(IntEnum):
    """How much a text looks like what a reading expects. It judges the shape, so a slip in one cell is still reported
    by the reading that was meant, and does not hand the text to another."""

    NONE = 0
    FAULTY = 1  # the reading will most likely end in an error
    POSSIBLE = 2  # legal, but odd
    GOOD = 3
    CLEAR = 4  # with a mark that chance seldom gives, such as a diagonal of zeros
    DECLARED = 5  # the text says so itself


class Reading(NamedTuple):
    what: str  # such as "an edge list"
    options: dict[str, str]  # the values of ReadOptions that ask for it
    fit: Fit
    read: Callable[[], RawGraph]


def choose(readings: Sequence[Reading], options: ReadOptions) -> RawGraph:
    """The best reading that the options allow. Where none is even possible, the first of the best names the fault.

    A reading that comes close and has a tour is offered beside it.
    """
    allowed = [
        reading
        for reading in readings
        if all(getattr(options, name) in (None, value) for name, value in reading.options.items())
    ]
    best = max(allowed, key=lambda reading: reading.fit)
    close = [reading for reading in allowed if reading.fit >= max(Fit.POSSIBLE, best.fit - 1)]
    if len(tied := [reading for reading in close if reading.fit == best.fit]) > 1:
        best = _soundest(tied)
    raw = best.read()
    for reading, offer in zip(close, _offers(close), strict=True):
        if reading is not best and "no tour" not in flaws(reading):
            raw.notes.append(f"it could also be {offer}")
            raw.offers.append(offer)
    return raw


def _soundest(tied: Sequence[Reading]) -> Reading:
    """The reading that has a tour, where each other one has all its flaws and more."""
    (least, best), *others = sorted(((flaws(reading), reading) for reading in tied), key=lambda pair: len(pair[0]))
    if best.fit < Fit.GOOD or "no tour" in least or not all(least < more for more, _ in others):
        raise question(_offers(tied))
    return best


def flaws(reading: Reading) -> set[str]:
    """What speaks against the graph that a reading gives."""
    try:
        raw = reading.read()
    except InputError:
        return {"no tour"}
    found = {
        "no tour": not raw.has_tour(),
        "loops or repeats": len({edge[:2] for edge in raw.edges if edge.tail != edge.head}) < len(raw.edges),
        "not the declared size": bool(raw.promised) and raw.promised[-1] != len(raw.edges),
    }
    return {flaw for flaw, present in found.items() if present}


def _offers(readings: Sequence[Reading]) -> list[Offer]:
    """Each with only the options that tell it from the others."""
    telling = {name for name in ("layout", "header") if len({one.options.get(name) for one in readings}) > 1}
    return [Offer(one.what, {name: one.options[name] for name in one.options if name in telling}) for one in readings]
