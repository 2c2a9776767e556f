"""What the lemma checks leave open: the free choices, the numerics, and the shortcuts taken for speed."""

import os
import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from atsp_core.algorithm.auxiliary import ClassGraphs, auxiliary_graphs
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import share
from atsp_core.algorithm.merge import merge
from atsp_core.algorithm.rounding import degree_caps
from atsp_core.algorithm.terminals import terminals
from atsp_core.examples.generators import generate, random_partition
from atsp_core.examples.samples import sample_names
from atsp_core.lp.exact_elimination import solve_exactly
from atsp_core.lp.small_costs import small_costs
from atsp_core.model.cuts import violated_cuts
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.progress import listening
from atsp_core.model.records import AUX, Choices
from atsp_core.pipeline import revise
from atsp_core.tours.euler import euler_walk
from tests.solved import ROOT, failed, sample_run, solve_checked


def random_instance(seed, n=9, **weights):
    return make_instance(generate("random", n, seed, fractional=False, **weights))


@pytest.mark.parametrize("seed", range(40))
def test_separation_finds_a_violated_cut_whenever_there_is_one(seed, monkeypatch):
    monkeypatch.setattr("atsp_core.model.cuts.PATIENCE", 40 * (seed % 2))  # 0 brings in the rules for large graphs
    rng, x = random.Random(seed), Counter()
    for _ in range(rng.randint(3, 9)):
        cycle = rng.sample(range(7), rng.randint(2, 7))
        x.update(pairwise([*cycle, cycle[0]]))

    def out(S):
        return sum(amount for (u, v), amount in x.items() if u in S and v not in S)

    least = min(out(S) for size in range(1, 7) for S in combinations(range(7), size))
    found = violated_cuts(7, x, least + 1)
    assert found and all(out(S) == least for S in found)
    assert least == 0 or violated_cuts(7, x, least) == []


@pytest.mark.parametrize("seed", range(12))
def test_lp_is_exact_for_weights_sixty_digits_apart(seed):
    rng = random.Random(seed)
    edges = random_instance(seed, 15).weights
    weights = {e: rng.randint(0, 9) * Fraction(10) ** rng.choice([-30, -9, 0, 9, 30]) for e in edges}
    lp = held_karp(15, weights)
    assert sum(weights[e] * value for e, value in lp.x.items()) == lp.value == sum(lp.duals.values())
    for (u, v), weight in weights.items():
        tolls = sum(y for S, y in lp.duals.items() if u in S and v not in S)
        assert weight >= lp.potentials[u] - lp.potentials[v] + tolls


def test_exact_elimination_with_pivots_other_than_one():
    assert solve_exactly([{0: 2, 1: 3}, {0: 3, 1: -2}], [1, 1]) == {0: Fraction(5, 13), 1: Fraction(1, 13)}
    with pytest.raises(ArithmeticError):
        solve_exactly([{0: 1, 1: 1}, {0: 2, 1: 2}], [1, 2])


@pytest.mark.parametrize(
    "w0", [0, Fraction(1, 10**9), Fraction(1, 3), Fraction(314159, 10**6), 1 - Fraction(1, 10**12)]
)
def test_small_costs_order_sums_as_the_weights_do(w0):
    c0, c1 = small_costs(make_instance(Graph(("a", "b"), {(0, 1): Fraction(w0), (1, 0): Fraction(1)})))
    assert 0 < c0 < c1 <= 32
    for p in range(-16, 17):
        for q in range(-16, 17):
            assert p * w0 + q == 0 or (p * w0 + q) * (p * c0 + q * c1) > 0


def test_the_flow_theorem_takes_any_edge_set():
    run = sample_run("merging")
    sources = set(list(run.x)[::3])
    routing = terminals(16, run.x, sources)
    assert all(routing.f[e] == run.x[e] for e in sources)
    assert all(value <= run.x[e] for e, value in routing.f.items())
    assert sum(value for (_, v), value in routing.f.items() if v in routing.terminals) == sum(map(run.x.get, sources))


@pytest.mark.parametrize("seed", range(40))
def test_the_layered_graph_agrees_with_the_listed_auxiliary_edges(seed):
    instance = random_instance(seed, 12)
    classes = ClassGraphs(instance, random.Random(seed).sample(range(12), 3), random_partition(12, 2, seed))
    for part, graph in zip(classes.partition, auxiliary_graphs(classes, 12), strict=True):
        listed = nx.DiGraph((edge.preimage[0], edge.preimage[-1]) for edge in graph.edges)
        listed.add_nodes_from(part)
        assert sorted(map(sorted, nx.attracting_components(listed))) == [list(sink) for sink in graph.sinks]
        assert sorted(map(sorted, nx.strongly_connected_components(listed))) == [list(C) for C in graph.components]
        for u, distances in nx.all_pairs_shortest_path_length(listed):
            assert {v: len(classes.fewest_hops(u, v)) for v in distances} == distances


