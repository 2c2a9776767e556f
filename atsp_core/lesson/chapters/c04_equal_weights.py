"""Chapter 4: rounding; and with one weight, a new vertex for each class and a patch give a light F."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.lesson.example import Example, rings
from atsp_core.lesson.games.rounding import ALTERNATING, flow_after, rounding_game
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge
from atsp_core.model.records import AUX, FREE, Node
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import Number, num

STAGE = "rerouting"
A = Node(0, AUX)
INNER = "q1 q2 q3 q4"
ACROSS = "p1 q1 q2 p2", "p2 q2 q3 p3", "p3 q3 q4 p4", "p4 q4 q1 p1"
# One rounding that passes A once, with its edges put back, and the patch that it needs.
ROUNDED, PATCH = "q3 p3 p4 p1 q1", "q1 q2 q3"


def _graph() -> Example:
    return rings(rung=1)


def _through_A(title: str, flow: Mapping[Edge, Number], counted: str) -> Sketch:
    """The rungs of `flow` end and start at A."""
    graph = _graph()
    inner = graph.path(INNER)
    sketch = graph.G(title).A(A.v, FREE, among=inner).edges(flow, counted).region(inner, "class").mark([A])
    for (tail, head), value in flow.items():
        if (tail in inner) != (head in inner):
            sketch.redirected((tail, head), A if tail in inner else tail, A if head in inner else head, value)
    return sketch


def _put_back(title: str) -> Sketch:
    graph = _graph()
    return graph.flow(title, dict.fromkeys(graph.edges(ROUNDED), 1), "whole flow").region(graph.path(INNER), "class")


def _patched(title: str) -> Sketch:
    return _put_back(title).edges(dict.fromkeys(_graph().edges(PATCH), 1), role="walk")


def equal_weights(screen: Screen) -> Step:
    graph = screen.on(_graph())
    ring, rung = (graph.run.x[e] for e in graph.edges("p1 p2", "p1 q1"))
    return screen.showing(
        graph.x_star("x*, before rounding"), w=graph.instance.w0, ring=ring, rung=rung, through=graph.budget([0])
    )


def alternating(screen: Screen) -> Step:
    graph, picture = screen.on(_graph()), _graph().bare("One chain: up and down in turn", [])
    for side, sign in (("ring", "↑"), ("rung", "↓")):
        picture.edges({e: f"{num(graph.run.x[e])} {sign}" for e in graph.edges(*ALTERNATING[0][side])}, "flow", "next")
    chain = graph.path("p1 p2 q2 q3 p3 p4 q4 q1 p1")
    return screen.showing(picture.meaning("next", "the chain").travel(chain, "next", draws=True))


def round_it(screen: Screen) -> Step:
    return screen.showing(game=rounding_game(screen, screen.on(_graph()), ("ring", "rung"), only_goal_wins=False))


def rounding(screen: Screen) -> Step:
    graph = screen.on(_graph())
    before, after = graph.run.x, flow_after(graph, ("ring", "rung"))
    picture = graph.flow("One rounding of x*", {e: f"{num(before[e])} → 1" for e in after}, "flow, before and after")
    kept = {v: f"still {num(amount)}" for v, amount in enumerate(inflow(graph.instance.n, after))}
    return screen.showing(picture.notes(kept, "flow through it"))


def no_way_out(screen: Screen) -> Step:
    graph = screen.on(_graph())
    picture = graph.flow("Another rounding of x*", flow_after(graph, ("ring", "ring")), "whole flow")
    return screen.showing(picture.regions(graph.instance.graph.classes[::-1], "class"))


def crossing_unit(screen: Screen) -> Step:
    graph = screen.on(_graph())
    x, share = graph.run.x, Fraction(1, len(ACROSS))
    taken = {e: num(share) if x[e] == share else f"{num(share)} out of {num(x[e])}" for e in graph.edges(*ACROSS)}
    picture = graph.x_star("One unit of x* crosses the inner class").edges(taken, role="next")
    picture.meaning("next", "the unit that we follow").region(graph.path(INNER), "class")
    picture.mark(lines=graph.edges(ACROSS[0]), fade_others=False)
    for path in ACROSS:
        picture.travel(graph.path(path), "next", num(share), together=True)
    return screen.showing(picture)


def new_vertex(screen: Screen) -> Step:
    graph = screen.on(_graph())
    inside = graph.edges(f"{INNER} q1")
    flow = {e: value - Fraction(e in inside, len(ACROSS)) for e, value in graph.run.x.items()}
    return screen.showing(_through_A("The same unit, through A₁", flow, "flow"))


def round_through(screen: Screen) -> Step:
    graph = screen.on(_graph())
    return screen.showing(_through_A("After rounding", dict.fromkeys(graph.edges(ROUNDED), 1), "whole flow"))


def loose_ends(screen: Screen) -> Step:
    graph = screen.on(_graph(), "patching")
    first, *_, last = graph.path(PATCH)
    picture = _put_back("The same edges, in the real graph").notes({first: "arrives", last: "departs"})
    return screen.showing(picture.mark([first, last], graph.edges("p1 q1", "q3 p3"), fade_others=False))


def patch(screen: Screen) -> Step:
    graph = screen.on(_graph(), "patching")
    return screen.showing(_patched("F").travel(graph.path(PATCH), "walk", draws=True))


def three_light(screen: Screen) -> Step:
    graph = screen.on(_graph(), "patching")
    entered = Counter(head for _, head in graph.edges(ROUNDED, PATCH))
    notes = {v: f"{times} of {num(graph.promise * graph.budget([v]))}" for v, times in entered.items()}
    return screen.showing(_patched("Who pays for F").notes(notes, "edges paid for, of 3 budgets"))
