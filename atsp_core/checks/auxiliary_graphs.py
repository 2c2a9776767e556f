"""The auxiliary graphs of Definition 3.10, recomputed from G, T and a partition."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from atsp_core.checks.graphs import digraph, distances, strong_components
from atsp_core.deferred import nx
from atsp_core.model.graph import Edge, Partition, Path, Vertex, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import AuxEdge

TWO_READINGS = (
    "Definition 3.10 has two readings, and both are accepted. In this run a preimage is a simple path; in ours it may "
    "pass through its own end. The components are the same, but the auxiliary edges differ."
)


def ends(edge: AuxEdge) -> Edge:
    return edge.preimage[0], edge.preimage[-1]


def are_simple(edges: Iterable[AuxEdge]) -> bool:
    return all(len(set(edge.preimage)) == len(edge.preimage) for edge in edges)


class AuxiliaryGraphs:
    """All classes at once, so that nothing costs O(n) per class.

    An auxiliary graph can have |T|·|V_i| edges, so searches run on three layers of G[V_i] instead. Vertex v stands
    for itself, n + v for "on a postpaid preimage, at v", and 2n + v for "on a prepaid preimage, at v". Each arrival
    in the first layer completes one auxiliary edge.

    `simple` asks for the reading in which a preimage repeats no vertex. It leaves the components as they are, since a
    preimage that passes through its own end holds a cheap path between its ends.
    """

    def __init__(self, instance: Instance, partition: Partition, T: frozenset[Vertex]) -> None:
        self._instance = instance
        self.partition, self.T = partition, T
        self.home = {v: i for i, part in enumerate(partition) for v in part}
        self._paid: dict[tuple[Vertex, str, bool], dict[Edge, AuxEdge]] = {}

    @cached_property
    def _inner(self) -> tuple[list[Edge], list[Edge]]:
        """The cheap and the expensive edges inside classes."""
        home, expensive = self.home, self._instance.expensive
        inner = [e for e in self._instance.weights if home[e[0]] == home[e[1]]]
        return [e for e in inner if e not in expensive], [e for e in inner if e in expensive]

    @cached_property
    def _forwards(self) -> "list[nx.DiGraph]":
        return [digraph(self.home, edges) for edges in self._inner]

    @cached_property
    def _backwards(self) -> "list[nx.DiGraph]":
        return [graph.reverse(copy=False) for graph in self._forwards]

    @cached_property
    def _layered(self) -> list[Edge]:
        cheap, expensive = self._inner
        if not self.T or not expensive:
            return cheap
        post, pre = self._instance.n, 2 * self._instance.n
        return [
            *((layer + u, layer + v) for layer in (0, post, pre) for u, v in cheap),
            *((u, post + v) for u, v in expensive),
            *((post + t, t) for t in self.T),
            *((t, pre + t) for t in self.T),
            *((pre + u, v) for u, v in expensive),
        ]

    @cached_property
    def _layered_graph(self) -> "nx.DiGraph":
        return digraph(self.home, self._layered)

    @cached_property
    def components(self) -> list[dict[VertexSet, bool]]:
        """Per class, the strong components of its auxiliary graph and whether each is a sink."""
        n = self._instance.n
        parts = strong_components(3 * n, self._layered) if self._layered else [(v,) for v in range(n)]
        label = {v: k for k, part in enumerate(parts) for v in part}
        between = {(label[u], label[v]) for u, v in self._layered if label[u] != label[v]}
        real = [k for k, part in enumerate(parts) if part[0] < n]
        # A preimage that is begun but cannot be completed leads nowhere.
        completes = distances(digraph(real, ((b, a) for a, b in between)), real)
        left = {a for a, b in between if b in completes}
        found: list[dict[VertexSet, bool]] = [{} for _ in self.partition]
        for k in real:
            found[self.home[parts[k][0]]][tuple(v for v in parts[k] if v < n)] = k not in left
        return found

    def fewest_hops(self, start: Vertex, goal: Vertex) -> int | None:
        """The distance in the auxiliary graph."""
        n = self._instance.n
        try:
            return int(nx.dijkstra_path_length(self._layered_graph, start, goal, lambda _, head, __: int(head < n)))
        except nx.NetworkXNoPath:
            return None

    def fewest_simple_hops(self, start: Vertex, goal: Vertex) -> int | None:
        """The same with simple preimages. The layers cannot tell those, so this lists the edges."""
        return distances(digraph([start], self.edges(self.home[start], simple=True)), [start]).get(goal)

    def edges(self, i: int, simple: bool = False) -> dict[Edge, AuxEdge]:
        """The auxiliary edges of class i, without loops, each with a shortest preimage."""
        found: list[AuxEdge] = []
        for v in self.partition[i]:
            found += [AuxEdge("cheap", (v, head)) for head in self._forwards[0][v]]
            found += [*self._postpaid(v, simple).values(), *self._prepaid(v, simple).values()]
        shortest: dict[Edge, AuxEdge] = {}
        for edge in sorted(found, key=lambda edge: len(edge.preimage)):
            shortest.setdefault(ends(edge), edge)
        return {e: edge for e, edge in shortest.items() if e[0] != e[1]}

    def shorter(self, edge: AuxEdge, simple: bool) -> AuxEdge | None:
        """A preimage that should replace this valid one. Between a postpaid and a prepaid one, the choice is free."""
        tail, head = e = ends(edge)
        if self._forwards[0].has_edge(*e):
            return None if edge.kind == "cheap" else AuxEdge("cheap", e)
        least = (self._postpaid(tail, simple) if edge.kind == "postpaid" else self._prepaid(head, simple))[e]
        is_lighter = self._instance.w0 > 0 and len(least.preimage) < len(edge.preimage)
        return least if is_lighter else None

    def _postpaid(self, tail: Vertex, simple: bool) -> dict[Edge, AuxEdge]:
        if (key := (tail, "postpaid", simple)) not in self._paid:
            paths = self._to_terminals(self._forwards, tail, simple)
            self._paid[key] = {(tail, path[-1]): AuxEdge("postpaid", path) for path in paths}
        return self._paid[key]

    def _prepaid(self, head: Vertex, simple: bool) -> dict[Edge, AuxEdge]:
        if (key := (head, "prepaid", simple)) not in self._paid:
            paths = self._to_terminals(self._backwards, head, simple)
            self._paid[key] = {(path[-1], head): AuxEdge("prepaid", path[::-1]) for path in paths}
        return self._paid[key]

    def _to_terminals(self, graphs: "list[nx.DiGraph]", start: Vertex, simple: bool) -> list[Path]:
        """For each terminal in reach, a shortest path of one expensive edge and then cheap ones."""
        cheap, expensive = graphs
        if not self.T or not expensive[start]:
            return []
        allowed = nx.restricted_view(cheap, [start], []) if simple else cheap
        paths = nx.multi_source_dijkstra_path(allowed, list(expensive[start]))
        return [(start, *path) for t, path in paths.items() if t in self.T]

    def preimage_fault(self, i: int, edge: AuxEdge) -> str:
        """Why this is no auxiliary edge of class i; empty if it is one."""
        path = edge.preimage
        steps = list(pairwise(path))
        if not steps or any(e not in self._instance.weights for e in steps):
            return "is no path of G"
        if any(self.home[v] != i for v in path):
            return "leaves its class"
        expensive = [k for k, e in enumerate(steps) if e in self._instance.expensive]
        if edge.kind == "cheap":
            return "" if len(steps) == 1 and not expensive else "is not one cheap edge"
        if edge.kind == "postpaid":
            return "" if expensive == [0] and path[-1] in self.T else "is not an expensive edge, then cheap ones to T"
        return (
            ""
            if expensive == [len(steps) - 1] and path[0] in self.T
            else "is not cheap edges from T, then an expensive"
        )
