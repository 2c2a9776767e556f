"""Against answers that share nothing with them: networkx's, and every permutation."""

from fractions import Fraction
from itertools import pairwise, permutations
from math import log2
from random import Random

import networkx as nx
import pytest

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples.generators import generate
from atsp_core.experiments.baselines import nearest_neighbour, repeated_cycle_covers
from atsp_core.experiments.subsets import optimum_by_subsets
from atsp_core.model.graph import Graph


def without_ties(n, seed):
    """A complete graph in which no detour is shorter, with light pairs so that the covers have many cycles."""
    rng = Random(seed)
    weights = {
        (u, v): rng.randrange(10**6) + (3 if u // 2 == v // 2 else 4) * 10**6 for u, v in permutations(range(n), 2)
    }
    return Graph(tuple(map(str, range(n))), {e: Fraction(w, 7) for e, w in weights.items()})


def distances(graph):
    digraph = nx.DiGraph((*e, {"weight": w}) for e, w in graph.weights.items())
    return dict(nx.all_pairs_dijkstra_path_length(digraph))


def weight_of(method, graph):
    tour = method(graph, held_karp(graph.n, graph.weights))
    assert tour.walk[0] == tour.walk[-1] and set(tour.walk) == set(range(graph.n))
    assert tour.weight == sum(graph.weights[e] for e in pairwise(tour.walk))
    return tour.weight


def brute_optimum(graph):
    d = distances(graph)
    return min(sum(d[u][v] for u, v in pairwise((0, *order, 0))) for order in permutations(range(1, graph.n)))


@pytest.mark.parametrize("seed", range(8))
def test_nearest_neighbour_is_networkxs_greedy_tour_in_the_metric(seed):
    sparse, rng = generate("random", 3 + 3 * seed, seed, fractional=False), Random(seed)
    graph = Graph(sparse.names, {e: Fraction(rng.randrange(10**6), 7) for e in sparse.weights})
    d = distances(graph)
    complete = nx.DiGraph((u, v, {"weight": d[u][v]}) for u, v in permutations(d, 2))
    order = nx.approximation.greedy_tsp(complete, source=0)
    assert weight_of(nearest_neighbour, graph) == sum(d[u][v] for u, v in pairwise(order))


def test_cycle_covers_are_the_lightest_of_all_permutations():
    rounds = set()
    for seed in range(10):
        graph = without_ties(3 + seed % 5, seed)
        d, kept, covers = graph.weights, list(range(graph.n)), []
        while len(kept) > 1:
            options = (list(zip(kept, order, strict=True)) for order in permutations(kept))
            cover = min((c for c in options if all(u != v for u, v in c)), key=lambda c: sum(map(d.get, c)))
            covers.append(sum(map(d.get, cover)))
            kept = sorted(map(min, nx.connected_components(nx.Graph(cover))))
        assert weight_of(repeated_cycle_covers, graph) == sum(covers)
        rounds.add(len(covers))
    assert rounds >= {1, 2}


def test_cycle_covers_take_a_round_for_each_level_of_a_line_of_clusters():
    """Points at 0, 1, 10, 11, 100, 101, 110, 111: four pairs, then two, then one."""
    gaps = [1, 9, 1, 89, 1, 9, 1]
    weights = {e: Fraction(gap) for v, gap in enumerate(gaps) for e in ((v, v + 1), (v + 1, v))}
    assert weight_of(repeated_cycle_covers, Graph(tuple("abcdefgh"), weights)) == 4 * 2 + 2 * 20 + 200


@pytest.mark.parametrize(("w0", "w1"), [(0, 1), (Fraction(1, 3), 5), (1, 10**30)])
def test_the_optimum_by_subsets_and_the_log_n_bound(w0, w1):
    for n in range(2, 8):
        graph = generate("random", n, n, w0=w0, w1=w1, fractional=False)
        best = brute_optimum(graph)
        assert optimum_by_subsets(graph) == best
        assert best <= weight_of(repeated_cycle_covers, graph) <= int(log2(n)) * best
        assert best <= weight_of(nearest_neighbour, graph)
