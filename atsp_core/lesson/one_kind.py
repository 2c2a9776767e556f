"""Chapter 8: why only half a unit, all free or all debt, goes through each A_i."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from atsp_core.algorithm.rerouting import bypass_paths
from atsp_core.lesson.example import Example, rings, weight_against_budget
from atsp_core.model.graph import singletons
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Node
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import Number, num
from atsp_core.story.rerouting.bypass import entering_flow, partly_rerouted


def screens() -> Iterator[Step]:
    graph = rings().in_classes(singletons(rings().instance.n))
    mixed, name = graph.what_if("mixed_kinds"), graph.name
    p2, q2 = graph.path("p2 q2")
    A = Node(p2, AUX)
    entering = entering_flow(graph, p2)
    free, debt = (sum(value for (_, head), value in entering.items() if head.level == level) for level in (FREE, DEBT))

    def at_p2(example: Example, done: list[int], times: int = 1) -> dict[Arc, Number]:
        arcs = partly_rerouted(example, done)
        return {arc: times * value for arc, value in arcs.items() if p2 in (arc.origin[0].v, arc.origin[1].v)}

    def picture(example: Example, title: str, arcs: Mapping[Arc, Number]) -> Sketch:
        return example.on_levels(title, arcs, "flow").region([p2], "class")

    yield graph.screen(
        "both-kinds",
        "F must still leave every class",
        "For that we sent a unit of each class's flow through a new vertex. Try the same in the split graph, on the "
        f"class that holds just {name(p2)}. One unit passes it, but of two kinds: {num(free)} on the free level, and "
        f"{num(debt)} on the debt level.",
        lambda: picture(graph, "The flow through one class", at_p2(graph, [])),
        "rerouting",
    )
    patches, cycle = mixed.run.local.patches, (p2, q2, p2)
    entry, exit_ = patches[p2].entry, patches[p2].exit

    def closed() -> Sketch:
        sketch = mixed.on_levels("After rounding, with the edges put back", dict.fromkeys([entry, exit_], ""))
        sketch.regions([[p2], [q2]], "class")
        ways = [(patches[v].entry[1], Node(v, AUX), patches[v].exit[0]) for v in (p2, q2)]
        return _with_ways_down(sketch, ways, [entry[0], *ways[0], *ways[1]])

    yield mixed.screen(
        "debt-vanishes",
        "The new vertex lets debt vanish",
        f"Suppose that both kinds pass the new vertex {name.node(A)}. We round, and put its edges back: one may end at "
        f"{name.node(entry[1])}, and the other start at {name.node(exit_[0])}. So {name.node(A)} has acted as a way "
        f"down, as dotted, with no terminal to pay. {name.node(Node(q2, AUX))}, the new vertex of {name(q2)}, can do "
        f"the same. Then {name.walk(cycle)} is back: {num(graph.weight_of(cycle))} against a budget of "
        f"{num(graph.budget([p2, q2]))}.",
        closed,
        "rerouting",
        chart=weight_against_budget(graph.weight_of(cycle), graph.budget([p2, q2]), "The cycle", False),
    )
    half = sum(graph.run.local.bypasses[p2].entering.values())

    def with_half(title: str, times: int) -> Sketch:
        arcs = at_p2(graph, [p2], times)
        return picture(graph, title, arcs).mark([A], [arc for arc in arcs if A in arc[:2]])

    yield graph.screen(
        "one-kind",
        "Take one kind only",
        f"At least 1 enters every class, and there are two kinds, so one kind brings at least {num(half)}. Take just "
        f"that much, follow it to where it leaves the class, and send it through {name.node(A)}. Here we take the free "
        f"half. No debt enters {name.node(A)} now, so none can vanish there.",
        lambda: with_half("Only the free half, through A₂", 1),
        "rerouting",
        paper="Section 3.2",
    )
    yield graph.screen(
        "double",
        "Double, then round",
        f"Rounding needs a whole unit through {name.node(A)}, and we have only {num(half)}. So double all the flow, "
        "everywhere, and round that. Every class is then entered and left. Each vertex may be entered about twice as "
        "often as before, which only changes the constant.",
        lambda: with_half("The same flow, doubled", 2),
        "rerouting",
        paper="Lemma 3.12",
    )
    yield _debt_half(rings())


def _with_ways_down(sketch: Sketch, ways: Sequence[tuple[Node, Node, Node]], trip: Sequence[Node]) -> Sketch:
    """Each way leads from where an edge into A_i really ends, by A_i, to where the edge out really starts."""
    for arrival, A, departure in ways:
        sketch.A(A.v, DEBT).links(pairwise((arrival, A, departure)), "vanish")
    return sketch.travel(trip, "debt", draws=True)


def _debt_half(graph: Example) -> Step:
    _, inner = graph.run.local.partition
    way = max((path for path, _ in bypass_paths(graph.run.local.bypasses[1])), key=len)  # its exit is no terminal
    terminal = next(tail.v for tail, head in pairwise(way) if tail.v == head.v)

    def picture() -> Sketch:
        sketch = graph.on_levels("The real way, and the new vertex's short cut", dict.fromkeys(pairwise(way), ""))
        sketch.region(inner, "class").mark([Node(terminal, DEBT), Node(terminal, FREE)])
        return _with_ways_down(sketch, [(way[1], Node(1, AUX), way[-2])], way)

    return graph.screen(
        "debt-half",
        "And if we must take the debt?",
        f"Let the classes be the rings. Only debt enters {graph.name.called('the inner one', inner)}, so we must take "
        "debt. It may still vanish, but now we can repair that. All of this flow came in as debt. So if it exits from "
        "the free level, it came down inside the class, at a terminal upstream of the exit: here "
        f"{graph.name(terminal)}. Chapter 9 will lead F there.",
        picture,
        "rerouting",
        paper="Fact 3.11",
    )
