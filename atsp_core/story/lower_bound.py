"""Steps for lb: what each vertex can pay, and the total against the LP."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from atsp_core.model.records import Construction
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Bar, Chart, Scene
from atsp_core.story.step import Lemma, Step, lemma
from atsp_core.story.words import at_most, num, tex

MOST_BARS = 16


def steps(view: RunView, line: int) -> Iterator[Step]:
    run = view.run
    T, total = set(run.routing.terminals), sum(run.lb, Fraction(0))
    ranked = sorted(range(view.instance.n), key=lambda v: -run.lb[v])

    def scene(chart: Chart) -> Scene:
        sketch = view.G("lb on G").edges(dict.fromkeys(run.regime.x_prime, ""))
        return sketch.notes({v: num(value) for v, value in enumerate(run.lb)}).scene(chart=chart)

    bars = tuple(
        Bar(view.name(v), float(run.lb[v]), num(run.lb[v]), "focus" if v in T else "plain", v)
        for v in sorted(ranked[:MOST_BARS])
    )
    chart = Chart("lb per vertex" if len(ranked) <= MOST_BARS else f"The {MOST_BARS} largest lb", bars)
    caption, rule = _definition(view, next(v for v in ranked if v in T or not T))
    yield Step("What each vertex can pay", caption, line, rule, lambda: scene(chart), main=True)

    if total > view.w_x:
        why = "Each spare terminal rounded its own debt up, so lb is no longer a lower bound and proves nothing."
    elif run.choices.natural_lb:
        why = "The natural lb shares out exactly the weight of the flow, so if it fails, the total is not the reason."
    elif T and run.choices.spare_terminals:
        why = "Each terminal rounds its own debt up, so without a minimal T nothing promises this."
    elif T:
        why = "Rounding adds less than one unit of debt per terminal, and a minimal T has few, so a tenth always fits."
    else:
        against = "the best tour" if view.w_x == run.held_karp.value else "w(x)"
        why = f"So whatever is light against lb is also light against {against}."
    totals = (
        Bar("lb(V)", float(total), num(total), "focus" if total <= view.w_x else "fault"),
        Bar(view.bound, float(view.w_x), num(view.w_x)),
    )
    yield Step(
        "The budgets together",
        f"All budgets add up to lb(V) = {num(total)}, {'within' if total <= view.w_x else 'more than'} {view.bound} = "
        f"{num(view.w_x)}. {why}",
        line,
        lemma(
            "lb is a lower bound" if view.light else "Lemma 3.5",
            rf"\mathrm{{lb}}(V)\le w({view.x_tex})",
            at_most(total, view.w_x),
        ),
        lambda: scene(Chart(f"lb(V) against {view.bound}", totals)),
    )


def _definition(view: RunView, v: int) -> tuple[str, Lemma]:
    run, instance, name = view.run, view.instance, view.name(v)
    degree = sum(value for e, value in run.regime.x_prime.items() if e[1] == v)
    if run.choices.natural_lb:
        return (
            f"What if each vertex gets the weight of the flow leaving it, {num(run.lb[v])} for {name}? "
            + (
                "With no terminals, little changes."
                if view.light
                else "Then a terminal gets nothing for the debt that it holds, though later stages count on that."
            ),
            lemma(
                f"The natural lb, for v = {name}",
                rf"\textstyle\sum_{{e\in\delta^+(v)}}w(e)\,{view.x_tex}_e={tex(run.lb[v])}",
            ),
        )
    if view.light:
        half, x = (r"\tfrac12\cdot ", "x'") if run.regime.construction is Construction.DETOURS else ("", view.x_tex)
        return (
            f"Each vertex gets a budget lb for the flow that enters it, {num(run.lb[v])} for {name}, since rounding "
            "will bring it only a few times that many edges."
            + (f" It is halved because x′ may weigh twice as much as {view.x_symbol}." if half else ""),
            lemma(
                f"lb, for v = {name}",
                rf"{half}w_0\,{x}(\delta^-(v))",
                rf"={half}{tex(instance.w0)}\cdot {tex(degree)}={tex(run.lb[v])}",
            ),
        )
    debt = sum((value for e, value in run.routing.f.items() if e[1] == v), Fraction(0))
    held = f"{name} holds {num(debt)}" + (f", which counts as {ceil(debt)}" if debt.denominator > 1 else "")
    return (
        "Every vertex gets w₀ per unit of flow into it, and a terminal also w₁ per unit of debt, rounded up because "
        f"a tour buys edges whole ({held}). A tenth of that is its budget lb.",
        lemma(
            f"lb, for the terminal t = {name}",
            rf"\tfrac1{{10}}\big(w_0\,{view.x_tex}(\delta^-(t))+w_1\lceil f(\delta^-(t))\rceil\big)",
            rf"=\tfrac1{{10}}\big({tex(instance.w0)}\cdot {tex(degree)}+{tex(instance.w1)}\cdot {ceil(debt)}\big)"
            f"={tex(run.lb[v])}",
        ),
    )
