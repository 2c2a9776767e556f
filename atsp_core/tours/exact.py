"""The lightest tour, by integer programming. That can take very long, so it runs on request, under a time limit."""

import time
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise
from math import ceil
from typing import NamedTuple

from atsp_core.lp.small_costs import simple_ratio
from atsp_core.model import progress
from atsp_core.model.graph import Edge, Graph, Multiset, Path, weak_components
from atsp_core.model.records import HeldKarp, Tour
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.guidance import dual_prices
from atsp_core.tours.polish import Polisher
from atsp_core.tours.tour_milp import MARGIN, TRUSTED, TourMILP
from atsp_core.tours.weights import Costs, priced, whole_costs


@dataclass(frozen=True)
class Optimum:
    """The optimum lies between `lower` and the weight of `tour`, in the graph's own weights.

    A result can be neither proved nor timed out: the weights then have more digits than the solver can be trusted with.
    """

    tour: Tour  # the best known
    lower: Fraction
    proved: bool  # lower = tour.weight; past the LP's bound this rests on HiGHS, not on an exact certificate
    gap: Fraction | None  # the integrality gap, optimum/LP; None if not proved, or if the LP's value is 0
    timed_out: bool


def optimum(graph: Graph, bound: HeldKarp, incumbent: Tour, seconds: float) -> Optimum:
    """The lightest closed walk through every vertex, or the best bounds on it that `seconds` allow.

    `bound` and `incumbent` are in the graph's own weights. Each round solves the MILP with the cuts known so far,
    and adds those round the components of its solutions. HiGHS reads the clock only between its own steps, so near
    2,000 vertices it can run over by many seconds.
    """
    deadline = time.monotonic() + seconds
    costs = whole_costs(graph, bound, TRUSTED)
    best, lower = priced(graph, incumbent.walk), costs.floor
    timed_out = best.weight > lower and time.monotonic() >= deadline
    if best.weight > lower and not timed_out:
        best, lower, timed_out = _search(graph, bound, costs, best, deadline)
    proved = lower == best.weight
    gap = best.weight / bound.value if proved and bound.value else None
    return Optimum(best, lower, proved, gap, timed_out)


def _search(graph: Graph, bound: HeldKarp, costs: Costs, best: Tour, deadline: float) -> tuple[Tour, Fraction, bool]:
    most = _most_copies(graph.n, bound, costs, best)
    objective = _objective(graph, bound, costs, list(most))
    model = TourMILP(graph.n, objective.costs, most)
    model.add_cuts([*bound.duals, *(cut for lp_round in bound.rounds for cut in lp_round.cuts)])
    polisher = Polisher(graph, bound)
    lower, least = costs.floor, 0
    for number in count(1):
        progress.report("optimum", f"round {number}: between {float(lower):.10g} and {float(best.weight):.10g}")
        if (seconds := deadline - time.monotonic()) <= 0:
            break
        outcome = model.solve(Counter(pairwise(best.walk)), seconds)
        tours, walks = [best], []
        for solution in outcome.solutions:
            walks = _closed_walks(graph.n, solution)
            if len(walks) == 1:
                tours.append(priced(graph, walks[0]))
            else:
                model.add_cuts(tuple(sorted(set(walk))) for walk in walks)
        if len(walks) > 1:
            tours.append(polisher.mend(walks))
        best = min(tours, key=lambda tour: tour.weight)
        least = max(least, outcome.lower)
        lower = max(lower, ceil(least * objective.unit / costs.grain) * costs.grain)
        steps = list(pairwise(best.walk))
        reached = all(e in objective.costs for e in steps) and sum(objective.costs[e] for e in steps) == least
        if lower > best.weight:
            raise ArithmeticError("the MILP solver's lower bound exceeds the weight of a tour")
        if lower == best.weight or (reached and objective.faithful):
            return best, best.weight, False
        if len(walks) == 1 or not outcome.finished:
            return best, lower, not outcome.finished
    return best, lower, True


def _closed_walks(n: int, solution: Multiset) -> list[Path]:
    parts = map(set, weak_components(n, solution))
    return [euler_walk({e: k for e, k in solution.items() if e[0] in part}, min(part)) for part in parts]


def _most_copies(n: int, bound: HeldKarp, costs: Costs, incumbent: Tour) -> dict[Edge, int]:
    """The edges that an optimal tour may need, and how often at most. Low limits make HiGHS many times quicker.

    A tour's weight exceeds the LP's value by the reduced cost of each copy of an edge, and by a cut's dual for each
    crossing after the first. Apart from that, some optimal tour is n simple paths laid end to end.
    """
    prices = dual_prices(bound, costs.unit)
    room = float((incumbent.weight - bound.value) / costs.unit) + MARGIN
    most = {}
    for (u, v), cost in costs.of.items():
        first = cost - prices.item(u, v)
        if first <= room:
            further = cost + prices.item(v, u)  # the reduced cost, and the duals of all cuts between u and v
            most[u, v] = n if further * (n - 1) <= room - first else 1 + int((room - first) / further)
    return most


class _Objective(NamedTuple):
    costs: dict[Edge, int]
    unit: Fraction  # every edge weighs at least its cost times this
    faithful: bool  # a tour of least cost is a tour of least weight


def _objective(graph: Graph, bound: HeldKarp, costs: Costs, edges: list[Edge]) -> _Objective:
    """Whole costs that are small enough for the solver, and faithful to the weights if that can be."""
    if not costs.exact and len(values := sorted({graph.weights[e] for e in edges})) == 2:
        # Two weights such as 1 and 10⁹ have small stand-ins, since an optimal tour has at most n(n − 1) edges.
        ratio = simple_ratio(values[0] / values[1], graph.n * (graph.n - 1))
        stand_in = dict(zip(values, ratio.as_integer_ratio(), strict=True))
        if sum(stand_in[graph.weights[e]] * amount for e, amount in bound.x.items()) <= TRUSTED:
            unit = min(w / cost for w, cost in stand_in.items() if cost)
            return _Objective({e: stand_in[graph.weights[e]] for e in edges}, unit, True)
    return _Objective({e: costs.of[e] for e in edges}, costs.unit, costs.exact)