@pytest.mark.parametrize("name", sample_names())
def test_the_integral_circulation_is_the_lightest(name):
    run, network = sample_run(name), nx.MultiDiGraph()

    def weight(arc):
        return int(run.instance.weights.get((arc.origin[0].v, arc.origin[1].v), 0))

    for node, cap in degree_caps(run.x_sp, share(run.routing.terminals)).items():
        network.add_edge((node, "in"), (node, "out"), capacity=cap)
    for arc in run.local.x_prime_sp:
        network.add_edge((arc.tail, "out"), (arc.head, "in"), weight=weight(arc))
    nx.set_node_attributes(network, {n: 1 if n[1] == "in" else -1 for n in network if n[0].level == AUX}, "demand")
    assert sum(weight(arc) * copies for arc, copies in run.local.y_prime_sp.items()) == nx.network_simplex(network)[0]


def test_valid_choices_change_the_run_and_keep_every_check():
    run = sample_run("first_look")
    reordered = revise(run, None, Choices(terminal_order=(5, 3)))
    assert reordered.routing.terminals != run.routing.terminals
    assert failed(reordered) == []
    apart = ((0, 2), (1, 3, 4, 5))
    assert revise(run, apart).local.auxiliary[0].U == (0,)
    other_sink = revise(run, apart, Choices(sinks=(2,)))
    assert other_sink.local.auxiliary[0].U == (2,)
    assert failed(other_sink) == []


def test_a_new_partition_solves_nothing_else_again():
    run, stages = sample_run("merging"), []
    with listening(lambda stage, _: stages.append(stage)):
        revised = revise(run, (tuple(range(8)), tuple(range(8, 16))))
    assert stages == ["local"]
    assert revised.x_sp is run.x_sp


def test_the_branches_of_the_merge_are_reached():
    runs = [sample_run("refused_cycle"), revise(sample_run("merging"), None, Choices(cycle_scale=Fraction(1, 1000)))]
    for seed in (0, 8):
        runs.append(solve_checked(make_instance(generate("street_grid", 150, seed, w1=Fraction(1), fractional=False))))
        assert failed(runs[-1]) == []
    seen = set()
    for phase in (phase for run in runs for phase in run.merge.phases):
        seen.add(f"{min(len(phase.rounds), 2)} rounds")
        for each in phase.rounds:
            seen |= {"cycle taken" if cycle.taken else "cycle refused" for cycle in each.cycles}
            seen.add("restart" if each.restart else "added")
            if restart := each.restart:
                left_out = [H for j, H in enumerate(phase.H) if j not in (restart.low, *restart.chosen)]
                seen |= {"H stays" for H in left_out if H.edges and not set(H.vertices) & set(restart.W)}
    rounds = {"0 rounds", "1 rounds", "2 rounds"}
    assert seen == rounds | {"cycle taken", "cycle refused", "restart", "added", "H stays"}


def test_a_restart_takes_the_pieces_that_fit_the_knapsack_and_breaks_up_the_others():
    """Real F seldom cut across several large pieces, so the first few are scripted."""
    complete = {(u, v): Fraction(1) for u in range(25) for v in range(25) if u != v}
    instance = make_instance(Graph(tuple(map(str, range(25))), complete))
    pieces = [range(5), *(range(start, start + 4) for start in range(5, 25, 4))]
    across = [0, *(v for piece in pieces[1:] for v in piece[:3])]
    script = iter([*pieces, across])

    def solve_local(partition):
        cycle = list(next(script, [part[0] for part in partition]))
        return Counter(pairwise([*cycle, cycle[0]]))

    merged = merge(instance, (Fraction(1),) * 25, 3, solve_local)
    # The room is 2/3·16 − 1, so three of the five pieces fit; the other two each leave a single vertex.
    assert merged.phases[6].rounds[0].restart.chosen == (1, 2, 3)
    large, *single = merged.phases[7].H
    assert [H.vertices for H in single] == [(20,), (24,)]
    assert (len(large.vertices), sum(large.edges.values())) == (23, 16 + 5 + 3 * 4)
    assert set(euler_walk(merged.edges)) == set(range(25))


def test_one_input_gives_one_run_whatever_the_hash_seed():
    command = [sys.executable, "-m", "atsp_core", "solve", "merging", "--json"]
    outputs = {subprocess.check_output(command, cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "12"}
    assert len(outputs) == 1
