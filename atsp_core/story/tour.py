"""The last steps: the merge, its Euler walk, the polished tour, and how they compare with the bounds."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from atsp_core.model.graph import Edge, Path
from atsp_core.story import merge
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Bar, Chart, Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, lemma
from atsp_core.story.words import at_most, near, num, tex

PSEUDOCODE = (
    "H₁, H₂, … ← light pieces; E* ← their edges",
    "while E* is disconnected: F ← local connectivity for its components",
    "  tie the poorest component S to others by cycles that it can afford",
    "  if F outweighs a piece: restart",
    "  else add F and the cycles in S to E*",
    "tour ← an Euler walk of E*",
    "polish it (not part of the paper)",
)


def steps(view: RunView) -> Iterator[Step]:
    run, instance = view.run, view.instance
    yield from merge.steps(view)
    factor = (9 + 2 * run.merge.epsilon) * run.regime.alpha
    guarantee = factor * sum(run.merge.lb, Fraction(0))
    promise = lemma(
        "Theorem 1.2",
        r"w(\text{tour})\le(9+2\varepsilon)\,\alpha\cdot\mathrm{lb}(V)",
        at_most(run.tour.weight, guarantee),
    )
    yield Step(
        "The Euler walk",
        "The edges chosen are connected and balanced, so one closed walk uses them all: "
        f"{view.name.walk(run.tour.walk)}. This is the algorithm's tour, of weight {num(run.tour.weight)}; the "
        "numbers give its order."
        if instance.n > 1
        else f"The walk that stays at {view.name(0)} visits every vertex, so it is the tour, of weight 0.",
        5,
        promise,
        lambda: _in_order(view, "The algorithm's tour", run.tour.walk).scene(),
        main=True,
    )
    own = "In the file's own weights, a" if instance.rounded else "A"
    before = sum((instance.graph.weights[e] for e in pairwise(run.tour.walk)), Fraction(0))
    effect = (
        f"gets from {num(before)} down to {num(run.polished.weight)}"
        if run.polished.weight < before
        else f"finds nothing lighter than {num(before)}"
    )
    yield Step(
        "The polished tour",
        "The algorithm aims only at a constant factor, so its tour may be wasteful. "
        f"{own} local search that starts from this tour and from x* {effect}.",
        6,
        lemma(
            "No tour beats the LP",
            r"\mathrm{LP}\le w(\text{polished})",
            at_most(run.own_bound.value, run.polished.weight),
        ),
        lambda: _in_order(view, "The polished tour", run.polished.walk).scene(),
        main=True,
    )

    def compared() -> Scene:
        rows = [
            ("LP", run.held_karp.value),
            ("tour", run.tour.weight),
            ("polished", run.polished.weight),
            ("guarantee", guarantee),
        ]
        if instance.rounded:
            rows[2:] = [
                rows[3],
                ("file: LP", run.own_bound.value),
                ("file: tour", before),
                ("file: polished", run.polished.weight),
            ]
        bars = tuple(
            Bar(label, float(value), num(value), "focus" if label == "tour" else "plain") for label, value in rows
        )
        return (
            view.G("The polished tour")
            .edges(dict.fromkeys(Counter(pairwise(run.polished.walk)), ""))
            .scene(chart=Chart("Rounded weights, and the file's" if instance.rounded else "Weights", bars))
        )

    lp = run.held_karp.value
    times = (
        "just what the LP does"
        if run.tour.weight == lp
        else "twice the LP"
        if lp and run.tour.weight == 2 * lp
        else f"{near(run.tour.weight / lp, Fraction(1))} times the LP"
        if lp
        else num(run.tour.weight)
    )
    moral = "The proof must cover the worst graph there is; its point is that the factor does not grow with the graph."
    if run.choices.cycle_scale != 1:
        moral = "With a smaller threshold for cycles the result is still a tour, but that proof no longer applies."
    yield Step(
        "How good is it?",
        f"The tour weighs {times}, where the proof allows {float(factor):g}·lb(V) = {num(guarantee)}. {moral}",
        6,
        lemma(
            "Theorem 3.2",
            rf"{tex(run.held_karp.value)}\le w(\text{{tour}})",
            r"w(\text{tour})=" + at_most(run.tour.weight, guarantee),
        ),
        compared,
        main=True,
    )


def _in_order(view: RunView, title: str, walk: Path) -> Sketch:
    turns: dict[Edge, list[str]] = {}
    for k, e in enumerate(pairwise(walk), 1):
        turns.setdefault(e, []).append(str(k))
    return (
        view.flow(title, {e: ", ".join(ks) for e, ks in turns.items()}, "move").notes({walk[0]: "start"}).mark(walk[:1])
    )
