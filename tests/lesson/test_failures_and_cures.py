"""What the lesson shows to fail does fail, on the very run that the screen draws, and its cure holds."""

from collections import Counter
from itertools import pairwise
from math import ceil

import networkx as nx
import pytest

from atsp_core.model.records import DEBT, FREE
from tests.lesson.by_hand import (
    SCREENS,
    balanced,
    budget,
    debt_reaches,
    into,
    leaves,
    lightness,
    natural_budget,
    run_of,
    vertices,
    walk_weight,
    weight,
)


def drawn(key):
    """The edges of G that a screen puts forward."""
    arrows = SCREENS[key].scene().panels[0].arrows
    return Counter(e for arrow in arrows if arrow.role != "unused" for e in arrow.stands_for)


def leaves_every_class(run):
    return all(leaves(run.local.F, part) for part in run.local.partition)


def test_a_rounding_may_stay_inside_the_classes_and_the_new_vertex_forces_it_out():
    run, rounding = run_of("equal-weights"), drawn("equal-weights")
    assert rounding and balanced(rounding) and all(into(rounding, v) <= ceil(into(run.x, v)) for v in range(8))
    assert not any(leaves(rounding, part) for part in run.local.partition)
    assert not balanced(drawn("loose-ends"))
    F = drawn("patch")
    assert balanced(F) and all(leaves(F, part) for part in run.local.partition)
    assert all(into(F, v) <= 3 for v in range(8))


def test_on_long_rings_neither_simple_budget_will_do_and_terminals_do():
    run = SCREENS["longer-rings"].game.at(12).scene().run
    V = range(run.instance.n)
    assert walk_weight(run, "p1 q1 p1") > 10 * natural_budget(run, vertices(run, "p1 q1"))
    assert len(V) * (run.instance.w0 + run.instance.w1) > 10 * run.held_karp.value
    assert budget(run, V) <= 10 * run.held_karp.value and lightness(run, run.local.F) <= 10


def test_a_narrow_cheap_exit_forces_a_terminal():
    run = run_of("narrow-exit")
    assert debt_reaches(run, vertices(run, "a p q")) and not debt_reaches(run, vertices(run, "a h p"))
    assert [bar.label for bar in SCREENS["narrow-exit"].scene().chart.bars] == [
        "a is large",
        "p is small",
        "q is small",
    ]


def test_a_cycle_of_G_may_miss_the_terminals_and_none_of_the_split_graph_can():
    run = run_of("unpaid-cycle")
    assert lightness(run, drawn("unpaid-cycle")) > 10
    cycles = list(nx.simple_cycles(nx.DiGraph(list(run.x_sp))))
    in_G = [Counter((u.v, v.v) for u, v in pairwise([*cycle, cycle[0]]) if u.v != v.v) for cycle in cycles]
    assert any(set(cycle) & set(run.instance.expensive) for cycle in in_G)
    assert all(lightness(run, cycle) <= 10 for cycle in in_G)


@pytest.mark.parametrize(
    ("failure", "cure"), [("debt-vanishes", "one-kind"), ("unpaid-walk", "paid-walk"), ("skipped-terminal", "detour")]
)
def test_F_is_too_heavy_without_the_idea_and_light_with_it(failure, cure):
    without, with_it = run_of(failure), run_of(cure)
    assert (without.instance.weights, without.local.partition) == (with_it.instance.weights, with_it.local.partition)
    assert balanced(without.local.F) and lightness(without, without.local.F) > 10
    assert balanced(with_it.local.F) and lightness(with_it, with_it.local.F) <= 10 and leaves_every_class(with_it)


def test_debt_vanishes_in_a_class_without_a_terminal():
    run = run_of("debt-vanishes")
    (p2,) = vertices(run, "p2")
    patch = run.local.patches[p2]
    assert (patch.entry[1], patch.exit[0]) == ((p2, DEBT), (p2, FREE)) and p2 not in run.routing.terminals
    assert run_of("one-kind").local.bypasses[p2].level == FREE


def test_only_debt_enters_the_inner_ring():
    run = run_of("debt-half")
    inner = vertices(run, "q1 q2 q3 q4")
    assert {head.level for tail, head in run.x_sp if head.v in inner and tail.v not in inner} == {DEBT}


