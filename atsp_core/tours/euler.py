"""A closed walk through a connected Eulerian multiset of edges."""

from collections import Counter, defaultdict

from atsp_core.graph import Multiset, Path, Vertex


def euler_walk(edges: Multiset, start: Vertex = 0) -> Path:
    """The closed walk from `start` that uses every copy of every edge once, trying smaller heads first.

    This is Hierholzer's algorithm. It raises ValueError if there is no such walk.

    >>> euler_walk({(0, 1): 1, (1, 0): 1, (1, 2): 2, (2, 1): 2})
    (0, 1, 2, 1, 2, 1, 0)
    """
    unused: defaultdict[Vertex, list[Vertex]] = defaultdict(list)
    excess: Counter[Vertex] = Counter()
    for (u, v), copies in sorted(edges.items(), reverse=True):
        unused[u] += [v] * copies
        excess[u] += copies
        excess[v] -= copies
    if any(excess.values()):
        raise ValueError("The edges are not balanced at every vertex.")
    trail, backwards = [start], []
    while trail:
        if heads := unused[trail[-1]]:
            trail.append(heads.pop())
        else:
            backwards.append(trail.pop())
    if any(unused.values()):
        raise ValueError("Some edges cannot be reached from the start.")
    return tuple(reversed(backwards))
