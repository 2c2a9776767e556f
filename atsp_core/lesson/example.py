"""The graphs that the lesson runs the algorithm on."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from atsp_core.examples.samples import load_sample
from atsp_core.examples.two_rings import two_rings
from atsp_core.examples.wheel import wheel
from atsp_core.formats import to_link
from atsp_core.lesson.diagram import Diagram
from atsp_core.model.graph import Graph, Vertex
from atsp_core.model.instance import make_instance
from atsp_core.model.records import DEFAULT_CHOICES
from atsp_core.model.run import Run
from atsp_core.pipeline import revise, solve_instance
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import decimal, num
from atsp_core.story.run_view import RunView

FIRST = "every_idea"


class Example(RunView, Diagram):
    """A run, with the address at which the stage pages show it."""

    def __init__(self, run: Run, address: Mapping[str, str]) -> None:
        super().__init__(run)
        self.address: Mapping[str, str] = address
        self.own = run

    def what_if(self, switch: str) -> "Example":
        switches: dict[str, Any] = {switch: True}
        run = revise(self.run, self.run.local.partition, replace(DEFAULT_CHOICES, **switches))
        return Example(run, {**self.address, "what_if": switch})

    def x_star(self, title: str, terminals: Iterable[Vertex] = ()) -> Sketch:
        return self.flow(title, self.run.x, "x*", tuple(terminals))

    def with_budgets(self, sketch: Sketch) -> Sketch:
        return sketch.notes({v: decimal(self.budget([v])) for v in range(self.instance.n)}, "budget")

    def on_levels(self, title: str, values: Mapping[Any, Any] | Iterable[Any], counted: str = "flow") -> Sketch:
        """Edges of G_sp or G′_sp, with their values if those are given."""
        labels: Mapping[Any, Any] = values if isinstance(values, Mapping) else dict.fromkeys(values, "")
        return self.split(title, labels, symbol=counted)


@cache
def sample(name: str) -> Example:
    return Example(solve_instance(make_instance(load_sample(name))), {"sample": name})


def first_graph() -> Example:
    return sample(FIRST)


@cache
def first_graph_unsolved() -> Diagram:
    """It is drawn the same, and the app's first picture need not wait for the LP."""
    diagram = Diagram(load_sample(FIRST), {"sample": FIRST})
    diagram.own = diagram.instance
    return diagram


@cache
def rings(k: int = 4, rung: int = 100) -> Example:
    graph = two_rings(k, w1=Fraction(rung))
    return sample("two_rings") if graph.weights == load_sample("two_rings").weights else _solved(graph)


@cache
def spoked_wheel(spokes: int = 6) -> Example:
    return _solved(wheel(spokes))


def _solved(graph: Graph) -> Example:
    return Example(solve_instance(make_instance(graph)), {"g": to_link(graph)})


def weight_against_budget(
    what: str, weight: Fraction, budget: Fraction, *, can_pay: bool, full_length: float | None = None
) -> Chart:
    bars = (
        Bar("weight", float(weight), decimal(weight), "plain" if can_pay else "fault"),
        Bar("budget", float(budget), decimal(budget), "focus"),
    )
    return Chart(what, bars, full_length=full_length)


def plain_chart(
    title: str,
    values: Mapping[str, Fraction],
    full_length: Fraction | int = 0,
    written: Callable[[Fraction], str] = num,
) -> Chart:
    bars = tuple(Bar(label, float(value), written(value), "focus") for label, value in values.items())
    return Chart(title, bars, full_length=float(full_length) or None)
