"""The last steps: the merge, its Euler walk, the polished tour, and how they compare with the bounds."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from atsp_core.model.graph import Edge, Path
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, lemma
from atsp_core.scene.words import LB_BAR, at_most, decimal, decimals, decimals_at_most, num, tex
from atsp_core.story.run_view import RunView
from atsp_core.story.tour import merge, merge_accounts
from atsp_core.story.tour.merge_accounts import factor, total_lb
from atsp_core.story.tour.merge_round import merge_sketch

PSEUDOCODE = (
    "H₁, H₂, … ← light pieces; E* ← their edges",
    "while E* is disconnected: F ← the stages afresh, on its components",
    "  tie the poorest component S to others by cycles that it can afford",
    "  if F overcharges a piece: restart with a richer one",
    "  else add F and the cycles in S to E*",
    "tour ← an Euler walk of E*",
    "polish it (not part of the paper)",
)


def steps(view: RunView) -> Iterator[Step]:
    if view.instance.n > 1:
        yield _goal(view)
        yield from merge.steps(view)
        yield from merge_accounts.steps(view)
    yield from (_euler_walk(view), _polished(view), _comparison(view))


def walk_picture(view: RunView, title: str, walk: Path) -> Sketch:
    """A tour, with each edge's place in it, and travelled in that order."""
    turns: dict[Edge, list[str]] = {}
    for k, e in enumerate(pairwise(walk), 1):
        turns.setdefault(e, []).append(str(k))
    sketch = merge_sketch(view, title).edges({e: ", ".join(ks) for e, ks in turns.items()}, "move")
    sketch.backdrop(view.instance.weights if view.sparse else ())
    return sketch.notes({walk[0]: "start"}).mark(walk[:1]).travel(walk, "walk", draws=True)


def _goal(view: RunView) -> Step:
    local, regime = view.run.local, view.run.regime
    divisor = regime.construction.lb_divisor
    if view.switched:
        aside = "without the what-if switches, so the F just built is set aside"
    elif (first := view.run.merge.phases[0].rounds[0]).partition == local.partition and first.F == local.F:
        aside = "and the F just built will be that of round 1"
    else:
        aside = "so the F just built was only an example, and is set aside"

    def scene() -> Scene:
        if view.switched:
            return merge_sketch(view, "G").backdrop(view.shown, "edge").scene(stage_map=("tour",))
        sketch = merge_sketch(view, "The F just built").edges(local.F, "F")
        classes = [part for part in local.partition if len(part) > 1]
        return sketch.backdrop(view.shown).regions(classes, "class").scene(stage_map=("tour",))

    return Step(
        "The goal: one connected tour",
        "A light F leaves every class, but need not connect the graph. So the merge works in rounds, and takes the "
        f"components so far as the classes. Each round runs the stages afresh, {aside}.",
        line=1,
        lemma=lemma(
            "What it starts from, for each component C of F",
            rf"\mathrm{{lb}}={LB_BAR}" + (f"/{divisor}" if divisor > 1 else ""),
            rf"w(C)\le {regime.alpha}\cdot\mathrm{{lb}}(C)",
        ),
        scene=scene,
        key="goal",
    )


def _euler_walk(view: RunView) -> Step:
    tour = view.run.tour
    return Step(
        "The Euler walk",
        f"E* is connected and balanced, so one closed walk uses all of its edges: {view.name.walk(tour.walk)}. This is "
        f"the algorithm's tour, of weight {num(tour.weight)}."
        if view.instance.n > 1
        else f"The walk that stays at {view.name(0)} visits every vertex, so it is the tour, of weight 0.",
        line=5,
        lemma=lemma("The tour is E*", rf"w(\text{{tour}})=w(E^*)={tex(tour.weight)}"),
        scene=lambda: walk_picture(view, "The algorithm's tour", tour.walk).scene(),
        key="euler-walk",
        checks=("tour_valid", "tour_edges", "tour_weight"),
        main=True,
    )


def _own_weight(view: RunView) -> Fraction:
    """Of the algorithm's tour, before the weights were rounded."""
    return sum((view.instance.graph.weights[e] for e in pairwise(view.run.tour.walk)), Fraction(0))


def _polished(view: RunView) -> Step:
    run, before = view.run, _own_weight(view)
    own = "In the graph's own weights, a" if view.instance.rounded else "A"
    effect = (
        f"gets from {num(before)} down to {num(run.polished.weight)}"
        if run.polished.weight < before
        else f"finds nothing lighter than {num(before)}"
    )
    return Step(
        "The polished tour",
        "The algorithm aims only at a constant factor, so its tour may be wasteful. "
        f"{own} local search that starts from this tour and from x* {effect}. That search is no part of the paper.",
        line=6,
        lemma=lemma(
            "No tour beats the LP",
            r"\mathrm{LP}\le w(\text{polished})",
            at_most(run.own_bound.value, run.polished.weight),
        ),
        scene=lambda: walk_picture(view, "The polished tour", run.polished.walk).scene(),
        key="polished",
        checks=("polished_valid", "polished_weight", "polished_no_worse"),
        main=True,
    )


def _comparison(view: RunView) -> Step:
    run, rounded = view.run, view.instance.rounded
    lp, weight, guarantee = run.held_karp.value, run.tour.weight, factor(view) * total_lb(view)
    if weight == lp:
        times = "just what the LP does"
    elif not lp:
        times = "where the LP weighs nothing"
    elif weight == 2 * lp:
        times = "twice the LP"
    else:
        times = f"{decimals(weight / lp, 1)[0]} times the LP"
    doubled = ""
    if run.x and run.merge.edges == {e: 2 * value for e, value in run.x.items()}:
        doubled = f", as it is just {view.x_symbol} doubled"
    moral = "The proof must cover the worst graph there is; its point is that the factor does not grow with the graph."
    if run.choices.cycle_scale != 1:
        moral = "With a smaller threshold for cycles the result is still a tour, but that proof no longer applies."

    def scene() -> Scene:
        rows = {"LP": lp, "this tour": weight, "polished": run.polished.weight, "guarantee": guarantee}
        if rounded:
            del rows["polished"]
            rows |= {"own: LP": run.own_bound.value, "own: this tour": _own_weight(view)}
            rows |= {"own: polished": run.polished.weight}
        bars = tuple(
            Bar(label, float(value), decimal(value), "focus" if label == "this tour" else "plain")
            for label, value in rows.items()
        )
        chart = Chart("Rounded weights, and the graph's own" if rounded else "Weights", bars)
        return merge_sketch(view, "The algorithm's tour").edges(run.merge.edges, "copies").scene(chart=chart)

    return Step(
        "How good is it?",
        f"The algorithm's tour weighs {num(weight)}, {times}{doubled}. The proof allows {decimal(factor(view))}·lb(V), "
        f"which is {decimal(guarantee)}. {moral}",
        line=6,
        lemma=lemma(
            "Theorem 3.2, which is weaker still",
            rf"w(\text{{tour}})\le 901\cdot w({view.x_tex})",
            decimals_at_most(weight, 901 * view.w_x),
        ),
        scene=scene,
        key="comparison",
        checks=("tour_bound", "theorem_3_2"),
        main=True,
    )
