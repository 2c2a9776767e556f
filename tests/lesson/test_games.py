"""Every position of every game has a true reply."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

from atsp_core.lesson.games.walking import GIVEN_UP
from atsp_core.model.errors import InputError
from tests.lesson.by_hand import (
    SCREENS,
    balanced,
    best_tour,
    budget,
    debt_reaches,
    drawn,
    into,
    positions,
    run_of,
    weight,
)
from tests.lesson.test_numbers import numbers_in

GAMES = [key for key, screen in SCREENS.items() if screen.game]
WITHOUT_A_GOAL = ("longer-rings", "everyone-rich", "spokes", "overlap", "receipt", "stretched")


@pytest.mark.parametrize("key", GAMES)
def test_a_game_can_be_listed_and_its_main_line_wins(key):
    game = SCREENS[key].game
    assert game.main_line and game.after(game.main_line).correct is (None if key in WITHOUT_A_GOAL else True)
    for position in positions(key).values():
        assert len({move.key for move in position.moves}) == len(position.moves)


def test_a_move_that_is_not_open_is_refused_by_name():
    with pytest.raises(InputError, match="Move 2, 'across', is not open"):
        SCREENS["run-up"].game.after(["across", "across"])


def test_a_tour_wins_only_at_the_best_weight():
    run = run_of("build-a-tour")
    tours = {
        state.weight: each.correct for state, each in positions("build-a-tour").items() if "is a tour" in each.words
    }
    won = {state.weight for state, each in positions("build-a-tour").items() if each.correct}
    assert won == {best_tour(run)} and min(tours) > best_tour(run) and not any(tours.values())


def test_a_set_wins_if_and_only_if_no_flow_leaves_it():
    flow = drawn("find-a-cut")
    for S, position in positions("find-a-cut").items():
        assert bool(position.correct) == (0 < len(S) < 7 and not any(u in S and v not in S for u, v in flow))


def test_plain_rounds_on_the_cube_end_at_8_16_or_24():
    ends = [each for each in positions("run-up").values() if not each.moves]
    assert {(*numbers_in(each.words), each.correct) for each in ends} == {(8, False), (16, False), (24, True)}


def test_the_four_roundings_pass_each_vertex_once_and_average_to_x():
    run = run_of("round-it-again")
    outcomes = [drawn("", scene=each.scene()) for state, each in positions("round-it-again").items() if all(state)]
    outcomes.sort(key=lambda edges: weight(run, edges))
    assert [weight(run, edges) for edges in outcomes] == [8, 404, 404, 800]
    assert all(balanced(edges) and all(into(edges, v) == 1 for v in range(8)) for edges in outcomes)
    for e, value in run.x.items():
        assert sum(share * edges[e] for share, edges in zip((9, 3, 3, 1), outcomes, strict=True)) == 16 * value


def test_each_push_through_the_stretched_vertex_ends_balanced_and_on_the_next_whole_number():
    through = {}
    for way, position in positions("stretched").items():
        flow = {arrow.stands_for[0]: Fraction(arrow.label) for arrow in position.scene().panels[0].arrows}
        assert balanced(flow) and all(value.denominator == 1 for value in flow.values()) == bool(way)
        through[way] = flow[0, 1]
    assert through == {"": Fraction(3, 2), "up": 2, "down": 1}


def test_every_set_of_terminals_is_judged_as_a_maximum_flow_would():
    run, played = run_of("pick-terminals"), positions("pick-terminals")
    reaches = {T: debt_reaches(run, T) for T in played}
    for T, position in played.items():
        minimal = not any(reaches[tuple(v for v in T if v != t)] for t in T)
        assert position.correct == (minimal if reaches[T] else None)


@pytest.mark.parametrize(("T", "total"), [((), 8), ((0,), 108), ((0, 6), 208), ((0, 2, 6), 308)])
def test_the_budgets_follow_the_terminals(T, total):
    assert SCREENS["pick-terminals"].game.at(T).scene().chart.bars[1].value == total


@pytest.mark.parametrize(("key", "can_be_won"), [("find-cycle", True), ("find-cycle-again", False)])
def test_every_cycle_has_a_true_reply(key, can_be_won):
    run, played = run_of(key), positions(key)
    assert played.pop(GIVEN_UP).correct is not can_be_won
    closed = {walk: position for walk, position in played.items() if walk[-1] in walk[:-1]}
    for walk, position in closed.items():
        cycle = [getattr(stop, "v", stop) for stop in walk[walk.index(walk[-1]) :]]
        heavy = weight(run, [(u, v) for u, v in pairwise(cycle) if u != v])
        assert numbers_in(position.words) == [heavy, budget(run, cycle)]
        assert bool(position.correct) == (heavy > 10 * budget(run, cycle))
    assert closed and any(position.correct for position in closed.values()) == can_be_won


@pytest.mark.parametrize(
    ("key", "can_be_won"),
    [("lose-a-debt", True), ("lose-it-again", False), ("wrong-part", True), ("stay-inside", False)],
)
def test_it_cannot_be_done_is_right_just_where_no_position_wins(key, can_be_won):
    played = positions(key)
    assert played.pop(GIVEN_UP).correct is not can_be_won
    assert any(position.correct for position in played.values()) == can_be_won


def test_a_patch_wins_if_F_can_afford_it():
    run = run_of("unpaid-walk")
    ends = {walk: each for (walk, _), each in positions("unpaid-walk").items() if each.correct is not None}
    for walk, position in ends.items():
        F = Counter(run.local.y) + Counter(pairwise(walk))
        funds = budget(run, [v for v, _ in F])
        assert balanced(F) and numbers_in(position.words) == [weight(run, F), funds]
        assert position.correct == (weight(run, F) <= 10 * funds)
    assert {position.correct for position in ends.values()} == {True, False}


def test_the_receipts_add_up_to_F_and_keep_within_their_limits():
    run, game = run_of("receipt"), SCREENS["receipt"].game
    bills = [numbers_in(game.at((v, 3)).words)[-2:] for v in range(run.instance.n)]
    assert sum(bill for bill, _ in bills) == weight(run, run.local.F)
    assert [funds for _, funds in bills] == [budget(run, [v]) for v in range(run.instance.n)]
    for v in range(run.instance.n):
        cheap, *_ = bars = game.at((v, 3)).scene().chart.bars
        assert cheap.limit == 2 * into(run.x, v) + 7 and all(bar.value <= bar.limit for bar in bars)


def test_buying_first_connects_the_cube_at_14():
    assert {(*numbers_in(each.words),) for each in positions("do-the-buying").values() if each.correct} == {(14,)}


def test_no_choice_of_F_overdraws_an_account_or_uses_one_twice():
    totals = set()
    for position in (each for each in positions("against-the-merge").values() if each.correct):
        scene = position.scene()
        bars, tour = scene.chart.bars if scene.chart else (), drawn("", scene=scene)
        assert all(bar.value <= bar.limit and not bar.label.endswith("again") for bar in bars)
        assert balanced(tour) and numbers_in(position.words) == [tour.total()]
        assert sum(bar.value for bar in bars) == tour.total()
        totals.add(tour.total())
    assert totals == {12, 14, 20}


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("pick-sink", "{d, h}"),
        ("half-right", "Debt"),
        ("who-pays", "p"),
        ("twice-prepaid", "t→v→b"),
        ("second-round", "b"),
        ("real-round", "p pays"),
        ("loose-ends", "q1"),
        ("too-much", "p"),
        ("no-short-way", "The square"),
        ("meets-new-vertex", "Debt in, free out"),
        ("older-pieces", "The leader joins; the other falls apart"),
        ("moves", "h→a"),
        ("which-list", "(4, 1, …)"),
    ],
)
def test_a_choice_has_one_right_answer(key, answer):
    game = SCREENS[key].game
    assert [move.text for move in game.at(game.start).moves if game.at(move.to).correct] == [answer]
