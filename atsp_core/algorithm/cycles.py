"""The cheapest cycle through a vertex set and its outside, for step 3 of the merge."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from atsp_core.lp.small_costs import small_costs
from atsp_core.model.graph import Path
from atsp_core.model.instance import Instance


class Cycles:
    """Every edge, ordered by the cheapest cycle through it, and by input order among equals."""

    def __init__(self, instance: Instance) -> None:
        c0, c1 = small_costs(instance)
        tails, heads = np.array(list(instance.weights), dtype=np.int32).T.copy()
        costs = np.array([c1 if e in instance.expensive else c0 for e in instance.weights], dtype=float)
        distance, self.before = dijkstra(csr_array((costs, (tails, heads))), return_predecessors=True)
        order = np.argsort(costs + distance[heads, tails], kind="stable")
        self.tails, self.heads = tails[order], heads[order]

    def cheapest(self, inside: NDArray[np.bool_]) -> Path:
        """A closed walk whose first edge leaves the set that `inside` marks."""
        first = np.argmax(inside[self.tails] & ~inside[self.heads])
        u, v = int(self.tails[first]), int(self.heads[first])
        back = [u]
        while back[-1] != v:
            back.append(int(self.before[v, back[-1]]))
        return (u, *reversed(back))
