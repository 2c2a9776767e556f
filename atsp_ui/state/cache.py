"""Runs made ready for showing, and the bounded caches that all visitors share.

Keys are digests of the content, so a visitor can only be handed what they themselves asked for.
"""

import hashlib
import pickle
import threading
from dataclasses import dataclass, fields
from functools import cached_property

from cachetools import LRUCache

from atsp_core.checks import CheckedRun
from atsp_core.drawing.placement import Placement, placement_for
from atsp_core.formats import to_link
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, Partition
from atsp_core.model.records import Choices
from atsp_core.story import tell_story
from atsp_core.story.flow_proof import proof_chapter
from atsp_ui.state.presentation import Presentation

CACHED_EDGES = 400_000  # over all cached runs, each counted as at least 2,000


@dataclass(frozen=True, eq=False)
class ShownRun:
    graph_key: str
    run: CheckedRun
    all_edges: bool
    placement: Placement
    key: str

    @cached_property
    def presentation(self) -> Presentation:
        return Presentation(self.key, self.graph_key, tell_story(self.run, self.all_edges), self.placement)

    @cached_property
    def proof_presentation(self) -> Presentation:
        return Presentation(
            f"{self.key}-proof", self.graph_key, {"flow_theorem": proof_chapter(self.run)}, self.placement
        )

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


def shown_run_key(graph_key: str, partition: Partition, choices: Choices, all_edges: bool) -> str:
    return digest(repr((graph_key, partition, choices, all_edges)))


_lock = threading.Lock()
_runs: "LRUCache[str, ShownRun]" = LRUCache(
    CACHED_EDGES,
    lambda shown: min(CACHED_EDGES, max(2000, len(shown.run.instance.weights) + 30 * shown.run.instance.n)),
)


def cached_run(key: str) -> ShownRun | None:
    with _lock:
        return _runs.get(key)


def make_shown_run(
    key: str, graph_key: str, run: CheckedRun, all_edges: bool, earlier: ShownRun | None = None
) -> ShownRun:
    """`earlier` is a shown run of the same graph, whose layout is kept."""
    shown = ShownRun(graph_key, run, all_edges, placement_for(run, earlier.placement.places if earlier else None), key)
    with _lock:
        _runs[key] = shown
    return shown
