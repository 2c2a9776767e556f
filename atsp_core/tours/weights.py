"""Exact weights of closed walks, and the whole numbers that stand for weights in a search."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil, gcd, lcm

from atsp_core.model.graph import Edge, Graph, Path
from atsp_core.model.records import HeldKarp, Tour


def priced(graph: Graph, walk: Path) -> Tour:
    """A closed walk with its exact weight, turned so that it starts at vertex 0."""
    first = walk.index(0)
    weight = sum((graph.weights[e] * copies for e, copies in Counter(pairwise(walk)).items()), Fraction(0))
    return Tour(walk[first:-1] + walk[: first + 1], weight)


@dataclass(frozen=True)
class Costs:
    """The edges that an optimal tour may use, each with its weight as a whole number of units."""

    of: dict[Edge, int]  # in ascending order of edges
    unit: Fraction
    grain: Fraction  # divides the weight of each of these edges
    floor: Fraction  # no tour weighs less: the LP's value, rounded up to whole grains

    @property
    def exact(self) -> bool:
        """False where the weights had to be rounded down to whole units."""
        return self.unit == self.grain


def whole_costs(graph: Graph, bound: HeldKarp, limit: int) -> Costs:
    """Costs in which the LP's value is at most `limit` units; exact if that can be.

    Edges heavier than the LP's value are left out. x* can carry a unit of flow between any two vertices, so some
    path between them weighs no more than that.
    """
    top, bottom = bound.value.as_integer_ratio()
    ratios = ((e, w.as_integer_ratio()) for e, w in sorted(graph.weights.items()))
    kept = {e: (p, q) for e, (p, q) in ratios if p * bottom <= top * q}
    grain = Fraction(gcd(*{p for p, _ in kept.values()}) or 1, lcm(*{q for _, q in kept.values()}))
    unit = grain if bound.value <= limit * grain else bound.value / limit
    top, bottom = unit.as_integer_ratio()
    costs = {e: p * bottom // (q * top) for e, (p, q) in kept.items()}
    return Costs(costs, unit, grain, ceil(bound.value / grain) * grain)
