"""Every number in a screen's title and words is worked out again here. A screen that quotes another one fails."""

import re
from fractions import Fraction
from functools import cache
from itertools import pairwise

import pytest

from atsp_core.scene.markup import Span, marked, parse
from tests.lesson.by_hand import (
    SCREENS,
    best_tour,
    budget,
    into,
    lp,
    natural_budget,
    run_of,
    touched,
    vertices,
    walk_weight,
    weight,
)

# The paper's constants: Theorem 2.1, Lemmas 3.5 and 3.15 to 3.17, and Theorems 1.2, 3.1 and 3.2.
TERMINALS_PER_DEBT = 8
ALL_BUDGETS = 1 + 1 + TERMINALS_PER_DEBT
ROUNDED, VANISHED, PATCHES = 5, 1, 4
LIGHT = ROUNDED + VANISHED + PATCHES
ALPHA = ALL_BUDGETS * LIGHT
ACCOUNTS = ALLOWED = 3
FACTOR = ACCOUNTS * ALLOWED * ALPHA + 1
UNIT = 1  # of flow, as in "at least 1 leaves every set"


def numbers_in(prose):
    """Without those in vertices' names and references to chapters."""

    def words(parts):
        for part in parts:
            if not isinstance(part, Span):
                yield part
            elif not part.is_name:
                yield from words(part.parts)

    text = re.sub(r"Chapter \d+", "", " ".join(words(parse(marked(prose)))))
    return {Fraction(number) for number in re.findall(r"\d+(?:[./]\d+)?", text)}


def shown(value, places=2):
    return round(Fraction(value), places)


def first_graph():
    run = run_of("problem")
    return {
        "problem": set(run.instance.weights.values()),
        "best-tour": {best_tour(run)},
        "lp": {UNIT, lp(run)},
        "who-pays": {sum(copies for e, copies in run.local.F.items() if e in run.instance.expensive)},
        "real-tours": {FACTOR, weight(run, pairwise(run.tour.walk)), lp(run)},
    }


def rings():
    run = run_of("cycles")
    p1, p2, p4, q1 = vertices(run, "p1 p2 p4 q1")
    outer, V = vertices(run, "p1 p2 p3 p4"), range(run.instance.n)
    cheap, rung, pair = walk_weight(run, "p1 p2"), walk_weight(run, "p1 q1"), walk_weight(run, "p1 q1 p1")
    ring, crossing = walk_weight(run, "p1 p2 p3 p4 p1"), "p1 p2 q2 q3 q4 q1 p1"
    sliver = run.x[p1, q1]
    by_terminals = "q1 p1 p2 p3 p4 p1 q1 q2 q3 q4 q1"
    return {
        "cycles": {rung, 2 * ring, best_tour(run)},
        "budgets": {run.x[p1, p2], sliver, rung, natural_budget(run, [p1]), lp(run)},
        "light": {ring, natural_budget(run, outer)},
        "local": {shown(walk_weight(run, crossing) / natural_budget(run, vertices(run, crossing)), 1)},
        "slivers": {rung, sliver, pair, natural_budget(run, [p1, q1]), shown(pair / natural_budget(run, [p1, q1]))},
        "everyone-rich": {cheap, rung},
        "debt": {sliver * passed for passed in (1, 2, 3, 4)},
        "terminal-budgets": {cheap, rung, budget(run, [p4]), budget(run, V), lp(run)},
        "unpaid-cycle": {pair, budget(run, [p1, q1])},
        "no-such-cycle": {walk_weight(run, by_terminals), budget(run, vertices(run, by_terminals))},
        "both-kinds": {into(run.routing.f, p2), into(run.x, p2) - into(run.routing.f, p2)},
        "debt-vanishes": {walk_weight(run, "p2 q2 p2"), budget(run, vertices(run, "p2 q2"))},
    }


def equal_weights():
    run = run_of("equal-weights")
    budgets = {natural_budget(run, [v]) for v in range(run.instance.n)}
    return {
        "equal-weights": {*run.instance.weights.values(), *budgets},
        "round-through": {UNIT, 0},
        "patch": {*budgets, 3},
    }


