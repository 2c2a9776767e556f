"""Random instances and partitions through the whole algorithm, all checks, and independent answers."""

from fractions import Fraction
from itertools import pairwise, permutations
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from atsp_core.api import Result
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_core.pipeline import revise
from atsp_core.saved_run import read_run, write_run
from tests import strategies
from tests.solved import solve_checked
from tests.strategies import WEIGHTS, graph_of, partitions, seeded

FAMILIES = {
    "plain": strategies.plain_graphs(),
    "fractional": strategies.fractional_graphs(),
    "pinned": strategies.pinned_graphs(),
    "little expensive flow": strategies.little_expensive_flow_graphs(),
    "islands": strategies.island_graphs(),
    "many weights": strategies.many_weights_graphs(),
}


def solved(graph):
    return solve_checked(make_instance(graph))


def assert_sound(run):
    assert [check for check in run.checks if not check.holds] == []


def traits(run):
    instance, local = run.instance, run.local
    rounds = [step for phase in run.merge.phases for step in phase.rounds]
    cycles = [cycle.taken for step in rounds for cycle in step.cycles]
    present = {
        f"α = {run.regime.alpha}": True,
        "w₀ = 0": instance.w0 == 0 < instance.w1,
        "ratio 10⁹": instance.w1 == 10**9 * instance.w0 > 0,
        "rounded": instance.rounded,
        "fractional": any(value.denominator > 1 for value in run.x.values()),
        "U_i ≠ V_i": any(len(graph.components) > 1 for graph in local.auxiliary),
        "paid hop": any(hop.kind != "cheap" for patch in local.patches for hop in patch.hops),
        "walk by a terminal": any(patch.terminal is not None and patch.walk[1:] for patch in local.patches),
        "cycle taken": any(cycles),
        "cycle refused": not all(cycles),
        "several rounds": any(len(phase.rounds) > 1 for phase in run.merge.phases),
        "restart": len(run.merge.phases) > 1,
    }
    return {trait for trait, holds in present.items() if holds}


@pytest.mark.parametrize("family", FAMILIES)
@seeded(30)
@given(data=st.data())
def test_every_check_holds_for_any_partition_and_free_choices(family, data):
    graph = data.draw(FAMILIES[family])
    order = data.draw(st.permutations(range(graph.n)))
    choices = Choices(terminal_order=tuple(order), sinks=tuple(sorted(order[::3])))
    run = solve_checked(make_instance(graph), choices=choices)
    assert_sound(run)
    for _ in range(2):
        assert_sound(revise(run, data.draw(partitions(graph.n)), choices))


@pytest.mark.parametrize(
    ("build", "wanted"),
    [
        (strategies.plain_graph, {"α = 3", "α = 100", "w₀ = 0", "ratio 10⁹", "restart"}),
        (strategies.fractional_graph, {"fractional", "U_i ≠ V_i"}),
        (strategies.pinned_graph, {"fractional", "w₀ = 0", "ratio 10⁹", "paid hop", "walk by a terminal"}),
        (lambda rng, n, _: strategies.little_expensive_flow_graph(rng, n), {"α = 6"}),
        (strategies.ring_of_islands, {"cycle taken", "cycle refused", "several rounds"}),
        (lambda rng, n, _: strategies.many_weights_graph(rng, n), {"rounded"}),
    ],
    ids=list(FAMILIES),
)
def test_each_family_reaches_the_cases_that_it_is_there_for(build, wanted):
    seen = set()
    for seed in range(200):
        rng = Random(seed)
        graph = build(rng, 10, WEIGHTS[seed % len(WEIGHTS)])
        run = solve_checked(make_instance(graph), strategies.random_partition(rng, graph.n))
        assert_sound(run)
        seen |= traits(run)
        if wanted <= seen:
            break
    assert wanted <= seen


@pytest.mark.parametrize("pair", WEIGHTS, ids=str)
def test_one_and_two_vertices(pair):
    for graph, walk in ((graph_of(1, {}), (0,)), (graph_of(2, {(0, 1): pair[0], (1, 0): pair[1]}), (0, 1, 0))):
        run = solved(graph)
        assert_sound(run)
        assert run.polished.walk == walk
        assert run.held_karp.value == run.polished.weight == sum(graph.weights.values())
        assert read_run(write_run(run)).to_run() == run


