"""What the player steps through, and its frames, which all visitors share."""

import json
import threading
from collections.abc import Mapping
from dataclasses import dataclass

from cachetools import LRUCache, cached

from atsp_core.drawing.placement import Placement
from atsp_core.model.graph import Point
from atsp_core.player.frames import frame
from atsp_core.story import Story

CACHED_FRAME_BYTES = 48 * 2**20


@dataclass(frozen=True, eq=False)
class Presentation:
    """Chapters for the player to step through."""

    key: str
    graph_key: str
    story: Story
    placement: Placement


@cached(
    LRUCache(CACHED_FRAME_BYTES, len),
    key=lambda presentation, stage, step, moved: (presentation.key, stage, step, repr(moved)),
    lock=threading.Lock(),
)
def frame_text(presentation: Presentation, stage: str, step: int, moved: Mapping[str, Point]) -> str:
    placement = presentation.placement.dragged(moved) if moved else presentation.placement
    return json.dumps(frame(presentation.story[stage].steps[step], placement), separators=(",", ":"))
