"""Chapter 6: slivers are pooled at a few terminals, which get the budgets for expensive edges."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from itertools import pairwise
from math import ceil

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.lesson.example import Example, first_graph, rings, sample, spoked_wheel
from atsp_core.lesson.games.routing import debt_sketch, routed, terminals_game
from atsp_core.lesson.growing_rings import RING_SIZES, USUAL, growing_rings, lp_value
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.scene.games import Game, Move, Position, slider
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step
from atsp_core.scene.words import decimal, num
from atsp_core.story.run_view import leaving

STAGE = "terminals"
TERMINALS_PER_DEBT = 8  # Theorem 2.1
SPOKES = (4, 6, 8, 10, 12, 16)
OVERLAP_PAGES = ("border", "private", "two", "together", "deeper")


def _bars(title: str, values: dict[str, Fraction], full_length: Fraction | int = 0) -> Chart:
    bars = tuple(Bar(label, float(value), num(value), "focus") for label, value in values.items())
    return Chart(title, bars, full_length=float(full_length) or None)


def _total(graph: Example, edges: Iterable[Edge]) -> Fraction:
    return sum((graph.run.x[e] for e in edges), Fraction(0))


def _expensive(graph: Example) -> list[Edge]:
    return [e for e in graph.run.x if e in graph.instance.expensive]


def _ends(graph: Example, inside: Collection[Vertex]) -> Fraction:
    return _total(graph, (e for e in _expensive(graph) for end in e if end in inside))


def _border(graph: Example, inside: Collection[Vertex]) -> Fraction:
    cheap = (e for e in graph.run.x if e not in graph.instance.expensive)
    return _total(graph, (e for e in cheap if (e[0] in inside) != (e[1] in inside)))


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
        chart = _bars("Weight", {"the LP": lp_value(graph), "all budgets": total(k)}, total(RING_SIZES[-1]))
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
    chart = _bars("Weight", {"the LP": graph.w_x, "all budgets": total})
    return screen.showing(picture, chart=chart, total=total, lp=graph.w_x)


def how_many(screen: Screen) -> Step:
    graph = screen.on(rings())
    T = graph.path("p1 p4 q4")
    debt = routed(graph, T)
    picture = debt_sketch(graph, "With a spare terminal, p1", debt).mark(T[:1], how="fault")
    bars = tuple(gauge(graph.name(t), amount, ceil(amount), marked=True) for t, amount in debt.collected.items())
    return screen.showing(picture, chart=Chart("Debt, of what the budget covers", bars))


def _at_a(graph: Example) -> tuple[list[Edge], list[Edge], list[Edge]]:
    """The expensive edges into a, the cheap ones out of it, and the expensive ones out of it."""
    return graph.edges("b a", "h a"), graph.edges("a b", "a h"), graph.edges("a f")


def _wheel_at_a(title: str, debt: list[Edge], others: list[Edge]) -> Sketch:
    graph = spoked_wheel()
    x = graph.run.x
    sketch = graph.bare(title, []).edges({e: x[e] for e in others}, "flow")
    return sketch.edges({e: x[e] for e in debt}, "flow", "debt").meaning("debt", "debt that arrives")


def wheel(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arriving, cheap_out, _ = _at_a(graph)
    rim, spoke, on_rim = (graph.run.x[e] for e in (*arriving, cheap_out[0]))
    picture = graph.flow("The wheel; every vertex of the rim is like a", dict.fromkeys(graph.run.x, ""), "flow")
    picture.edges({e: graph.run.x[e] for e in cheap_out}, "flow").meaning("debt", "debt that arrives at a")
    picture.edges({e: graph.run.x[e] for e in arriving}, "flow", "debt").mark(graph.path("a"), arriving + cheap_out)
    return screen.showing(
        picture,
        rim=rim,
        spoke=spoke,
        on_rim=on_rim,
        arrives=_total(graph, arriving),
        out=_total(graph, cheap_out),
        terminals=len(graph.run.routing.terminals),
    )


def bottleneck(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arriving, cheap_out, _ = _at_a(graph)
    picture = _wheel_at_a("Why a cannot be dropped", arriving, cheap_out).region(graph.path("a"), "cut", "bottleneck")
    chart = _bars("At a", {"debt arrives": _total(graph, arriving), "cheap flow leaves": _total(graph, cheap_out)})
    return screen.showing(picture, chart=chart)


def more_than_one(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    arrives, cheap_out, starts = (_total(graph, edges) for edges in _at_a(graph))
    picture = _wheel_at_a("All that leaves a, and the debt that arrives", _at_a(graph)[0], leaving(graph.run.x, [0]))
    picture.region(graph.path("a"), "cut", "bottleneck")
    bars = tuple(
        Bar(label, float(first + starts), f"{num(first)} + {num(starts)} = {num(first + starts)}", "focus")
        for label, first in (("cheap out", cheap_out), ("debt in", arrives))
    )
    chart = Chart("Added to the expensive flow out", bars)
    return screen.showing(picture, chart=chart, arrives=arrives, starts=starts, ends=arrives + starts)


def _with_ends(graph: Example, title: str) -> Sketch:
    sketch = graph.bare(title, _expensive(graph))
    return sketch.notes({v: num(_ends(graph, [v])) for v in range(graph.instance.n)}, "its units of ends")


def count_ends(screen: Screen) -> Step:
    graph = screen.on(spoked_wheel())
    T, debt = graph.run.routing.terminals, graph.run.regime.expensive_flow
    picture = _with_ends(graph, "The expensive flow, and where its ends lie").regions([[t] for t in T], "cut")
    picture.edges({e: graph.run.x[e] for e in _expensive(graph)}, "flow")
    ends = _ends(graph, range(graph.instance.n))
    chart = _bars("On this wheel", {"debt": debt, "its ends": ends, "terminals": Fraction(len(T))})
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
        return graph.scene(_with_ends(graph, f"A wheel with {k} spokes"), chart)

    return screen.showing(game=slider("spokes", SPOKES, SPOKES[1], words, scene))


def overlap(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    cuts = {trial.vertex: trial.cut for trial in graph.run.routing.trials if trial.cut}
    shared = set.intersection(*map(set, cuts.values()))
    private = {t: tuple(v for v in cut if v not in shared) for t, cut in cuts.items()}

    def scene(title: str, sets: dict[Vertex, VertexSet], with_chart: bool) -> Scene:
        sketch = graph.x_star(title, graph.run.routing.terminals).notes(dict.fromkeys(shared, "shared"))
        bars: dict[str, Fraction] = {}
        for k, (t, inside) in enumerate(reversed(sets.items())):
            owner = graph.instance.names[t]
            sketch.region(inside, "cut", f"for {owner}", k)
            bars |= {f"border for {owner}": _border(graph, inside), f"ends for {owner}": _ends(graph, inside)}
        return graph.scene(sketch, _bars("", bars, _ends(graph, range(graph.instance.n))) if with_chart else None)

    def position(page: int) -> Position:
        title, sets = ("The two private sets", private) if 1 < page <= 3 else ("The two bottlenecks", cuts)
        more = Move("more", screen.say("more" if page else "begin"), to=page + 1)
        return Position(
            screen.say(OVERLAP_PAGES[page - 1]) if page else "",
            moves=(more,) if page < len(OVERLAP_PAGES) else (),
            scene=lambda: scene(title, sets, with_chart=page > 0),
        )

    return screen.showing(game=Game(start=0, position=position, main_line=("more",) * len(OVERLAP_PAGES)))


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
    grown = {e: f"{num(x[e])} + {num(value - x[e])}" for e, value in after.items() if value != x[e]}
    picture = graph.flow("The flow, on cheap edges only", after, "flow").edges(grown, "flow", "next")
    before = _total(graph, (e for e in x if e in after))
    chart = _bars("Flow on cheap edges", {"in x*": before, "added": sum(after.values()) - before})
    return screen.showing(picture.meaning("next", "the way round"), chart=chart)
