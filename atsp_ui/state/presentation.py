"""What the player steps through, and its frames, which all visitors share."""

import json
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from cachetools import LRUCache, cached

from atsp_core.drawing.placement import Placement, Viewing
from atsp_core.lesson import LINKS_FROM_STAGES, lesson_story
from atsp_core.lesson.selection import chosen_keys
from atsp_core.model.graph import Point
from atsp_core.model.records import Check
from atsp_core.player.frames import Json, chapters, frame, id_of, position_data, scene_data
from atsp_core.player.lesson import lesson_placement
from atsp_core.scene.games import Game
from atsp_core.scene.scene import Scene
from atsp_core.story import Story

CACHED_FRAME_BYTES, CACHED_FIGURE_BYTES = 96 * 2**20, 32 * 2**20
CACHED_SELECTIONS = 64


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


@cached(LRUCache(CACHED_SELECTIONS), condition=threading.Condition())
def lesson_presentation(screens: str = "") -> Presentation:
    """Without a list of screens, the whole lesson."""
    story = lesson_story(chosen_keys(screens) if screens else None)
    return Presentation(f"lesson {id_of(screens)}", "lesson", story, lesson_placement())


@cached(
    LRUCache(CACHED_FRAME_BYTES, len),
    key=lambda presentation, page, step, moved, viewing: (presentation.key, page, step, repr(moved), viewing),
    condition=threading.Condition(),  # a class that opens one link draws each frame once
)
def frame_text(presentation: Presentation, page: str, step: int, moved: Mapping[str, Point], viewing: Viewing) -> str:
    placement = presentation.placement.dragged(moved).seen(viewing)
    return _compact(frame(presentation.story[page].steps[step], placement, page))


_figures: "LRUCache[object, str]" = LRUCache(CACHED_FIGURE_BYTES, len)
_lock = threading.Lock()


def position_texts(
    presentation: Presentation,
    page: str,
    game: Game,
    line: Sequence[str],
    figures: set[str],
    moved: Mapping[str, Point],
    viewing: Viewing,
) -> list[str]:
    """Where a line of moves leads. Its figure comes too, and joins `figures`, unless the browser has it there."""
    state = game.state_after(line)
    position = game.at(state)
    scene = position.scene() if position.scene else None
    figure = id_of(scene) if scene else ""

    @cached(_figures, lambda _: (presentation.key, page, figure, repr(moved), viewing), _lock)
    def figure_text(scene: Scene) -> str:
        placement = presentation.placement.dragged(moved).seen(viewing)
        return _compact({"figures": {figure: scene_data(scene, placement, page)}})

    data = {
        "positions": {id_of(state): position_data(position, figure, page)},
        "reached": {"-".join(line): id_of(state)},
    }
    if scene is None or figure in figures:
        return [_compact(data)]
    figures.add(figure)
    return [figure_text(scene), _compact(data)]


def _compact(data: Json) -> str:
    return json.dumps(data, separators=(",", ":"))
