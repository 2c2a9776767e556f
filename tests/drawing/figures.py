"""Runs and figures that the tests of the static exports share."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from atsp_core.drawing.figure import Curve, Disc, Figure, Text
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.examples.samples import load_sample
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.run import Run
from atsp_core.scene.scene import MOST_DRAWN
from atsp_core.story import tell_story
from tests.solved import solve_checked

AWKWARD_NAMES = ("$x$", "<img src=x onerror=alert(1)>", "a_b%#{}\\", "東京", "é\x00--&~^", "\U0010fffd")


@cache
def sample_run(name: str = "first_look", names: tuple[str, ...] = ()) -> Run:
    graph = load_sample(name)
    return solve_checked(make_instance(replace(graph, names=names, title=names[0]) if names else graph))


@cache
def undrawable_run() -> Run:
    n = MOST_DRAWN + 1
    weights = {(v, (v + 1) % n): Fraction(1 if v else 5) for v in range(n)}
    return solve_checked(make_instance(Graph(tuple(f"v{v}" for v in range(n)), weights)))


def summary(run: Run, stage: str) -> Figure:
    chapter = tell_story(run)[stage]
    return lay_out(chapter.steps[chapter.summary].scene(), placement_for(run))


def disc(id_: str, x: float, y: float, square: bool = False) -> Disc:
    return Disc(id_, (x, y), 30, square, "ink", "paper", "", "", (), id_)


def figure_of(*discs: Disc, **parts: tuple) -> Figure:
    return replace(Figure(discs, (), (), (), (), (), (400, 400)), **parts)


def named(*names: str) -> Figure:
    discs = [disc(str(k), 100 * (k % 8), 100 * (k // 8)) for k in range(len(names))]
    texts = (Text(d.at, name, 24, "ink", bold=True, follows=((d.id, 1),)) for d, name in zip(discs, names, strict=True))
    return figure_of(*discs, texts=tuple(texts))


def joined(tail: Disc, head: Disc, via: tuple[float, float]) -> Figure:
    curve = Curve("edge", tail.id, head.id, 0.2, via, "blue", 6.5, (), False, "", "", ())
    return figure_of(tail, head, curves=(curve,))
