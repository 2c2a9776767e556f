"""What practice needs to know about one decision of the algorithm."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from atsp_core.model.graph import Vertex
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import MarkedNames

Clicks = tuple[int, ...]  # the numbers of the targets clicked, in order


class Target(NamedTuple):
    """Something to click."""

    number: int
    text: str  # on its button; without one it is clicked in the picture only
    picks: tuple[str, ...] = ()
    pressed: bool = False


@dataclass(frozen=True, eq=False)
class Decision(ABC):
    """An answer is put together click by click, and nothing is judged until the student asks."""

    work: Work
    i: int = 0  # the class, for a decision that is made once for each

    @property
    def name(self) -> MarkedNames:
        return self.work.name

    @property
    def is_asked(self) -> bool:
        """False where there is nothing to decide. Our answer is then taken without a word."""
        return True

    @property
    @abstractmethod
    def title(self) -> str:
        """It names the decision in the marks, so it must not depend on earlier choices."""

    @property
    @abstractmethod
    def prompt(self) -> str:
        """The task, with enough of the rule to do it."""

    @abstractmethod
    def sketch(self, clicks: Clicks) -> Sketch:
        """The question's picture. One that ignores the clicks is laid out only once."""

    @abstractmethod
    def targets(self, clicks: Clicks) -> Iterable[Target]:
        """All that can be clicked next, whether right or wrong."""

    def lit(self, clicks: Clicks) -> Iterable[str]:
        """The subjects that show the answer so far."""
        return (pick for target in self.targets(clicks) if target.pressed for pick in target.picks)

    def can_be_judged(self, clicks: Clicks) -> bool:
        return any(target.pressed for target in self.targets(clicks))

    def so_far(self, clicks: Clicks) -> str:
        """The answer so far in words, where the buttons do not show it."""
        return ""

    @abstractmethod
    def spelt(self, clicks: Clicks) -> str:
        """An answer in a few words."""

    @abstractmethod
    def hint(self, sketch: Sketch) -> str:
        """Its words. It may draw on the question's picture."""

    @abstractmethod
    def judge(self, clicks: Clicks) -> Verdict: ...

    @abstractmethod
    def candidates(self) -> Iterable[Clicks]:
        """Answers worth judging, each once. The first valid one is ours."""

    def valid_answers(self) -> Iterator[Clicks]:
        return (clicks for clicks in self.candidates() if self.judge(clicks).correct)

    @cached_property
    def solution(self) -> Clicks:
        return next(self.valid_answers())

    def applied(self, clicks: Clicks) -> Work:
        """The work after a valid answer."""
        return self.work

    def vertex_targets(self, vertices: Iterable[Vertex], pressed: Collection[Vertex]) -> list[Target]:
        return [Target(v, self.name(v), (vertex_subject(v),), v in pressed) for v in vertices]


def switched_on(clicks: Clicks) -> tuple[int, ...]:
    """The set that was picked, where a second click takes a thing out again."""
    return tuple(sorted(number for number, times in Counter(clicks).items() if times % 2))


def subsets(numbers: Iterable[int]) -> Iterator[Clicks]:
    """The smallest first, without the empty one."""
    numbers = tuple(numbers)
    return (subset for size in range(1, len(numbers) + 1) for subset in combinations(numbers, size))
