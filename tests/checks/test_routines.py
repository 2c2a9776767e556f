"""The checks' own graph algorithms against brute force and networkx."""

import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import inf
from random import Random

import networkx as nx
import pytest

from atsp_core.checks import Evidence
from atsp_core.checks.auxiliary_graphs import AuxiliaryGraphs
from atsp_core.checks.cheapest_cycle import cheapest_cycle
from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import scaled
from atsp_core.checks.min_cut import minimum_cut
from atsp_core.checks.residual import Residual
from atsp_core.model.instance import make_instance
from tests.strategies import pinned_graph, plain_graph, random_partition

PAIR = Fraction(1), Fraction(5)
SEEDS = range(60)


def out_of(x, S):
    return sum(amount for (u, v), amount in x.items() if u in S and v not in S)


def test_minimum_cut_is_the_least_of_all_cuts():
    for rng in map(Random, range(300)):
        n = rng.randint(2, 8)
        x = {}
        for _ in range(rng.randint(1, 9)):
            cycle, amount = rng.sample(range(n), rng.randint(2, min(n, 4))), rng.randint(1, 5)
            for e in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                x[e] = x.get(e, 0) + amount
        value, side = minimum_cut(n, x)
        assert 0 < len(side) < n
        assert value == out_of(x, side) == min(out_of(x, S) for k in range(1, n) for S in combinations(range(n), k))


def test_minimum_cut_finds_the_bridge_between_dense_halves():
    x = {(u + half, v + half): 1 for half in (0, 8) for u, v in permutations(range(8), 2)}
    value, side = minimum_cut(16, x | {(0, 8): 3, (8, 0): 3})
    assert (value, len(side)) == (3, 8)


def test_cheapest_cycle_agrees_with_all_distances():
    for rng in map(Random, SEEDS):
        n = rng.randint(2, 12)
        instance = make_instance(plain_graph(rng, n, PAIR))
        facts, S = Facts(Evidence(instance)), set(rng.sample(range(n), rng.randint(1, n - 1)))
        network = nx.DiGraph([(*e, {"weight": facts.w(e)}) for e in instance.weights])
        distance = dict(nx.all_pairs_dijkstra_path_length(network))
        least = min(facts.w((u, v)) + distance[v][u] for u, v in instance.weights if u in S and v not in S)
        assert cheapest_cycle(facts, S, 3 * least) == cheapest_cycle(facts, S, least) == least
        assert cheapest_cycle(facts, S, least - 1) is None


def test_residual_pushes_as_much_as_a_maximum_flow():
    for rng in map(Random, SEEDS):
        n = rng.randint(3, 10)
        instance = make_instance(pinned_graph(rng, n, PAIR))
        x = scaled(instance.graph.x, Facts(Evidence(instance)).unit)
        T = set(rng.sample(range(n), rng.randint(1, 2)))
        residual = Residual(n, x, instance.expensive, {})
        network = nx.DiGraph([(t, "sink") for t in T])
        network.add_edges_from(("source", v, {"capacity": residual.held[v]}) for v in range(n))
        network.add_edges_from((*e, {"capacity": x[e]}) for e in x if e not in instance.expensive)
        for v in set(range(n)) - T:
            residual.drain(v, T)
        assert sum(residual.held[t] for t in T) == nx.maximum_flow_value(network, "source", "sink")


def by_definition(instance, part, T):
    """Definition 3.10, word for word, with a shortest preimage's weight on each edge."""
    cheap = nx.DiGraph([e for e in permutations(part, 2) if e in instance.weights and e not in instance.expensive])
    cheap.add_nodes_from(part)
    steps = dict(nx.all_pairs_shortest_path_length(cheap))
    found = [(*e, 1) for e in cheap.edges]
    for a, b in (e for e in permutations(part, 2) if e in instance.expensive):
        found += [(a, t, 5 + steps[b][t]) for t in T if t in steps[b]]
        found += [(t, b, 5 + steps[t][a]) for t in T if a in steps.get(t, ())]
    graph = nx.empty_graph(part, nx.DiGraph)
    graph.add_weighted_edges_from(sorted((edge for edge in found if edge[0] != edge[1]), key=lambda edge: -edge[2]))
    return graph


def weighed(instance, edges):
    return {e: sum(instance.weights[step] for step in pairwise(edge.preimage)) for e, edge in edges.items()}


def test_the_simple_reading_has_just_the_edges_that_simple_paths_give():
    readings_differ = 0
    for rng in map(Random, SEEDS):
        n = rng.randint(4, 7)
        instance, T = make_instance(plain_graph(rng, n, PAIR)), frozenset(rng.sample(range(n), n // 2))
        classes, least = AuxiliaryGraphs(instance, (tuple(range(n)),), T), {}
        for u, v in permutations(range(n), 2):
            for path in nx.all_simple_paths(nx.DiGraph(list(instance.weights)), u, v):
                kinds = "".join("X" if e in instance.expensive else "c" for e in pairwise(path))
                allowed = ["c", *(["Xc*"] if v in T else []), *(["c*X"] if u in T else [])]
                if re.fullmatch("|".join(allowed), kinds):
                    least[u, v] = min(sum(map(instance.weights.get, pairwise(path))), least.get((u, v), inf))
        assert weighed(instance, classes.edges(0, simple=True)) == least
        readings_differ += least.keys() != classes.edges(0).keys()
    assert readings_differ


@pytest.mark.parametrize("seed", SEEDS)
def test_layers_give_the_auxiliary_graphs_of_the_definition(seed):
    rng = Random(seed)
    n = rng.randint(4, 14)
    instance = make_instance(plain_graph(rng, n, PAIR))
    partition, T = random_partition(rng, n), frozenset(rng.sample(range(n), n // 3))
    classes = AuxiliaryGraphs(instance, partition, T)
    for i, part in enumerate(partition):
        aux = by_definition(instance, part, T)
        assert weighed(instance, classes.edges(i)) == nx.get_edge_attributes(aux, "weight")
        condensed = nx.condensation(aux)
        sinks = {tuple(sorted(members)): not condensed.out_degree(k) for k, members in condensed.nodes("members")}
        assert classes.components[i] == sinks
        hops = nx.single_source_shortest_path_length(aux, part[0])
        assert [classes.fewest_hops(part[0], v) for v in part] == [hops.get(v) for v in part]
