from dataclasses import replace
from fractions import Fraction
from math import ceil
from random import Random

import networkx as nx
import pytest

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples.generators import generate
from atsp_core.formats import from_networkx
from atsp_core.model import progress
from atsp_core.model.records import Tour
from atsp_core.tours.metric import LONGEST, Metric
from atsp_core.tours.polish import polish
from atsp_core.tours.weights import whole_costs
from tests.tours.tiny import WEIGHT_SETS, assert_is_tour, brute_force, clumsy_tour, fractional_cases, graph_of


def polished(graph):
    return polish(graph, clumsy_tour(graph).walk, held_karp(graph.n, graph.weights))


@pytest.mark.parametrize("values", WEIGHT_SETS.values(), ids=WEIGHT_SETS)
def test_finds_the_optimum_of_tiny_graphs(values):
    for graph, bound in fractional_cases(values, 4):
        tour = polish(graph, clumsy_tour(graph).walk, bound)
        assert_is_tour(graph, tour)
        assert tour.weight == brute_force(graph)


def test_one_vertex_two_vertices_and_no_weight_at_all():
    assert polished(graph_of(1, {})) == Tour((0,), Fraction(0))
    pair = graph_of(2, {(0, 1): 2, (1, 0): Fraction(1, 3)})
    assert polish(pair, (1, 0, 1, 0, 1), held_karp(2, pair.weights)) == Tour((0, 1, 0), Fraction(7, 3))
    free = graph_of(3, {(0, 1): 1, (0, 2): 0, (2, 1): 0, (1, 0): 0, (1, 2): 1, (2, 0): 1})
    assert polished(free) == Tour((0, 2, 1, 0), Fraction(0))


def test_an_optimal_walk_is_kept_and_turned_to_start_at_vertex_0():
    graph = graph_of(3, {(u, v): 1 for u in range(3) for v in range(3) if u != v})
    bound = held_karp(3, graph.weights)
    assert polish(graph, (2, 1, 0, 2), bound).walk == (0, 2, 1, 0)
    assert polish(graph, (1, 2, 0, 1), bound).walk == (0, 1, 2, 0)


def test_never_heavier_than_the_walk_even_where_the_search_cannot_tell_weights_apart():
    for graph, _ in fractional_cases([1, 2, 3], 4):
        # The one way to a new vertex dwarfs every other weight.
        graph = graph_of(graph.n + 1, {**graph.weights, (0, graph.n): 10**30, (graph.n, 0): Fraction(1, 10**30)})
        bound = held_karp(graph.n, graph.weights)
        first = polish(graph, clumsy_tour(graph).walk, bound)
        assert_is_tour(graph, first)
        assert polish(graph, first.walk, bound).weight <= first.weight <= clumsy_tour(graph).weight


def test_a_street_grid_comes_close_to_its_bound_and_repeats():
    graph = generate("street_grid", 80, 0)
    bound = held_karp(graph.n, graph.weights)
    tour = polish(graph, clumsy_tour(graph).walk, bound)
    assert_is_tour(graph, tour)
    assert tour.weight <= Fraction(105, 100) * bound.value
    reordered = replace(graph, weights=dict(reversed(graph.weights.items())))
    assert polish(reordered, clumsy_tour(graph).walk, bound) == tour


def test_a_cycle_turns_round_to_join_another_on_a_two_way_grid():
    # Two squares side by side, 0 1 | 2 3 above 4 5 | 6 7. They meet at no cost only if they run the same way round.
    graph = from_networkx(nx.grid_2d_graph(2, 4))
    metric = Metric(graph.n, whole_costs(graph, held_karp(graph.n, graph.weights), LONGEST))
    for right in ([2, 3, 7, 6], [6, 7, 3, 2]):
        order = metric.join([[0, 1, 5, 4], right])
        assert sorted(order) == list(range(8))
        assert len(metric.expand(order)) - 1 == 8


def test_a_complete_graph_that_is_not_metric():
    rng = Random(7)
    graph = graph_of(30, {(u, v): rng.randrange(1000) for u in range(30) for v in range(30) if u != v})
    bound = held_karp(30, graph.weights)
    assert any(value.denominator > 1 for value in bound.x.values())
    tour = polish(graph, clumsy_tour(graph).walk, bound)
    assert_is_tour(graph, tour)
    assert tour.weight <= Fraction(105, 100) * bound.value


def test_stops_at_the_lower_bound_rounded_up():
    graph, bound = next(case for case in fractional_cases([1], 50) if case[1].value.denominator > 1)
    heard = []
    with progress.listening(lambda _stage, detail: heard.append(detail)):
        tour = polish(graph, clumsy_tour(graph).walk, bound)
    assert tour.weight == ceil(bound.value)
    assert heard
    assert not any("heat" in detail for detail in heard)
