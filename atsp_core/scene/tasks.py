"""What a reader can be asked to do on a step. Every possible answer has its reply."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.model.graph import Edge, Vertex
from atsp_core.scene.markup import hold_prose
from atsp_core.scene.scene import Scene


@dataclass(frozen=True)
class Reply:
    correct: bool | None  # None where there is no right or wrong
    why: str
    faults: tuple[str, ...] = ()  # subjects to mark as at fault

    def __post_init__(self) -> None:
        hold_prose(self, "why")


@dataclass(frozen=True)
class Option:
    text: str
    correct: bool
    why: str
    picks: tuple[str, ...] = ()  # subjects; clicking one of them in the picture gives this answer

    def __post_init__(self) -> None:
        hold_prose(self, "text", "why")


@dataclass(frozen=True)
class Stop:
    """A vertex, or a copy of one, that can be picked."""

    name: str  # marked prose
    subject: str


@dataclass(frozen=True)
class Move:
    """An edge that can be walked, between two stops given by their places in the task's list."""

    tail: int
    head: int
    weight: Fraction
    subject: str


@dataclass(frozen=True)
class Choose:
    options: tuple[Option, ...]


@dataclass(frozen=True)
class FindCut:
    """Pick any set of the n vertices that less than 1 of the flow leaves."""

    flow: Mapping[Edge, float]
    n: int


@dataclass(frozen=True)
class PickSet:
    stops: tuple[Stop, ...]
    reply: Callable[[tuple[Vertex, ...]], Reply]  # asked for every subset, so the stops must be few


@dataclass(frozen=True)
class CloseCycle:
    """Walk until a stop comes up again."""

    stops: tuple[Stop, ...]
    moves: tuple[Move, ...]
    replies: Mapping[tuple[int, ...], Reply]  # for every simple cycle, from its smallest stop


@dataclass(frozen=True)
class BuildTour:
    """The browser adds the weights up, so they must be whole numbers."""

    stops: tuple[Stop, ...]
    moves: tuple[Move, ...]
    best: Fraction


@dataclass(frozen=True)
class Position:
    value: str
    scene: Callable[[], Scene]
    reply: Reply


@dataclass(frozen=True)
class Slide:
    label: str
    positions: tuple[Position, ...]
    start: int


Task = Choose | FindCut | PickSet | CloseCycle | BuildTour | Slide
