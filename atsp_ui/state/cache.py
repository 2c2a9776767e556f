"""Runs made ready for showing, and the bounded caches that all visitors share.

Keys are digests of the content, so a visitor can only be handed what they themselves asked for.
"""

import hashlib
import pickle
import threading
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property

from cachetools import LRUCache

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review
from atsp_core.debugging.pictures.placement import review_placement
from atsp_core.debugging.pictures.steps import review_story
from atsp_core.drawing.placement import Placement, placement_for
from atsp_core.examples.thresholds import threshold_with_debt
from atsp_core.formats import to_link
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, Partition
from atsp_core.model.records import STAGES, Check, Choices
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
    review: Review | None = None  # a partial or failing file, which is shown in place of `run`, its continuation

    @property
    def checks(self) -> tuple[Check, ...]:
        return (self.review or self.run).checks

    def tells_run(self, stage: str) -> bool:
        """Whether what is shown of that stage is `run`, and not a file's own wrong or missing records."""
        return self.review is None or stage not in STAGES or self.review.is_sound(stage)

    @cached_property
    def presentation(self) -> Presentation:
        story = review_story(self.review, self.all_edges) if self.review else tell_story(self.run, self.all_edges)
        return Presentation(self.key, self.graph_key, story, self.placement, self.checks)

    @cached_property
    def proof_presentation(self) -> Presentation:
        return Presentation(
            f"{self.key}-proof", self.graph_key, {"flow_theorem": proof_chapter(self.run)}, self.placement
        )

    @cached_property
    def threshold_with_debt(self) -> Fraction | None:
        return threshold_with_debt(self.run.instance.graph)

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


def shown_review(file_key: str, review: Review) -> ShownRun:
    """The file's key stands in for the graph's, so that a run revised from it is never handed out as our own."""
    if review.continued is None:
        raise InputError("The file's graph is not an instance of the problem, so it has no stages to show.")
    shown = ShownRun(file_key, review.continued, False, review_placement(review), f"{file_key}-file", review)
    return continuation(shown) if review.whole else shown


def continuation(shown: ShownRun) -> ShownRun:
    return replace(shown, key=f"{shown.graph_key}-run", review=None)