def narrow_exit():
    run = run_of("narrow-exit")
    p, q = vertices(run, "p q")
    large = Fraction(2, TERMINALS_PER_DEBT)  # Lemma 2.2
    return {"narrow-exit": {into(run.routing.f, q), run.x[q, p], large, 1 / large, TERMINALS_PER_DEBT}}


def patches():
    runs = {key: run_of(key) for key in ("unpaid-walk", "paid-walk", "skipped-terminal", "detour")}
    return {key: {weight(run, run.local.F), budget(run, touched(run.local.F))} for key, run in runs.items()}


def merge():
    first, second = run_of("too-much"), run_of("refusal")
    path, y = (budget(first, vertices(first, names)) / ALL_BUDGETS for names in ("y b d e", "y"))
    return {
        "too-much": {path, ALLOWED, ALPHA * path, ALLOWED * ALPHA * y},
        "restart": {path},
        "refusal": {
            ALLOWED * ALPHA * budget(second, vertices(second, "y")) / ALL_BUDGETS,
            walk_weight(second, "y z x y"),
        },
    }


CONSTANTS = {
    "flow-theorem": {UNIT},
    "total-budget": {1, TERMINALS_PER_DEBT, ALL_BUDGETS},
    "find-cycle": {LIGHT},
    "one-kind": {UNIT, Fraction(UNIT, 2)},
    "double": {Fraction(UNIT, 2)},
    "bill": {LIGHT},
    "six": {2, 1, ROUNDED, ROUNDED + VANISHED},
    "four": {2, PATCHES},
    "hundred": {ROUNDED + VANISHED, PATCHES, ALL_BUDGETS, LIGHT, ALPHA},
    "pieces": {ALLOWED, ALLOWED * ALPHA},
    "restarts-end": {ALLOWED},
    "accounts": {ALLOWED * ALPHA, ACCOUNTS * ALLOWED * ALPHA, FACTOR},
    "summary": {ALL_BUDGETS, LIGHT, ALLOWED, ACCOUNTS, FACTOR},
}


@cache
def expected():
    return CONSTANTS | first_graph() | rings() | equal_weights() | narrow_exit() | patches() | merge()


@pytest.mark.parametrize("key", SCREENS)
def test_a_screen_quotes_just_these_numbers(key):
    screen = SCREENS[key]
    assert numbers_in(screen.title) | numbers_in(screen.caption) == expected().get(key, set())


def test_no_expectation_is_for_a_screen_that_is_gone():
    assert expected().keys() <= SCREENS.keys()


@pytest.mark.parametrize("k", [2, 4, 8, 12])
def test_the_sliders_follow_the_formulas(k):
    lp_value, ratio, rich = 200 + 2 * k - 2, shown(Fraction(100 * k, 100 + k - 1)), 2 * k * 101
    longer, everyone = (SCREENS[key].game.at(k) for key in ("longer-rings", "everyone-rich"))
    assert numbers_in(longer.words) == {Fraction(1, k), 200, ratio}
    assert [Fraction(bar.text) for bar in longer.scene().chart.bars if bar.emphasis == "fault"] == [ratio]
    assert numbers_in(everyone.words) == {rich, shown(Fraction(rich, lp_value), 1)}
    assert [Fraction(bar.text) for bar in everyone.scene().chart.bars] == [lp_value, rich]
    assert longer.scene().run.held_karp.value == lp_value


def test_the_charts_of_the_budgets_and_the_bill_add_up():
    run = run_of("total-budget")
    *parts, total = SCREENS["total-budget"].scene().chart.bars
    assert sum(bar.value for bar in parts) == total.value == budget(run, range(run.instance.n))
    assert total.limit == ALL_BUDGETS * lp(run)

    assert SCREENS["six"].scene().chart.bars[-1].value == ROUNDED
    assert sum(bar.value for bar in SCREENS["four"].scene().chart.bars) == PATCHES
