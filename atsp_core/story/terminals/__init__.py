"""Steps of Section 3.1 up to the budgets: the debt, the terminals that collect it, and why they are few."""

from collections.abc import Iterator

from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Link, Step, lemma
from atsp_core.scene.words import at_most, count, num, tex
from atsp_core.story import debt
from atsp_core.story.run_view import RunView
from atsp_core.story.terminals import detours, lower_bound, trials

PSEUDOCODE = (
    "if x*(E₁) < 1: detour it on cheap edges",
    "else its flow is debt; T ← V",
    "for each v: drop v if its debt can flow on to the rest of T, within x*",
    "f ← the debt's paths to T, less any cycles",
    "lb̄(v) ← w₀·(flow in), plus w₁·⌈debt⌉ at a terminal",
)


def steps(view: RunView) -> Iterator[Step]:
    yield _goal(view)
    if view.no_debt:
        yield from detours.steps(view)
    else:
        yield _debt(view)
        yield from trials.steps(view)
        yield _terminals(view)
        yield from debt.steps(view, line=3)
    yield from lower_bound.steps(view, line=4)


def _goal(view: RunView) -> Step:
    x = view.x_symbol
    plan = (
        "The hard part would be paying for whole expensive edges, but on this graph we can do without them."
        if view.no_debt
        else "Letting every vertex afford a whole expensive edge could cost far more, so we pass those edges' flow on "
        "to a few vertices, which pay."
    )
    return Step(
        "The goal: a budget for each vertex",
        f"Each vertex needs a budget for the edges that rounding may give it, and the total must stay within a "
        f"constant times {view.bound}. {plan}",
        line=0 if view.no_debt else 1,
        lemma=lemma("What the budgets lb̄ must meet", lower_bound.total_bound(view)),
        scene=lambda: view.flow(f"{x} on G", view.run.x, x, terminals=()).scene(stage_map=("x_sp",)),
        key="goal",
    )


def _debt(view: RunView) -> Step:
    x, total = view.run.x, view.run.regime.expensive_flow
    used = [e for e in x if e in view.instance.expensive]

    def scene() -> Scene:
        sketch = trials.picture_after(view, 0).mark(lines=used)
        for e in used[: debt.MOST_TOKENS]:
            sketch.travel(e, label=num(x[e]), together=True)
        return sketch.scene()

    return Step(
        "Expensive flow is debt",
        f"Call the {num(total)} that {view.x_symbol} puts on {view.name.called('expensive edges', edges=used)} debt, "
        "written f. A vertex where debt may end is a terminal, drawn filled, and at first every vertex is one. Each "
        "will need a budget for whole expensive edges, however little it holds, so the algorithm drops all it can.",
        line=1,
        lemma=lemma(
            "Lemma 3.4: the debt f", rf"f={view.x_tex}\text{{ on }}E_1", rf"{view.x_tex}(E_1)={tex(total)}\ge 1"
        ),
        scene=scene,
        key="debt",
        checks=("f_saturates",),
        main=True,
    )


def _terminals(view: RunView) -> Step:
    run = view.run
    T, most = run.routing.terminals, 8 * run.regime.expensive_flow
    bound = f"8·{view.x_symbol}(E₁) = {num(most)}"
    ours = f"2·{view.x_symbol}(E₁) = {num(2 * run.regime.expensive_flow)}"
    if run.choices.spare_terminals:
        caption = (
            f"What if every vertex that debt arrives at is kept, so that T = {view.name.set(T)}? The flow theorem's "
            f"bound of {bound} is only for a minimal T; this one has {count(len(T), 'vertex', 'vertices')}."
        )
    else:
        caption = (
            f"No more can be dropped from T = {view.name.set(T)}. With a debt of 1 or more, such a minimal T has at "
            f"most {bound} vertices by the flow theorem, and under {ours} by a proof of our own; this one has "
            f"{len(T)}."
        )
        if trials.flow_after(view, len(run.routing.trials)) != run.routing.f:
            caption += " Debt that only went round a cycle is now taken out of f."
    return Step(
        "The terminals",
        caption,
        line=2,
        lemma=lemma("Theorem 2.1, the flow theorem", rf"|T|\le 8\,{view.x_tex}(E_1)", at_most(len(T), most)),
        scene=lambda: debt.debt_picture(view).mark(T).scene(),
        key="terminals",
        checks=(
            "terminals_suffice",
            "f_within_x",
            "terminals_receive",
            "terminals_minimal",
            "terminal_count",
            "few_terminals",
            "trials",
        ),
        main=True,
        links=(Link("Why so few? The flow theorem", "flow_theorem"),),
    )
