"""The graphs that the lesson draws on, and how a screen is made of one."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any

from atsp_core.examples.samples import load_sample
from atsp_core.examples.two_rings import two_rings
from atsp_core.formats import format_partition, to_link
from atsp_core.model.graph import Edge, Graph, Multiset, Partition, Vertex
from atsp_core.model.instance import make_instance
from atsp_core.model.records import DEFAULT_CHOICES
from atsp_core.model.run import Run
from atsp_core.pipeline import revise, solve_instance
from atsp_core.scene.games import Game
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Lemma, Link, Step
from atsp_core.scene.words import decimal, num
from atsp_core.story.run_view import RunView


class Example(RunView):
    """A run, with the address at which the stage pages show it."""

    def __init__(self, run: Run, address: Mapping[str, str]) -> None:
        super().__init__(run)
        self.address = address

    def what_if(self, switch: str) -> "Example":
        switches: dict[str, Any] = {switch: True}
        run = revise(self.run, self.run.local.partition, replace(DEFAULT_CHOICES, **switches))
        return Example(run, {**self.address, "what_if": switch})

    def in_classes(self, partition: Partition) -> "Example":
        text = format_partition(self.instance.graph, partition)
        return Example(revise(self.run, partition), {**self.address, "partition": text})

    def vertex(self, name: str) -> Vertex:
        return self.instance.graph.index[name]

    def path(self, names: str) -> tuple[Vertex, ...]:
        """The vertices with these names, which are separated by spaces."""
        return tuple(map(self.vertex, names.split()))

    def weight_of(self, walk: Iterable[Vertex]) -> Fraction:
        return sum((self.instance.weights[e] for e in pairwise(walk)), Fraction(0))

    def weighed(
        self, title: str, edges: Multiset | Collection[Edge], terminals: Collection[Vertex] | None = None
    ) -> Sketch:
        """Some edges with their weights, over the rest of G."""
        copies = edges if isinstance(edges, Mapping) else dict.fromkeys(edges, 1)
        weights = self.instance.weights
        labels = {e: num(weights[e]) if times == 1 else f"{times} × {num(weights[e])}" for e, times in copies.items()}
        return self.flow(title, labels, "w", terminals)

    def with_budgets(self, sketch: Sketch, vertices: Iterable[Vertex] | None = None) -> Sketch:
        shown = range(self.instance.n) if vertices is None else vertices
        return sketch.notes({v: decimal(self.budget([v])) for v in shown}, "budget")

    def on_levels(self, title: str, values: Mapping[Any, Any], counted: str = "") -> Sketch:
        """Values on edges of G_sp or G′_sp, or "" for none."""
        return self.split(title, values, "").counting(counted)

    def scene_of(self, picture: Sketch | Scene, chart: Chart | None = None) -> Scene:
        """The scene, which says whose graph it is drawn on."""
        scene = picture.scene() if isinstance(picture, Sketch) else picture
        return replace(scene, chart=chart or scene.chart, run=scene.run or self.run, chart_apart=True)

    def link(self, text: str, page: str) -> Link:
        return Link(text, page, "goal", self.address)

    def screen(
        self,
        key: str,
        title: str,
        words: str,
        picture: Callable[[], Sketch | Scene],
        stage: str,
        *,
        chart: Chart | None = None,
        introduces: tuple[str, ...] = (),
        game: Game | None = None,
        paper: str = "",
        also: Link | None = None,
        address: Mapping[str, str] | None = None,
    ) -> Step:
        """`stage` is the page that shows the same on this graph, and `paper` the statement that the screen tells.

        `address` is that of another graph, if the picture shows one. That graph is then solved only when it is drawn.
        """
        to_stage = Link("See this stage in full, on this graph", stage, "goal", address or self.address)
        return Step(
            title,
            words,
            lemma=Lemma(f"In the paper: {paper}" if paper else "", ()),
            scene=lambda: self.scene_of(picture(), chart),
            key=key,
            introduces=introduces,
            game=game,
            links=(also, to_stage) if also else (to_stage,),
        )


@cache
def sample(name: str) -> Example:
    return Example(_solved(load_sample(name)), {"sample": name})


@cache
def rings(k: int = 4, rung: int = 100) -> Example:
    """The running example."""
    graph = two_rings(k, w1=Fraction(rung))
    if graph.weights == load_sample("two_rings").weights:
        return sample("two_rings")
    return from_graph(graph)


def from_graph(graph: Graph) -> Example:
    return Example(_solved(graph), address_of(graph))


def lettered(title: str, positions: Mapping[str, tuple[float, float]], weights: Mapping[str, int]) -> Example:
    """A graph whose vertices are letters, in the order of `positions`. An edge is written as its two letters."""
    names = tuple(positions)
    numbered = {(names.index(e[0]), names.index(e[1])): Fraction(weight) for e, weight in weights.items()}
    return from_graph(Graph(names, dict(sorted(numbered.items())), tuple(positions.values()), title=title))


def address_of(graph: Graph) -> dict[str, str]:
    return {"g": to_link(graph)}


def _solved(graph: Graph) -> Run:
    return solve_instance(make_instance(graph))


def weight_against_budget(weight: Fraction, budget: Fraction, what: str, can_pay: bool) -> Chart:
    bars = (
        Bar("weight", float(weight), decimal(weight), "plain" if can_pay else "fault"),
        Bar("budget", float(budget), decimal(budget), "focus"),
    )
    return Chart(what, bars)


def cycle_edges(cycle: Iterable[Vertex]) -> list[Edge]:
    first, *others = cycle
    return list(pairwise([first, *others, first]))
