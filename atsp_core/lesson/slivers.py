"""Chapter 5: the natural budgets cannot pay for a whole expensive edge."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from atsp_core.examples.two_rings import two_rings
from atsp_core.lesson.example import Example, cycle_edges, rings, weight_against_budget
from atsp_core.lesson.rounds import natural_budgets
from atsp_core.scene.games import slider
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num

RING_SIZES = range(2, 13)  # on the sliders
USUAL, LARGEST = 4, RING_SIZES[-1]


def lp_value(k: int) -> Fraction:
    """Of the rings, from their x alone: a slider's replies should not wait for a run at each size."""
    graph = two_rings(k)
    assert graph.x is not None
    return sum((graph.weights[e] * value for e, value in graph.x.items()), Fraction(0))


def _pair_budget(k: int) -> Fraction:
    """The 2k vertices share the LP equally."""
    return lp_value(k) / k


def _ratio(k: int) -> Fraction:
    return 2 * rings().instance.w1 / _pair_budget(k)


def _hundredths(value: Fraction) -> str:
    return f"{float(value):.2f}"


def _pair(graph: Example) -> Sketch:
    pair, budgets = graph.path("p1 q1"), natural_budgets(graph)
    sketch = graph.weighed("A cycle that rounding may return", cycle_edges(pair), ()).mark(
        pair, cycle_edges(pair), "fault"
    )
    return sketch.notes({v: decimal(budgets[v]) for v in pair}, "budget")


def _with_ratios(k: int) -> Scene:
    bars = (
        Bar(f"k = {each}", float(_ratio(each)), _hundredths(_ratio(each)), "fault" if each == k else "plain")
        for each in RING_SIZES
    )
    return rings(k).scene_of(_pair(rings(k)), Chart("Its weight, divided by its budget", tuple(bars)))


def screens() -> Iterator[Step]:
    graph = rings()
    p1, q1 = graph.path("p1 q1")
    cycle, weight = graph.name.walk((p1, q1, p1)), graph.weight_of((p1, q1, p1))
    yield graph.screen(
        "slivers",
        "Back to two weights",
        f"Let the rungs weigh {num(graph.instance.w1)} again. x* uses only a sliver of each, "
        f"{num(graph.run.x[p1, q1])}, but rounding buys whole edges. It may well return the cycle {cycle}. That weighs "
        f"{num(weight)}, and its two vertices have only {decimal(_pair_budget(USUAL))}. The ratio is "
        f"{_hundredths(_ratio(USUAL))}. Does it stay below some constant?",
        lambda: _pair(graph),
        "terminals",
        chart=weight_against_budget(weight, _pair_budget(USUAL), "The cycle", False),
    )

    def words(k: int) -> str:
        why = f"The cycle weighs {num(weight)}, which is {_hundredths(_ratio(k))} times its budget."
        return f"x* puts 1/{k} on each rung. {why}"

    yield graph.screen(
        "longer-rings",
        "No constant will do",
        "Move the slider to give each ring k vertices. The slivers get thinner, and the budgets shrink. With heavy "
        "rungs, the ratio is almost k. No vertex can afford a whole expensive edge, so we need other budgets.",
        partial(_with_ratios, USUAL),
        "terminals",
        game=slider("k", RING_SIZES, USUAL, words, _with_ratios),
    )
