"""Chapter 4: rounding; and with one weight, a new vertex for each class and a patch give a light F."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from atsp_core.lesson.example import Example, rings
from atsp_core.lesson.games.rounding import (
    ALTERNATING,
    PUSHED,
    STRETCHED,
    THROUGH,
    flow_after,
    pushed_scene,
    rounding_game,
    stretched_game,
)
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import AUX, FREE, Node
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import Number, num

STAGE = "rerouting"
A = Node(0, AUX)
INNER = "q1 q2 q3 q4"
CHAIN = "p1 p2 q2 q3 p3 p4 q4 q1 p1"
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
    return screen.showing(picture.meaning("next", "the chain").travel(graph.path(CHAIN), "next", draws=True))


def round_it(screen: Screen) -> Step:
    return screen.showing(game=rounding_game(screen, screen.on(_graph()), ("ring", "rung"), only_goal_wins=False))


def rounding(screen: Screen) -> Step:
    graph, picture = screen.on(_graph()), _graph().bare("The first chain, walked from p1 to p2 and on", [])
    for side, label in (("ring", "on ↑"), ("rung", "back ↓")):
        picture.edges(dict.fromkeys(graph.edges(*ALTERNATING[0][side]), label), "walked on, or back", "next")
    return screen.showing(picture.meaning("next", "the chain").travel(graph.path(CHAIN), "next"))


def stretched(screen: Screen) -> Step:
    screen.on(STRETCHED)
    return screen.showing(game=stretched_game(screen), through=THROUGH)


def limits(screen: Screen) -> Step:
    screen.on(STRETCHED)
    return screen.showing(pushed_scene("up"), low=PUSHED["down"], high=PUSHED["up"])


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
    graph, title = screen.on(_graph(), "patching"), "The same edges, in the real graph"
    first, *_, last = graph.path(PATCH)
    ends = {first: "arrives", last: "departs"}

    def option(v: Vertex) -> Option:
        picture = _put_back(title).mark([v]).notes({v: ends[v]} if v in ends else {})
        why = screen.say(ends.get(v, "unused"))
        return Option(graph.name(v), v == first, why, (vertex_subject(v),), lambda: graph.scene(picture))

    picture = _put_back(title).mark(lines=graph.edges("p1 q1", "q3 p3"), fade_others=False)
    return screen.showing(picture, game=choice([option(v) for v in graph.path(INNER)]))


def patch(screen: Screen) -> Step:
    graph = screen.on(_graph(), "patching")
    return screen.showing(_patched("F").travel(graph.path(PATCH), "walk", draws=True))


def every_class(screen: Screen) -> Step:
    graph, outer_A = screen.on(_graph()), Node(1, AUX)
    x, share = graph.run.x, Fraction(1, len(ACROSS))
    on_rings = {e: x[e] - share for e in graph.edges(f"{INNER} q1", "p1 p2 p3 p4 p1")}
    picture = graph.G("A new vertex for each class").edges(on_rings, "flow")
    between_rings = graph.path("p1 p4 p1 p4 q1 q4")  # the outer two count twice, which keeps it off the inner class
    picture.A(A.v, FREE, among=graph.path(INNER)).A(outer_A.v, FREE, among=between_rings)
    picture.region(graph.path(INNER), "class", "inner class")
    inwards, outwards = graph.edges("p1 q1", "q1 p1")
    rungs = f"{len(ACROSS)} × {num(share)}"
    picture.redirected(inwards, outer_A, A, rungs).redirected(outwards, A, outer_A, rungs)
    return screen.showing(picture.mark([A, outer_A], [inwards, outwards], fade_others=False))


def three_light(screen: Screen) -> Step:
    graph = screen.on(_graph(), "patching")
    entered = Counter(head for _, head in graph.edges(ROUNDED, PATCH))
    notes = {v: f"{times} of {num(graph.promise * graph.budget([v]))}" for v, times in entered.items()}
    return screen.showing(_patched("Who pays for F").notes(notes, "edges paid for, of 3 budgets"))
