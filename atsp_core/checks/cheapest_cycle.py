"""Step 3 of the merge, searched again: is there a cycle through S and its outside within the limit?"""

from collections.abc import Set

from atsp_core.checks.facts import Facts
from atsp_core.deferred import nx
from atsp_core.model.graph import Vertex


def cheapest_cycle(facts: Facts, S: Set[Vertex], limit: int) -> int | None:
    """The least weight of such a cycle, or None if that is above `limit`."""
    forward = nx.DiGraph()
    forward.add_nodes_from(range(facts.n))
    forward.add_weighted_edges_from((u, v, weight) for u, v in facts.edges if (weight := facts.w((u, v))) <= limit)
    exits = [(u, v) for u in S for v in forward[u] if v not in S]
    # The cycle holds both ends of an exit, so it is enough to try all tails or all heads, each only once.
    pivots = min({u for u, _ in exits}, {v for _, v in exits}, key=len)
    best = limit + 1
    for pivot in pivots:
        there = nx.single_source_dijkstra_path_length(forward, pivot, cutoff=best - 1)
        back = nx.single_source_dijkstra_path_length(forward.reverse(copy=False), pivot, cutoff=best - 1)
        best = min([best, *(there[v] + back[v] for v in there if v in back and (v in S) != (pivot in S))])
        forward.remove_node(pivot)
    return best if best <= limit else None
