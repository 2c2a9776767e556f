"""V_i, U_i and P_i as marked prose, and the U_i in a picture."""

from itertools import pairwise

from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import nth
from atsp_core.story.run_view import RunView

MOST_NAMED = 8  # classes in one picture


def class_name(view: RunView, i: int) -> str:
    return view.name.called(nth("V", i), view.run.local.partition[i])


def sink_name(view: RunView, i: int) -> str:
    return view.name.called(nth("U", i), view.run.local.auxiliary[i].U)


def walk_name(view: RunView, i: int) -> str:
    walk = view.run.local.patches[i].walk
    return view.name.called(nth("P", i), walk, pairwise(walk))


def with_sink(view: RunView, sketch: Sketch, i: int) -> Sketch:
    return sketch.region(view.run.local.auxiliary[i].U, "sink", nth("U", i), i)


def with_sinks(view: RunView, sketch: Sketch) -> Sketch:
    """Every U_i, or of many only those that have steps of their own."""
    classes = len(view.run.local.auxiliary)
    for i in range(classes) if classes <= MOST_NAMED else view.spotlight:
        with_sink(view, sketch, i)
    return sketch
