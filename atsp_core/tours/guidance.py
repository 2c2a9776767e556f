"""What the LP says about where a light tour runs."""

from fractions import Fraction
from random import Random

import numpy as np
from numpy.typing import NDArray

from atsp_core.deferred.scipy import linear_sum_assignment
from atsp_core.model.graph import Vertex, weak_components
from atsp_core.model.records import HeldKarp

FAVOURED, NEAREST = 6, 4  # candidates for each vertex's successor: by the LP's advice, and by distance alone
PULL = 1.0  # what a unit of x* takes off a pair's score, in mean steps of the LP's tour


def dual_prices(bound: HeldKarp, unit: Fraction) -> NDArray[np.float64]:
    """For each pair (u, v), what the duals pay for going from u to v; its reduced cost is its weight less this."""
    potentials = np.array([float((p - bound.potentials[0]) / unit) for p in bound.potentials])
    prices = potentials[:, None] - potentials
    for cut, dual in bound.duals.items():
        leaving = np.full(len(potentials), float(dual / unit))
        leaving[list(cut)] = 0
        prices[list(cut)] += leaving
    return prices


class Guide:
    """Scores for "v follows u": mainly the reduced cost of the shortest path, lowered on the support of x*."""

    def __init__(self, distances: NDArray[np.int64], bound: HeldKarp, unit: Fraction) -> None:
        self._distances = distances
        self._support = tuple(np.array(sorted(bound.x)).T)
        mean_step = float(bound.value / unit) / len(distances)
        self._pull = PULL * mean_step * np.array([min(1.0, float(bound.x[e])) for e in sorted(bound.x)])
        self._scores = distances * 1.01  # the extra hundredth prefers the nearer of two equally good successors
        self._scores -= dual_prices(bound, unit)
        self._scores[self._support] -= self._pull
        np.fill_diagonal(self._scores, np.inf)

    def candidates(self) -> list[list[Vertex]]:
        """For each vertex, the few successors worth trying, nearest first."""
        lists = []
        for u, (scores, distances) in enumerate(zip(self._scores, self._distances, strict=True)):
            favoured = np.argsort(scores, kind="stable")
            nearest = favoured[np.argsort(distances[favoured], kind="stable")[: NEAREST + 1]]
            chosen = dict.fromkeys([*favoured[:FAVOURED].tolist(), *nearest.tolist()])
            lists.append(sorted((v for v in chosen if v != u), key=distances.item))
        return lists

    def cycle_cover(self, rng: Random) -> list[list[Vertex]]:
        """A random rounding of x* to disjoint cycles through all vertices: the assignment of least score."""
        scores = self._scores.copy()
        scores[self._support] += self._pull * np.array([rng.uniform(-1, 1) for _ in self._pull])
        successor = linear_sum_assignment(scores)[1].tolist()
        components = weak_components(len(successor), enumerate(successor))
        cycles = [[part[0]] for part in components]
        for cycle in cycles:
            while successor[cycle[-1]] != cycle[0]:
                cycle.append(successor[cycle[-1]])
        return cycles
