"""One decision of the walkthrough."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from atsp_core.model.graph import Edge, Partition
from atsp_core.story.scene import Scene

T = TypeVar("T")


@dataclass(frozen=True)
class Lemma:
    name: str  # plain text, so it may hold vertex names
    lines: tuple[str, ...]  # LaTeX, with symbols and numbers only


@dataclass(frozen=True)
class Option:
    text: str
    correct: bool
    why: str


@dataclass(frozen=True)
class Question:
    """What predict mode asks before a step, over a scene that does not give the answer away."""

    prompt: str
    scene: Callable[[], Scene]
    options: tuple[Option, ...] = ()
    flow: Mapping[Edge, float] = field(default_factory=dict)  # without options: pick any set that less than 1 leaves


@dataclass(frozen=True)
class Step:
    title: str
    caption: str
    line: int  # of the stage's pseudocode, from 0
    lemma: Lemma
    scene: Callable[[], Scene]  # built when it is shown
    main: bool = False  # a result rather than a move towards one; the handout has these
    question: Question | None = None
    partition: Partition | None = None  # of a round of the merge, which the stage pages can open


def lemma(name: str, *lines: str) -> Lemma:
    return Lemma(name, lines)


def yes_or_no(yes: bool, why: str) -> tuple[Option, ...]:
    return Option("Yes", yes, why), Option("No", not yes, why)


def batches(items: Sequence[T], singly: int, groups: int = 1) -> Iterator[Sequence[T]]:
    """The first `singly` items one at a time, and the rest in at most `groups` runs, to keep a long stage walkable."""
    yield from (items[i : i + 1] for i in range(min(singly, len(items))))
    size = max(1, -(-(len(items) - singly) // groups))
    yield from (items[i : i + size] for i in range(singly, len(items), size))
