"""Chapter 7: two levels make every cycle with an expensive edge pass a terminal."""

from collections.abc import Iterator
from itertools import pairwise

from atsp_core.lesson.example import cycle_edges, rings, weight_against_budget
from atsp_core.model.records import DEBT, FREE, Node
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import num
from atsp_core.story.split_graph import lifted


def screens() -> Iterator[Step]:
    graph = rings()
    run, instance, name = graph.run, graph.instance, graph.name
    pair = p1, q1 = graph.path("p1 q1")
    weight, budget = graph.weight_of((p1, q1, p1)), graph.budget(pair)
    yield graph.screen(
        "find-cycle",
        "Does the money get to where it is needed?",
        "Rounding x* may return any cycle of this graph. Click vertices to walk along the arrows, and find a cycle "
        f"that cannot pay. It should weigh far more than the budget of its own vertices: over {graph.promise} times "
        "as much, say.",
        lambda: graph.with_budgets(graph.weighed("Weights and budgets", instance.weights.keys())),
        "split_graph",
    )
    yield graph.screen(
        "unpaid-cycle",
        "A cycle can miss the terminals",
        f"{name.walk((p1, q1, p1))} still weighs {num(weight)}, and its budget is now just {num(budget)}. Rounding "
        "sees only the amounts on the edges. It does not know that debt was meant to travel on to a terminal. We must "
        "build that rule into the graph itself.",
        lambda: graph.with_budgets(graph.weighed("A cycle that cannot pay", cycle_edges(pair))).mark(
            pair, cycle_edges(pair), "fault"
        ),
        "split_graph",
        chart=weight_against_budget(weight, budget, "The cycle", False),
    )
    debt = next(debt for debt in run.routing.paths if debt.path[:2] == (q1, p1))
    way = lifted(debt)
    yield graph.screen(
        "two-levels",
        "Give debt a level of its own",
        "Make two copies of every vertex. Debt runs on the upper, debt level, marked ¹, and all other flow on the "
        "free level, marked ⁰. An expensive edge always leads up. Only a terminal has an edge down, which weighs "
        f"nothing. This is the split graph. Here one debt goes up by {name.split_edge((way[0], way[1]))}, along, and "
        f"down at {name(way[-1].v)}.",
        lambda: graph.on_levels("One debt, on two levels", dict.fromkeys(pairwise(way), debt.amount), "debt").travel(
            way, "debt", num(debt.amount), draws=True
        ),
        "split_graph",
        introduces=("level", "split"),
        paper="Definition 3.6",
    )

    def all_edges(title: str) -> Sketch:
        return graph.on_levels(title, dict.fromkeys(run.x_sp, ""))

    yield graph.screen(
        "find-cycle-again",
        "Now try again",
        "Here is x*, with its debt above and the rest below. It is still balanced, so we can round it here. Is there "
        "still a cycle that cannot pay?",
        lambda: all_edges("The split graph"),
        "split_graph",
    )
    cycle = [
        *way,
        Node(p1, FREE),
        *(Node(v, DEBT) for v in graph.path("q1 q2 q3 q4")),
        Node(graph.vertex("q4"), FREE),
        way[0],
    ]
    vertices = {node.v for node in cycle}
    repaired = sum(instance.weights.get((tail.v, head.v), 0) for tail, head in pairwise(cycle))
    yield graph.screen(
        "no-such-cycle",
        "Now every cycle can pay",
        "A cycle that goes up must come down, and only terminals lead down. It must even do so before its next "
        "expensive edge, since those start on the free level. So every expensive edge meets a terminal. The cycle "
        f"through the rungs at {name(p1)} and {name(q1)} now passes both: it weighs {num(repaired)}, with a budget of "
        f"{num(graph.budget(vertices))}.",
        lambda: graph.on_levels(
            "The shortest cycle through the same two rungs", dict.fromkeys(pairwise(cycle), "")
        ).travel(cycle, "walk", draws=True),
        "split_graph",
        paper="Fact 3.7",
    )
