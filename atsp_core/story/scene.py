"""A picture as plain data. Things have roles here; the theme gives them looks and the layout their places."""

from dataclasses import dataclass
from typing import Literal

from atsp_core.model.graph import Edge, Vertex

Emphasis = Literal["plain", "focus", "faint", "fault"]
ArrowRole = Literal["edge", "unused", "chosen", "debt", "payoff", "postpaid", "prepaid", "walk", "cycle", "room"]
RegionRole = Literal["class", "sink", "cut", "component"]

MOST_ARCS = 20  # of G′_sp, whose edges cross much; past this only the marked ones show their values
MOST_DRAWN = 300  # vertices; past this the steps give tables and charts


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

    @property
    def key(self) -> "DotKey":
        return self.v, self.level


DotKey = tuple[int, int | None]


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


@dataclass(frozen=True)
class Region:
    members: tuple[DotKey, ...]
    role: RegionRole
    label: str = ""
    number: int = 0  # tells neighbours of one role apart


@dataclass(frozen=True)
class Panel:
    title: str
    dots: tuple[Dot, ...]
    arrows: tuple[Arrow, ...]
    regions: tuple[Region, ...] = ()


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    text: str
    emphasis: Emphasis = "plain"
    vertex: Vertex | None = None


@dataclass(frozen=True)
class Chart:
    title: str
    bars: tuple[Bar, ...]


@dataclass(frozen=True)
class Scene:
    panels: tuple[Panel, ...]
    chart: Chart | None = None

    def table(self) -> list[dict[str, str]]:
        """The picture's data, a row for each thing in it."""
        rows = []
        for panel in self.panels:
            name = {dot.key: dot.tip.partition("\n")[0] or dot.label for dot in panel.dots}
            for arrow in panel.arrows:
                kind = f"expensive, {arrow.role}" if arrow.expensive else arrow.role
                rows.append(
                    (panel.title, f"{name[arrow.tail]} → {name[arrow.head]}", kind, arrow.label, arrow.emphasis)
                )
            for dot in panel.dots:
                kind = "terminal" if dot.terminal else "debt vertex" if dot.debt else "vertex"
                rows.append((panel.title, name[dot.key], kind, dot.note, dot.emphasis))
            for region in panel.regions:
                members = ", ".join(name[member] for member in region.members)
                rows.append((panel.title, region.label, region.role, members, "plain"))
        if self.chart:
            rows += [(self.chart.title, bar.label, "bar", bar.text, bar.emphasis) for bar in self.chart.bars]
        return [
            {
                "picture": title,
                "item": item,
                "kind": kind,
                "value": value,
                "marked": ("yes" if mark in ("focus", "fault") else ""),
            }
            for title, item, kind, value, mark in rows
        ]
