"""The lesson: try the simpler thing, watch it fail on a graph, then mend it.

Rules for a screen: it makes one inference, in about 40 words, and the picture shows it. It names a thing only once that
is in the picture. Every number is computed, and a bar's can be counted in the picture. Before a proof that something
cannot happen, a game lets the reader try to make it happen. The screen after a game has its answer.
"""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Any

from atsp_core.lesson.released import MOVED, NUMBERED
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.text import screen_texts
from atsp_core.scene.step import Chapter, Link, Step, Story

TITLE = "Why it works: the asymmetric TSP with two edge weights"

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
    def __len__(self) -> int:
        return len(screen_texts())

    def __getitem__(self, index: Any) -> Any:
        keys = list(screen_texts())[index]
        return tuple(map(screen, keys)) if isinstance(index, slice) else screen(keys)


class _Lesson(Chapter):
    """Its outline comes from the words alone, so that listing it builds no screen."""

    @property
    def keys(self) -> list[str]:
        return list(screen_texts())

    @property
    def sections(self) -> dict[int, str]:
        return {k: text.section for k, text in enumerate(screen_texts().values()) if text.section}


@cache
def lesson_story() -> Story:
    by_number = {str(number): MOVED.get(key, key) for number, key in enumerate(NUMBERED, 1)}
    lesson = _Lesson("Lesson", pseudocode=(), steps=_Screens(), numbered_keys=tuple(NUMBERED), moved=MOVED | by_number)
    return {"lesson": lesson}
