"""Chapter 6: slivers are pooled at a few terminals, which get the budgets for expensive edges."""

from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise
from math import ceil

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.lesson.example import Example, first_graph, plain_chart, rings, sample, spoked_wheel
from atsp_core.lesson.games.overlap import flow_on, overlap_game
from atsp_core.lesson.games.routing import debt_sketch, routed, terminals_game
from atsp_core.lesson.growing_rings import RING_SIZES, USUAL, growing_rings, lp_value
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Vertex
from atsp_core.scene.games import slider
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step
from atsp_core.scene.words import decimal, num
from atsp_core.story.run_view import leaving

STAGE = "terminals"
TERMINALS_PER_DEBT = 8  # Theorem 2.1
SPOKES = (4, 6, 8, 10, 12, 16)


def everyone_rich(screen: Screen) -> Step:
    screen.on(rings())

    def total(k: int) -> Fraction:
        instance = growing_rings(k).instance
        return instance.n * (instance.w0 + instance.w1)

    def words(k: int) -> str:
        return screen.say("total", total=total(k), ratio=f"{float(total(k) / lp_value(growing_rings(k))):.1f}")

    def scene(k: int) -> Scene:
        graph = growing_rings(k)
        instance = graph.instance
        picture = graph.bare(f"Every vertex has a budget of {num(instance.w0 + instance.w1)}", instance.weights)
        chart = plain_chart("Weight", {"the LP": lp_value(graph), "all budgets": total(k)}, total(RING_SIZES[-1]))
        return graph.scene(picture, chart)

    return screen.showing(game=slider("k", RING_SIZES, USUAL, words, scene))


def _outer_debt(graph: Example, title: str) -> Sketch:
    outer, routing = graph.instance.graph.classes[0], graph.run.routing
    sketch = graph.bare(title, [], terminals=graph.path("p4"))
    return sketch.edges({e: f for e, f in routing.f.items() if e[1] in outer}, "debt", "debt").meaning("debt", "")


def debt(screen: Screen) -> Step:
    graph = screen.on(rings())
    p4, routing = graph.vertex("p4"), graph.run.routing
    arriving = [amount for (_, head), amount in routing.f.items() if head == p4]
    picture = _outer_debt(graph, "The debt that arrives on the outer ring")
    picture.notes({p4: f"{' + '.join(map(num, arriving))} = {num(sum(arriving))}"})
    # The longest paths start first, so that the slivers are seen to gather.
    for each in sorted(routing.paths, key=lambda each: -len(each.path)):
        if each.path[-1] == p4:
            picture.travel(each.path, "debt", num(each.amount))
    return screen.showing(picture)


def terminal_budgets(screen: Screen) -> Step:
    graph = screen.on(rings())
    instance, p4 = graph.instance, graph.vertex("p4")
    picture = _outer_debt(graph, "The new budgets, on the outer ring").mark([p4])
    picture.notes({v: num(graph.budget([v])) for v in instance.graph.classes[0]}, "budget")
    through, collected = (inflow(instance.n, flow)[p4] for flow in (graph.run.x, graph.run.routing.f))
    return screen.showing(
        picture, w0=instance.w0, w1=instance.w1, through=through, debt=ceil(collected), budget=graph.budget([p4])
    )


def pick_terminals(screen: Screen) -> Step:
    graph = screen.on(rings())
    return screen.showing(game=terminals_game(screen, graph, answer=graph.path("p2 q3")))


def minimal(screen: Screen) -> Step:
    graph = screen.on(rings())
    total = graph.budget(range(graph.instance.n))
    picture = debt_sketch(graph, "A minimal set of terminals", routed(graph, graph.run.routing.terminals))
    chart = plain_chart("Weight", {"the LP": graph.w_x, "all budgets": total})
    return screen.showing(picture, chart=chart, total=total, lp=graph.w_x)


def how_many(screen: Screen) -> Step:
    graph = screen.on(rings())
    T = graph.path("p1 p4 q4")
    debt = routed(graph, T)
    picture = debt_sketch(graph, "With a spare terminal, p1", debt).mark(T[:1], how="fault")
    bars = tuple(gauge(graph.name(t), amount, ceil(amount), marked=True) for t, amount in debt.collected.items())
    return screen.showing(picture, chart=Chart("How much of each budget is needed", bars))


