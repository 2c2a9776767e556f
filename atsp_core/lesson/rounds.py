"""Chapters 2 and 3: why the algorithm asks only for cycles that leave each class, and why they must be light."""

from collections.abc import Iterator
from fractions import Fraction

from atsp_core.algorithm.lower_bound import natural_lower_bound
from atsp_core.lesson.example import Example, cycle_edges, rings, weight_against_budget
from atsp_core.model.graph import Edge, singletons, weak_components
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num

SIZES = (8, 1024, 1024**2)  # of graphs, for the number of rounds


def ring_edges(graph: Example) -> list[Edge]:
    return [e for ring in graph.instance.graph.classes for e in cycle_edges(ring)]


def with_rings(graph: Example, sketch: Sketch) -> Sketch:
    return sketch.regions(graph.instance.graph.classes, "class")


def natural_budgets(graph: Example) -> tuple[Fraction, ...]:
    return natural_lower_bound(graph.instance, graph.run.x)


def with_natural_budgets(graph: Example, sketch: Sketch) -> Sketch:
    return sketch.notes({v: decimal(budget) for v, budget in enumerate(natural_budgets(graph))}, "budget")


def _both_rings(graph: Example, title: str) -> Sketch:
    sketch = graph.weighed(title, ring_edges(graph), ()).weights(graph.instance.expensive, "unused")
    for k, ring in enumerate(graph.instance.graph.classes):
        sketch.travel([*ring, ring[0]], "walk", together=k > 0, draws=True)
    return sketch


def cycles_screens() -> Iterator[Step]:
    graph = rings()
    instance, name = graph.instance, graph.name
    cover, crossing = ring_edges(graph), graph.path("p1 p2 q2 q3 q4 q1 p1")
    F = cycle_edges(crossing[:-1])
    yield graph.screen(
        "cycles",
        "What makes it hard?",
        f"Here are two cheap rings, joined by expensive rungs of weight {num(instance.w1)}. To visit every vertex with "
        f"separate cycles is an easy flow problem: the two rings weigh just {num(instance.w0 * len(cover))}. But a "
        f"tour must also connect them, and the best weighs {num(graph.run.polished.weight)}. Connecting is the hard "
        "part, so we will take it in small steps.",
        lambda: _both_rings(graph, "The lightest cycles through all vertices"),
        "instance",
    )
    yield graph.screen(
        "classes",
        "An easier problem",
        "Someone divides the vertices into classes, here the two rings. We ask only for cycles that, between them, "
        "leave every class at least once. Call these cycles F. They need not visit every vertex, nor touch each "
        f"other. Here {name.walk(crossing)} will do.",
        lambda: with_rings(graph, graph.weighed("Two classes, and an F that leaves both", F, ())).travel(
            crossing, "walk", draws=True
        ),
        "instance",
        introduces=("class", "F"),
    )
    stages = (singletons(instance.n), weak_components(instance.n, cover), weak_components(instance.n, [*cover, *F]))
    labels = ("at first", "after round 1", "after round 2")
    yield graph.screen(
        "rounds",
        "Repeat, and a tour appears",
        "Start with each vertex as a class of its own. Suppose that the first F is the two rings. Take the connected "
        "components so far as the new classes, and add a second F. Now all is connected: that is a tour. Each round "
        "joins every component to another, so it at least halves their number.",
        lambda: (
            graph.G("A second F, on top of the first", ())
            .edges(dict.fromkeys(cover, ""), role="chosen")
            .walk(dict.fromkeys(F, 1), "next", "F", labelled=False)
            .mark(fade_others=False)
        ),
        "tour",
        chart=Chart(
            "Components",
            tuple(Bar(label, len(parts), str(len(parts))) for label, parts in zip(labels, stages, strict=True)),
        ),
        introduces=("component",),
    )
    most_rounds = {n: n.bit_length() - 1 for n in SIZES}
    yield graph.screen(
        "log-n",
        "But every round pays again",
        "Halving takes up to log₂ n rounds for n vertices. Each F is made from x*, by turning its fractions into "
        "whole edges, and may weigh about as much as the whole LP. So all we know is that the tour weighs about log₂ "
        "n times the LP. For a constant, we must stop spending the same LP in every round.",
        lambda: graph.flow(f"x*, of weight {num(graph.w_x)}", graph.run.x, "x*", ()),
        "tour",
        chart=Chart(
            "Rounds, each of which may cost the LP",
            tuple(Bar(f"n = {n:,}", most, str(most), "fault") for n, most in most_rounds.items()),
        ),
    )


def budget_screens() -> Iterator[Step]:
    graph = rings()
    instance, x, budgets = graph.instance, graph.run.x, natural_budgets(graph)
    p1, p2, q1 = graph.path("p1 p2 q1")
    outer, _ = instance.graph.classes
    yield graph.screen(
        "budgets",
        "Share the LP out",
        "Give each vertex its own share of the LP, its budget. The natural share is the weight of the flow that leaves "
        f"it. From {graph.name(p1)}, x* sends {num(x[p1, p2])} along the ring and {num(x[p1, q1])} along a rung of "
        f"weight {num(instance.w1)}. That makes {num(budgets[p1])}, or {decimal(budgets[p1])}. All budgets together "
        f"are the LP, {num(sum(budgets))}.",
        lambda: with_natural_budgets(graph, graph.flow("x*, and the natural budgets", x, "x*", ())).mark(
            [p1], [(p1, p2), (p1, q1)]
        ),
        "terminals",
        introduces=("budget",),
    )
    weight, budget = graph.weight_of([*outer, outer[0]]), sum((budgets[v] for v in outer), Fraction(0))

    def two_components() -> Sketch:
        sketch = graph.weighed("An F with two components", ring_edges(graph), ())
        return with_natural_budgets(graph, sketch).regions(instance.graph.classes[::-1], "component")

    yield graph.screen(
        "light",
        "Each component pays for itself",
        "Now we ask more of F. Each of its components may weigh only a constant times the budget of its own vertices. "
        f"Such an F is light. Here {graph.name.called('the outer ring', outer)} weighs {num(weight)}, and its vertices "
        f"have {num(budget)}, which is plenty. No component may borrow from vertices elsewhere.",
        two_components,
        "instance",
        chart=weight_against_budget(weight, budget, "The outer ring", True),
        introduces=("light",),
    )
    cycle = graph.path("p1 p2 q2 q3 q4 q1")
    ratio = graph.weight_of([*cycle, cycle[0]]) / sum(budgets[v] for v in cycle)
    yield graph.screen(
        "local",
        "What is left to do",
        "With a light F we know whose budgets pay for which edges. Chapter 11 uses this to spend each budget only a "
        "few times, however many rounds there are. So one problem remains, called local connectivity: for any "
        f"classes, find a light F that leaves them all. This F will do: it weighs just {float(ratio):.1f} times its "
        "budget.",
        lambda: with_rings(
            graph, with_natural_budgets(graph, graph.weighed("An F that leaves every class", cycle_edges(cycle), ()))
        ),
        "instance",
        introduces=("local",),
        paper="Theorem 1.2",
    )
