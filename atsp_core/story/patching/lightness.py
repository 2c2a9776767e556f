"""Steps of Lemmas 3.15 to 3.17, which add up to Lemma 3.13, and from the budgets lb̄ to lb."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core.algorithm.component_weights import (
    DEBT_SHARE,
    WALK_SHARE,
    Y_SHARE,
    ComponentWeight,
    accounts,
    fullness,
    walk_edges,
)
from atsp_core.model.graph import Edge, Multiset
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, batches, lemma
from atsp_core.scene.words import LB_BAR, at_most, count, listed, near, num, tex
from atsp_core.story.class_names import sink_name, walk_name
from atsp_core.story.run_view import RunView

MOST_NOTES = 16


def steps(view: RunView, line: int) -> Iterator[Step]:
    ranked = accounts(view.run)
    if not view.no_debt:
        example = _most_telling(view, ranked)
        yield _debt_left(view, example, line)
        yield _weight_of_y(view, example, line)
        yield _weight_of_walks(view, example, line)
    for k, batch in enumerate(batches(ranked, 3)):
        yield _is_it_light(view, batch, line, first=k == 0)
    if view.run.regime.construction.lb_divisor > 1:
        yield _from_budgets_to_lb(view, ranked[0], line)


def is_proved(view: RunView) -> bool:
    """Whether the proof that F is light applies, with the switches that are on."""
    choices = view.run.choices
    loses_debt = choices.no_split_graph or choices.mixed_kinds or choices.literal_walks
    return not (choices.natural_lb or choices.shortest_walks or (loses_debt and not view.no_debt))


def weight_labels(view: RunView) -> dict[Edge, str]:
    """What each edge of F weighs, as "5", or as "2×5" where F has it twice."""
    weight = {e: num(view.instance.weights[e]) for e in view.run.local.F}
    return {e: weight[e] if copies == 1 else f"{copies}×{weight[e]}" for e, copies in view.run.local.F.items()}


def account_bars(view: RunView, account: ComponentWeight) -> tuple[Bar, Bar, Bar, Bar]:
    """The three parts of a component's weight, each against its share of the budget, and then the whole."""

    def bar(label: str, weight: Fraction, times: int) -> Bar:
        return gauge(label, weight, times * account.budget, text=f"{num(weight)} of {times}×{num(account.budget)}")

    return (
        bar("y, paid for", account.y_weight - account.debt_weight, Y_SHARE),
        bar("debt left", account.debt_weight, DEBT_SHARE),
        bar("walks", account.walks_weight, WALK_SHARE),
        bar("all of C", account.weight, view.promise),
    )


def _most_telling(view: RunView, ranked: Sequence[ComponentWeight]) -> ComponentWeight:
    """One that is not light, or else one with debt and walks, as far as there is one."""
    if ranked[0].weight > view.promise * ranked[0].budget:
        return ranked[0]
    return max(ranked, key=lambda account: (account.climbs > 0, account.walks_weight > 0))


def _C(view: RunView, account: ComponentWeight) -> str:
    return view.name.called("C", account.vertices)


def _component(view: RunView, account: ComponentWeight, marked: Multiset, title: str = "F on G") -> Sketch:
    sketch = view.G(title).edges(weight_labels(view), "w").region(account.vertices, "component", "C")
    inside = set(account.vertices)
    return sketch.mark(lines=[e for e in marked if e[0] in inside])


def _chart(account: ComponentWeight, bars: Sequence[Bar]) -> Chart:
    return Chart(f"Weight in C, whose budget is {num(account.budget)}", tuple(bars))


def _debt_left(view: RunView, account: ComponentWeight, line: int) -> Step:
    local, inside = view.run.local, set(account.vertices)
    counted = (
        f"In the component {_C(view, account)} = {view.name.set(account.vertices)} of F, yₛₚ takes "
        f"{count(account.climbs, 'expensive edge')} and makes {count(account.payoffs, 'payment')} at terminals"
    )
    counted += f": a debt of {account.debt} is left." if account.debt > 0 else ": on balance, no debt is left."
    if view.run.choices.no_split_graph:
        rule = "In the split graph a debt can be left only at a loose end, but with this switch nothing tracks it."
    else:
        places = listed([sink_name(view, i) for i in account.bad], 3)
        rule = "Debt can be left only by entering some Uᵢ and not going on, at most 1 at each. "
        rule += f"Here that happens at {places}." if places else "Here that happens nowhere."

    def scene() -> Scene:
        changes = [
            (tail, head)
            for tail, head in local.y_sp
            if tail.v in inside and (tail.v == head.v or (tail.v, head.v) in view.instance.expensive)
        ]
        left_at = {local.patches[i].entry[1]: "debt left" for i in account.bad}
        return view.y_sp().notes(left_at).mark(left_at, changes).scene()

    sign = r"\le" if account.debt <= len(account.bad) else ">"
    return Step(
        "How much debt is left?",
        f"{counted} {rule}",
        line=line,
        lemma=lemma(
            "Lemma 3.15; bad(i) is 1 if a debt ends in Uᵢ",
            r"\mathrm{debt}(C)\le\textstyle\sum_{P_i\subseteq C}\mathrm{bad}(i)",
            rf"{account.climbs}-{account.payoffs}{sign} {len(account.bad)}",
        ),
        scene=scene,
        key="debt-left",
        checks=("lemma_3_15", "lemma_3_15_balanced"),
        main=True,
    )