def _at_a(graph: Example) -> tuple[list[Edge], list[Edge], list[Edge]]:
    """The expensive edges into a, the cheap ones out of it, and the expensive ones out of it."""
    return graph.edges("b a", "h a"), graph.edges("a b", "a h"), graph.edges("a f")


def _wheel_at_a(title: str, debt: list[Edge], others: list[Edge]) -> Sketch:
    graph = spoked_wheel()
    x = graph.run.x
    sketch = graph.bare(title, []).edges({e: x[e] for e in others}, "flow")
    return sketch.edges({e: x[e] for e in debt}, "flow", "debt").meaning("debt", "debt that arrives")


def the_wheel(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    x, inside = graph.run.x, graph.path("a b")
    values: dict[Edge, Fraction | str] = {e: x[e] if set(e) & set(inside) else "" for e in x}
    picture = graph.flow("The flow is the same all round the wheel", values, "flow", terminals=())
    picture.region(inside, "cut", "a set").mark(lines=leaving(x, inside))
    back, on_rim, spoke = (x[e] for e in graph.edges("a f", "b c", "a h"))
    return screen.showing(picture, back=back, on_rim=on_rim, spoke=spoke, spokes=graph.instance.n - 1)


def wheel(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arriving, cheap_out, _ = _at_a(graph)
    rim, spoke, on_rim = (graph.run.x[e] for e in (*arriving, cheap_out[0]))
    picture = graph.flow("All vertices of the rim are alike", dict.fromkeys(graph.run.x, ""), "flow")
    picture.edges({e: graph.run.x[e] for e in cheap_out}, "flow").meaning("debt", "debt that arrives")
    picture.edges({e: graph.run.x[e] for e in arriving}, "flow", "debt").mark(graph.path("a"), arriving + cheap_out)
    return screen.showing(
        picture,
        rim=rim,
        spoke=spoke,
        on_rim=on_rim,
        arrives=flow_on(graph, arriving),
        out=flow_on(graph, cheap_out),
        terminals=len(graph.run.routing.terminals),
    )


def bottleneck(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arriving, cheap_out, _ = _at_a(graph)
    picture = _wheel_at_a("Why this terminal cannot be dropped", arriving, cheap_out).region(
        graph.path("a"), "cut", "bottleneck"
    )
    chart = plain_chart(
        "At the bottleneck", {"debt arrives": flow_on(graph, arriving), "cheap flow leaves": flow_on(graph, cheap_out)}
    )
    return screen.showing(picture, chart=chart)


def more_than_one(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arrives, cheap_out, starts = (flow_on(graph, edges) for edges in _at_a(graph))
    picture = _wheel_at_a("All that leaves it, and the debt that arrives", _at_a(graph)[0], leaving(graph.run.x, [0]))
    picture.region(graph.path("a"), "cut", "bottleneck")
    bars = tuple(
        Bar(label, float(first + starts), f"{num(first)} + {num(starts)} = {num(first + starts)}", "focus")
        for label, first in (("cheap out", cheap_out), ("debt arrives", arrives))
    )
    chart = Chart("Added to the expensive flow out", bars)
    return screen.showing(picture, chart=chart, arrives=arrives, starts=starts, ends=arrives + starts)


def _expensive_in_use(graph: Example) -> list[Edge]:
    return [e for e in graph.run.x if e in graph.instance.expensive]


def _ends_in(graph: Example, inside: Collection[Vertex]) -> Fraction:
    return flow_on(graph, (e for e in _expensive_in_use(graph) for end in e if end in inside))


def _with_ends(graph: Example, title: str) -> Sketch:
    """The hub has no room for a note."""
    *rim, hub = range(graph.instance.n)
    sketch = graph.bare(f"{title}. The hub has {num(_ends_in(graph, [hub]))}", _expensive_in_use(graph))
    return sketch.notes({v: num(_ends_in(graph, [v])) for v in rim}, "its units of ends")


def count_ends(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    T, debt = graph.run.routing.terminals, graph.run.regime.expensive_flow
    picture = _with_ends(graph, "Where the expensive flow has its ends")
    for t in T:
        picture.region([t], "cut")
    picture.edges({e: graph.run.x[e] for e in _expensive_in_use(graph)}, "flow")
    ends = _ends_in(graph, range(graph.instance.n))
    chart = plain_chart("On this wheel", {"debt": debt, "its ends": ends, "terminals": Fraction(len(T))})
    return screen.showing(picture, chart=Chart(chart.title, chart.bars, countable=True), debt=debt, ends=ends)


def spokes(screen: Screen) -> Step:
    screen.on(spoked_wheel())

    def counts(k: int) -> tuple[int, Fraction]:
        run = spoked_wheel(k).run
        return len(run.routing.terminals), run.regime.expensive_flow

    def words(k: int) -> str:
        terminals, debt = counts(k)
        return screen.say("ratio", terminals=terminals, debt=debt, ratio=decimal(round(terminals / debt, 2)))

    def scene(k: int) -> Scene:
        graph, (terminals, debt) = spoked_wheel(k), counts(k)
        chart = Chart("Terminals, of twice the debt", (gauge("terminals", terminals, 2 * debt, True),), countable=True)
        return graph.scene(_with_ends(graph, f"The ends on {k} spokes"), chart)

    return screen.showing(game=slider("k", SPOKES, SPOKES[1], words, scene))


def overlap(screen: Screen) -> Step:
    screen.on(first_graph())
    return screen.showing(game=overlap_game(screen))


def total_budget(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    instance, run = graph.instance, graph.run
    collected = routed(graph, run.routing.terminals).collected
    shares = {
        "cheap shares": (instance.w0 * sum(run.x.values()), 1),
        "debt": (instance.w1 * run.regime.expensive_flow, 1),
        "rounding up": (instance.w1 * sum(ceil(debt) - debt for debt in collected.values()), TERMINALS_PER_DEBT),
    }
    most = sum(times for _, times in shares.values())
    bars = tuple(
        gauge(label, value, times * graph.w_x, marked=True, text=f"{num(value)} ≤ {times} × {num(graph.w_x)}")
        for label, (value, times) in shares.items()
    )
    picture = graph.bare(f"Budgets, if an expensive edge weighs {num(instance.w1)}", [])
    notes = {v: num(graph.budget([v])) for v in range(instance.n)}
    notes |= {t: f"{num(instance.w0)} + {num(instance.w1)}" for t in collected}
    return screen.showing(
        picture.notes(notes, "budget"),
        chart=Chart(f"Here the flow weighs {num(graph.w_x)}", bars),
        links=[Link("The paper's proof", "flow_theorem", "goal", sample("small_terminals").address)],
        most=most,
        per_debt=TERMINALS_PER_DEBT,
    )


def little_debt(screen: Screen) -> Step:
    graph = screen.on(sample("few_expensive"))
    ((edge, way_round),) = graph.run.regime.detours.items()
    picture = graph.x_star("Another graph, with little expensive flow").mark(
        lines=[edge], how="fault", fade_others=False
    )
    picture.edges({e: graph.run.x[e] for e in pairwise(way_round)}, "x*", "next").meaning("next", "the way round")
    debt = graph.run.regime.expensive_flow
    return screen.showing(picture.travel(way_round, "next", num(debt)), debt=debt)


def going_round(screen: Screen) -> Step:
    graph = screen.on(sample("few_expensive"))
    x, after = graph.run.x, graph.run.regime.x_prime
    grown = {e: f"{num(x[e])}+{num(value - x[e])}" for e, value in after.items() if value != x[e]}
    picture = graph.flow("The flow, on cheap edges only", after, "flow").edges(grown, "flow", "next")
    before = flow_on(graph, (e for e in x if e in after))
    chart = plain_chart("Flow on cheap edges", {"in x*": before, "added": sum(after.values()) - before})
    return screen.showing(picture.meaning("next", "the way round"), chart=chart)


def no_debt_left(screen: Screen) -> Step:
    graph = screen.on(sample("few_expensive"))
    after = graph.run.regime.x_prime
    picture = graph.flow(f"Budgets, where the expensive edge weighs {num(graph.instance.w1)}", after, "flow")
    picture.notes({v: num(graph.budget([v])) for v in range(graph.instance.n)}, "budget")
    weights = {"twice the LP": 2 * graph.w_x, "all budgets": graph.instance.weight(after)}
    return screen.showing(picture, chart=plain_chart("Weight", weights))
