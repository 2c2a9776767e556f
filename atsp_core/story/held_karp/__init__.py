"""Steps of the LP: each round's solution and cuts, the optimum, and how much of it is expensive."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core.model.graph import Edge
from atsp_core.model.records import Construction, LpRound
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Lemma, Question, Step, batches, lemma
from atsp_core.scene.words import count, num, tex
from atsp_core.story.held_karp import duals
from atsp_core.story.held_karp.cut_game import cut_game
from atsp_core.story.held_karp.duals import with_cuts
from atsp_core.story.instance import weights_picture
from atsp_core.story.run_view import RunView, leaving

PSEUDOCODE = (
    "cuts ← the single vertices",
    "x ← the lightest balanced flow with at least 1 leaving each cut",
    "if less than 1 leaves some set S: add S to the cuts and solve again",
    "x* ← x, in exact fractions",
    "prove it optimal by the cuts' duals",
)
FEASIBLE = ("x_on_edges", "x_balanced", "x_cuts")  # checks of the flow that the later stages use


def steps(view: RunView) -> Iterator[Step]:
    yield _goal(view)
    for batch in batches(list(enumerate(view.run.held_karp.rounds[:-1])), 4):
        yield from _round(view, *batch[0]) if len(batch) == 1 else [_rounds(view, batch)]
    yield _optimum(view)
    yield from duals.steps(view, line=4)
    if view.instance.rounded:
        yield _own_bound(view)
    if view.pinned:
        yield _pinned(view)
    yield _expensive_flow(view)


def _goal(view: RunView) -> Step:
    return Step(
        "The goal: a lower bound",
        "To show that a tour is good, we need a weight that no tour can beat. A tour enters each vertex as often as it "
        "leaves it, and it leaves every cut: every set of vertices that is neither empty nor all. The Held-Karp LP "
        "asks only that, and allows fractions of edges.",
        line=0,
        lemma=_program(),
        scene=lambda: weights_picture(view).scene(stage_map=("x",)),
        key="goal",
    )


def _program(value: Fraction | None = None) -> Lemma:
    objective = r"\min\ w(x)" if value is None else rf"\min\ w(x)={tex(value)}"
    return lemma("The Held-Karp LP", objective, r"x(\delta^+(v))=x(\delta^-(v))", r"x(\delta^+(S))\ge 1")


def _fractions(round_: LpRound) -> dict[Edge, Fraction]:
    return {e: Fraction(value).limit_denominator(10_000) for e, value in sorted(round_.x.items())}


def _round(view: RunView, r: int, round_: LpRound) -> Iterator[Step]:
    x, S = _fractions(round_), round_.cuts[0]
    value, out = view.instance.weight(x), sum(x[e] for e in leaving(x, S))

    def solution() -> Sketch:
        return view.flow(f"x in round {r + 1}", x, "x", terminals=())

    yield Step(
        f"Round {r + 1}: solve",
        f"There are too many sets to list, so we first ask only that a unit leave each vertex. The lightest "
        f"balanced flow that does so weighs {num(value)}."
        if r == 0
        else f"The last answer breaks a cut that is now in the LP, so we solve again. The lightest flow that meets "
        f"all cuts so far weighs {num(value)}.",
        line=1,
        lemma=_program(value),
        scene=lambda: solution().scene(),
        key=f"round-{r + 1}-solve",
    )
    more = f", with {count(len(round_.cuts) - 1, 'other')} found the same way" if len(round_.cuts) > 1 else ""
    yield Step(
        f"Round {r + 1}: a violated cut",
        f"{f'Only {num(out)}' if out else 'No flow'} leaves S = {view.name.set(S)}, but any tour must get out of it "
        f"at least once. So this cut joins the LP{more}.",
        line=2,
        lemma=lemma("A violated constraint", rf"x(\delta^+(S))={tex(out)}<1"),
        scene=lambda: with_cuts(solution(), round_.cuts).mark(S, leaving(view.instance.weights, S)).scene(),
        key=f"round-{r + 1}-cut",
        checks=("lp_rounds",),
        question=Question(
            "Which cut is violated? Click the vertices of a set that less than 1 leaves.",
            lambda: solution().scene(),
            cut_game(view, _fractions(round_), S),
        ),
    )


def _rounds(view: RunView, batch: Sequence[tuple[int, LpRound]]) -> Step:
    last, round_ = batch[-1]
    return Step(
        f"Rounds {batch[0][0] + 1} to {last + 1}",
        f"Each new solution leaves some other set by less than 1, so these rounds add "
        f"{count(sum(len(each.cuts) for _, each in batch), 'more cut')} in the same way. This is the last of them.",
        line=2,
        lemma=lemma("A violated constraint", r"x(\delta^+(S))<1"),
        scene=lambda: with_cuts(
            view.flow(f"x in round {last + 1}", _fractions(round_), "x", terminals=()), round_.cuts
        ).scene(),
        key="more-rounds",
    )


def _optimum(view: RunView) -> Step:
    lp = view.run.held_karp
    fractional = [e for e, value in lp.x.items() if value.denominator > 1]
    verdict = (
        f"But x* is no tour, because its value on {view.name.called(count(len(fractional), 'edge'), edges=fractional)} "
        "is a fraction."
        if fractional
        else "Here x* is whole, so it is already a best tour; we carry on anyway."
    )
    checks = ["lp_primal", "lp_rounds"]
    if not view.pinned:
        checks += FEASIBLE
    if not lp.duals:  # the optimum is 0, which needs no proof
        checks += duals.CHECKS
    return Step(
        "The optimum x*",
        "x* is the lightest balanced flow that leaves every cut by at least 1. Every tour is such a flow, so none "
        f"weighs less than LP = {num(lp.value)}. {verdict}",
        line=3,
        lemma=_program(lp.value),
        scene=lambda: view.flow("x* on G", lp.x, "x*", terminals=()).scene(),
        key="optimum",
        checks=tuple(checks),
        main=True,
    )


def _own_bound(view: RunView) -> Step:
    own = view.run.own_bound
    return Step(
        "The bound in the graph's own weights",
        "Some weights were rounded up, so that bound need not hold in the graph's own. The same LP, solved and proved "
        f"again with those, gives {num(own.value)}. We use it only at the end, to judge the tour.",
        line=4,
        lemma=_program(own.value),
        scene=lambda: view.flow("The optimum in the graph's own weights", own.x, "x", terminals=()).scene(),
        key="own-bound",
        checks=("own_lp_primal", "own_lp_dual_signs", "own_lp_dual", "own_lp_value"),
    )


def _pinned(view: RunView) -> Step:
    value = view.run.held_karp.value
    reach = "so it is optimal too" if view.w_x == value else f"more than the optimum {num(value)}"
    return Step(
        "The pinned x",
        f"This instance pins its own feasible x, of weight {num(view.w_x)}, {reach}. The later stages use it in "
        "place of x*, since they need only feasibility, and their bounds refer to its weight.",
        line=3,
        lemma=lemma("A feasible x", rf"\mathrm{{LP}}={tex(value)}\le w(x)={tex(view.w_x)}"),
        scene=lambda: view.flow("The pinned x on G", view.run.x, "x", terminals=()).scene(),
        key="pinned",
        checks=("x_pinned", *FEASIBLE),
        main=True,
    )


def _expensive_flow(view: RunView) -> Step:
    run, x = view.run, view.x_symbol
    used = [e for e in run.x if e in view.instance.expensive]
    amount = f"{num(run.regime.expensive_flow)} on {view.name.called('expensive edges', edges=used)}"
    flow = rf"{view.x_tex}(E_1)={tex(run.regime.expensive_flow)}"
    verdict, formula = {
        Construction.TERMINALS: (
            f"Here {x} puts {amount}. With 1 or more we may be unable to avoid them, so somebody must pay for them.",
            rf"{flow}\ge 1",
        ),
        Construction.DETOURS: (
            f"Here {x} puts only {amount}. With less than 1 we can avoid them altogether, which is an easy case.",
            rf"0<{flow}<1",
        ),
        Construction.CHEAP_ONLY: (f"Here {x} uses none, which is the easiest case.", flow),
    }[run.regime.construction]
    return Step(
        "How much is expensive?",
        f"What comes next depends on the flow on expensive edges. {verdict}",
        line=3,
        lemma=lemma("The flow on the expensive edges E₁", formula),
        scene=lambda: view.flow(f"{x} on G", run.x, x, terminals=()).mark(lines=used).scene(),
        key="expensive-flow",
        checks=("expensive_flow", "regime"),
    )
