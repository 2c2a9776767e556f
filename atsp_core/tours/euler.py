"""A closed walk through a connected Eulerian multiset of edges."""

from atsp_core.deferred import nx
from atsp_core.model.graph import Multiset, Path, Vertex


def euler_walk(edges: Multiset, start: Vertex = 0) -> Path:
    """The closed walk from `start` that uses every copy of every edge once, trying smaller heads first.

    Raises ValueError if there is no such walk.

    >>> euler_walk({(0, 1): 1, (1, 0): 1, (1, 2): 2, (2, 1): 2})
    (0, 1, 2, 1, 2, 1, 0)
    """
    # networkx searches against the arrows, so it gets them reversed, in the order that settles ties.
    backwards = nx.MultiDiGraph()
    backwards.add_nodes_from(sorted({start, *(v for e in edges for v in e)}))
    backwards.add_edges_from((v, u) for (u, v), copies in sorted(edges.items()) for _ in range(copies))
    if any(backwards.in_degree(v) != backwards.out_degree(v) for v in backwards):
        raise ValueError("The edges are not balanced at every vertex.")
    if not nx.is_weakly_connected(backwards):
        raise ValueError("Some edges cannot be reached from the start.")
    return (*reversed([v for _, v in nx.eulerian_circuit(backwards, start)]), start)
