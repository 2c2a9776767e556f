"""Every number in a screen's title, caption and table is worked out again here, in the order in which it is read."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import ceil, factorial

import networkx as nx
import pytest

from atsp_core.lesson.chapters import c01_problem
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.text import screen_texts
from atsp_core.scene.markup import Span, marked, parse
from tests.lesson.by_hand import (
    SCREENS,
    best_tour,
    budget,
    drawn,
    into,
    lp,
    natural_budget,
    run_of,
    touched,
    vertices,
    walk_weight,
    weight,
)

# The paper's constants: Theorem 2.1, Lemmas 3.5 and 3.13, and Theorems 1.2, 3.1 and 3.2.
TERMINALS_PER_DEBT = 8
ALL_BUDGETS = 1 + 1 + TERMINALS_PER_DEBT
LIGHT = 10
ALPHA = ALL_BUDGETS * LIGHT
ACCOUNTS = ACCOUNT = 3
PLAIN_FACTOR = ACCOUNTS * ACCOUNT * ALPHA
FACTOR = PLAIN_FACTOR + 1
UNIT, HALF = 1, Fraction(1, 2)  # of flow, as in "at least 1 leaves every set"
ENDS = DOUBLE = LEVELS = 2
STATES = 4  # of a patch


def numbers_in(*texts):
    """Without those in vertices' names and references to chapters."""

    def words(parts):
        for part in parts:
            if not isinstance(part, Span):
                yield part
            elif not part.is_name:
                yield from words(part.parts)

    text = re.sub(r"Chapter \d+", "", "; ".join(word for prose in texts for word in words(parse(marked(prose)))))
    return [Fraction(number) for number in re.findall(r"\d+(?:[./]\d+)?", text)]


def numbers_of(screen):
    return numbers_in(screen.title, screen.caption, *(cell for row in screen.summary for cell in row))


def flow(run, names):
    return run.x[tuple(vertices(run, names))]


def the_map():
    numbers = []
    for first, last in ((1, 7), (8, 10), (11, 12)):
        screens = [SCREENS[key] for key, text in screen_texts().items() if first <= text.chapter <= last]
        seconds = sum(50 + 90 * bool(screen.game) for screen in screens)
        numbers += [first, last, 5 * round(seconds / 60 / 5)]
    return dict.fromkeys(("map", "part-two", "part-three"), numbers)


def first_graph():
    run = run_of("problem")
    (m, p), f = vertices(run, "m p"), run.routing.f
    return {
        "problem": sorted(set(run.instance.weights.values())),
        "best-tour": [best_tour(run), factorial(run.instance.n - 1)],
        "shortcuts": [walk_weight(run, "d h p b")],
        "distances": [1, 2],
        "tour-is-a-flow": [UNIT],
        "find-a-cut": [weight(run, drawn("find-a-cut")), UNIT],
        "lp": [lp(run)],
        "first-again": [into(f, m), into(f, p)],
        "half-left": [flow(run, "p h")],
        "bill": [weight(run, drawn("bill"))],
        "receipt-rounded": [into(run.x, p), ceil(into(f, p)), DOUBLE, LEVELS, DOUBLE],
        "rerouted": [flow(run, "c a")],
        "doubled": [DOUBLE * HALF],
        "real-round": [budget(run, range(run.instance.n)) / ALL_BUDGETS, budget(run, [p]) / ALL_BUDGETS],
        "real-tours": [weight(run, pairwise(run.tour.walk)), ACCOUNT, ALPHA, PLAIN_FACTOR],
    }


def cube():
    n, degree, rounds, pair = 8, 3, 3, 2
    share = Fraction(1, degree)
    return {
        "cube": [1, share, n, n],
        "run-up": [n],
        "log-n": [n] * rounds,
        "budgets": [degree, share, degree * share, n],
        "light": [4, 4 * degree * share],
        "equal-again": [1, 1, rounds],
        "leaders": [ACCOUNT],
        "overdraw": [ACCOUNT],
        "twice": [rounds * pair, ACCOUNT],
        "buy-a-cycle": [ACCOUNT],
        "cycle-once": [drawn("cycle-once").total(), drawn("log-n").total()],
    }


