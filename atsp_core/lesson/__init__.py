"""The lesson: try the simpler thing, watch it fail on a graph, then mend it.

Rules for a screen: it makes one inference, in about 40 words, and the picture shows it. It names a thing only once that
is in the picture. Every number is computed, and a bar's can be counted in the picture. Before a proof that something
cannot happen, a game lets the reader try to make it happen. The screen after a game has its answer.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import Any

from atsp_core.lesson.released import MOVED, NUMBERED
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.text import screen_texts
from atsp_core.scene.step import Chapter, Link, Step, Story

TITLE = "Why it works: the asymmetric TSP with two edge weights"
CREDIT = (
    "After “Constant Factor Approximation for ATSP with Two Edge Weights” "
    "by Ola Svensson, Jakub Tarnawski and László A. Végh"
)

# For each stage, the screens at which its reasons begin.
_REASONS = {
    "instance": ("problem",),
    "held_karp": ("tour-is-a-flow",),
    "terminals": ("everyone-rich",),
    "flow_theorem": ("how-many",),
    "split_graph": ("find-cycle",),
    "auxiliary": ("unpaid-walk",),
    "rerouting": ("equal-weights", "both-kinds"),
    "patching": ("unpaid-walk", "bill"),
    "tour": ("equal-again",),
}
LINKS_FROM_STAGES = {
    stage: [Link(f"Why? Chapter {screen_texts()[key].chapter} of the lesson", "lesson", key) for key in keys]
    for stage, keys in _REASONS.items()
}


@cache
def screen(key: str) -> Step:
    """Built when it is first reached, for most screens need a run of the algorithm."""
    text = screen_texts()[key]
    module = import_module(f"atsp_core.lesson.chapters.{text.module}")
    return getattr(module, key.replace("-", "_"))(Screen(text, module.STAGE))


class _Screens(Sequence[Step]):
    """None of them links to a screen that is not among them."""

    def __init__(self, keys: tuple[str, ...]) -> None:
        self.keys = keys

    def __len__(self) -> int:
        return len(self.keys)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self[k] for k in range(len(self))[index])
        step = screen(self.keys[index])
        links = tuple(link for link in step.links if link.page != "lesson" or link.step in self.keys)
        return step if links == step.links else replace(step, links=links)


class _Lesson(Chapter):
    """Its outline comes from the words alone, so that listing it builds no screen."""

    steps: _Screens

    @property
    def keys(self) -> list[str]:
        return list(self.steps.keys)

    @property
    def sections(self) -> dict[int, str]:
        titles = [section_titles()[key] for key in self.keys]
        return {k: title for k, title in enumerate(titles) if k == 0 or title != titles[k - 1]}


@cache
def section_titles() -> dict[str, str]:
    """For each screen, that of the section which it is in."""
    titles, title = {}, ""
    for key, text in screen_texts().items():
        title = titles[key] = text.section or title
    return titles


def lesson_story(keys: tuple[str, ...] | None = None) -> Story:
    """The whole lesson, or the screens with those keys, in that order."""
    if keys is not None:
        moved = {old: key for old, key in MOVED.items() if key in keys}
        return {"lesson": _Lesson("Lesson", pseudocode=(), steps=_Screens(keys), moved=moved)}
    by_number = {str(number): MOVED.get(key, key) for number, key in enumerate(NUMBERED, 1)}
    steps = _Screens(tuple(screen_texts()))
    lesson = _Lesson("Lesson", pseudocode=(), steps=steps, numbered_keys=tuple(NUMBERED), moved=MOVED | by_number)
    return {"lesson": lesson}
