"""A run told as steps: each has a caption, a line of pseudocode, a lemma and a scene."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from atsp_core.records import STAGES
from atsp_core.run import Run
from atsp_core.story import auxiliary, held_karp, instance, patching, rerouting, split_graph, terminals, tour
from atsp_core.story.step import Step, lemma
from atsp_core.story.teller import Teller

TITLES = {
    "instance": "Instance",
    "held_karp": "Held-Karp x*",
    "terminals": "Terminals, flow and lb",
    "split_graph": "Split graph",
    "auxiliary": "Auxiliary graphs and Uᵢ",
    "rerouting": "Rerouting and y′ₛₚ",
    "patching": "Patched F",
    "tour": "Tour",
}
_TELLERS = dict(
    zip(STAGES, (instance, held_karp, terminals, split_graph, auxiliary, rerouting, patching, tour), strict=True)
)


@dataclass(frozen=True)
class Chapter:
    title: str
    pseudocode: tuple[str, ...]
    steps: tuple[Step, ...]  # at least one

    @property
    def summary(self) -> int:
        """The step that shows the stage's result."""
        return max((k for k, step in enumerate(self.steps) if step.main), default=len(self.steps) - 1)

    def step_for(self, title: str) -> int:
        """The first step that uses the statement that `title` begins with, such as "Lemma 3.13", or else the result."""
        name = title.partition(":")[0]
        return next(
            (k for k, step in enumerate(self.steps) if re.match(rf"{re.escape(name)}\b", step.lemma.name)), self.summary
        )


Story = Mapping[str, Chapter]  # by stage, in order


def tell_story(run: Run, all_edges: bool = False) -> Story:
    """Every stage's steps. A dense graph is drawn by the support of x* unless `all_edges` is set."""
    tell = Teller(run, all_edges)
    story = {}
    for stage, module in _TELLERS.items():
        alone = run.instance.n == 1 and stage not in ("instance", "tour")
        pseudocode = rerouting.LIGHT_PSEUDOCODE if module is rerouting and tell.light else module.PSEUDOCODE
        story[stage] = Chapter(TITLES[stage], pseudocode, (_one_vertex(tell),) if alone else tuple(module.steps(tell)))
    return story


def _one_vertex(tell: Teller) -> Step:
    return Step(
        "Nothing to do",
        f"The graph is the single vertex {tell.name(0)}, so there is no cut to cross and the empty walk is a tour.",
        0,
        lemma("One vertex", r"x^*=0,\quad F=\emptyset"),
        lambda: tell.G("G").scene(),
    )