def rings():
    run, even = run_of("cycles"), run_of("equal-weights")
    ring, rung, w1 = flow(run, "p1 p2"), flow(run, "p1 q1"), walk_weight(run, "p1 q1")
    pair, p4, V = vertices(run, "p1 q1"), vertices(run, "p4"), range(run.instance.n)
    return {
        "cycles": [w1, weight(run, drawn("cycles")), best_tour(run)],
        "equal-weights": [walk_weight(even, "p1 q1"), ring, rung, natural_budget(even, p4)],
        "stretched": [UNIT + HALF],
        "limits": [1, 2],
        "no-way-out": [UNIT],
        "crossing-unit": [UNIT],
        "new-vertex": [UNIT],
        "round-through": [UNIT],
        "three-light": [UNIT, 1, 1 + 1, 1 + 1 + 1],
        "slivers": [w1, rung, ring, 1, rung, w1, natural_budget(run, p4)],
        "four-outcomes": [ring, rung],
        "unlucky": [2 * w1, natural_budget(run, pair), round(2 * w1 / natural_budget(run, pair), 1)],
        "terminal-budgets": [1, into(run.x, *p4), w1, 4 * rung, budget(run, p4)],
        "minimal": [budget(run, V), lp(run)],
        "how-many": [UNIT],
        "find-cycle": [LIGHT],
        "unpaid-cycle": [2 * w1, budget(run, pair)],
        "split-flow": [rung, rung, 2 * rung],
        "no-such-cycle": [weight(run, drawn("no-such-cycle")), budget(run, V)],
        "visit-all": [UNIT, HALF, DOUBLE * HALF],
        "entered": [1, DOUBLE, LEVELS, DOUBLE, 1],
        "single-classes": [DOUBLE, LEVELS, DOUBLE + LEVELS, DOUBLE, DOUBLE + LEVELS],
    }


def wheel():
    run, little = run_of("wheel"), run_of("little-debt")
    rim, spoke, on_rim, back = (flow(run, edge) for edge in ("b a", "h a", "a b", "a f"))
    debt = sum(run.x[e] for e in run.instance.expensive)
    return {
        "the-wheel": [back, on_rim, spoke, back + on_rim + spoke, run.instance.n - 1, spoke],
        "wheel": [rim, spoke, rim + spoke, on_rim, flow(run, "a h"), on_rim + flow(run, "a h"), run.instance.n - 1],
        "more-than-one": [UNIT, UNIT, rim + spoke, back, rim + spoke + back],
        "count-ends": [UNIT, debt, ENDS * debt, ENDS * debt, ENDS],
        "spokes": [1, HALF, 1, UNIT, 2, 1, ENDS],
        "total-budget": [ALL_BUDGETS, ENDS, TERMINALS_PER_DEBT, 1, 1, TERMINALS_PER_DEBT, ALL_BUDGETS],
        "little-debt": [UNIT, flow(little, "c d"), UNIT],
        "going-round": [UNIT, 1, 1, 1, UNIT, UNIT],
        "no-debt-left": [UNIT],
    }


def any_class():
    cheap, expensive = [LEVELS, 1, STATES], [1, 2]  # the fixed extras
    most = DOUBLE + sum(cheap)
    lines = [DOUBLE, cheap[0], DOUBLE, cheap[1], expensive[0], cheap[2], expensive[1]]
    totals = [DOUBLE, sum(cheap), most, UNIT, DOUBLE, sum(expensive), DOUBLE + sum(expensive), UNIT]
    return {
        "both-kinds": [HALF, HALF],
        "one-kind": [UNIT, HALF],
        "double": [HALF, UNIT],
        "divided-edge": [HALF + HALF / 2, HALF, HALF / 2],
        "one-part": [UNIT],
        "receipt-new-vertex": [cheap[1], expensive[0]],
        "four-states": [STATES],
        "twice-postpaid": [STATES],
        "patch-terminal": [expensive[1]],
        "nine-budgets": [UNIT, UNIT, most, most, LIGHT, *lines, *totals],
        "hundred": [LIGHT, ALL_BUDGETS, ALPHA],
    }