def test_the_postpaid_example_is_an_expensive_edge_and_a_cheap_path_to_a_terminal():
    run = run_of("paid-moves")
    first, *rest = pairwise(vertices(run, "b c b d"))
    assert "b→c→b→d" in SCREENS["paid-moves"].caption and rest[-1][1] in run.routing.terminals
    assert first in run.instance.expensive and set(rest) <= run.instance.weights.keys() - run.instance.expensive


def test_F_stays_inside_the_class_unless_the_part_is_a_sink():
    wrong, right = run_of("wrong-part"), run_of("pick-sink")
    assert leaves(wrong.local.F, vertices(wrong, "u t")) and not leaves(wrong.local.F, wrong.local.partition[0])
    assert leaves_every_class(right) and list(right.local.auxiliary[0].U) == vertices(right, "z")
    assert not any(move.preimage[0] in right.local.auxiliary[0].U for move in right.local.auxiliary[0].edges)


def test_the_exit_from_the_sink_stays_in_the_class_and_F_leaves_it_all_the_same():
    run = run_of("sink-proof")
    h, a, p = vertices(run, "h a p")
    part, sink = run.local.partition[0], run.local.auxiliary[0].U
    assert h in sink and a in set(part) - set(sink) and p not in part and a not in run.routing.terminals
    assert (h, a) in run.instance.expensive and {(h, a), (a, h), (h, p)} <= run.local.F.keys()


def test_two_prepaid_moves_through_one_vertex_can_be_made_one():
    run = run_of("four")
    t, s, v, b = vertices(run, "t s v b")
    assert set(run.routing.terminals) == {s, t} and run.instance.expensive == {(v, s), (v, b)}
    long, short = (
        {e for arrow in panel.arrows if arrow.role == "walk" for e in arrow.stands_for}
        for panel in SCREENS["four"].scene().panels
    )
    assert long == set(pairwise([t, v, s, v, b])) and short == set(pairwise([t, v, b]))


def test_without_cycles_a_payer_is_charged_twice():
    run = run_of("twice")
    (d,), ranks = vertices(run, "d"), [H.vertices[0] for H in run.merge.phases[0].H]
    first, second = (list(nx.weakly_connected_components(nx.DiGraph(list(F)))) for F in (drawn("pieces"), run.local.F))
    assert sorted(map(sorted, first)) == sorted(map(sorted, run.local.partition)) and leaves_every_class(run)
    assert all(d in {min(C, key=ranks.index) for C in components} for components in (first, second))


def test_a_payer_is_overcharged_until_its_component_becomes_a_piece():
    run = run_of("too-much")
    path = vertices(run, "y b d e")
    before, after, *_ = run.merge.phases
    assert set(path) in nx.weakly_connected_components(nx.DiGraph(list(before.rounds[0].F)))
    assert budget(run, path) > 3 * max(budget(run, [v]) for v in path)
    (piece,) = (H for H in after.H if set(H.vertices) == set(path))
    assert balanced(piece.edges) and lightness(run, piece.edges) <= 10


def test_cycles_are_bought_until_none_is_affordable():
    run = run_of("refusal")

    def limit(name):
        return 30 * budget(run, vertices(run, name))

    (phase,) = run.merge.phases
    ranks = [H.vertices[0] for H in phase.H]
    assert sorted(vertices(run, "b d y z x"), key=ranks.index) == vertices(run, "x z y d b")
    bought, refused = phase.rounds[0].cycles
    assert bought.taken and walk_weight(run, "d b d") == bought.weight <= limit("d")
    S = set(phase.rounds[0].S)
    ways_out = [
        cycle for cycle in nx.simple_cycles(nx.DiGraph(list(run.instance.weights))) if {*cycle} & S and {*cycle} - S
    ]
    cheapest = min(weight(run, pairwise([*cycle, cycle[0]])) for cycle in ways_out)
    assert not refused.taken and cheapest == refused.weight > max(limit("y"), limit("d"))
    assert weight(run, phase.rounds[1].F) <= limit("x")
