"""The shortest-path metric, in which a tour is an order of the vertices."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from atsp_core.deferred.scipy import csr_array, dijkstra
from atsp_core.model.graph import Path, Vertex
from atsp_core.tours.weights import Costs

LONGEST = 2**50  # in units; SciPy adds in floating point, which is exact up to here


class Metric:
    """All distances, in units, and the paths behind them."""

    def __init__(self, n: int, costs: Costs) -> None:
        tails, heads = np.array(list(costs.of), dtype=np.int32).T
        # One unit more keeps a weight that was rounded down to 0 from looking free.
        lengths = np.array(list(costs.of.values()), dtype=float) + (not costs.exact)
        matrix = csr_array((lengths, (tails, heads)), shape=(n, n))
        distances, self._before = dijkstra(matrix, return_predecessors=True)
        self.distances: NDArray[np.int64] = distances.astype(np.int64)
        self._symmetric = np.array_equal(self.distances, self.distances.T)

    def expand(self, order: list[Vertex]) -> Path:
        """The closed walk on real edges that visits the vertices in this order."""
        backwards = [order[0]]
        for v, u in pairwise([order[0], *reversed(order)]):
            while v != u:
                v = self._before.item(u, v)
                backwards.append(v)
        return tuple(reversed(backwards))

    def join(self, cycles: list[list[Vertex]]) -> list[Vertex]:
        """One order from disjoint cycles, by Karp's patching: the smallest joins another where that costs least.

        Where distances are symmetric, it may turn round to do so.
        """
        live = dict(enumerate(cycles))
        successor, home = np.zeros(len(self.distances), dtype=int), np.zeros(len(self.distances), dtype=int)
        for i, cycle in live.items():
            successor[cycle], home[cycle] = cycle[1:] + cycle[:1], i
        while len(live) > 1:
            small = live.pop(min(live, key=lambda i: len(live[i])))
            ways = [small, small[::-1]] if self._symmetric else [small]
            _, v, path = min((self._insertion(way, successor) for way in ways), key=lambda found: found[0])
            successor[[v, *path]] = [*path, successor[v]]
            home[path] = j = int(home[v])
            after = live[j].index(v) + 1
            live[j] = live[j][:after] + path + live[j][after:]
        return live.popitem()[1]

    def _insertion(self, cycle: list[Vertex], successor: NDArray[np.int64]) -> tuple[int, Vertex, list[Vertex]]:
        """The cheapest way to put a cycle after a vertex outside it: the rise, that vertex, and the opened cycle."""
        d, following = self.distances, cycle[1:] + cycle[:1]
        steps = d[np.arange(len(d)), successor]
        rise = d[cycle][:, successor] + d[:, following].T - d[cycle, following][:, None] - steps
        rise[:, cycle] = np.iinfo(np.int64).max
        i, v = divmod(int(rise.argmin()), len(d))
        return rise.item(i, v), v, cycle[i + 1 :] + cycle[: i + 1]
