"""Step 3 of the merge, searched again: is there a cycle through S and its outside within the limit?"""

from collections.abc import Set
from heapq import heappop, heappush

from atsp_core.checks.basis import Basis
from atsp_core.graph import Vertex

_Arcs = list[list[tuple[Vertex, int]]]


def cheapest_cycle(basis: Basis, S: Set[Vertex], limit: int) -> int | None:
    """The least weight of such a cycle, or None if that is above `limit`."""
    forward: _Arcs = [[] for _ in range(basis.n)]
    backward: _Arcs = [[] for _ in range(basis.n)]
    for u, v in basis.edges:
        if (weight := basis.w((u, v))) <= limit:
            forward[u].append((v, weight))
            backward[v].append((u, weight))
    exits = [(u, v) for u in S for v, _ in forward[u] if v not in S]
    # The cycle holds both ends of an exit, so it is enough to try all tails or all heads, each only once.
    pivots = min({u for u, _ in exits}, {v for _, v in exits}, key=len)
    best = limit + 1
    tried: set[Vertex] = set()
    for pivot in pivots:
        there, back = _within(forward, pivot, best, tried), _within(backward, pivot, best, tried)
        best = min([best, *(there[v] + back[v] for v in there if v in back and (v in S) != (pivot in S))])
        tried.add(pivot)
    return best if best <= limit else None


def _within(arcs: _Arcs, start: Vertex, bound: int, avoid: Set[Vertex]) -> dict[Vertex, int]:
    """The distances below `bound`."""
    distance: dict[Vertex, int] = {}
    heap = [(0, start)]
    while heap:
        so_far, u = heappop(heap)
        if u not in distance:
            distance[u] = so_far
            for v, weight in arcs[u]:
                if v not in distance and v not in avoid and so_far + weight < bound:
                    heappush(heap, (so_far + weight, v))
    return distance
