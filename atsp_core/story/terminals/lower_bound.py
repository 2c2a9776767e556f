"""Steps for the budgets lb̄: what each vertex can pay, and the total against the LP."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.model.graph import Vertex
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.step import Lemma, Link, Step, lemma
from atsp_core.scene.words import LB_BAR, at_most, num, tex
from atsp_core.story.run_view import RunView

MOST_BARS = 16


def steps(view: RunView, line: int) -> Iterator[Step]:
    if not view.no_debt and not view.run.choices.natural_lb:
        yield _for_cheap_edges(view, line)
    yield _budgets(view, line)
    yield _total(view, line)


def budget_scene(view: RunView, chart: Chart | None = None) -> Scene:
    """The budgets, beside the weights of the edges that they are to pay for; by default also as bars."""
    amounts = [view.budget([v]) for v in range(view.instance.n)]
    T, ranked = view.run.routing.terminals, _richest(view)
    weights = {e: "" if view.crowded else view.instance.weights[e] for e in view.run.regime.x_prime}
    sketch = view.G("Budgets of the terminals" if view.crowded else "Budgets and weights").edges(weights, "w")
    sketch.notes({v: num(amounts[v]) for v in (T if view.crowded else ranked)}, "budget")
    bars = tuple(
        Bar(view.name(v), float(amounts[v]), num(amounts[v]), "focus" if v in T else "plain", v)
        for v in sorted(ranked[:MOST_BARS])
    )
    title = "Budget lb̄ per vertex" if len(ranked) <= MOST_BARS else f"The {MOST_BARS} largest budgets"
    return sketch.scene(chart=chart or Chart(title, bars))


def total_bound(view: RunView) -> str:
    """Lemma 3.5, or what takes its place without terminals, in LaTeX."""
    divisor = view.run.regime.construction.lb_divisor
    return rf"{LB_BAR}(V)\le {divisor if divisor > 1 else ''}\,w({view.x_tex})"


def _richest(view: RunView) -> list[Vertex]:
    return sorted(range(view.instance.n), key=lambda v: -view.run.lb[v])


def _flow_in(view: RunView) -> list[Fraction]:
    return inflow(view.instance.n, view.run.regime.x_prime)


def _by_flow_in(view: RunView, v: Vertex, symbol: str) -> tuple[str, Lemma]:
    """The part of a budget that every vertex gets, with v as the example."""
    w0, degree = view.instance.w0, _flow_in(view)[v]
    caption = (
        "Rounding will enter a vertex only a few times as often as the flow does. So each vertex gets a budget lb̄ of "
        f"one cheap edge, w₀ = {num(w0)}, for each unit of flow into it: {view.name(v)} is entered by {num(degree)} "
        f"and gets {num(w0 * degree)}."
    )
    return caption, lemma(
        f"The budget for cheap edges, for v = {view.name(v)}",
        rf"w_0\,{symbol}(\delta^-(v))",
        rf"={tex(w0)}\cdot {tex(degree)}={tex(w0 * degree)}",
    )


def _for_cheap_edges(view: RunView, line: int) -> Step:
    x, T = view.run.x, view.run.routing.terminals
    example = min(_richest(view), key=lambda v: v in T)
    caption, rule = _by_flow_in(view, example, view.x_tex)

    def scene() -> Scene:
        sketch = view.G("Budgets for cheap edges").edges(x, view.x_symbol)
        amounts = {v: num(view.instance.w0 * degree) for v, degree in enumerate(_flow_in(view))}
        sketch.notes({example: amounts[example]} if view.crowded else amounts)
        return sketch.mark([example], [e for e in x if e[1] == example]).scene()

    return Step(
        "A budget for cheap edges",
        caption,
        line=line,
        lemma=rule,
        scene=scene,
        key="cheap-budgets",
        checks=("lb_floor",),
    )


def _budgets(view: RunView, line: int) -> Step:
    run = view.run
    v = min(_richest(view), key=lambda v: v not in run.routing.terminals)
    if run.choices.natural_lb:
        caption, rule = _natural(view, v)
    elif view.no_debt:
        caption, rule = _by_flow_in(view, v, "x'" if run.regime.detours else view.x_tex)
    else:
        caption, rule = _of_terminal(view, v)
    return Step(
        "What each vertex can pay",
        caption,
        line=line,
        lemma=rule,
        scene=lambda: budget_scene(view),
        key="budgets",
        checks=("lb_definition", "lb_light", "lb_floor"),
        main=True,
    )


def _of_terminal(view: RunView, t: Vertex) -> tuple[str, Lemma]:
    instance, name = view.instance, view.name(t)
    debt = inflow(instance.n, view.run.routing.f)[t]
    counts_as = f", which counts as {ceil(debt)}" if debt.denominator > 1 else ""
    return (
        f"A terminal also gets one expensive edge, w₁ = {num(instance.w1)}, for each unit of debt that it holds. A "
        f"cycle takes edges whole, so the debt is rounded up. {name} holds {num(debt)}{counts_as}, and its budget "
        f"rises to lb̄ = {num(view.budget([t]))}.",
        lemma(
            f"The budget of the terminal t = {name}",
            rf"w_0\,{view.x_tex}(\delta^-(t))+w_1\lceil f(\delta^-(t))\rceil",
            rf"={tex(instance.w0)}\cdot {tex(_flow_in(view)[t])}+{tex(instance.w1)}\cdot {ceil(debt)}"
            f"={tex(view.budget([t]))}",
        ),
    )


def _natural(view: RunView, v: Vertex) -> tuple[str, Lemma]:
    divisor, share = view.run.regime.construction.lb_divisor, view.run.lb[v]
    scaled = ""
    if divisor > 1:
        scaled = (
            f" As budgets may total {divisor}·{view.bound}, its lb̄ is {divisor} times that: {num(view.budget([v]))}."
        )
    effect = (
        "With no terminals, little changes."
        if view.no_debt
        else "A terminal then gets nothing for the debt that it holds, though later stages count on that."
    )
    return (
        f"What if each vertex's share is the weight of the flow leaving it, {num(share)} for {view.name(v)}?{scaled} "
        f"{effect}",
        lemma(
            f"The natural share, for v = {view.name(v)}",
            rf"\textstyle\sum_{{e\in\delta^+(v)}}w(e)\,{view.x_tex}_e={tex(share)}",
        ),
    )


def _total(view: RunView, line: int) -> Step:
    run, instance, bound = view.run, view.instance, view.bound
    total, divisor = view.budget(range(instance.n)), run.regime.construction.lb_divisor
    limit, limit_name = divisor * view.w_x, f"{divisor}·{bound}" if divisor > 1 else bound
    shares = []
    if run.choices.natural_lb:
        why = (
            "The natural shares add up to exactly the weight of the flow, so if they fail, the total is not the reason."
        )
    elif view.no_debt:
        against = "the best tour" if view.w_x == run.held_karp.value else "w(x)"
        why = f"So whatever is light against the budgets is also light against {against}."
    else:
        cheap, debt = instance.w0 * sum(run.x.values()), instance.w1 * run.regime.expensive_flow
        shares = [
            gauge("cheap edges", cheap, view.w_x),
            gauge("debt", debt, view.w_x),
            gauge("rounding up", total - cheap - debt, 8 * view.w_x),
        ]
        why = f"The parts for cheap edges and for debt are each at most {bound}. Rounding up adds under w₁ per terminal"
        if not run.choices.spare_terminals:
            why += f", and a minimal T keeps that within 8·{bound}: together 1 + 1 + 8 = 10."
        elif total > limit:
            why += ", but with so many spare terminals that breaks the bound."
        else:
            why += ", and without a minimal T nothing promises that they are few."
    chart = Chart(f"The budgets against {limit_name}", (*shares, gauge("all budgets", total, limit, marked=True)))
    return Step(
        "The budgets together",
        f"All budgets add up to {num(total)}, {'within' if total <= limit else 'more than'} {limit_name} = "
        f"{num(limit)}. {why}",
        line=line,
        lemma=lemma("The total" if view.no_debt else "Lemma 3.5", total_bound(view), at_most(total, limit)),
        scene=lambda: budget_scene(view, chart),
        key="total-budget",
        checks=("lemma_3_5", "lb_total"),
        links=(Link("Where the 8 comes from", "flow_theorem"),) if shares else (),
    )
