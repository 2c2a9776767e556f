"""The auxiliary graphs of Definition 3.10, recomputed from G, T and a partition."""

from functools import cached_property
from itertools import pairwise

import networkx as nx

from atsp_core.checks.graphs import digraph, distances, strong_components
from atsp_core.model.graph import Edge, Partition, Vertex, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import AuxEdge


class AuxiliaryGraphs:
    """All classes at once, so that nothing costs O(n) per class.

    An auxiliary graph can have |T|·|V_i| edges, so searches run on three layers of G[V_i] instead. Vertex v stands
    for itself, n + v for "on a postpaid preimage, at v", and 2n + v for "on a prepaid preimage, at v". Each arrival
    in the first layer completes one auxiliary edge.
    """

    def __init__(self, instance: Instance, partition: Partition, T: frozenset[Vertex], w0: int, w1: int) -> None:
        self._instance, self._w0, self._w1 = instance, w0, w1
        self.partition, self.T = partition, T
        self.home = {v: i for i, part in enumerate(partition) for v in part}
        self._paid: dict[Vertex, dict[Edge, int]] = {}

    @cached_property
    def _inner(self) -> tuple[list[Edge], list[Edge]]:
        """The cheap and the expensive edges inside classes."""
        home, expensive = self.home, self._instance.expensive
        inner = [e for e in self._instance.weights if home[e[0]] == home[e[1]]]
        return [e for e in inner if e not in expensive], [e for e in inner if e in expensive]

    @cached_property
    def _forwards(self) -> list[nx.DiGraph]:
        return [digraph(self.home, edges) for edges in self._inner]

    @cached_property
    def _backwards(self) -> list[nx.DiGraph]:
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
    def _layered_graph(self) -> nx.DiGraph:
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

    def edges(self, i: int) -> dict[Edge, int]:
        """The auxiliary edges of class i, each with the weight of a shortest preimage."""
        part = self.partition[i]
        pairs = [(u, v) for u in part for v in self._forwards[0][u]]
        pairs += [e for t in part if t in self.T for e in self._paid_by(t)]
        return {e: self.least_weight(e) for e in pairs}

    def least_weight(self, e: Edge) -> int:
        """The weight of a shortest preimage of an auxiliary edge."""
        if e in self._instance.weights and e not in self._instance.expensive:
            return self._w0
        return min(self._paid_by(t)[e] for t in e if t in self.T and e in self._paid_by(t))

    def _paid_by(self, t: Vertex) -> dict[Edge, int]:
        """The prepaid edges from t and the postpaid edges to t."""
        if t not in self._paid:
            paid: dict[Edge, int] = {}
            for (cheap, expensive), prepaid in ((self._forwards, True), (self._backwards, False)):
                for u, steps in distances(cheap, [t]).items():
                    for v in expensive[u]:
                        if v != t:
                            paid.setdefault((t, v) if prepaid else (v, t), self._w1 + steps * self._w0)
            self._paid[t] = paid
        return self._paid[t]

    def preimage_fault(self, i: int, edge: AuxEdge) -> str:
        """Why this is no auxiliary edge of class i; empty if it is one."""
        path = edge.preimage
        steps = list(pairwise(path))
        if not steps or any(e not in self._instance.weights for e in steps):
            return "is no path of G"
        if path[0] == path[-1]:
            return "ends where it starts"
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