def _weight_of_y(view: RunView, account: ComponentWeight, line: int) -> Step:
    times, C = Y_SHARE + DEBT_SHARE, _C(view, account)
    limit = times * account.budget
    if is_proved(view):
        caption = (
            f"By the caps, y's cheap edges and the debts that come down cost at most {Y_SHARE} times the budget of "
            f"{C}. Each debt that is left has a terminal of its own on a walk, so those cost at most the budget once "
            f"more. Here y weighs {num(account.y_weight)}, and may weigh {times} × {num(account.budget)}."
        )
    else:
        verdict = "that still holds here" if account.y_weight <= limit else "that fails"
        caption = (
            f"In the algorithm, the caps hold y to {Y_SHARE} times the budget of {C}, and terminals on the walks pay "
            f"the debts that are left with the budget once more. With this switch {verdict}: y weighs "
            f"{num(account.y_weight)}, against {times} × {num(account.budget)}."
        )

    def scene() -> Scene:
        sketch = _component(view, account, view.run.local.y, "F on G, with y marked")
        return sketch.scene(chart=_chart(account, account_bars(view, account)[:2]))

    return Step(
        "The cost of y",
        caption,
        line=line,
        lemma=lemma(
            "Lemma 3.16; φ ≥ 1 is the flow into v",
            rf"y(\delta^-(v))\le 2\varphi+3\le {Y_SHARE}\varphi",
            rf"w(y\text{{ on }}C)\le {times}\,{LB_BAR}(C)",
            at_most(account.y_weight, limit),
        ),
        scene=scene,
        key="weight-of-y",
        checks=("lemma_3_16",),
        main=True,
    )


def _weight_of_walks(view: RunView, account: ComponentWeight, line: int) -> Step:
    patches = view.run.local.patches
    weight = {i: view.instance.weight(walk_edges(patches[i])) for i in account.walks}
    budget = {i: view.budget(set(patches[i].walk)) for i in account.walks}
    i = max(account.walks, key=lambda i: fullness(weight[i], budget[i]), default=None)
    claims = (
        "A walk of fewest auxiliary edges enters no vertex more than 4 times, and has at most 2 expensive edges per "
        "terminal (Claims 6 and 7)."
    )
    if i is not None and weight[i] > WALK_SHARE * budget[i]:
        result = (
            f"In the algorithm, {WALK_SHARE} times the budget of its vertices pays for that. With this switch "
            f"{walk_name(view, i)} weighs {num(weight[i])}, against {WALK_SHARE} × {num(budget[i])}."
        )
    else:
        here = "weigh nothing" if not account.walks_weight else f"weigh {num(account.walks_weight)}"
        bound = f"costs at most {WALK_SHARE} times the budget of its own vertices, which no other walk shares"
        result = f"So {'it' if is_proved(view) else 'in the algorithm it'} {bound}. "
        result += f"The walks in {_C(view, account)} {here}."

    def scene() -> Scene:
        edges = {e: copies for j in account.walks for e, copies in walk_edges(patches[j]).items()}
        sketch = _component(view, account, edges, "F on G, with the walks marked")
        return sketch.scene(chart=_chart(account, account_bars(view, account)[:3]))

    statement = rf"w(P_i)\le {WALK_SHARE}\,{LB_BAR}(P_i)"
    if i is None:
        rule = lemma("Lemma 3.17", statement)
    else:
        rule = lemma(f"Lemma 3.17, for {walk_name(view, i)}", statement, at_most(weight[i], WALK_SHARE * budget[i]))
    return Step(
        "The cost of the walks",
        f"{claims} {result}",
        line=line,
        lemma=rule,
        scene=scene,
        key="weight-of-walks",
        checks=("claim_6", "claim_7", "lemma_3_17"),
        main=True,
    )


