"""What the player steps through, and its frames, which all visitors share."""

import json
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from cachetools import LRUCache, cached

from atsp_core.drawing.placement import Placement, Viewing
from atsp_core.lesson import LINKS_FROM_STAGES, lesson_story
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Point
from atsp_core.model.records import Check
from atsp_core.player.frames import Json, chapters, frame, game_position
from atsp_core.player.lesson import lesson_placement
from atsp_core.story import Story

CACHED_FRAME_BYTES, CACHED_POSITION_BYTES = 96 * 2**20, 32 * 2**20


@dataclass(frozen=True, eq=False)
class Presentation:
    """Chapters for the player to step through."""

    key: str
    graph_key: str
    story: Story
    placement: Placement
    checks: tuple[Check, ...] = ()

    @cached_property
    def chapters(self) -> list[Json]:
        return chapters(self.story, self.checks, LINKS_FROM_STAGES)


@cached({}, condition=threading.Condition())  # those who come while it is being built wait for it
def lesson_presentation() -> Presentation:
    return Presentation("lesson", "lesson", lesson_story(), lesson_placement())


@cached(
    LRUCache(CACHED_FRAME_BYTES, len),
    key=lambda presentation, page, step, moved, viewing: (presentation.key, page, step, repr(moved), viewing),
    condition=threading.Condition(),  # a class that opens one link draws each frame once
)
def frame_text(presentation: Presentation, page: str, step: int, moved: Mapping[str, Point], viewing: Viewing) -> str:
    placement = presentation.placement.dragged(moved).seen(viewing)
    return json.dumps(frame(presentation.story[page].steps[step], placement, page), separators=(",", ":"))


_positions: "LRUCache[object, str]" = LRUCache(CACHED_POSITION_BYTES, len)
_lock = threading.Lock()


def position_text(
    presentation: Presentation,
    page: str,
    step: int,
    asking: bool,
    line: Sequence[str],
    moved: Mapping[str, Point],
    viewing: Viewing,
) -> str:
    """Where a line of moves leads in a step's game, or in that of its question."""
    shown = presentation.story[page].steps[step]
    game = shown.question.game if asking and shown.question else shown.game
    if game is None:
        raise InputError("This step has no game.")
    state = game.state_after(map(str, line))

    @cached(_positions, lambda: (presentation.key, page, step, asking, state, repr(moved), viewing), _lock)
    def text() -> str:
        placement = presentation.placement.dragged(moved).seen(viewing)
        return json.dumps(game_position(game, state, placement, page), separators=(",", ":"))

    return text()
