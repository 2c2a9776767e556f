"""What the lesson shows to fail does fail, in the very picture that a screen draws, and its cure holds."""

from fractions import Fraction
from math import ceil

import networkx as nx
import pytest

from atsp_core.lesson.grid import OLD_LEADER, OLD_OTHER
from atsp_core.model.records import DEBT, FREE
from tests.lesson.by_hand import (
    SCREENS,
    balanced,
    budget,
    debt_reaches,
    drawn,
    into,
    leaves,
    lightness,
    natural_budget,
    run_of,
    touched,
    vertices,
    weight,
)


def arrows(key):
    return SCREENS[key].scene().panels[0].arrows


def test_a_rounding_may_stay_inside_the_classes_and_the_new_vertex_forces_it_out():
    run, rounding, F = run_of("no-way-out"), drawn("no-way-out"), drawn("patch")
    assert rounding and balanced(rounding) and all(into(rounding, v) <= ceil(into(run.x, v)) for v in range(8))
    assert not any(leaves(rounding, part) for part in run.local.partition)
    assert not balanced(drawn("loose-ends"))
    assert balanced(F) and all(leaves(F, part) for part in run.local.partition) and lightness(run, F) <= 3


@pytest.mark.parametrize(
    "key", ["new-vertex", "round-through", "no-debt-left", "its-levels", "rerouted", "doubled", "rounded"]
)
def test_a_flow_that_is_called_balanced_is_so_as_drawn(key):
    from_labels = nx.MultiDiGraph((a.tail, a.head, {"flow": Fraction(a.label)}) for a in arrows(key) if a.label)
    assert dict(from_labels.in_degree(weight="flow")) == dict(from_labels.out_degree(weight="flow"))


def test_the_ratio_on_the_rings_grows_without_bound_and_so_do_budgets_for_all():
    for key in ("longer-rings", "everyone-rich"):
        for k in (3, 12):
            first, second = (bar.value for bar in SCREENS[key].game.at(k).scene().chart.bars)
            assert 0.95 * k < max(first / second, second / first) < k
    run = run_of("unlucky")
    assert balanced(drawn("unlucky")) and weight(run, drawn("unlucky")) > 3 * natural_budget(run, range(8))


@pytest.mark.parametrize("key", ["minimal", "wheel", "overlap"])
def test_the_terminals_shown_are_minimal(key):
    run = run_of(key)
    T = [dot.v for dot in SCREENS[key].scene().panels[0].dots if dot.terminal]
    assert debt_reaches(run, T) and not any(debt_reaches(run, set(T) - {t}) for t in T)


def test_the_overlapping_sets_are_bottlenecks():
    run = run_of("overlap")
    sets = [{v for v, _ in region.members} for region in SCREENS["overlap"].scene().panels[0].regions]
    assert set.intersection(*sets)
    for S in sets:
        arriving = sum(x for e, x in run.x.items() if e in run.instance.expensive and e[1] in S)
        cheap_out = sum(x for e, x in run.x.items() if e not in run.instance.expensive and leaves([e], S))
        assert arriving > cheap_out and len(S.intersection(run.routing.terminals)) == 1


def test_a_cycle_in_G_misses_the_terminals_and_the_rounding_on_two_levels_is_light():
    run = run_of("unpaid-cycle")
    assert lightness(run, drawn("unpaid-cycle")) == 100
    for key in ("no-such-cycle", "single-classes"):
        assert {(arrow.tail, arrow.head) for arrow in arrows(key)} <= run.x_sp.keys()
        assert balanced(drawn(key)) and lightness(run, drawn(key)) <= 4
    marked = {dot.key for dot in SCREENS["visit-all"].scene().panels[0].dots if dot.emphasis == "focus"}
    assert {v for v, _ in marked} == set(range(8)) and marked <= {arrow.head for arrow in arrows("single-classes")}


def test_empty_patches_miss_the_terminals_and_the_detours_mend_that():
    run = run_of("detour")
    assert lightness(run, drawn("skipped-terminal")) > 10 >= lightness(run, drawn("detour"))


def test_the_wrong_part_keeps_F_inside_and_no_move_leaves_a_sink():
    run, game = run_of("wrong-part"), SCREENS["wrong-part"].game
    walk = drawn("", "next", scene=game.after(game.main_line).scene())
    assert walk.keys() <= run.local.F.keys() and not leaves(run.local.F, run.local.partition[0])
    first, moves = run_of("parts"), drawn("parts")
    assert not leaves(moves, vertices(first, "d h")) and leaves(moves, vertices(first, "a"))


@pytest.mark.parametrize("key", ["both-kinds", "sink-exit", "took-debt", "chain-of-moves", "took-free"])
def test_a_made_up_corner_obeys_the_rules_of_the_split_graph(key):
    terminals = {dot.v for dot in SCREENS[key].scene().panels[0].dots if dot.terminal}
    for arrow in arrows(key):
        (u, start), (v, end) = arrow.tail, arrow.head
        assert arrow.expensive == ((start, end) == (FREE, DEBT))
        assert ((start, end) == (DEBT, FREE)) == (u == v and u in terminals)


def test_the_whole_F_is_the_runs_own_and_is_light():
    run, F = run_of("bill"), drawn("bill")
    assert run.local.F == F and all(leaves(F, part) for part in run.local.partition)
    assert weight(run, F) <= 9 * budget(run, touched(F))


def test_the_cycle_through_four_squares_passes_every_vertex_once_and_forces_a_restart():
    grid, F, squares = run_of("all-join"), drawn("all-join", "next"), drawn("all-join", "walk")
    assert (F + squares).keys() <= grid.weights.keys()
    assert [len(cycle) for cycle in nx.simple_cycles(nx.DiGraph(list(F)))] == [grid.n]
    assert [len(cycle) for cycle in nx.simple_cycles(nx.DiGraph(list(squares)))] == [4] * 4
    assert F.total() > 3 * 4


def test_the_long_cycle_on_the_grid_is_an_F_and_the_new_piece_is_connected_and_balanced():
    grid, F, piece = run_of("older-pieces"), drawn("older-pieces", "next"), drawn("restart-fits")
    squares = [{grid.index[name] for name in walk.split()} for walk in (OLD_LEADER, OLD_OTHER)]
    classes = [*squares, *({v} for v in set(range(grid.n)).difference(*squares))]
    assert F.keys() <= grid.weights.keys() and balanced(F) and all(leaves(F, part) for part in classes)
    assert balanced(piece) and nx.is_strongly_connected(nx.DiGraph(list(piece)))
    assert squares[0] < touched(piece) and not squares[1] <= touched(piece)
