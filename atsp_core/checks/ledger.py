"""Collects comparisons and keeps the worst place of each check."""

import operator
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TypeVar

from atsp_core.checks.catalog import RULES, STAGE_OF, Rule
from atsp_core.checks.places import Place
from atsp_core.model.records import Check

Key = TypeVar("Key")
Number = int | Fraction

_HOLDS = {"≤": operator.le, "<": operator.lt, "=": operator.eq, "≥": operator.ge, ">": operator.gt}
_NOWHERE = Place("")
# The note for a check that fails only by one step of a ceiling, and only where its argument is whole.
ONE_ROUNDING = (
    "That is exactly one rounding too much, where {} is a whole number. In floats it may come out a hair larger, "
    "and ⌈1 + ε⌉ is 2. If that is the cause, use fractions, or subtract 10⁻⁹ before rounding up."
)


class Ledger:
    """A check may be entered many times. One that is never entered, or only over no places, is left out."""

    def __init__(self) -> None:
        self._worst: dict[str, tuple[Fraction, Fraction, Place]] = {}
        self._notes: dict[str, str] = {}

    def compare(
        self, name: str, rows: Iterable[tuple[int, int, Key]], place: Callable[[Key], Place], unit: int = 1
    ) -> None:
        """One (left, right, key) per place, both sides in multiples of 1/unit. Only the worst key is described."""
        worse = _order(RULES[name])
        rows = iter(rows)
        worst = next(rows, None)
        if worst is None:
            return
        for row in rows:
            if worse(row[0], row[1], worst[0], worst[1]):
                worst = row
        left, right = Fraction(worst[0], unit), Fraction(worst[1], unit)
        held = self._worst.get(name)
        if held is None or worse(left, right, held[0], held[1]):
            self._worst[name] = left, right, place(worst[2])

    def single(self, name: str, left: Number, right: Number, place: Place = _NOWHERE, unit: int = 1) -> None:
        row = left.numerator * right.denominator, right.numerator * left.denominator, place
        self.compare(name, [row], lambda place: place, unit * left.denominator * right.denominator)

    def equal(
        self, name: str, left: Mapping[Key, int], right: Mapping[Key, int], place: Callable[[Key], Place], unit: int = 1
    ) -> None:
        """Two sparse vectors, entry by entry."""
        self.compare(name, ((left.get(key, 0), right.get(key, 0), key) for key in {**left, **right}), place, unit)

    def faults(self, name: str, found: Iterable[Place]) -> bool:
        """A check that counts faults and names the first. Returns whether there was none this time."""
        new = list(found)
        count, zero, first = self._worst.get(name, (Fraction(0), Fraction(0), _NOWHERE))
        self._worst[name] = count + len(new), zero, new[0] if new and not count else first
        return not new

    def note(self, name: str, text: str) -> None:
        """What a reader should know about this check's outcome, such as a likely cause."""
        self._notes[name] = text

    def holds(self, *names: str) -> bool:
        """Whether none of these has failed so far."""
        return all(_HOLDS[RULES[name].relation](*self._worst[name][:2]) for name in names if name in self._worst)

    def checks(self) -> tuple[Check, ...]:
        return tuple(self._check(rule) for rule in RULES.values() if rule.id in self._worst)

    def _check(self, rule: Rule) -> Check:
        left, right, (where, vertices, edges, nodes) = self._worst[rule.id]
        return Check(
            id=rule.id,
            stage=STAGE_OF[rule.id],
            title=rule.title,
            statement=rule.statement,
            left=left,
            relation=rule.relation,
            right=right,
            holds=_HOLDS[rule.relation](left, right),
            where=where,
            vertices=tuple(sorted(set(vertices))),
            edges=tuple(dict.fromkeys(edges)),
            nodes=nodes,
            note=self._notes.get(rule.id, ""),
        )


def _order(rule: Rule) -> Callable[[Number, Number, Number, Number], bool]:
    """Whether (a, b) is a worse pair of sides than (c, d). A failing pair always is worse than one that holds."""
    if rule.by_ratio:
        return _larger_ratio
    if rule.relation == "=":
        # Where all places agree, "0 = 0" is the dullest one to show.
        return lambda a, b, c, d: max(a - b, b - a) > max(c - d, d - c) if a != b else (c == d == 0 and a != 0)
    if rule.relation in "≤<":
        return lambda a, b, c, d: a - b > c - d
    return lambda a, b, c, d: a - b < c - d


def _larger_ratio(a: Number, b: Number, c: Number, d: Number) -> bool:
    if (a > b) != (c > d):
        return a > b
    return a * d - c * b > 0 or (c == d == 0 and b > 0)
