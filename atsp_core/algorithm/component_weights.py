"""The sums of Lemmas 3.15 to 3.17 for each component of F, which add up to Lemma 3.13."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import NamedTuple

from atsp_core.model.graph import Edge, VertexSet, weak_components
from atsp_core.model.records import DEBT, FREE, Patch
from atsp_core.model.run import Run

# The most that each part of a component may weigh, in budgets of that component.
Y_SHARE, DEBT_SHARE, WALK_SHARE = 5, 1, 4


class ComponentWeight(NamedTuple):
    """One component C of F. Its weight is y_weight + walks_weight."""

    vertices: VertexSet
    budget: Fraction  # lb̄(C)
    climbs: int  # copies of expensive edges in y
    payoffs: int  # copies of edges (t¹, t⁰) in y_sp
    walks: tuple[int, ...]  # the i whose P_i lies in C, even if it is empty
    bad: tuple[int, ...]  # those of them with bad(i) = 1
    y_weight: Fraction
    debt_weight: Fraction  # the part of y_weight that no (t¹, t⁰) pays for
    walks_weight: Fraction

    @property
    def debt(self) -> int:
        """Negative where y_sp comes down more often than it climbs."""
        return self.climbs - self.payoffs

    @property
    def weight(self) -> Fraction:
        return self.y_weight + self.walks_weight


def budgets(run: Run) -> tuple[Fraction, ...]:
    """lb̄, which is in the units of the edge weights."""
    return tuple(run.regime.construction.lb_divisor * lb for lb in run.lb)


def leaves_debt(patch: Patch) -> bool:
    """bad(i): debt enters U_i, and the exit starts at a free copy."""
    return patch.entry[1].level == DEBT and patch.exit[0].level == FREE


def walk_edges(patch: Patch) -> Counter[Edge]:
    return Counter(pairwise(patch.walk))


def fullness(weight: Fraction, budget: Fraction) -> Fraction | float:
    """For ranking. With w₀ = 0 a budget may be 0."""
    if budget:
        return weight / budget
    return inf if weight else 0


def accounts(run: Run) -> list[ComponentWeight]:
    """The components of F that have edges, the heaviest for its budget first."""
    instance, local, budget = run.instance, run.local, budgets(run)
    home = {v: part for part in weak_components(instance.n, local.F) for v in part}
    y: dict[VertexSet, dict[Edge, int]] = {home[u]: {} for u, _ in local.F}
    for e, copies in local.y.items():
        y[home[e[0]]][e] = copies
    payoffs = Counter[VertexSet]()
    for (tail, head), copies in local.y_sp.items():
        if tail.v == head.v:
            payoffs[home[tail.v]] += copies
    walks: dict[VertexSet, list[int]] = {C: [] for C in y}
    for i, patch in enumerate(local.patches):
        walks[home[patch.walk[0]]].append(i)

    def account(C: VertexSet) -> ComponentWeight:
        climbs = sum(copies for e, copies in y[C].items() if e in instance.expensive)
        return ComponentWeight(
            vertices=C,
            budget=sum((budget[v] for v in C), Fraction(0)),
            climbs=climbs,
            payoffs=payoffs[C],
            walks=tuple(walks[C]),
            bad=tuple(i for i in walks[C] if leaves_debt(local.patches[i])),
            y_weight=instance.weight(y[C]),
            debt_weight=instance.w1 * max(0, climbs - payoffs[C]),
            walks_weight=sum((instance.weight(walk_edges(local.patches[i])) for i in walks[C]), Fraction(0)),
        )

    return sorted(map(account, y), key=lambda each: -fullness(each.weight, each.budget))
