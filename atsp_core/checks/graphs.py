"""Small graph routines for the checks, written apart from those that the stages use."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from atsp_core.graph import Edge, Vertex

Key = TypeVar("Key", bound=Hashable)


def whole(value: Fraction, unit: int) -> int:
    """`value` in multiples of 1/unit, where its denominator divides `unit`."""
    return value.numerator * (unit // value.denominator)


def scaled(values: Mapping[Key, Fraction], unit: int) -> dict[Key, int]:
    return {key: whole(value, unit) for key, value in values.items()}


def ceiling(amount: int, unit: int) -> int:
    return -(-amount // unit)


def summed(entries: Iterable[tuple[Key, int]]) -> dict[Key, int]:
    totals: dict[Key, int] = {}
    for key, amount in entries:
        totals[key] = totals.get(key, 0) + amount
    return totals


def entering(amounts: Mapping[tuple[Key, Key], int]) -> dict[Key, int]:
    return summed((head, amount) for (_, head), amount in amounts.items())


def leaving(amounts: Mapping[tuple[Key, Key], int]) -> dict[Key, int]:
    return summed((tail, amount) for (tail, _), amount in amounts.items())


def successors(edges: Iterable[Edge]) -> dict[int, list[int]]:
    heads = defaultdict(list)
    for u, v in edges:
        heads[u].append(v)
    return dict(heads)


def distances(heads: Mapping[int, Sequence[int]], starts: Iterable[int]) -> dict[int, int]:
    """The fewest edges from `starts` to everything that they reach."""
    distance = dict.fromkeys(starts, 0)
    queue = list(distance)
    for u in queue:
        for v in heads.get(u, ()):
            if v not in distance:
                distance[v] = distance[u] + 1
                queue.append(v)
    return distance


class Unions:
    """Disjoint sets of 0..n-1, each known by its smallest member."""

    def __init__(self, n: int) -> None:
        self._parent = list(range(n))

    def find(self, v: int) -> int:
        parent = self._parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    def join(self, u: int, v: int) -> None:
        a, b = self.find(u), self.find(v)
        self._parent[max(a, b)] = min(a, b)


class Components:
    """The weak components of (V, edges), isolated vertices included, each known by its first vertex."""

    def __init__(self, n: int, edges: Iterable[Edge]) -> None:
        unions = Unions(n)
        for u, v in edges:
            unions.join(u, v)
        self.of = [unions.find(v) for v in range(n)]
        self.members: dict[Vertex, list[Vertex]] = {}
        for v, first in enumerate(self.of):
            self.members.setdefault(first, []).append(v)

    def totals(self, entries: Iterable[tuple[Vertex, int]]) -> dict[Vertex, int]:
        """Amounts at vertices, added up per component."""
        totals = dict.fromkeys(self.members, 0)
        for v, amount in entries:
            totals[self.of[v]] += amount
        return totals
