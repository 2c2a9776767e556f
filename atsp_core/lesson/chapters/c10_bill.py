"""Chapter 10: one F from x* to its patch; who pays for each of its edges, and why no bill is large."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.bill import payments
from atsp_core.algorithm.rerouting import bypass_paths
from atsp_core.lesson.diagram import Diagram, lettered
from atsp_core.lesson.example import first_graph, plain_chart
from atsp_core.lesson.games.losing_debt import ONE_EACH, meeting_game, meeting_sketch
from atsp_core.lesson.games.patching import patch_game
from atsp_core.lesson.games.receipts import F_sketch, receipt_game, receipt_scene, shares
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Vertex
from atsp_core.model.records import SplitEdge
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import ArrowRole, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num

STAGE = "patching"
_SNAKE = {
    "u": (0, 2.2), "a": (1.6, 2.2), "b": (3.2, 2.2), "t": (3.2, 1.1), "c": (1.6, 1.1), "d": (0, 1.1),
    "s": (0, 0), "f": (1.6, 0), "v": (3.2, 0),
}  # fmt: skip
LONG_PATCH = Diagram(lettered(_SNAKE, cheap="ua btc dsfv", expensive="ab cd"))
_CROSS = {"t": (-1.5, -0.8), "v": (0, 0), "s": (0, 1.4), "b": (1.5, -0.8)}
TWO_PREPAID = Diagram(lettered(_CROSS, cheap="tv sv", expensive="vs vb"))
_MIRROR = {"u": (-1.5, -0.8), "v": (0, 0), "s": (0, 1.4), "t": (1.5, -0.8)}
TWO_POSTPAID = Diagram(lettered(_MIRROR, cheap="vs vt", expensive="uv sv"))


def _with_sinks(sketch: Sketch) -> Sketch:
    return sketch.regions([each.U for each in first_graph().run.local.auxiliary], "sink")


def its_levels(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "split_graph")
    return screen.showing(_with_sinks(graph.on_levels("The split graph", graph.run.x_sp)))


def _half(i: int) -> tuple[Sketch, Fraction]:
    graph = first_graph()
    ((path, half),) = bypass_paths(graph.run.local.bypasses[i])
    taken = dict.fromkeys(pairwise(path), half)
    picture = graph.on_levels(
        "The half unit, from entry to exit", dict.fromkeys(graph.run.x_sp, "") | taken, "flow taken"
    )
    picture.region(graph.run.local.auxiliary[i].U, "sink").mark(lines=taken)
    return picture.travel(path, "debt", num(half)), half


def half_left(screen: Screen) -> Step:
    screen.on(first_graph(), "rerouting")
    picture, half = _half(0)
    return screen.showing(picture, half=half)


def half_right(screen: Screen) -> Step:
    graph, (followed, half) = screen.on(first_graph(), "rerouting"), _half(1)
    options = (
        Option(screen.say("free"), correct=False, why=screen.say("no_free")),
        Option(screen.say("debt"), True, screen.say("yes_debt", half=half), scene=lambda: graph.scene(followed)),
    )
    picture = graph.on_levels("The split graph", graph.run.x_sp).region(graph.run.local.auxiliary[1].U, "sink")
    return screen.showing(picture, game=choice(options))


def half_right_way(screen: Screen) -> Step:
    screen.on(first_graph(), "rerouting")
    return screen.showing(_half(1)[0])


def rerouted(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "rerouting")
    flow, new = graph.run.local.x_prime_sp, graph.copies("A₁ A₂")
    at_new = [arc for arc in flow if arc.tail in new or arc.head in new]
    return screen.showing(graph.on_levels("The flow through A₁ and A₂", flow).mark(new, at_new, fade_others=False))


def doubled(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "rerouting")
    flow = {arc: 2 * value for arc, value in graph.run.local.x_prime_sp.items()}
    return screen.showing(graph.on_levels("Twice that flow", flow).mark(graph.copies("A₁ A₂")))


def rounded(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "rerouting")
    picture = graph.on_levels("The lightest rounding", graph.run.local.y_prime_sp, "whole flow")
    for cycle in ("A₁ a¹ h¹ p¹ p⁰ A₁", "A₂ a¹ A₂"):
        picture.travel(graph.copies(cycle), "walk", draws=True)
    return screen.showing(picture)


def _put_back(title: str, lit: Iterable[SplitEdge] = ()) -> Sketch:
    graph = first_graph()
    return graph.on_levels(title, list(graph.run.local.y_sp)).mark(lines=lit, fade_others=False)


def put_back(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    h, arrival, departure = graph.copies("h⁰ c¹ c⁰")
    picture = _put_back("The same edges, at their real ends").mark([h]).mark([arrival, departure], how="fault")
    return screen.showing(picture.notes({h: "in and out", arrival: "arrives", departure: "departs"}))


def walk_the_patch(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    c, p = graph.path("c p")
    return screen.showing(game=patch_game(screen, graph, 1, payer=p, notes={c: "debt vanishes"}))


def bill(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    local = graph.run.local
    cheap = [payment for payment in payments(graph.instance, local) if payment.reason == "cheap"]
    paid = Counter(payment.payer for payment in cheap)
    picture = F_sketch(graph, "F").regions(local.partition, "class")
    picture.notes({v: f"pays {times}" for v, times in paid.items()}, "cheap edges into it")
    for payment in cheap:
        picture.travel(payment.edge, "edge", together=True)
    return screen.showing(picture, weight=graph.weight(local.F))


def _followed(title: str) -> Sketch:
    way = first_graph().copies("h⁰ a¹ h¹ p¹ p⁰")
    return _put_back(title, pairwise(way)).mark(way[-2:]).notes({way[-1]: "pays"}).travel(way, "debt")


def who_pays(screen: Screen) -> Step:
    graph = screen.on(first_graph())

    def option(v: Vertex) -> Option:
        name, picks = graph.name(v), (vertex_subject(v),)
        if v == graph.vertex("p"):
            return Option(name, True, screen.say("right"), picks, lambda: graph.scene(_followed("The debt's way")))
        reply = "other_terminal" if v in graph.run.routing.terminals else "poor"
        return Option(name, False, screen.say(reply, vertex=name, budget=decimal(graph.budget([v]))), picks)

    picture = _put_back("The rounded edges", graph.split_edges("h⁰ a¹"))
    return screen.showing(picture, game=choice([option(v) for v in graph.path("a c h m p")]))


def terminal_pays(screen: Screen) -> Step:
    screen.on(first_graph())
    return screen.showing(_followed("The debt's way"))


def meets_new_vertex(screen: Screen) -> Step:
    screen.on(ONE_EACH)
    return screen.showing(meeting_sketch("Two kinds of entry, and two levels for the exit"), game=meeting_game(screen))


def patch_pays(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    c, p = graph.path("c p")
    picture = F_sketch(graph, "F").region(graph.run.local.partition[1], "class")
    picture.mark([p], graph.edges("c a"), fade_others=False).notes({c: "debt vanishes", p: "pays"})
    return screen.showing(picture.travel(graph.path("c a c m p"), "debt"))


def move_pays(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    move = graph.path("m p")
    picture = F_sketch(graph, "F").region(graph.run.local.partition[1], "class")
    return screen.showing(picture.mark(move[1:], pairwise(move), fade_others=False).notes({move[1]: "pays"}))


def receipt_rounded(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    r, k = shares(graph, graph.vertex("p"))
    return screen.showing(receipt_scene(graph, graph.vertex("p"), lines=1), r=r, k=k)


def receipt_new_vertex(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    return screen.showing(receipt_scene(graph, graph.vertex("p"), lines=2))


def _long_patch(title: str) -> Sketch:
    graph = LONG_PATCH
    stretches: dict[ArrowRole, list[str]] = {
        "edge": ["u a", "d s"],
        "postpaid": ["a b t"],
        "prepaid": ["t c d"],
        "walk": ["s f v"],
    }
    sketch = graph.G(title, graph.path("s t")).meaning("edge", "cheap move").meaning("walk", "last leg")
    for role, walks in stretches.items():
        sketch.edges(dict.fromkeys(graph.edges(*walks), ""), role=role)
    return sketch


def four_states(screen: Screen) -> Step:
    graph = screen.on(LONG_PATCH)
    states = {
        "a": "1: between moves",
        "b": "2: postpaid",
        "c": "3: prepaid",
        "f": "4: last leg",
    }
    picture = _long_patch("A long patch, from u to v").notes({graph.vertex(v): state for v, state in states.items()})
    return screen.showing(picture.travel(graph.path(" ".join(_SNAKE)), "walk", draws=True))


def _twice(graph: Diagram, title: str, walk: str, role: ArrowRole, lit: str = "") -> Sketch:
    order = {e: k for k, e in enumerate(graph.edges(walk), 1)}
    return graph.G(title, graph.path("s t")).edges(order, "move", role).mark(lines=graph.edges(lit))


def twice_prepaid(screen: Screen) -> Step:
    graph, walk = screen.on(TWO_PREPAID), "t v s v b"

    def option(move: str, reply: str) -> Option:
        def scene() -> Scene:
            picture = _twice(graph, "One move", walk, "prepaid", lit=move)
            return graph.scene(picture.travel(graph.path(move), "prepaid"))

        return Option(graph.name.walk(graph.path(move)), reply == "right", screen.say(reply), scene=scene)

    picture = _twice(graph, "Two prepaid moves", walk, "prepaid").travel(graph.path(walk), "prepaid", draws=True)
    options = option("t v s", "too_short"), option("t v b", "right"), option("s v b", "too_late")
    return screen.showing(picture, game=choice(options))


def twice_postpaid(screen: Screen) -> Step:
    graph = screen.on(TWO_POSTPAID)
    picture = _twice(graph, "Two postpaid moves, and one that would do", "u v s v t", "postpaid", lit="u v t")
    return screen.showing(picture.travel(graph.path("u v t"), "postpaid"))


def patch_terminal(screen: Screen) -> Step:
    graph = screen.on(LONG_PATCH)
    t = graph.vertex("t")
    picture = _long_patch("The long patch again").mark([t], graph.edges("a b", "c d"), fade_others=False)
    return screen.showing(picture.notes({t: "pays for both"}))


def receipt(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    return screen.showing(F_sketch(graph, "F"), game=receipt_game(screen, graph, example=graph.vertex("p")))


def nine_budgets(screen: Screen) -> Step:
    return screen.showing(promise=first_graph().promise)


def hundred(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    regime, vertices = graph.run.regime, range(graph.instance.n)
    totals = {"all budgets": graph.budget(vertices), "the LP": graph.w_x, "all lb": graph.lb(vertices)}
    return screen.showing(
        F_sketch(graph, "F").notes({v: decimal(graph.lb([v])) for v in vertices}, "lb"),
        chart=plain_chart("On this graph", totals, written=decimal),
        promise=graph.promise,
        divisor=regime.construction.lb_divisor,
        alpha=regime.alpha,
    )
