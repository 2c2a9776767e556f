"""Small graph routines for the checks. They rest on networkx, where the stages use SciPy and searches of their own."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TypeVar

from atsp_core.deferred import nx
from atsp_core.model.graph import Edge, Vertex, VertexSet

Key = TypeVar("Key", bound=Hashable)


def whole(value: Fraction, unit: int) -> int:
    """`value` in multiples of 1/unit, where its denominator divides `unit`."""
    return value.numerator * (unit // value.denominator)


def scaled(values: Mapping[Key, Fraction], unit: int) -> dict[Key, int]:
    return {key: whole(value, unit) for key, value in values.items()}


def ceiling(amount: int, unit: int) -> int:
    return -(-amount // unit)


def summed(entries: Iterable[tuple[Key, int]]) -> dict[Key, int]:
    totals: dict[Key, int] = {}
    for key, amount in entries:
        totals[key] = totals.get(key, 0) + amount
    return totals


def entering(amounts: Mapping[tuple[Key, Key], int]) -> dict[Key, int]:
    return summed((head, amount) for (_, head), amount in amounts.items())


def leaving(amounts: Mapping[tuple[Key, Key], int]) -> dict[Key, int]:
    return summed((tail, amount) for (tail, _), amount in amounts.items())


def successors(edges: Iterable[Edge]) -> dict[int, list[int]]:
    heads = defaultdict(list)
    for u, v in edges:
        heads[u].append(v)
    return dict(heads)


def digraph(vertices: Iterable[int], edges: Iterable[Edge]) -> "nx.DiGraph":
    graph = nx.DiGraph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


def distances(graph: "nx.DiGraph", starts: Iterable[int]) -> dict[int, int]:
    """The fewest edges from `starts` to everything that they reach, nearest first."""
    return {v: steps for steps, layer in enumerate(nx.bfs_layers(graph, list(starts))) for v in layer}


def strong_components(n: int, edges: Iterable[Edge]) -> list[VertexSet]:
    """Of a graph on 0..n-1, in the order of their first vertices."""
    return sorted(tuple(sorted(part)) for part in nx.strongly_connected_components(digraph(range(n), edges)))


class Unions:
    """Disjoint sets of 0..n-1, each known by its smallest member, which networkx's UnionFind cannot promise."""

    def __init__(self, n: int) -> None:
        self._parent = list(range(n))

    def find(self, v: int) -> int:
        parent = self._parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    def join(self, u: int, v: int) -> None:
        a, b = self.find(u), self.find(v)
        self._parent[max(a, b)] = min(a, b)


class Components:
    """The weak components of (V, edges), isolated vertices included, each known by its first vertex."""

    def __init__(self, n: int, edges: Iterable[Edge]) -> None:
        graph = nx.empty_graph(n)
        graph.add_edges_from(edges)
        parts = sorted(map(sorted, nx.connected_components(graph)))
        self.members: dict[Vertex, list[Vertex]] = {part[0]: part for part in parts}
        self.of = [0] * n
        for part in parts:
            for v in part:
                self.of[v] = part[0]

    def totals(self, entries: Iterable[tuple[Vertex, int]]) -> dict[Vertex, int]:
        """Amounts at vertices, added up per component."""
        totals = dict.fromkeys(self.members, 0)
        for v, amount in entries:
            totals[self.of[v]] += amount
        return totals
