"""Runs made ready for showing, and the bounded caches that all visitors share.

Keys are digests of the content, so a visitor can only be handed what they themselves asked for.
"""

import hashlib
import json
import pickle
import threading
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property

from cachetools import LRUCache, cached

from atsp_core.errors import InputError
from atsp_core.formats import to_link
from atsp_core.graph import Graph, Partition, Point
from atsp_core.records import Choices
from atsp_core.render.board import Board, board_for
from atsp_core.render.interactive import frame
from atsp_core.run import Run
from atsp_core.story import Story, tell_story
from atsp_core.story.flow_proof import proof_chapter

CACHED_EDGES = 400_000  # over all cached runs, each counted as at least 2,000
CACHED_FRAME_BYTES = 48 * 2**20


@dataclass(frozen=True, eq=False)
class Deck:
    """Chapters for the player to step through."""

    key: str
    graph_key: str
    story: Story
    board: Board


@dataclass(frozen=True, eq=False)
class Show:
    graph_key: str
    run: Run
    all_edges: bool
    board: Board
    key: str

    @cached_property
    def deck(self) -> Deck:
        return Deck(self.key, self.graph_key, tell_story(self.run, self.all_edges), self.board)

    @cached_property
    def proof_deck(self) -> Deck:
        return Deck(f"{self.key}-proof", self.graph_key, {"flow_theorem": proof_chapter(self.run)}, self.board)

    @cached_property
    def link(self) -> str | None:
        """The instance as a token for the address, unless it is too long."""
        try:
            return to_link(self.run.instance.graph)
        except InputError:
            return None


def digest(*content: object) -> str:
    return hashlib.sha256(pickle.dumps(content)).hexdigest()[:24]


def graph_digest(graph: Graph) -> str:
    return digest(repr([getattr(graph, field.name) for field in fields(graph)]))


def show_key(graph_key: str, partition: Partition, choices: Choices, all_edges: bool) -> str:
    return digest(repr((graph_key, partition, choices, all_edges)))


_lock = threading.Lock()
_shows: "LRUCache[str, Show]" = LRUCache(
    CACHED_EDGES, lambda show: min(CACHED_EDGES, max(2000, len(show.run.instance.weights) + 30 * show.run.instance.n))
)


def cached_show(key: str) -> Show | None:
    with _lock:
        return _shows.get(key)


def make_show(key: str, graph_key: str, run: Run, all_edges: bool, earlier: Show | None = None) -> Show:
    """`earlier` is a show of the same graph, whose layout is kept."""
    show = Show(graph_key, run, all_edges, board_for(run, earlier.board.places if earlier else None), key)
    with _lock:
        _shows[key] = show
    return show


@cached(
    LRUCache(CACHED_FRAME_BYTES, len),
    key=lambda deck, stage, step, moved: (deck.key, stage, step, repr(moved)),
    lock=threading.Lock(),
)
def frame_text(deck: Deck, stage: str, step: int, moved: Mapping[str, Point]) -> str:
    board = deck.board.dragged(moved) if moved else deck.board
    return json.dumps(frame(deck.story[stage].steps[step], board), separators=(",", ":"))
