"""A picture as plain data. Things have roles here; the theme gives them looks and the layout their places."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from atsp_core.model.graph import Edge, Graph, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import Node, SplitEdge
from atsp_core.model.run import Run
from atsp_core.scene.markup import edge_subject, hold_prose, node_subject, split_edge_subject, vertex_subject
from atsp_core.scene.stage_map import MapPlace
from atsp_core.scene.words import Number, num

# A thing that is "kept" looks plain, and does not recede when others are marked.
Emphasis = Literal["plain", "kept", "focus", "faint", "fault"]
ArrowRole = Literal[
    "edge", "unused", "chosen", "debt", "payoff", "vanish", "postpaid", "prepaid", "walk", "cycle", "room", "next"
]
RegionRole = Literal["class", "sink", "cut", "component", "piece", "part"]

MOST_ARCS = 20  # of G′_sp, whose edges cross much; past this only the marked ones show their values
MOST_DRAWN = 300  # vertices; past this the steps give tables and charts


def is_dense(run: Run) -> bool:
    """Such a graph is laid out and drawn by the support of x*."""
    return len(run.instance.weights) > max(60, 5 * run.instance.n)


@dataclass(frozen=True)
class Dot:
    v: int  # the vertex of G, or i for A_i
    level: int | None  # None in G; else FREE, DEBT or AUX
    label: str
    terminal: bool = False
    debt: bool = False
    emphasis: Emphasis = "plain"
    note: str = ""  # a value, written beside it
    tip: str = ""
    among: tuple[Vertex, ...] = ()  # an A_i is drawn in the middle of these vertices, if any are given

    def __post_init__(self) -> None:
        hold_prose(self, "note", "tip")

    @property
    def key(self) -> "DotKey":
        return self.v, self.level

    @property
    def subject(self) -> str:
        return vertex_subject(self.v) if self.level is None else node_subject(Node(self.v, self.level))


DotKey = tuple[int, int | None]
OwnGraph = Run | Instance | Graph  # an instance is placed as its run would be, and a bare graph just as it lies


@dataclass(frozen=True)
class Arrow:
    tail: DotKey
    head: DotKey
    role: ArrowRole
    expensive: bool
    label: str = ""
    emphasis: Emphasis = "plain"
    tip: str = ""
    stands_for: tuple[Edge, ...] = ()  # edges of G
    origin: SplitEdge | None = None  # the edge of G_sp that it is, or is a rerouted part of
    on_top: bool = False  # it is added to another arrow for the same edge, as a walk is to y
    own_subject: str = ""  # for an arrow that shares its edges with others

    def __post_init__(self) -> None:
        hold_prose(self, "label", "tip")

    @property
    def subjects(self) -> tuple[str, ...]:
        edges = (split_edge_subject(self.origin),) if self.origin else tuple(map(edge_subject, self.stands_for))
        return (*edges, self.own_subject) if self.own_subject else edges


@dataclass(frozen=True)
class Region:
    members: tuple[DotKey, ...]
    role: RegionRole
    label: str = ""
    number: int = 0  # tells neighbours of one role apart

    def __post_init__(self) -> None:
        hold_prose(self, "label")


@dataclass(frozen=True)
class Trip:
    """A token that travels along the arrows, when the step is played. A still picture has none."""

    stops: tuple[DotKey, ...]
    role: ArrowRole = "debt"  # for its colour
    label: str = ""  # a short value that it carries
    turn: int = 0  # trips of one turn travel together, after those of earlier turns
    draws: bool = False  # its arrows stay pale until it has passed them


@dataclass(frozen=True)
class Panel:
    title: str
    dots: tuple[Dot, ...]
    arrows: tuple[Arrow, ...]
    regions: tuple[Region, ...] = ()
    trips: tuple[Trip, ...] = ()  # notes and bars take their new values once these have arrived
    numbers: str = ""  # what the labels of the arrows count, for the legend
    noted: str = ""  # what the notes beside the dots are, if they are bare numbers
    meanings: tuple[tuple[ArrowRole | RegionRole, str], ...] = ()  # for the legend, where they differ from the usual

    def __post_init__(self) -> None:
        hold_prose(self, "title")


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    text: str
    emphasis: Emphasis = "plain"
    vertex: Vertex | None = None
    limit: float | None = None  # drawn as a frame that the bar fills

    def __post_init__(self) -> None:
        hold_prose(self, "label", "text")


def gauge(label: str, value: Number, limit: Number, marked: bool = False, text: str = "") -> Bar:
    """A bar against its limit, at fault if it passes that. `text` replaces "value of limit"."""
    emphasis: Emphasis = "fault" if value > limit else "focus" if marked else "plain"
    return Bar(label, float(value), text or f"{num(value)} of {num(limit)}", emphasis, limit=float(limit))


@dataclass(frozen=True)
class Chart:
    title: str
    bars: tuple[Bar, ...]  # one with the same label in the next step's chart grows out of it
    own_scales: bool = False  # every bar's limit is drawn equally long, so that each shows a share
    full_length: float | None = None  # the value that fills a row, where several charts must share one scale
    countable: bool = False  # the bars are notched at each unit

    def __post_init__(self) -> None:
        hold_prose(self, "title")


@dataclass(frozen=True)
class Scene:
    """All that one step shows: one or two panels, each with a graph, and perhaps a chart beside them.

    Make one with `Sketch.scene`. It says what is there and in which role, but not where or in which colour. A dot or an
    arrow that the next scene has too glides to its new state, so a step needs to say nothing about motion.
    """

    panels: tuple[Panel, ...]
    chart: Chart | None = None
    stage_map: tuple[MapPlace, ...] | None = None  # in place of a chart: the map of the algorithm, with these marked
    # What it shows, where a story draws on several: a run, or a graph that is drawn as it is placed, and not solved.
    own: OwnGraph | None = field(default=None, compare=False, repr=False)
    chart_apart: bool = False  # the chart stands under the words, so that the graph keeps its size

    def table(self) -> list[dict[str, str]]:
        """The picture's data, a row for each thing in it."""
        return [row for row, _ in self.rows()]

    def rows(self) -> Iterator[tuple[dict[str, str], tuple[str, ...]]]:
        """The same, each row with the subjects of its thing."""

        def row(picture: str, item: str, kind: str, value: str, emphasis: Emphasis = "plain") -> dict[str, str]:
            marked = "yes" if emphasis in ("focus", "fault") else ""
            return {"picture": picture, "item": item, "kind": kind, "value": value, "marked": marked}

        for panel in self.panels:
            name = {dot.key: dot.tip.partition("\n")[0] or dot.label for dot in panel.dots}
            for arrow in panel.arrows:
                kind = f"expensive, {arrow.role}" if arrow.expensive else arrow.role
                ends = f"{name[arrow.tail]} → {name[arrow.head]}"
                yield row(panel.title, ends, kind, arrow.label, arrow.emphasis), arrow.subjects
            for dot in panel.dots:
                kind = "terminal" if dot.terminal else "debt vertex" if dot.debt else "vertex"
                yield row(panel.title, name[dot.key], kind, dot.note, dot.emphasis), (dot.subject,)
            for region in panel.regions:
                members = ", ".join(name[member] for member in region.members)
                yield row(panel.title, region.label, region.role, members), ()
        if self.chart:
            yield from (
                (row(self.chart.title, bar.label, "bar", bar.text, bar.emphasis), ()) for bar in self.chart.bars
            )
