"""A scene with everything placed and styled. A renderer only has to draw these shapes.

Units are pixels at zoom 1, with y downwards. Colours are keys of the theme's palettes. The order of drawing is
planes, blobs, halos, boxes, curves, discs, texts.

A mark keeps its `id` from step to step. One that comes or goes does so from or into its nearest relative, with which
it shares a word of `kin`: a copy grows out of its vertex, and a rerouted edge out of the edge that it was.
"""

from dataclasses import dataclass
from typing import Literal

from atsp_core.model.graph import Point


@dataclass(frozen=True)
class Disc:
    """A vertex. Its name is a Text of its own."""

    id: str
    at: Point
    radius: float  # half the side of a square
    square: bool
    colour: str
    fill: str  # "paper", or the colour again for a terminal
    halo: str  # a colour, or ""
    tip: str
    subjects: tuple[str, ...]  # what it stands for; things that share a subject are counterparts
    anchor: str  # discs with one anchor are dragged together
    kin: tuple[str, ...] = ()  # the closest relation first
    skew: tuple[float, float, float] = (1, 0, 1)  # moving its anchor by (x, y) moves it by (ax + by, cy)


@dataclass(frozen=True)
class Curve:
    """An edge: the quadratic Bézier curve from the tail's centre by `via` to the head's, cut at their borders."""

    id: str
    tail: str
    head: str
    bend: float  # vis-network's roundness, negative for anticlockwise
    via: Point
    colour: str
    width: float
    dashes: tuple[int, ...]
    faint: bool
    halo: str
    tip: str
    subjects: tuple[str, ...]
    kin: tuple[str, ...] = ()

    @property
    def layer(self) -> tuple[bool, bool]:
        """What recedes goes underneath, and what the step marks on top."""
        return bool(self.halo), not self.faint and self.colour != "pale"


@dataclass(frozen=True)
class Blob:
    """A region: all points within `pad` of its discs' centres, and of the segments and triangles between them."""

    patches: tuple[tuple[str, ...], ...]  # each has one, two or three discs
    pad: float
    colour: str
    id: str = ""


@dataclass(frozen=True)
class Plane:
    """A level of the split graph: a tinted polygon."""

    corners: tuple[Point, ...]
    colour: str
    id: str


@dataclass(frozen=True)
class Text:
    """Plain text, never markup, centred vertically on `at`. A newline starts another line."""

    at: Point
    text: str
    size: float
    colour: str
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False
    faint: bool = False
    backed: bool = False  # on a patch of paper, which hides the line under it
    follows: tuple[tuple[str, float], ...] = ()  # while discs are dragged, it moves by these shares of their moves
    id: str = ""
    kin: tuple[str, ...] = ()
    late: bool = False  # a result, which changes only when the tokens have arrived


@dataclass(frozen=True)
class Box:
    """A bar of a chart, or any other filled rectangle."""

    left: float
    top: float
    width: float
    height: float
    colour: str
    id: str = ""
    share: float = 1  # how much of its colour it has
    late: bool = False


@dataclass(frozen=True)
class Token:
    """Something that travels from disc to disc when the step is played."""

    stops: tuple[str, ...]
    legs: tuple[str, ...]  # for each move the curve that it follows, either way, or "" to go straight
    colour: str
    label: str
    turn: int
    draws: bool


@dataclass(frozen=True)
class LegendKey:
    """An entry of the legend."""

    shape: Literal["round", "square", "line", "region", "halo", "words"]
    text: str
    colour: str
    filled: bool = False
    width: float = 0
    dashes: tuple[int, ...] = ()


@dataclass(frozen=True)
class Figure:
    discs: tuple[Disc, ...] = ()
    curves: tuple[Curve, ...] = ()
    blobs: tuple[Blob, ...] = ()
    texts: tuple[Text, ...] = ()
    boxes: tuple[Box, ...] = ()
    legend: tuple[LegendKey, ...] = ()
    frame: tuple[float, float] = (1, 1)  # width and height round the origin; blind to dragging
    planes: tuple[Plane, ...] = ()
    tokens: tuple[Token, ...] = ()
