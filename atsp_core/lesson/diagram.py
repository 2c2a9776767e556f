"""A graph to draw on, whose vertices go by their names. It is not solved, and need not have a tour."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from atsp_core.model.graph import Edge, Graph, Multiset, Point, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, DEBT, FREE, Node, SplitEdge
from atsp_core.scene.markup import edge_subject, node_subject, split_edge_subject, vertex_subject
from atsp_core.scene.scene import Chart, OwnGraph, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import MarkedNames, num

HEAVY = 100  # the weight of an expensive edge in a made-up graph
_LEVELS = {"⁰": FREE, "¹": DEBT}
_NEW_VERTICES = {"A₁": 0, "A₂": 1}


class Diagram:
    def __init__(self, graph: Graph, address: Mapping[str, str] | None = None) -> None:
        """With an `address`, the stage pages can show it too."""
        self.instance = Instance(graph, graph.weights, min(graph.weights.values()), max(graph.weights.values()))
        self.name = MarkedNames(graph.names)
        self.address = address
        self.own: OwnGraph = graph

    def vertex(self, name: str) -> Vertex:
        return self.instance.graph.index[name]

    def path(self, names: str) -> tuple[Vertex, ...]:
        """The vertices with these names, which are separated by spaces."""
        return tuple(map(self.vertex, names.split()))

    def edges(self, *walks: str) -> list[Edge]:
        """Those along each walk, such as "a b c"."""
        return [e for walk in walks for e in pairwise(self.path(walk))]

    def copies(self, names: str) -> tuple[Node, ...]:
        """Vertices of the split graph, such as "a⁰ b¹ A₁"."""
        return tuple(
            Node(_NEW_VERTICES[name], AUX) if name in _NEW_VERTICES else Node(self.vertex(name[:-1]), _LEVELS[name[-1]])
            for name in names.split()
        )

    def split_edges(self, *walks: str) -> list[SplitEdge]:
        return [e for walk in walks for e in pairwise(self.copies(walk))]

    def named(self, thing: str) -> str:
        """Marked prose for "a", "a→b", "a¹→b¹" or "{a, b}"."""
        if thing.startswith("{"):
            return self.name.set(self.path(thing.strip("{}").replace(",", " ")))
        names = thing.replace("→", " ")
        return self.name.split_walk(self.copies(names)) if _has_levels(thing) else self.name.walk(self.path(names), 12)

    def subjects(self, things: str) -> list[str]:
        """Of vertices and walks, such as "a b→c→d"."""
        found: list[str] = []
        for names in (thing.replace("→", " ") for thing in things.split()):
            if " " in names and _has_levels(names):
                found += map(split_edge_subject, self.split_edges(names))
            elif " " in names:
                found += map(edge_subject, self.edges(names))
            else:
                found.append(
                    node_subject(*self.copies(names)) if _has_levels(names) else vertex_subject(self.vertex(names))
                )
        return found

    def weight(self, edges: Multiset | Iterable[Edge]) -> Fraction:
        if isinstance(edges, Mapping):
            return self.instance.weight(edges)
        return sum((self.instance.weights[e] for e in edges), Fraction(0))

    def G(self, title: str, terminals: Collection[Vertex] | None = None) -> Sketch:
        return Sketch(self.instance, title, terminals or ()).vertices()

    def bare(self, title: str, edges: Iterable[Edge], terminals: Collection[Vertex] | None = None) -> Sketch:
        """Some edges without values, over the rest of G."""
        return self.G(title, terminals).edges(dict.fromkeys(edges, "")).backdrop(self.instance.weights)

    def weighed(
        self, title: str, edges: Multiset | Sequence[Edge], terminals: Collection[Vertex] | None = None
    ) -> Sketch:
        """Some edges with their weights, over the rest of G."""
        copies = edges if isinstance(edges, Mapping) else dict.fromkeys(edges, 1)
        weights = self.instance.weights
        labels = {e: num(weights[e]) if times == 1 else f"{times} × {num(weights[e])}" for e, times in copies.items()}
        return self.G(title, terminals).edges(labels, "w").backdrop(weights)

    def scene(self, picture: Sketch | Scene, chart: Chart | None = None) -> Scene:
        """The picture as a scene that says whose graph it is drawn on."""
        scene = picture.scene() if isinstance(picture, Sketch) else picture
        return replace(scene, chart=chart or scene.chart, own=scene.own or self.own, chart_apart=True)


def _has_levels(thing: str) -> bool:
    return any(mark in thing for mark in (*_LEVELS, *_NEW_VERTICES))


def lettered(positions: Mapping[str, Point], cheap: str, expensive: str = "", title: str = "") -> Graph:
    """A graph whose vertices are letters. Its edges are those of the walks, such as "abc cd"."""
    names = tuple(positions)
    weights = {
        (names.index(u), names.index(v)): Fraction(weight)
        for walks, weight in ((cheap, 1), (expensive, HEAVY))
        for walk in walks.split()
        for u, v in pairwise(walk)
    }
    return Graph(names, dict(sorted(weights.items())), tuple(positions.values()), title=title)


def both_ways(walks: str) -> str:
    """For `lettered`: these walks, and each of them backwards."""
    return f"{walks} {walks[::-1]}"