def merge():
    graph = run_of("refusal")
    G, right = nx.DiGraph(list(graph.weights)), {graph.index[name] for name in "abcd"}
    way_out = min(len(cycle) for cycle in nx.simple_cycles(G) if 0 < len(right.intersection(cycle)) < len(cycle))
    pair, square, long = 2, 4, drawn("older-pieces", "next").total()
    return {
        "refusal": [way_out, ACCOUNT],
        "no-short-way": [way_out],
        "restart": [square],
        "three-accounts": [ACCOUNT],
        "second-refusal": [way_out, ACCOUNT],
        "keep-one": [pair],
        "too-large": [pair, drawn("too-large", "next").total()],
        "next-round": [drawn("next-round", "next").total(), ACCOUNT * square],
        "older-pieces": [long, ACCOUNT * square],
        "all-join": [drawn("all-join", "walk").total() // 16, drawn("all-join").total() // 16, ACCOUNT, ACCOUNT + 1],
        "restart-fits": [long, ACCOUNT * square, 2, ACCOUNT],
        "which-list": [square, square, 1],
        "restarts-end": [square, len(touched(drawn("restart-fits")))],
        "accounts": [ACCOUNT, ACCOUNTS * ACCOUNT],
        "weights-again": [ALPHA, ALPHA, ACCOUNT, ALPHA, ACCOUNT, ACCOUNT, ALPHA, ACCOUNT, ACCOUNT],
        "still-holds": [ACCOUNT, ALPHA, ACCOUNT, ALPHA, ACCOUNT, ALPHA, ALPHA, ACCOUNT, ALPHA, ACCOUNT, ALPHA],
    }


def the_end():
    ours = 1 + 1 + ENDS
    ratio, together = Fraction(ours, ALL_BUDGETS), ACCOUNTS * ACCOUNT
    return {
        "factors": [PLAIN_FACTOR, ACCOUNT, ACCOUNTS, 11, ACCOUNT, 11, LIGHT, 10, ALL_BUDGETS, 6, PLAIN_FACTOR],
        "polynomial": [FACTOR, together, ALPHA, Fraction(FACTOR, ALPHA), ALPHA, PLAIN_FACTOR, FACTOR],
        "our-factor": [
            *(ceil(FACTOR * ratio), ALL_BUDGETS, ENDS, ours),
            *(1, 1, 1, 1, TERMINALS_PER_DEBT, ENDS, ALL_BUDGETS, ours),
            *(PLAIN_FACTOR, PLAIN_FACTOR * ratio, FACTOR, FACTOR * ratio),
        ],
        "what-follows": [5 * ALPHA, 5, ACCOUNTS, ACCOUNT],
        "history": [2, FACTOR, 506, 22, 17, 15],
        "way-on": [UNIT],
    }


@cache
def expected():
    return the_map() | first_graph() | cube() | rings() | wheel() | any_class() | merge() | the_end()


@pytest.mark.parametrize("key", SCREENS)
def test_a_screen_quotes_these_numbers_in_this_order(key):
    assert numbers_of(SCREENS[key]) == expected().get(key, [])


@pytest.mark.parametrize(("old", "new"), [("{w0}. Thick", "{w1}. Thick"), ("{w1}", "50"), ("{w0}", "{w0} or 1")])
def test_an_edit_that_changes_a_number_is_caught(old, new):
    text = screen_texts()["problem"]
    edited = replace(text, fields={"caption": text.fields["caption"].replace(old, new)})
    assert numbers_of(c01_problem.problem(Screen(edited, "instance"))) != expected()["problem"]


@pytest.mark.parametrize("k", [3, 4, 12])
def test_the_sliders_on_the_rings_follow_the_formulas(k):
    rung = 25 * k
    lp_value, rich = 2 * rung + 2 * (k - 1), 2 * k * (rung + 1)
    longer, everyone = (SCREENS[key].game.at(k).words for key in ("longer-rings", "everyone-rich"))
    assert numbers_in(longer) == [Fraction(1, k), 2 * rung, round(Fraction(2 * rung * k, lp_value), 1)]
    assert numbers_in(everyone) == [rich, round(Fraction(rich, lp_value), 1)]


@pytest.mark.parametrize("k", [4, 6, 16])
def test_the_slider_on_the_wheel_follows_the_formula(k):
    debt = Fraction(k, 2) + 1
    assert numbers_in(SCREENS["spokes"].game.at(k).words) == [k, debt, round(k / debt, 2)]
