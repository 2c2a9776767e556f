from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

import pytest

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples.generators import generate
from atsp_core.formats import read_file
from atsp_core.lp.small_costs import simple_ratio
from atsp_core.model import progress
from atsp_core.model.records import Tour
from atsp_core.tours.exact import Optimum, optimum
from atsp_core.tours.polish import polish
from atsp_core.tours.tour_milp import TourMILP
from tests.tours.tiny import WEIGHT_SETS, assert_is_tour, brute_force, clumsy_tour, fractional_cases, graph_of

SAMPLES = Path(__file__).parents[2] / "sample_graphs"
OPTIMA = {
    "first_look": 15,
    "sink_components": 23,
    "prepaid_walk": 23,
    "two_triangles": 14,
    "thirds": 7,
    "expensive_exit": 3006,
    "few_expensive": 6,
    "unit_weights": 6,
    "wide_gap": 21,
    "free_cheap_edges": 5,
    "merging": 22,
    "natural_lb": 1003,
    "wrong_sink": 23,
}


def sample(name):
    graph = read_file(SAMPLES / f"{name}.json")
    return graph, held_karp(graph.n, graph.weights)


@pytest.mark.parametrize(("name", "weight"), OPTIMA.items())
def test_known_optima(name, weight):
    graph, bound = sample(name)
    result = optimum(graph, bound, clumsy_tour(graph), 60)
    assert_is_tour(graph, result.tour)
    assert result == Optimum(Tour(result.tour.walk, weight), weight, True, weight / bound.value, False)
    assert polish(graph, clumsy_tour(graph).walk, bound).weight == weight


@pytest.mark.parametrize("values", WEIGHT_SETS.values(), ids=WEIGHT_SETS)
def test_agrees_with_brute_force(values):
    for graph, bound in fractional_cases(values, 4, seed=1):
        result = optimum(graph, bound, clumsy_tour(graph), 60)
        assert_is_tour(graph, result.tour)
        assert result.proved
        assert result.lower == result.tour.weight == brute_force(graph)


def test_cuts_that_the_lp_did_not_need_are_added_and_results_repeat():
    graph = generate("street_grid", 60, 11)
    bound = held_karp(graph.n, graph.weights)
    rounds = []
    with progress.listening(lambda _stage, detail: rounds.append(detail)):
        result = optimum(graph, bound, clumsy_tour(graph), 60)
    assert len(rounds) > 1
    assert result.proved
    assert_is_tour(graph, result.tour)
    assert result.tour.weight == polish(graph, clumsy_tour(graph).walk, bound).weight
    assert optimum(graph, bound, clumsy_tour(graph), 60) == result


def test_one_vertex_and_an_lp_of_0_have_no_gap():
    for graph in graph_of(1, {}), graph_of(3, {(0, 1): 1, (0, 2): 0, (2, 1): 0, (1, 0): 0, (1, 2): 1, (2, 0): 1}):
        result = optimum(graph, held_karp(graph.n, graph.weights), clumsy_tour(graph), 60)
        assert_is_tour(graph, result.tour)
        assert (result.tour.weight, result.lower, result.proved, result.gap) == (0, 0, True, None)


def test_weights_too_fine_for_the_solver_give_bounds_and_no_proof():
    rng = Random(0)
    graph, _ = sample("wide_gap")
    graph = graph_of(graph.n, {e: w + Fraction(rng.randrange(100), 10**20) for e, w in graph.weights.items()})
    result = optimum(graph, held_karp(graph.n, graph.weights), clumsy_tour(graph), 60)
    assert (result.proved, result.timed_out, result.gap) == (False, False, None)
    assert 21 - Fraction(1, 10**4) < result.lower <= brute_force(graph) <= result.tour.weight < 21 + Fraction(1, 10**4)


def test_with_no_time_the_bounds_are_the_incumbent_and_the_lp_rounded_up():
    graph, bound = sample("sink_components")
    assert bound.value == Fraction(43, 2)
    assert optimum(graph, bound, clumsy_tour(graph), 0) == Optimum(clumsy_tour(graph), 22, False, None, True)


def test_a_tour_that_meets_the_rounded_lp_needs_no_time():
    graph, bound = sample("thirds")
    result = optimum(graph, bound, polish(graph, clumsy_tour(graph).walk, bound), 0)
    assert (result.proved, result.timed_out, result.gap) == (True, False, Fraction(21, 19))


def test_a_time_out_inside_the_solver_keeps_valid_bounds(monkeypatch):
    graph = generate("street_grid", 60, 11)
    bound = held_karp(graph.n, graph.weights)
    solve = TourMILP.solve
    monkeypatch.setattr(TourMILP, "solve", lambda model, start, _seconds: solve(model, start, 1e-9))
    result = optimum(graph, bound, clumsy_tour(graph), 60)
    assert (result.proved, result.timed_out, result.gap) == (False, True, None)
    assert_is_tour(graph, result.tour)
    assert bound.value <= result.lower <= polish(graph, result.tour.walk, bound).weight


def test_stand_in_ratios_compare_as_the_true_ones_do():
    rng = Random(0)
    extremes = [Fraction(0), Fraction(1, 10**9), 1 - Fraction(1, 10**9), Fraction(2, 7)]
    for ratio in extremes + [Fraction(rng.random()) for _ in range(30)]:
        simple = simple_ratio(ratio, 12)
        assert simple.denominator <= 24
        for other in (Fraction(p, q) for p, q in product(range(13), range(1, 13))):
            assert (simple < other, simple == other) == (ratio < other, ratio == other)
