"""Steps for lb: what each vertex can pay, and the total against the LP."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from atsp_core.story.scene import Bar, Chart, Scene
from atsp_core.story.step import Lemma, Step, lemma
from atsp_core.story.teller import Teller
from atsp_core.story.words import at_most, num, tex

MOST_BARS = 16


def steps(tell: Teller, line: int) -> Iterator[Step]:
    run = tell.run
    T, total = set(run.routing.terminals), sum(run.lb, Fraction(0))
    ranked = sorted(range(tell.instance.n), key=lambda v: -run.lb[v])

    def scene(chart: Chart) -> Scene:
        sketch = tell.G("lb on G").edges(dict.fromkeys(run.regime.x_prime, ""))
        return sketch.notes({v: num(value) for v, value in enumerate(run.lb)}).scene(chart=chart)

    bars = tuple(
        Bar(tell.name(v), float(run.lb[v]), num(run.lb[v]), "focus" if v in T else "plain", v)
        for v in sorted(ranked[:MOST_BARS])
    )
    chart = Chart("lb per vertex" if len(ranked) <= MOST_BARS else f"The {MOST_BARS} largest lb", bars)
    caption, rule = _definition(tell, ranked[0])
    yield Step("What each vertex can pay", caption, line, rule, lambda: scene(chart), main=True)

    if total > tell.w_x:
        why = "Each spare terminal rounded its own debt up, so lb is no longer a lower bound and proves nothing."
    elif run.routing.terminals and not run.choices.natural_lb:
        why = "Rounding up costs at most w₁ per terminal, and terminals are few: that is what a minimal T buys."
    else:
        why = "So whatever is light against lb is also light against the best tour."
    totals = (
        Bar("lb(V)", float(total), num(total), "focus" if total <= tell.w_x else "fault"),
        Bar(tell.bound, float(tell.w_x), num(tell.w_x)),
    )
    yield Step(
        "The budgets together",
        f"All budgets add up to lb(V) = {num(total)}, {'within' if total <= tell.w_x else 'more than'} {tell.bound} = "
        f"{num(tell.w_x)}. {why}",
        line,
        lemma(
            "lb is a lower bound" if tell.light else "Lemma 3.5", r"\mathrm{lb}(V)\le w(x^*)", at_most(total, tell.w_x)
        ),
        lambda: scene(Chart(f"lb(V) against {tell.bound}", totals)),
    )


def _definition(tell: Teller, v: int) -> tuple[str, Lemma]:
    run, instance, name = tell.run, tell.instance, tell.name(v)
    degree = sum(value for e, value in run.regime.x_prime.items() if e[1] == v)
    if run.choices.natural_lb:
        return (
            f"What if each vertex gets the weight of the flow leaving it, {num(run.lb[v])} for {name}? Then a "
            "terminal has nothing put by for expensive edges, though later stages count on it.",
            lemma(
                f"The natural lb, for v = {name}", rf"\textstyle\sum_{{e\in\delta^+(v)}}w(e)\,x^*_e={tex(run.lb[v])}"
            ),
        )
    if tell.light:
        half = r"\tfrac12\," * (run.regime.alpha == 6)
        return (
            f"Each vertex gets a budget lb for the flow that enters it, {num(run.lb[v])} for {name}, since rounding "
            "will bring it only a few times that many edges."
            + " It is halved because x′ may weigh twice the LP."
            * bool(half),
            lemma(
                f"lb, for v = {name}",
                rf"{half}w_0\,x(\delta^-(v))={half}{tex(instance.w0)}\cdot {tex(degree)}={tex(run.lb[v])}",
            ),
        )
    debt = sum((value for e, value in run.routing.f.items() if e[1] == v), Fraction(0)) * (v in run.routing.terminals)
    return (
        "Every vertex gets a budget lb for the cheap edges into it. A terminal also gets w₁ for each unit of its "
        f"debt, rounded up ({name} holds {num(debt)}, which counts as {ceil(debt)}), because a tour must buy "
        "expensive edges whole.",
        lemma(
            f"lb, for the terminal t = {name}",
            r"\tfrac1{10}\big(w_0\,x^*(\delta^-(t))+w_1\lceil f(\delta^-(t))\rceil\big)",
            rf"=\tfrac1{{10}}\big({tex(instance.w0)}\cdot {tex(degree)}+{tex(instance.w1)}\cdot {ceil(debt)}\big)"
            f"={tex(run.lb[v])}",
        ),
    )
