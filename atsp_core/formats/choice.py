"""Choosing among the readings of one text: the best fit wins, and a tie is a question."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from atsp_core.formats.options import Ambiguity, Offer, ReadOptions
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
        offers = _offers(tied)
        raise Ambiguity(f"This could be {' or '.join(map(str, offers))}. Say which.", offers)
    raw = best.read()
    for reading, offer in zip(close, _offers(close), strict=True):
        if reading is not best and _has_tour(reading):
            raw.notes.append(f"it could also be {offer}")
            raw.offers.append(offer)
    return raw


def _has_tour(reading: Reading) -> bool:
    try:
        return reading.read().has_tour()
    except InputError:
        return False


def _offers(readings: Sequence[Reading]) -> list[Offer]:
    """Each with only the options that tell it from the others."""
    return [
        Offer(
            reading.what,
            {
                name: value
                for name, value in reading.options.items()
                if any(other.options.get(name) != value for other in readings)
            },
        )
        for reading in readings
    ]
