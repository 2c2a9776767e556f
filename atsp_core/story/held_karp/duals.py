"""Steps of the LP's dual: tolls on sets and potentials on vertices, which prove x* optimal."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from atsp_core.model.graph import Edge, VertexSet
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, batches, lemma
from atsp_core.scene.words import count, num, tex
from atsp_core.story.run_view import RunView, leaving

CHECKS = ("lp_dual_signs", "lp_dual", "lp_value", "x_optimal")
MOST_WORDED = 10  # tolls; more have room for the number only


def steps(view: RunView, line: int) -> Iterator[Step]:
    lp = view.run.held_karp
    if not lp.duals:
        return
    yield _tolls(view, line)
    if len(set(lp.potentials)) > 1:
        yield _potentials(view, line)
    for k, cuts in enumerate(batches(_larger_sets(view), 3), 1):
        yield _tight(view, cuts, k, line)
    yield _proof(view, line)


def with_cuts(sketch: Sketch, cuts: Sequence[VertexSet], labels: Mapping[VertexSet, str] | None = None) -> Sketch:
    for k, cut in enumerate(_disjoint(cuts)):
        sketch.region(cut, "cut", labels[cut] if labels else "" if k else "S")
    return sketch


def _disjoint(cuts: Sequence[VertexSet]) -> Iterator[VertexSet]:
    """Overlapping regions cannot be told apart, so a cut that meets an earlier one is not drawn."""
    covered: set[int] = set()
    for cut in cuts:
        if covered.isdisjoint(cut):
            covered.update(cut)
            yield cut


def _larger_sets(view: RunView) -> list[VertexSet]:
    duals = view.run.held_karp.duals
    return sorted((S for S in duals if len(S) > 1), key=lambda S: -duals[S])


def _with_tolls(view: RunView, title: str, values: Mapping[Edge, Fraction], symbol: str) -> Sketch:
    duals, larger = view.run.held_karp.duals, _larger_sets(view)
    tolls = {S: f"toll {num(toll)}" if len(duals) <= MOST_WORDED else num(toll) for S, toll in duals.items()}
    if hidden := sorted(set(larger).difference(_disjoint(larger))):
        where = view.name.set(hidden[0]) if len(hidden) == 1 else f"{len(hidden)} overlapping sets"
        title += f" (not drawn: {num(sum(duals[S] for S in hidden))} on {where})"
    labels = {e: "" if view.crowded else num(value) for e, value in values.items()}
    sketch = with_cuts(view.flow(title, labels, symbol, terminals=()), larger, tolls)
    meaning = "" if len(duals) <= MOST_WORDED else "toll"
    return sketch.notes({S[0]: toll for S, toll in tolls.items() if len(S) == 1}, meaning)


def _tolls(view: RunView, line: int) -> Step:
    lp = view.run.held_karp
    weights = {e: view.instance.weights[e] for e in lp.x}
    return Step(
        "Tolls for leaving sets",
        "How do we know that nothing is lighter? The LP's dual charges a toll for leaving certain sets, some of which "
        f"may be single vertices. A tour leaves each of them, so it pays every toll: {num(lp.value)} in all.",
        line=line,
        lemma=lemma("A toll λ for each set S", r"\lambda_S\ge 0", rf"\textstyle\sum_S\lambda_S={tex(lp.value)}"),
        scene=lambda: _with_tolls(view, "Tolls" if view.crowded else "Tolls and weights", weights, "w").scene(),
        key="tolls",
        checks=("lp_dual_signs",),
    )


def _potentials(view: RunView, line: int) -> Step:
    lp, name, weights = view.run.held_karp, view.name, view.instance.weights
    potential = lp.potentials

    def rise(e: Edge) -> Fraction:
        return potential[e[1]] - potential[e[0]]

    def toll(e: Edge) -> Fraction:
        return sum((value for S, value in lp.duals.items() if e[0] in S and e[1] not in S), Fraction(0))

    def corrected(e: Edge) -> str:
        return f"{num(toll(e))} {'+' if rise(e) < 0 else '−'} {num(abs(rise(e)))}"

    def scene() -> Scene:
        labels = {e: corrected(e) if e == steep or not view.crowded else "" for e in lp.x}
        sketch = view.flow("Tolls, corrected by the potentials π", labels, symbol="", terminals=()).counting(
            "tolls − rise in π"
        )
        noted = steep if view.crowded else range(view.instance.n)
        notes = {v: f"π = {num(potential[v])}".replace("-", "−") for v in noted}
        return sketch.notes(notes).mark(steep, [steep]).scene()

    steep = max(lp.x, key=rise)
    return Step(
        "Potentials correct the tolls",
        f"The edge {name.edge(steep)} weighs {num(weights[steep])}, yet its tolls come to {num(toll(steep))}. So each "
        f"vertex also has a potential π, and an edge's rise in π, here {num(rise(steep))}, is taken off its tolls. "
        "Then no edge is charged more than it weighs, and round a cycle the rises and falls cancel.",
        line=line,
        lemma=lemma(
            "For every edge (u, v)",
            r"\text{tolls}-(\pi_v-\pi_u)\le w(u,v)",
            rf"{tex(toll(steep))}-{tex(rise(steep))}\le {tex(weights[steep])}",
        ),
        scene=scene,
        key="potentials",
        checks=("lp_dual",),
    )


def _tight(view: RunView, cuts: Sequence[VertexSet], number: int, line: int) -> Step:
    lp, S = view.run.held_karp, cuts[0]
    others = ""
    if len(cuts) > 1:
        others = f" The same holds for {count(len(cuts) - 1, 'more set')} with a toll."
    return Step(
        "A tight cut" if len(cuts) == 1 else f"{len(cuts)} more tight cuts",
        f"Leaving S = {view.name.set(S)} has a toll of {num(lp.duals[S])}. Exactly 1 of x* leaves "
        f"{view.name.called('S', S)}, so x* pays that toll exactly once, and no tour can pay it less often.{others}",
        line=line,
        lemma=lemma("Complementary slackness", rf"\lambda_S={tex(lp.duals[S])}>0\ \Rightarrow\ x^*(\delta^+(S))=1"),
        scene=lambda: (
            with_cuts(view.flow("x* and a tight cut", lp.x, "x*", terminals=()), cuts)
            .mark(lines=leaving(lp.x, S))
            .scene()
        ),
        key=f"tight-cut-{number}",
    )


def _proof(view: RunView, line: int) -> Step:
    lp = view.run.held_karp
    of_single = sum((toll for S, toll in lp.duals.items() if len(S) == 1), Fraction(0))
    total = f"The tolls come to {num(lp.value)}"
    if 0 < of_single < lp.value:
        total += f": {num(of_single)} for single vertices and {num(lp.value - of_single)} for larger sets"
    return Step(
        "The duals prove the bound",
        f"{total}. No cycle weighs less than the tolls that it pays, and every feasible flow is made of cycles and "
        f"pays each toll in full. So none weighs less than {num(lp.value)}, and x* is optimal.",
        line=line,
        lemma=lemma("LP duality", rf"\textstyle\sum_S \lambda_S={tex(lp.value)}=w(x^*)"),
        scene=lambda: _with_tolls(view, "x* and the tolls", lp.x, "x*").scene(),
        key="duals",
        checks=CHECKS,
    )
