"""Chapter 6: slivers are pooled at a few terminals, which get the budgets for expensive edges."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import ceil

from atsp_core.algorithm.flow_proof import QUARTER
from atsp_core.algorithm.lower_bound import inflow
from atsp_core.examples.two_rings import two_rings
from atsp_core.lesson.example import Example, address_of, rings, sample
from atsp_core.lesson.slivers import LARGEST, RING_SIZES, lp_value
from atsp_core.scene.games import slider
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import listed, num
from atsp_core.story.debt import held
from atsp_core.story.run_view import leaving

TERMINALS_PER_DEBT = 8  # Theorem 2.1


def screens() -> Iterator[Step]:
    graph = rings()
    run, instance, name = graph.run, graph.instance, graph.name
    w0, w1, T = num(instance.w0), num(instance.w1), run.routing.terminals
    yield graph.screen(
        "everyone-rich",
        "What if everyone can afford one?",
        f"Give each vertex {w0} for a cheap edge and {w1} for a whole expensive one. Now every cycle can pay. But "
        "being light means little unless all budgets together stay within a constant times the LP. Move the slider: "
        "they come to almost k times the LP. So only a few vertices can be rich.",
        partial(_everyone_rich, LARGEST),
        "terminals",
        game=slider("k", RING_SIZES, LARGEST, _words, _everyone_rich),
        address=address_of(two_rings(LARGEST)),
    )
    outer, _ = run.local.partition
    growing = [num(amount) for amount in (inflow(instance.n, run.routing.f)[v] for v in outer)]
    yield graph.screen(
        "debt",
        "Pool the slivers",
        "Think of the flow on an expensive edge as a debt that someone must pay. Pass it on along cheap edges, never "
        f"sending more than x* does. Along {name.called('the outer ring', outer)} it grows to {listed(growing)}, and "
        f"ends at {name(outer[-1])}. A vertex where debt ends is a terminal, and is drawn filled.",
        lambda: _pooling(graph),
        "terminals",
        introduces=("debt", "terminal"),
    )
    total = graph.budget(range(instance.n))
    yield graph.screen(
        "terminal-budgets",
        "Only terminals are rich",
        f"Here are the new budgets. Every vertex gets the cheap weight, {w0}, for each unit of x* that passes it. A "
        f"terminal also gets the expensive weight, {w1}, for each unit of its debt, rounded up since edges are bought "
        f"whole. So {name.list(T)} get {num(graph.budget(T[:1]))} each. The total is {num(total)}, close to the LP's "
        f"{num(graph.w_x)}.",
        lambda: graph.with_budgets(_debt(graph, "The new budgets")).mark(T),
        "terminals",
    )
    yield graph.screen(
        "pick-terminals",
        "Choose the terminals yourself",
        "Rounding up can waste almost a whole expensive edge at each terminal, so we want few. Click vertices to make "
        "them terminals. All debt must reach them along cheap edges, within x*. Find a minimal set: one from which "
        "none can be dropped.",
        lambda: graph.flow("x*", run.x, "x*", ()),
        "terminals",
    )
    debt = run.regime.expensive_flow
    yield graph.screen(
        "flow-theorem",
        "Why few terminals are enough",
        "One terminal on each ring is minimal. The shaded ring needs one, because no cheap edge leads out of it. But "
        "x* leaves every set by at least 1. Here it must do so on the lit expensive edges, which makes a whole unit "
        "of debt. So such closed sets force at most one terminal per unit of debt.",
        lambda: (
            graph.flow("x*, and a set that only expensive edges leave", run.x, "x*")
            .region(outer, "cut")
            .mark(T, leaving(run.x, outer))
        ),
        "terminals",
    )
    yield _narrow_exit(sample("small_terminals"))
    parts = {
        "cheap parts": (instance.w0 * sum(run.x.values()), 1),
        "debt": (instance.w1 * debt, 1),
        "rounding up": (
            instance.w1 * sum(ceil(amount) - amount for amount in held(run.routing.f, T).values()),
            TERMINALS_PER_DEBT,
        ),
    }
    parts["all budgets"] = total, (times := sum(most for _, most in parts.values()))
    bars = tuple(
        Bar(label, float(value), f"{num(value)} ≤ {most} × LP", "focus", limit=float(most * graph.w_x))
        for label, (value, most) in parts.items()
    )
    yield graph.screen(
        "total-budget",
        f"So the budgets total at most {times} times the LP",
        "The cheap parts of the budgets cost at most the LP. So does the debt, since the LP pays for that very flow. "
        f"Rounding up adds at most one expensive edge per terminal: at most {TERMINALS_PER_DEBT} times the debt's "
        f"cost. That makes 1 + 1 + {TERMINALS_PER_DEBT} = {times}. Terminals can afford whole expensive edges, and the "
        "total is still small.",
        lambda: graph.with_budgets(graph.G("The budgets").backdrop(instance.weights)),
        "terminals",
        chart=Chart(f"Against the LP, which is {num(graph.w_x)}", bars),
        paper="Lemma 3.5",
    )


def _narrow_exit(graph: Example) -> Step:
    run, name, q = graph.run, graph.name, graph.vertex("q")
    debts = held(run.routing.f, run.routing.terminals)
    (exit_,) = (e for e in leaving(run.x, [q]) if e not in graph.instance.expensive)
    arriving, each = [e for e in run.routing.f if e[1] == q], num(1 / QUARTER)
    bars = (
        Bar(f"{name(t)} is {'large' if debt >= QUARTER else 'small'}", float(debt), num(debt), "focus")
        for t, debt in debts.items()
    )
    return graph.screen(
        "narrow-exit",
        f"At most {TERMINALS_PER_DEBT} per unit of debt",
        f"A narrow cut forces a terminal too. Here {name(q)} receives {num(debts[q])} of debt, but its cheap exit "
        f"carries only {num(run.x[exit_])}. Call a terminal large if it collects at least {num(QUARTER)}. Each unit of "
        f"debt fills at most {each} large ones. The paper's flow theorem, whose proof we skip, says that a minimal set "
        f"also has at most {each} small ones per unit. That makes {TERMINALS_PER_DEBT}.",
        lambda: graph.flow("Another x*, with a narrow cheap exit", run.x, "x*").mark([q], [*arriving, exit_]),
        "terminals",
        chart=Chart("Debt at each terminal", tuple(bars), full_length=float(max(debts.values()))),
        paper="Theorem 2.1",
        also=graph.link("Follow the flow theorem's proof", "flow_theorem"),
    )


def _rich_total(k: int) -> Fraction:
    instance = rings().instance
    return 2 * k * (instance.w0 + instance.w1)


def _words(k: int) -> str:
    return f"The budgets total {num(_rich_total(k))}, which is {float(_rich_total(k) / lp_value(k)):.1f} times the LP."


def _everyone_rich(k: int) -> Scene:
    graph = rings(k)
    instance = graph.instance
    sketch = graph.G(f"Every vertex has a budget of {num(instance.w0 + instance.w1)}", ()).edges(
        dict.fromkeys(instance.weights, "")
    )
    bars = (
        Bar("the LP", float(lp_value(k)), num(lp_value(k))),
        Bar("all budgets", float(_rich_total(k)), num(_rich_total(k)), "fault"),
    )
    return graph.scene_of(sketch, Chart(f"With k = {k}", bars, full_length=float(_rich_total(LARGEST))))


def _debt(graph: Example, title: str) -> Sketch:
    return graph.G(title).edges(graph.run.routing.f, "debt", "debt").backdrop(graph.instance.weights)


def _pooling(graph: Example) -> Sketch:
    routing = graph.run.routing
    sketch = _debt(graph, "Debt on its way to two terminals")
    for t in routing.terminals:
        arriving = [amount for (_, head), amount in routing.f.items() if head == t]
        sketch.notes({t: f"{' + '.join(map(num, arriving))} = {num(sum(arriving))}"})
    # The longest paths start first, so that the slivers of one ring are seen to gather.
    for debt in sorted(routing.paths, key=lambda debt: -len(debt.path)):
        if debt.path[-1] == routing.terminals[0]:
            sketch.travel(debt.path, "debt", num(debt.amount))
    return sketch
