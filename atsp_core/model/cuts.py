"""Finding the Held-Karp constraints that a vector violates."""

import heapq
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import TypeVar

from atsp_core.model.errors import InfeasibleX
from atsp_core.model.graph import Edge, Flow, Graph, Vertex, VertexSet, weak_components

Key = TypeVar("Key")
PATIENCE = 40  # passes, before flows take over
MANY_GROUPS = 200  # with more, they take over as soon as no single edge is enough to join two


def in_units(values: Mapping[Key, Fraction]) -> tuple[dict[Key, int], int]:
    """The values as integers over their common denominator: as exact as fractions, and far quicker."""
    unit = lcm(*{value.denominator for value in values.values()})
    return {key: value.numerator * (unit // value.denominator) for key, value in values.items()}, unit


def unbalanced(n: int, x: Mapping[Edge, int]) -> list[tuple[Vertex, int, int]]:
    """Each vertex where x is not balanced, with what enters and what leaves."""
    enters, leaves = [0] * n, [0] * n
    for (u, v), amount in x.items():
        leaves[u] += amount
        enters[v] += amount
    return [(v, enters[v], leaves[v]) for v in range(n) if enters[v] != leaves[v]]


def violated_cuts(n: int, x: Mapping[Edge, int], need: int) -> list[VertexSet]:
    """Sets S with x(δ⁺(S)) < need, for a balanced x; at least one if any exists.

    This is Nagamochi and Ibaraki's contraction: join vertices that no violated cut separates, and look at the
    cut round each group so formed. By balance, a cut carries as much out as in.
    """
    components = weak_components(n, x)
    if len(components) > 1:
        return _smaller_sides(n, list(components))
    groups: list[VertexSet] = [(v,) for v in range(n)]
    found: list[VertexSet] = []
    passes = 0
    while len(groups) > 1:
        both_ways: list[dict[int, int]] = [{} for _ in groups]
        for (u, v), value in x.items():
            both_ways[u][v] = both_ways[v][u] = both_ways[u].get(v, 0) + value
        degrees = [sum(row.values()) for row in both_ways]
        found += [group for group, degree in zip(groups, degrees, strict=True) if degree < 2 * need]
        # Contraction finds the most cuts, but it can take a pass for every vertex.
        passes += 1
        joins = [e for e, value in x.items() if value >= need]
        if passes > PATIENCE or (not joins and len(groups) > MANY_GROUPS):
            found += [tuple(v for g in side for v in groups[g]) for side in _cuts_by_flow(both_ways, 2 * need)]
            break
        merged = weak_components(len(groups), joins or _inseparable(both_ways, 2 * need))
        home = {g: i for i, part in enumerate(merged) for g in part}
        groups = [tuple(v for g in part for v in groups[g]) for part in merged]
        contracted: dict[Edge, int] = {}
        for (u, v), value in x.items():
            if home[u] != home[v]:
                contracted[home[u], home[v]] = contracted.get((home[u], home[v]), 0) + value
        x = contracted
    return _smaller_sides(n, found)


def _by_adjacency(neighbours: list[dict[int, int]]) -> Iterator[tuple[int, dict[int, int]]]:
    """A maximum-adjacency order. With each vertex come its later neighbours, and what ties them to the order so far."""
    attached = [0] * len(neighbours)
    done: set[int] = set()
    heap: list[tuple[int, int]] = [(0, 0)]
    while heap:
        _, u = heapq.heappop(heap)
        if u in done:
            continue
        done.add(u)
        later = {v: attached[v] + value for v, value in neighbours[u].items() if v not in done}
        for v, total in later.items():
            attached[v] = total
            heapq.heappush(heap, (-total, v))
        yield u, later


def _inseparable(neighbours: list[dict[int, int]], need: int) -> list[Edge]:
    """Pairs joined by `need` or more, from a maximum-adjacency order, and that order's last two vertices."""
    order = dict(_by_adjacency(neighbours))
    pairs = [(u, v) for u, later in order.items() for v, attached in later.items() if attached >= need]
    # No cut between the last two is smaller than the one round the last, which has been looked at.
    *_, before, last = order
    return [*pairs, (before, last)]


def _cuts_by_flow(neighbours: list[dict[int, int]], need: int) -> list[list[int]]:
    """Sets whose edges to the rest add up to less than `need`; at least one if any exists.

    As in Hao and Orlin's algorithm, each vertex in turn draws flow from those before it, and the flow stays for the
    next one. In maximum-adjacency order those are close by, so that the paths are short.
    """
    room = [dict(row) for row in neighbours]
    sources: set[int] = set()
    found = []
    for sink, _ in _by_adjacency(neighbours):
        missing = need if sources else 0
        while missing > 0:
            source, toward_sink = _nearest_source(room, sources, sink)
            if source is None:
                found.append(list(toward_sink))
                break
            path = [source]
            while path[-1] != sink:
                path.append(toward_sink[path[-1]])
            amount = min(missing, *(room[u][v] for u, v in pairwise(path)))
            for u, v in pairwise(path):
                room[u][v] -= amount
                room[v][u] += amount
            missing -= amount
        sources.add(sink)
    return found


def _nearest_source(room: list[dict[int, int]], sources: set[int], sink: int) -> tuple[int | None, dict[int, int]]:
    """Search backwards from the sink along edges with room. Each vertex reached has its next one toward the sink."""
    toward_sink = {sink: sink}
    queue = [sink]
    for v in queue:
        for u in room[v]:
            if u not in toward_sink and room[u][v]:
                toward_sink[u] = v
                if u in sources:
                    return u, toward_sink
                queue.append(u)
    return None, toward_sink


def _smaller_sides(n: int, sets: list[VertexSet]) -> list[VertexSet]:
    def smaller(side: VertexSet) -> VertexSet:
        flip = 2 * len(side) > n or (2 * len(side) == n and 0 not in side)
        return tuple(sorted(set(range(n)).difference(side) if flip else side))

    return sorted({smaller(side) for side in set(sets)}, key=lambda side: (len(side), side))


def require_feasible(graph: Graph, x: Flow) -> None:
    """Raise unless x is feasible for LP(G), naming a constraint that it violates."""
    names = graph.names
    for (u, v), value in x.items():
        if (u, v) not in graph.weights or value < 0:
            fault = "which is negative" if value < 0 else "which is not an edge of the graph"
            raise InfeasibleX(f"The pinned x puts {value} on {names[u]!r} → {names[v]!r}, {fault}.", (u, v))
    whole, unit = in_units(x)
    for v, enters, leaves in unbalanced(graph.n, whole):
        raise InfeasibleX(
            f"The pinned x is not balanced at {names[v]!r}: {Fraction(enters, unit)} enters "
            f"and {Fraction(leaves, unit)} leaves.",
            (v,),
        )
    for cut in violated_cuts(graph.n, whole, unit):
        inside = set(cut)
        out = sum(value for (u, v), value in x.items() if u in inside and v not in inside)
        listed = ", ".join(repr(names[v]) for v in cut[:8]) + (", …" if len(cut) > 8 else "")
        raise InfeasibleX(f"The pinned x violates the cut {{{listed}}}: {out} leaves it, and at least 1 must.", cut)
