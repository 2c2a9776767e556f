"""Builds the panels of a scene from a run's records."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Self

from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, DEBT, FREE, Arc, AuxEdge, Node, SplitEdge
from atsp_core.scene.markup import arc_subject, move_subject
from atsp_core.scene.scene import Arrow, ArrowRole, Chart, Dot, DotKey, Emphasis, Panel, Region, RegionRole, Scene, Trip
from atsp_core.scene.stage_map import MapPlace
from atsp_core.scene.words import Names, Number, clipped, nth, num

Place = Vertex | Node
Line = Edge | SplitEdge | Arc | AuxEdge  # whatever an arrow was drawn for

LONGEST_NAME = 23  # characters, which is two lines in a disc

# What the legend says of labels that give the values of a symbol.
COUNTED = {
    "w": "weight",
    **{symbol: f"flow {symbol}" for symbol in ("x", "x*", "x′", "x*ₛₚ", "x′ₛₚ")},
    **{symbol: f"copies in {symbol}" for symbol in ("y′ₛₚ", "yₛₚ", "y", "F")},
    "f": "debt f",
    "move": "order in the walk",
}


class Sketch:
    """A panel in the making. Calls chain; drawing a thing again replaces it.

    Draw the dots first (`vertices`, or `copies` and `A` for the split graph), then the arrows (`edges`, `split_edges`
    and their kin). After that come what refers to them: `region`, `notes`, `mark` and `travel`. End with `scene`.
    Vertices are numbers, and an edge is a pair of them. `RunView` in story/ starts the usual sketches of a run.

    >>> from atsp_core.examples.samples import load_sample
    >>> from atsp_core.model.instance import make_instance
    >>> instance = make_instance(load_sample("first_look"))
    >>> scene = (
    ...     Sketch(instance, "Half a unit leaves this set", terminals=[3])
    ...     .vertices()
    ...     .edges({(0, 1): Fraction(1, 2)}, symbol="x*")
    ...     .backdrop(instance.weights)
    ...     .region([0], role="cut", label="S")
    ...     .mark(lines=[(0, 1)])
    ...     .scene()
    ... )
    >>> [(row["item"], row["value"]) for row in scene.table() if row["marked"]]
    [('a → b', '1/2')]
    """

    def __init__(self, instance: Instance, title: str, terminals: Collection[Vertex] = ()) -> None:
        self.instance, self.title, self.terminals = instance, title, set(terminals)
        self.name = Names(instance.names)
        self._dots: dict[DotKey, Dot] = {}
        self._arrows: dict[Line, Arrow] = {}
        self._regions: list[Region] = []
        self._trips: list[Trip] = []
        self._numbers = self._noted = ""
        self._meanings: dict[ArrowRole | RegionRole, str] = {}
        self._fade = True

    def vertices(self, vertices: Iterable[Vertex] | None = None) -> Self:
        """Vertices of G, by default all. The terminals are filled."""
        for v in range(self.instance.n) if vertices is None else vertices:
            tip = self.instance.names[v] + ("\nterminal" if v in self.terminals else "")
            self._dots[v, None] = Dot(
                v,
                level=None,
                label=clipped(self.instance.names[v], LONGEST_NAME),
                terminal=v in self.terminals,
                tip=tip,
            )
        return self

    def copies(self, nodes: Iterable[Node]) -> Self:
        """Free and debt copies of vertices, in G_sp."""
        for v, level in nodes:
            name, mark = self.instance.names[v], "⁰¹"[level]
            tip = f"{name}{mark}\n{('free', 'debt')[level]} copy" + (" of a terminal" if v in self.terminals else "")
            self._dots[v, level] = Dot(
                v, level, clipped(name, LONGEST_NAME) + mark, v in self.terminals, level == DEBT, tip=tip
            )
        return self

    def A(self, i: int, level: int, among: Sequence[Vertex] = ()) -> Self:
        """The new vertex of class i, counted from 0, which takes flow of that level. It may stand `among` vertices."""
        tip = f"{nth('A', i)}\n{('free', 'debt')[level]} vertex that stands for {nth('U', i)}"
        self._dots[i, AUX] = Dot(i, AUX, nth("A", i), debt=level == DEBT, tip=tip, among=tuple(among))
        return self

    def edges(self, values: Mapping[Edge, Number | str], symbol: str = "", role: ArrowRole = "edge") -> Self:
        """Edges of G, each labelled with its value of `symbol`."""
        for e, value in values.items():
            tip = f"{self.name.edge(e)}\n{self._weight(e)}" + _value(symbol, value)
            self._arrows[e] = self._arrow(e[0], e[1], e, role, value, tip)
        return self._count(values.values(), symbol)

    def weights(self, edges: Iterable[Edge], role: ArrowRole) -> Self:
        """Edges of G, each labelled with its weight."""
        return self.edges({e: self.instance.weights[e] for e in edges}, "w", role)

    def backdrop(self, edges: Iterable[Edge], role: ArrowRole = "unused") -> Self:
        """Those of `edges` that are not drawn yet, without values."""
        return self.edges({e: "" for e in edges if e not in self._arrows}, role=role)

    def split_edges(self, values: Mapping[SplitEdge, Number | str] | Mapping[Arc, Number | str], symbol: str) -> Self:
        """Edges of G_sp or G′_sp."""
        for line, value in values.items():
            tail, head = line.origin if isinstance(line, Arc) else line
            e = tail.v, head.v
            role: ArrowRole = "payoff" if tail.v == head.v else "debt" if head.level == DEBT else "edge"
            origin = "pays off debt, weight 0" if role == "payoff" else f"from {self.name.edge(e)}, {self._weight(e)}"
            tip = f"{self.name.split_edge(line[:2])}\n{origin}{_value(symbol, value)}"
            arrow = self._arrow(line[0], line[1], e, role, value, tip)
            own_subject = arc_subject(line) if isinstance(line, Arc) else ""
            self._arrows[line] = replace(arrow, origin=(tail, head), own_subject=own_subject)
        return self._count(values.values(), symbol)

    def redirected(self, e: Edge, tail: Place, head: Place, value: Number | str) -> Self:
        """An edge of G, drawn between other ends than its own."""
        self._arrows[e] = self._arrow(tail, head, e, "edge", value, f"from {self.name.edge(e)}")
        return self

    def auxiliary_edges(self, edges: Iterable[AuxEdge], labelled: bool = False) -> Self:
        """A label gives the path that an edge stands for."""
        for edge in edges:
            path = edge.preimage
            tip = f"{self.name.edge((path[0], path[-1]))}\n{edge.kind}, preimage {self.name.walk(path)}"
            role: ArrowRole = "edge" if edge.kind == "cheap" else edge.kind
            steps = tuple(pairwise(path))
            label = self.name.walk(path) if labelled and len(steps) > 1 else ""
            arrow = Arrow((path[0], None), (path[-1], None), role, expensive=False, label=label, tip=tip)
            self._arrows[edge] = replace(arrow, stands_for=steps, own_subject=move_subject(edge))
        return self

    def links(self, pairs: Iterable[SplitEdge], role: ArrowRole) -> Self:
        """Arrows that stand for no edge."""
        for tail, head in pairs:
            self._arrows[tail, head] = Arrow(
                _key(tail), _key(head), role, expensive=False, tip=self.name.split_edge((tail, head))
            )
        return self

    def walk(self, copies: Mapping[Edge, int], role: ArrowRole, symbol: str, labelled: bool = True) -> Self:
        """Edges that come on top of those drawn, each as an arrow of its own."""
        for e, times in copies.items():
            tip = f"{self.name.edge(e)}\n{self._weight(e)}{_value(symbol, times)}"
            arrow = self._arrow(e[0], e[1], e, role, f"+{times}" if labelled else "", tip)
            self._arrows[AuxEdge("cheap", e)] = replace(arrow, emphasis="focus", on_top=True)
            if e in self._arrows and self._arrows[e].role == "unused":
                del self._arrows[e]
        return self

    def region(self, vertices: Iterable[Vertex], role: RegionRole, label: str = "", number: int = 0) -> Self:
        """A region round those vertices of G, or round their copies, and round an A_i that stands among them."""
        keys: Iterable[DotKey] = ((v, level) for v in vertices for level in (None, FREE, DEBT))
        members = tuple(key for key in keys if key in self._dots)
        inside = {v for v, _ in members}
        members += tuple(key for key, dot in self._dots.items() if dot.among and inside.issuperset(dot.among))
        if members:
            self._regions.append(Region(members, role, label, number))
        return self

    def regions(self, sets: Sequence[Sequence[Vertex]], role: RegionRole, symbol: str = "") -> Self:
        """A region round each set, named by `symbol` and its number, as V₁ is."""
        for i, vertices in enumerate(sets):
            self.region(vertices, role, symbol and nth(symbol, i), i)
        return self

    def notes(self, notes: Mapping[Vertex, str] | Mapping[Node, str], meaning: str = "") -> Self:
        """Values beside dots. `meaning` tells the legend what bare numbers are."""
        self._noted = meaning or self._noted
        for place, note in notes.items():
            dot = self._dots[_key(place)]
            self._dots[dot.key] = replace(dot, note=note, tip=f"{dot.tip}\n{note}")
        return self

    def mark(
        self,
        places: Iterable[Place] = (),
        lines: Iterable[Line] = (),
        how: Emphasis = "focus",
        fade_others: bool = True,
    ) -> Self:
        """Set apart those of the given things that are drawn. Where an arrow is, the other arrows recede."""
        self._fade = self._fade and fade_others
        for key in map(_key, places):
            if key in self._dots:
                self._dots[key] = replace(self._dots[key], emphasis=how)
        for line in lines:
            if line in self._arrows:
                self._arrows[line] = replace(self._arrows[line], emphasis=how)
        return self

    def travel(
        self,
        stops: Sequence[Place],
        role: ArrowRole = "debt",
        label: str = "",
        together: bool = False,
        draws: bool = False,
    ) -> Self:
        """A token runs through `stops`: after the one before it, or `together` with that one."""
        keys = tuple(map(_key, stops))
        if len(keys) > 1 and all(key in self._dots for key in keys):
            last_turn = self._trips[-1].turn if self._trips else 0
            self._trips.append(Trip(keys, role, label, last_turn if together else last_turn + 1, draws))
        return self

    def counting(self, numbers: str) -> Self:
        """What the legend says that the edges' labels count, where their symbol does not tell."""
        self._numbers = numbers
        return self

    def meaning(self, role: ArrowRole | RegionRole, text: str) -> Self:
        """What the legend says of arrows or regions in that role, in place of its usual words; "" for nothing."""
        self._meanings[role] = text
        return self

    def _count(self, values: Iterable[Number | str], symbol: str) -> Self:
        if not self._numbers and any(value != "" for value in values):
            self._numbers = COUNTED.get(symbol, symbol)
        return self

    def panel(self) -> Panel:
        arrows = list(self._arrows.values())
        if self._fade and any(arrow.emphasis in ("focus", "fault") for arrow in arrows):
            arrows = [replace(arrow, emphasis="faint") if arrow.emphasis == "plain" else arrow for arrow in arrows]
        return Panel(
            self.title,
            tuple(self._dots.values()),
            tuple(arrows),
            tuple(self._regions),
            tuple(self._trips),
            self._numbers,
            self._noted,
            tuple(self._meanings.items()),
        )

    def scene(
        self, beside: "Sketch | None" = None, chart: Chart | None = None, stage_map: tuple[MapPlace, ...] | None = None
    ) -> Scene:
        """The finished picture, perhaps with a second panel, and with a chart or the map of the algorithm."""
        return Scene((self.panel(), beside.panel()) if beside else (self.panel(),), chart, stage_map)

    def _arrow(self, tail: Place, head: Place, e: Edge, role: ArrowRole, value: Number | str, tip: str) -> Arrow:
        stands_for = (e,) if e[0] != e[1] else ()
        return Arrow(_key(tail), _key(head), role, e in self.instance.expensive, _text(value), "plain", tip, stands_for)

    def _weight(self, e: Edge) -> str:
        if e not in self.instance.weights:  # another program's run can name any pair
            return "not an edge of G"
        solved = self.instance.weights[e]
        own = self.instance.graph.weights.get(e, solved)
        kind = "expensive" if e in self.instance.expensive else "cheap"
        return f"{kind}, weight {num(solved)}" + (f" (in the file {num(own)})" if own != solved else "")


def _key(place: Place) -> DotKey:
    return (place.v, place.level) if isinstance(place, Node) else (place, None)


def _text(value: Fraction | int | str) -> str:
    return value if isinstance(value, str) else num(value)


def _value(symbol: str, value: Number | str) -> str:
    return f"\n{symbol} = {value}" if symbol and value != "" else ""
