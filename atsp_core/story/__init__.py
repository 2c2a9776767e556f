"""A run told as steps: each has a caption, a line of pseudocode, a lemma and a scene."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from atsp_core.model.records import STAGES, Choices
from atsp_core.model.run import Run
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Chapter, Step, Story, lemma
from atsp_core.story import auxiliary, held_karp, instance, patching, rerouting, split_graph, terminals, tour
from atsp_core.story.moved import moved_keys
from atsp_core.story.run_view import RunView
from atsp_core.story.version_1 import numbered_keys

__all__ = ["TITLES", "Chapter", "Story", "tell_story"]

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
_STAGE_MODULES = dict(
    zip(STAGES, (instance, held_karp, terminals, split_graph, auxiliary, rerouting, patching, tour), strict=True)
)


def tell_story(run: Run, all_edges: bool = False) -> Story:
    """Every stage's steps. A dense graph is drawn by the support of x* unless `all_edges` is set."""
    view = RunView(run, all_edges)
    story = {}
    for stage, module in _STAGE_MODULES.items():
        alone = run.instance.n == 1 and stage not in ("instance", "tour")
        pseudocode = rerouting.LIGHT_PSEUDOCODE if module is rerouting and view.no_debt else module.PSEUDOCODE
        steps = (_one_vertex(view),) if alone else tuple(module.steps(view))
        if _departs(run.choices, stage):
            steps = tuple(map(_as_what_if, steps))
        moved = {} if alone else moved_keys(view, stage, [step.key for step in steps])
        story[stage] = Chapter(TITLES[stage], pseudocode, steps, numbered_keys(stage, steps), moved)
    return story


def _departs(choices: Choices, stage: str) -> bool:
    """Whether a what-if switch reaches this stage."""
    if stage == "tour":
        return choices.cycle_scale != 1
    first_reached = {
        "terminals": choices.natural_lb or choices.spare_terminals,
        "split_graph": choices.no_split_graph,
        "auxiliary": choices.non_sink,
        "rerouting": choices.mixed_kinds,
        "patching": choices.literal_walks or choices.shortest_walks,
    }
    return any(on and STAGES.index(first) <= STAGES.index(stage) for first, on in first_reached.items())


def _as_what_if(step: Step) -> Step:
    """The warning is in the picture itself, so that presenter mode and every export carry it."""
    question = step.question and replace(step.question, scene=partial(_with_warning, step.question.scene))
    return replace(step, scene=partial(_with_warning, step.scene), question=question)


def _with_warning(make: Callable[[], Scene]) -> Scene:
    scene = make()
    first, *others = scene.panels
    return replace(scene, panels=(replace(first, title=f"WHAT IF · {first.title}"), *others))


def _one_vertex(view: RunView) -> Step:
    return Step(
        "Nothing to do",
        f"The graph is the single vertex {view.name(0)}, so there is no cut to cross and the empty walk is a tour.",
        line=0,
        lemma=lemma("One vertex", r"x^*=0,\quad F=\emptyset"),
        scene=lambda: view.G("G").scene(),
        key="one-vertex",
    )
