"""The cheapest cycle through a vertex set and its outside, for step 3 of the merge."""

import numpy as np

from atsp_core.deferred.scipy import csr_array, dijkstra
from atsp_core.lp.small_costs import small_costs
from atsp_core.model.graph import Path, Vertex
from atsp_core.model.instance import Instance


class Cycles:
    """Every edge, ordered by the cheapest cycle through it, and by input order among equals."""

    def __init__(self, instance: Instance) -> None:
        c0, c1 = small_costs(instance)
        tails, heads = np.array(list(instance.weights), dtype=np.int32).T.copy()
        costs = np.array([c1 if e in instance.expensive else c0 for e in instance.weights], dtype=float)
        distance, self.before = dijkstra(csr_array((costs, (tails, heads))), return_predecessors=True)
        order = np.argsort(costs + distance[heads, tails], kind="stable")
        self.leaving: list[list[tuple[int, Vertex, Vertex]]] = [[] for _ in range(instance.n)]  # (rank, tail, head)
        for rank, (u, v) in enumerate(zip(tails[order].tolist(), heads[order].tolist(), strict=True)):
            self.leaving[u].append((rank, u, v))

    def cheapest(self, inside: set[Vertex]) -> Path:
        """A closed walk whose first edge leaves the set."""
        firsts = (next((edge for edge in self.leaving[u] if edge[2] not in inside), None) for u in inside)
        _, u, v = min(filter(None, firsts))
        back = [u]
        while back[-1] != v:
            back.append(self.before.item(v, back[-1]))
        return (u, *reversed(back))
