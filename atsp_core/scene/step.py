"""One decision of the walkthrough, and a chapter of them.

Titles, captions, questions and the names of lemmas may be written as marked prose (see markup.py).
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TypeVar

from atsp_core.model.graph import Partition
from atsp_core.scene.games import Game
from atsp_core.scene.markup import hold_prose
from atsp_core.scene.scene import Scene

T = TypeVar("T")


@dataclass(frozen=True)
class Lemma:
    name: str
    lines: tuple[str, ...]  # LaTeX, with symbols and numbers only

    def __post_init__(self) -> None:
        hold_prose(self, "name")


NO_LEMMA = Lemma(name="", lines=())


@dataclass(frozen=True)
class Question:
    """What predict mode asks before a step, over a scene that does not give the answer away."""

    prompt: str
    scene: Callable[[], Scene]
    game: Game

    def __post_init__(self) -> None:
        hold_prose(self, "prompt")


@dataclass(frozen=True)
class Link:
    """A way on from a step, to another page on the same graph."""

    text: str
    page: str  # a stage, "flow_theorem", "lesson" or "editor"
    step: str = ""  # its key; by default the first
    parameters: Mapping[str, str] = field(default_factory=dict)  # of the address, if it leads to another graph


@dataclass(frozen=True)
class Step:
    """One screen: a few words about one picture.

    `title` and `caption` are marked prose. The picture is a function, because most steps of a run are never looked at.

    >>> step = Step("Balance", "As much leaves each vertex as enters it.", scene=lambda: Scene(panels=()), key="flow")
    >>> Chapter("The LP", pseudocode=(), steps=(step,)).find("flow")
    0

    `Sketch` has an example with a picture.
    """

    title: str
    caption: str
    _: KW_ONLY
    scene: Callable[[], Scene]  # built when it is shown
    line: int = 0  # of the stage's pseudocode, from 0
    lemma: Lemma = NO_LEMMA  # stands beside the picture
    key: str = ""  # names it in addresses, such as "keep-3": unique in its chapter, and never changed once released
    checks: tuple[str, ...] = ()  # the ids of the checks that it illustrates
    main: bool = False  # a result rather than a move towards one; the handout has these
    question: Question | None = None
    game: Game | None = None  # for the reader to play on this very step
    how: str = ""  # to click or press; only the player shows it
    introduces: tuple[str, ...] = ()  # the keys of the glossary's terms that it is the first to use
    section: str = ""  # the title of the part of the chapter that it opens
    summary: tuple[tuple[str, ...], ...] = ()  # a table, with its heading first, in place of the picture
    links: tuple[Link, ...] = ()
    partition: Partition | None = None  # of a round of the merge, which the stage pages can open

    def __post_init__(self) -> None:
        hold_prose(self, "title", "caption")


@dataclass(frozen=True)
class Chapter:
    title: str
    pseudocode: tuple[str, ...]
    steps: Sequence[Step]  # at least one
    numbered_keys: tuple[str, ...] | None = None  # those that `step=1`, `step=2`, … reach; by default all
    moved: Mapping[str, str] = field(default_factory=dict)  # released keys that are gone, each with its successor

    @property
    def summary(self) -> int:
        """The step that shows the stage's result."""
        return max((k for k, step in enumerate(self.steps) if step.main), default=len(self.steps) - 1)

    @property
    def keys(self) -> list[str]:
        return [step.key or f"step-{k + 1}" for k, step in enumerate(self.steps)]

    @property
    def sections(self) -> dict[int, str]:
        """Their titles, by where they begin."""
        return {k: step.section for k, step in enumerate(self.steps) if step.section}

    @property
    def numbered(self) -> list[int]:
        """Where the steps are that `step=1`, `step=2`, … reach."""
        keys = self.keys
        numbered = keys if self.numbered_keys is None else self.numbered_keys
        return [keys.index(self.moved.get(key, key)) for key in numbered]

    def find(self, name: str) -> int | None:
        """The step with that key, or with that number."""
        keys = self.keys
        key = name if name in keys else self.moved.get(name)
        if key in keys:
            return keys.index(key)
        return {str(number): k for number, k in enumerate(self.numbered, 1)}.get(name.lstrip("0"))

    def step_for(self, check_id: str) -> int:
        """The first step that illustrates a check, or else the result."""
        return next((k for k, step in enumerate(self.steps) if check_id in step.checks), self.summary)


Story = Mapping[str, Chapter]  # by stage, in order


def lemma(name: str, *lines: str) -> Lemma:
    return Lemma(name, lines)


def batches(items: Sequence[T], singly: int, groups: int = 1) -> Iterator[Sequence[T]]:
    """The first `singly` items one at a time, and the rest in at most `groups` runs, to keep a long stage walkable."""
    yield from (items[i : i + 1] for i in range(min(singly, len(items))))
    size = max(1, -(-(len(items) - singly) // groups))
    yield from (items[i : i + size] for i in range(singly, len(items), size))