@pytest.mark.parametrize("seed", [505, 608, 649, 722, 871])
def test_paths_of_f_that_could_form_a_cycle_together(seed):
    """On these instances, pushing flow on from dropped vertices leaves cycles of cheap edges."""
    rng = Random(seed)
    pair, n = rng.choice(WEIGHTS), rng.choice([rng.randint(2, 10), rng.randint(6, 20), rng.randint(10, 45)])
    run = solved(strategies.pinned_graph(rng, n, pair))
    assert nx.is_directed_acyclic_graph(nx.DiGraph(list(run.routing.f.keys() - run.instance.expensive)))


def compact_lp(n, weights):
    """LP(G) without cuts: x is balanced and can carry a unit of flow from vertex 0 to each other vertex."""
    m = len(weights)
    incidence = np.zeros((n, m))
    for k, (u, v) in enumerate(weights):
        incidence[u, k], incidence[v, k] = 1, -1
    # Block 0 of the variables is x, and block t the flow to vertex t.
    supply = (np.eye(n)[0] - np.eye(n)).ravel()
    within_x = np.kron(np.eye(n)[1:] - np.eye(n)[0], np.eye(m))
    costs = [*map(float, weights.values()), *[0] * (m * (n - 1))]
    result = linprog(costs, within_x, np.zeros(len(within_x)), np.kron(np.eye(n), incidence), supply)
    assert result.success
    return result.fun


@seeded(50)
@given(strategies.fractional_graphs(9) | strategies.many_weights_graphs(8) | strategies.pinned_graphs(8))
def test_lp_values_match_a_compact_flow_lp(graph):
    run = solved(graph)
    assert float(run.held_karp.value) == pytest.approx(compact_lp(graph.n, run.instance.weights), rel=1e-9, abs=1e-6)
    assert float(run.own_bound.value) == pytest.approx(compact_lp(graph.n, graph.weights), rel=1e-9, abs=1e-6)


def distances(weights):
    return dict(nx.all_pairs_dijkstra_path_length(nx.DiGraph([(*e, {"weight": w}) for e, w in weights.items()])))


def optimum(n, weights):
    if n == 1:
        return 0
    distance = distances(weights)
    return min(sum(distance[u][v] for u, v in pairwise((0, *order, 0))) for order in permutations(range(1, n)))


@seeded(60)
@given(strategies.plain_graphs(6) | strategies.pinned_graphs(6) | strategies.many_weights_graphs(6))
def test_tours_lie_between_the_optimum_and_the_guarantee(graph):
    run = solved(graph)
    best = optimum(graph.n, run.instance.weights)
    assert run.held_karp.value <= best <= run.tour.weight <= 901 * run.instance.weight(run.x)
    assert run.own_bound.value <= optimum(graph.n, graph.weights) <= run.polished.weight <= run.tour.weight


@seeded(25)
@given(strategies.island_graphs(12))
def test_a_smaller_threshold_still_gives_a_tour_and_only_cheapest_cycles_are_offered(graph):
    run = solve_checked(make_instance(graph), choices=Choices(cycle_scale=Fraction(1, 1000)))
    void = {"cycle_limits", "cycles_refused", "charged_once", "charges_f", "tour_bound", "theorem_3_2"}
    assert {check.id for check in run.checks if not check.holds} <= void
    weights, distance = run.instance.weights, distances(run.instance.weights)
    for step in (step for phase in run.merge.phases for step in phase.rounds):
        if step.cycles and not step.cycles[-1].taken:
            exits = ((u, v) for u, v in weights if u in step.S and v not in step.S)
            assert step.cycles[-1].weight == min(weights[u, v] + distance[v][u] for u, v in exits)


@seeded(50)
@given(st.one_of(*FAMILIES.values()), st.data())
def test_a_saved_run_opens_again_unchanged(graph, data):
    run = solve_checked(make_instance(graph), data.draw(partitions(graph.n)))
    saved = write_run(run)
    opened = read_run(saved).to_run()
    assert opened == run
    assert write_run(Result.of(opened)) == saved
