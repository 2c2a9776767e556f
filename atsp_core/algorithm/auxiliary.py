"""The auxiliary graphs of Definition 3.10, and their sink components U_i."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from atsp_core.algorithm.walks import path_to, search
from atsp_core.model.graph import Edge, Partition, Path, Vertex, VertexSet, strong_components
from atsp_core.model.instance import Instance
from atsp_core.model.records import AuxEdge, AuxiliaryGraph

# A class can have quadratically many auxiliary edges. Components and paths are found without listing them, in a graph
# with three layers: AT a vertex of G_i^aux, OWING inside a postpaid edge, and PAID inside a prepaid one.
LAYERS = AT, OWING, PAID = range(3)
State = tuple[Vertex, int]


class _Route(NamedTuple):
    """A walk through the layers. Routes compare by their fields, in this order."""

    hops: int
    expensive_edges: int
    edges: int
    state: State
    stops: Path  # the vertices of G_i^aux that it has passed


class ClassGraphs:
    """The graphs G[V_i] of a partition. Without terminals they yield cheap auxiliary edges only."""

    def __init__(self, instance: Instance, terminals: Collection[Vertex], partition: Partition) -> None:
        self.n = instance.n
        self.partition = partition
        self.terminals = frozenset(terminals)
        self.home = home = {v: i for i, part in enumerate(partition) for v in part}
        self.cheap: defaultdict[Vertex, list[Vertex]] = defaultdict(list)
        self.cheap_in: defaultdict[Vertex, list[Vertex]] = defaultdict(list)
        self.expensive: defaultdict[Vertex, list[Vertex]] = defaultdict(list)
        for u, v in instance.weights:
            if home[u] != home[v]:
                continue
            if (u, v) not in instance.expensive:
                self.cheap[u].append(v)
                self.cheap_in[v].append(u)
            elif terminals:
                self.expensive[u].append(v)

    def edges_from(self, u: Vertex) -> dict[Vertex, AuxEdge]:
        """The auxiliary edges that leave u, by head, each with its shortest preimage."""
        found = [AuxEdge("cheap", (u, v)) for v in self.cheap[u]]
        owing, _ = search(self.cheap.__getitem__, self.expensive[u])
        found += [AuxEdge("postpaid", (u, *path_to(owing, t))) for t in owing if t in self.terminals]
        if u in self.terminals:
            paid, _ = search(self.cheap.__getitem__, [u])
            last = {v: a for a in reversed(paid) for v in self.expensive[a]}
            found += [AuxEdge("prepaid", (*path_to(paid, a), v)) for v, a in last.items()]
        shortest: dict[Vertex, AuxEdge] = {}
        for edge in sorted(found, key=lambda edge: (edge.preimage[-1], len(edge.preimage))):
            shortest.setdefault(edge.preimage[-1], edge)
        shortest.pop(u, None)
        return shortest

    def fewest_hops(self, start: Vertex, end: Vertex) -> tuple[AuxEdge, ...]:
        """A path with the fewest auxiliary edges, as Claims 6 and 7 need; among those, the lightest."""
        if start == end:
            return ()
        heap = [_Route(0, 0, 0, (start, AT), (start,))]
        done = set()
        while (route := heapq.heappop(heap)).state != (end, AT):
            if route.state in done:
                continue
            done.add(route.state)
            here, _ = route.state
            for (v, layer), is_expensive in self._moves(route.state):
                if (v, layer) not in done:
                    stops = (*route.stops, v) if layer == AT else route.stops
                    expensive_edges, edges = route.expensive_edges + is_expensive, route.edges + (v != here)
                    heapq.heappush(heap, _Route(len(stops) - 1, expensive_edges, edges, (v, layer), stops))
        return tuple(self.edges_from(u)[v] for u, v in pairwise(route.stops))

    def components(self) -> tuple[Partition, set[VertexSet]]:
        """The strong components of all the auxiliary graphs, and those among them that are sinks."""
        n = self.n
        if not any(self.expensive.values()):  # then each auxiliary graph is G[V_i] itself
            cheap = [(u, v) for u, heads in self.cheap.items() for v in heads]
            components = strong_components(n, cheap)
            return components, _sinks(components, components, cheap)
        arcs: list[Edge] = [
            (layer * n + u, to * n + v) for layer in LAYERS for u in range(n) for (v, to), _ in self._moves((u, layer))
        ]
        # Vertices of the first layer come first, both among the components and inside each.
        layered = [part for part in strong_components(len(LAYERS) * n, arcs) if part[0] < n]
        components = tuple(tuple(v for v in part if v < n) for part in layered)
        # A walk may leave a component and end nowhere, in mid-edge: only states that get back to AT count.
        into: list[list[int]] = [[] for _ in range(len(LAYERS) * n)]
        for a, b in arcs:
            into[b].append(a)
        alive, _ = search(into.__getitem__, range(n))
        return components, _sinks(components, layered, [(a, b) for a, b in arcs if b in alive])

    def _moves(self, state: State) -> Iterator[tuple[State, bool]]:
        """The states that follow, each with whether an expensive edge leads there."""
        u, layer = state
        for v in self.cheap[u]:
            yield (v, layer), False
        if layer != OWING:
            for v in self.expensive[u]:
                yield (v, OWING if layer == AT else AT), True
        if layer != PAID and u in self.terminals:
            yield (u, PAID if layer == AT else AT), False


def _sinks(components: Partition, states: Sequence[VertexSet], arcs: Sequence[Edge]) -> set[VertexSet]:
    """The components whose `states` no arc leaves."""
    home = {state: c for c, part in enumerate(states) for state in part}
    left = {home[a] for a, b in arcs if a in home and home.get(b) != home[a]}
    return {part for c, part in enumerate(components) if c not in left}


def auxiliary_graphs(
    classes: ClassGraphs, list_up_to: int = 0, wanted: Collection[Vertex] = (), non_sink: bool = False
) -> tuple[AuxiliaryGraph, ...]:
    """Per class, U_i is the first sink that holds a `wanted` vertex, or else the first sink.

    Edges are listed for classes of at most `list_up_to` vertices. `non_sink` breaks the rule wherever it can.
    """
    components, sink_set = classes.components()
    per_class: list[list[VertexSet]] = [[] for _ in classes.partition]
    for component in components:
        per_class[classes.home[component[0]]].append(component)
    graphs = []
    for vertices, parts in zip(classes.partition, per_class, strict=True):
        sinks = tuple(part for part in parts if part in sink_set)
        others = [part for part in parts if part not in sink_set] if non_sink else []
        U = next((part for part in others or sinks if any(v in wanted for v in part)), (others or sinks)[0])
        edges = None
        if len(vertices) <= list_up_to:
            edges = tuple(edge for u in vertices for edge in classes.edges_from(u).values())
        graphs.append(AuxiliaryGraph(edges, tuple(parts), sinks, U))
    return tuple(graphs)