def _is_it_light(view: RunView, batch: Sequence[ComponentWeight], line: int, first: bool) -> Step:
    account, times = batch[0], view.promise
    limit = times * account.budget
    who = f"The component {_C(view, account)} = {view.name.set(account.vertices)}"
    if len(batch) > 1:
        who = f"Of the other {len(batch)} components, {_C(view, account)} is the heaviest for its budget. It"
    facts = f"{who} weighs {num(account.weight)}, and its budget is {num(account.budget)}."
    if account.weight > limit:
        verdict = (
            f"That breaks the promise of at most {times} times the budget, or {num(limit)}: it has expensive edges "
            "that its vertices cannot pay for."
        )
    elif not is_proved(view):
        verdict = f"It stays within {times} times its budget, but with this switch on, the proof does not promise that."
    elif view.no_debt:
        verdict = (
            f"It has to stay within {times} times that: with its cap and one more edge from patching, a vertex with "
            "flow φ ≥ 1 is entered at most ⌈φ⌉ + 1 ≤ 3φ times."
        )
    else:
        verdict = (
            f"Its y and its walks together cost at most {Y_SHARE + DEBT_SHARE} + {WALK_SHARE} = {times} times that, "
            "so it is light."
        )

    def scene() -> Scene:
        sketch, bars = _component(view, account, {}), account_bars(view, account)
        for k, other in enumerate(batch[1:], 1):
            sketch.region(other.vertices, "component", number=k)
        return sketch.scene(chart=_chart(account, bars[-1:] if view.no_debt else bars))

    parts = [] if view.no_debt else [f"w(C)={tex(account.y_weight)}+{tex(account.walks_weight)}"]
    key = "light-rest" if len(batch) > 1 else f"light-{account.vertices[0]}"
    return Step(
        "Is it light?",
        f"{facts} {verdict}",
        line=line,
        lemma=lemma(
            "A light component" if view.no_debt else "Lemma 3.13",
            rf"w(C)\le {times}\,{LB_BAR}(C)",
            *parts,
            at_most(account.weight, limit),
        ),
        scene=scene,
        key="light" if first else key,
        checks=_lightness_checks(view),
        main=first,
    )


def _lightness_checks(view: RunView) -> tuple[str, ...]:
    """Where lb is lb̄ itself, no later step speaks of α."""
    if not view.no_debt:
        return ("lemma_3_13",)
    return ("lightness",) if view.run.regime.construction.lb_divisor == 1 else ()


def _from_budgets_to_lb(view: RunView, worst: ComponentWeight, line: int) -> Step:
    run, everyone = view.run, range(view.instance.n)
    alpha, divisor, lb = run.regime.alpha, run.regime.construction.lb_divisor, view.lb(worst.vertices)
    if worst.weight <= alpha * lb:
        verdict = f"Then {view.promise} times lb̄ is {alpha} times lb, and F is called {alpha}-light."
    else:
        ratio = f": {near(worst.weight / lb, Fraction(alpha))} times as much, where {alpha} is promised" if lb else ""
        verdict = f"{_C(view, worst)} then has lb = {num(lb)} but weighs {num(worst.weight)}{ratio}."

    def scene() -> Scene:
        sketch = view.G("F on G").edges(dict.fromkeys(run.local.F, ""))
        if worst.weight > alpha * lb:
            sketch.region(worst.vertices, "component", "C")
        if view.instance.n <= MOST_NOTES:
            sketch.title += ", with lb"
            sketch.notes({v: num(run.lb[v]) for v in everyone})
        bars = gauge("lb̄(V)", view.budget(everyone), divisor * view.w_x), gauge("lb(V)", view.lb(everyone), view.w_x)
        return sketch.scene(chart=Chart(f"Against {divisor}·{view.bound} and {view.bound}", bars))

    return Step(
        f"From {view.promise} to {alpha}",
        f"The merge needs budgets that add up to at most {view.bound}, but the algorithm's lb̄ is only sure to stay "
        f"within {divisor}·{view.bound}. So from here on each vertex has lb = lb̄/{divisor}. {verdict}",
        line=line,
        lemma=lemma(
            f"{alpha}-lightness",
            rf"w(C)\le {view.promise}\,{LB_BAR}(C)={alpha}\,\mathrm{{lb}}(C)",
            rf"\mathrm{{lb}}(C)={tex(lb)}",
            at_most(worst.weight, alpha * lb),
        ),
        scene=scene,
        key="lb",
        checks=("lightness",),
        main=True,
    )
