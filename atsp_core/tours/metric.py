"""The shortest-path metric, in which a tour is an order of the vertices."""

from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from atsp_core.graph import Path, Vertex
from atsp_core.tours.weights import Costs

LONGEST = 2**50  # in units; SciPy adds in floating point, which is exact up to here


class Metric:
    def __init__(self, n: int, costs: Costs) -> None:
        tails, heads = np.array(list(costs.of), dtype=np.int32).T
        matrix = csr_array((np.array(list(costs.of.values()), dtype=float), (tails, heads)), shape=(n, n))
        distances, self._before = dijkstra(matrix, return_predecessors=True)
        self.distances = distances.astype(np.int64)

    def expand(self, order: list[Vertex]) -> Path:
        """The closed walk on real edges that visits the vertices in this order."""
        backwards = [order[0]]
        for v, u in pairwise([order[0], *reversed(order)]):
            while v != u:
                v = self._before.item(u, v)
                backwards.append(v)
        return tuple(reversed(backwards))
