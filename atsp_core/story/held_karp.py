"""Steps of the LP: each round's solution and cuts, the optimum, and the duals that prove it."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from atsp_core.model.graph import Edge, VertexSet
from atsp_core.model.records import LpRound
from atsp_core.story.run_view import RunView, leaving
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Lemma, Question, Step, batches, lemma
from atsp_core.story.words import count, num, tex

PSEUDOCODE = (
    "cuts ← the single vertices",
    "x ← the lightest balanced flow with at least 1 leaving each cut",
    "if less than 1 leaves some set S: add S to the cuts and solve again",
    "x* ← x, in exact fractions",
    "prove it optimal by the cuts' duals",
)
MOST_WORDED = 10  # tolls; more have room for the number only


def steps(view: RunView) -> Iterator[Step]:
    lp = view.run.held_karp
    for batch in batches(list(enumerate(lp.rounds[:-1])), 4):
        yield from _round(view, *batch[0]) if len(batch) == 1 else [_rounds(view, batch)]
    fractional = sum(value.denominator > 1 for value in lp.x.values())
    verdict = (
        f"It is not a tour, because its value on {count(fractional, 'edge')} is a fraction."
        if fractional
        else "Here it is whole, so it is already a best tour; we carry on anyway."
    )
    yield Step(
        "The optimum x*",
        "x* is the lightest balanced flow that leaves every cut by at least 1; every tour is such a flow, so none "
        f"weighs less than {num(lp.value)}. {verdict}",
        3,
        _program(lp.value),
        lambda: view.flow("x* on G", lp.x, "x*", ()).scene(),
        main=True,
    )
    yield from _duals(view)
    if view.instance.graph.x is not None:
        reach = "so it is optimal too" if view.w_x == lp.value else f"more than the optimum {num(lp.value)}"
        yield Step(
            "The pinned x",
            f"This instance pins its own feasible x, of weight {num(view.w_x)}, {reach}. The later stages use it in "
            "place of x*, since they need only feasibility, and their bounds refer to its weight.",
            3,
            lemma("A feasible x", rf"\mathrm{{LP}}={tex(lp.value)}\le w(x)={tex(view.w_x)}"),
            lambda: view.flow("The pinned x on G", view.run.x, "x", ()).scene(),
            main=True,
        )


def _program(value: Fraction) -> Lemma:
    return lemma(
        "The Held-Karp LP", rf"\min\ w(x)={tex(value)}", r"x(\delta^+(v))=x(\delta^-(v))", r"x(\delta^+(S))\ge 1"
    )


def _fractions(round_: LpRound) -> dict[Edge, Fraction]:
    return {e: Fraction(value).limit_denominator(10_000) for e, value in sorted(round_.x.items())}


def _with_cuts(sketch: Sketch, cuts: Sequence[VertexSet], labels: Mapping[VertexSet, str] | None = None) -> Sketch:
    """Overlapping regions cannot be told apart, so a cut that meets an earlier one is left out."""
    covered: set[int] = set()
    for cut in cuts:
        if covered.isdisjoint(cut):
            sketch.region(cut, "cut", labels[cut] if labels else "" if covered else "S")
            covered.update(cut)
    return sketch


def _round(view: RunView, r: int, round_: LpRound) -> Iterator[Step]:
    x, S = _fractions(round_), round_.cuts[0]
    value, out = view.instance.weight(x), sum(x[e] for e in leaving(x, S))

    def solution() -> Sketch:
        return view.flow(f"x in round {r + 1}", x, "x", ())

    yield Step(
        f"Round {r + 1}: solve",
        f"There are too many sets to list, so we first ask only that a unit leave each vertex. The lightest "
        f"balanced flow that does so weighs {num(value)}."
        if r == 0
        else f"The last answer breaks a cut that is now in the LP, so we solve again. The lightest flow that meets "
        f"all cuts so far weighs {num(value)}.",
        1,
        _program(value),
        lambda: solution().scene(),
    )
    more = f", with {count(len(round_.cuts) - 1, 'other')} found the same way" if len(round_.cuts) > 1 else ""
    yield Step(
        f"Round {r + 1}: a violated cut",
        f"{f'Only {num(out)}' if out else 'No flow'} leaves S = {view.name.set(S)}, but any tour must get out of it "
        f"at least once. So this cut joins the LP{more}.",
        2,
        lemma("A violated constraint", rf"x(\delta^+(S))={tex(out)}<1"),
        lambda: _with_cuts(solution(), round_.cuts).mark(S, leaving(view.instance.weights, S)).scene(),
        question=Question(
            "Which cut is violated? Click the vertices of a set that less than 1 leaves.",
            lambda: solution().scene(),
            flow=round_.x,
        ),
    )


def _rounds(view: RunView, batch: Sequence[tuple[int, LpRound]]) -> Step:
    last, round_ = batch[-1]
    return Step(
        f"Rounds {batch[0][0] + 1} to {last + 1}",
        f"Each new solution leaves some other set by less than 1, so these rounds add "
        f"{count(sum(len(each.cuts) for _, each in batch), 'more cut')} in the same way. This is the last of them.",
        2,
        lemma("A violated constraint", r"x(\delta^+(S))<1"),
        lambda: _with_cuts(view.flow(f"x in round {last + 1}", _fractions(round_), "x", ()), round_.cuts).scene(),
    )


def _duals(view: RunView) -> Iterator[Step]:
    lp = view.run.held_karp
    single = {S[0]: y for S, y in lp.duals.items() if len(S) == 1}
    larger = sorted((S for S in lp.duals if len(S) > 1), key=lambda S: -lp.duals[S])

    def scene(cuts: Sequence[VertexSet]) -> Scene:
        sketch = _with_cuts(view.flow("x* and a tight cut", lp.x, "x*", ()), cuts)
        return sketch.mark(lines=leaving(lp.x, cuts[0])).scene()

    for cuts in batches(larger, 3):
        y = sum(lp.duals[S] for S in cuts)
        yield Step(
            "A tight cut" if len(cuts) == 1 else f"{len(cuts)} more tight cuts",
            f"The LP's dual puts a toll of {num(lp.duals[cuts[0]])} on leaving S = {view.name.set(cuts[0])}"
            + (f", and {num(y - lp.duals[cuts[0]])} on {count(len(cuts) - 1, 'more set')}" if len(cuts) > 1 else "")
            + ". Every tour must pay it at least once; x* pays it exactly once, since exactly 1 leaves S.",
            4,
            lemma("Complementary slackness", rf"\lambda_S={tex(lp.duals[cuts[0]])}>0\ \Rightarrow\ x^*(\delta^+(S))=1"),
            partial(scene, cuts),
        )
    of_single = sum(single.values(), Fraction(0))
    tolls = {S: ("toll " if len(lp.duals) <= MOST_WORDED else "") + num(y) for S, y in lp.duals.items()}
    nested = len({v for S in larger for v in S}) < sum(map(len, larger))
    title = "x* and the duals, as tolls" + (" (overlapping sets left out)" if nested else "")
    if lp.duals:
        yield Step(
            "The duals prove the bound",
            f"Tolls for leaving single vertices come to {num(of_single)}"
            + (f" and those of larger sets to {num(lp.value - of_single)}" if larger else "")
            + ". No cycle weighs less than the tolls it passes, and a feasible flow pays each in full, so none "
            f"weighs less than {num(lp.value)}: x* is optimal.",
            4,
            lemma("LP duality", rf"\textstyle\sum_S \lambda_S={tex(lp.value)}=w(x^*)"),
            lambda: (
                _with_cuts(view.flow(title, lp.x, "x*", ()), larger, tolls)
                .notes({v: tolls[v,] for v in single})
                .scene()
            ),
        )
