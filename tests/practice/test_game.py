"""The marks, Undo, and what a link's moves mean."""

from random import Random

import pytest

from atsp_core.practice.agenda import KINDS
from atsp_core.practice.game import practice_game
from atsp_core.practice.seeds import patterns
from tests.practice.playing import any_answer, keys_of, mistakes, our_answer, played, work_of

# Each with its seed, its moves, its two weights and the edges of the F that it leads to.
LINKS = [
    (
        1,
        "2-5-c-n-0-2-4-c-n-4-c-n-0-3-6-c-n-15-c-n-11-c-n-0-1-2-3-4-5-6-7-8-9-10-10-11-12-13-14-c-n-2-1-c-n-c-n-0-c-n",
        (2, 5),
        "ad ah be cg da dg ea eh gc ge hb hd bc cb",
    ),
    (
        23,
        "0-1-4-5-6-c-n-1-4-c-n-4-c-n-4-5-c-n-12-c-n-15-c-n-0-1-2-3-4-5-6-7-8-9-c-n-2-0-1-2-0-c-n-4-c-n-1-c-n",
        (3, 8),
        "ah bc cd dh eb eg gd he hg dc ca ab bc ge",
    ),
    (2, "s-n-s-n-s-n-s-n-s-n-s-n-s-n-s-n-s-n-s-n", (2, 5), "cd gc hg da ad dh"),
    (0, "s-n-s-n-s-n-s-n-s-n-s-n-s-n-s-n", (3, 7), "ac cb gh ha bd dg"),
]


@pytest.fixture(scope="module")
def game():
    return practice_game(work_of(1))


def test_undo_takes_back_a_choice_but_not_its_mark(game):
    answers, _ = played(work_of(1), our_answer)
    (cut, _), (_, T) = answers[:2]
    wrong = list(map(str, mistakes(cut)["which is enough"]))
    first = [*wrong, "c", "c", *["u"] * len(wrong), "h", "h", *keys_of(answers[:1])]
    reopening = ["s", "n", "u", *["u"] * len(T)]
    assert game.after([*first, *reopening]).title == "2. The terminals"
    end = game.after([*first, *reopening, *keys_of(answers[1:])])
    assert [result for _, result in end.table[1:4]] == ["1 wrong try, hint", "shown", "✓ first try"]
    assert f"{len(answers) - 2} of {len(answers)} right" in end.words


def test_checking_nothing_is_no_try(game):
    assert game.state_after(["c"]).marks == ()
    assert game.after(["c"]).words == "Pick something first."


def test_a_right_and_a_wrong_answer_look_alike_until_they_are_checked(game):
    answers, _ = played(work_of(1), our_answer)
    for k, (decision, right) in enumerate(answers):
        for clicks in (right, *mistakes(decision).values()):
            position = game.after([*keys_of(answers[:k]), *map(str, clicks)])
            assert (position.correct, position.faults) == (None, ())
            assert [move.text for move in position.moves[:3]] == ["Check", "Hint", "Show me"]


@pytest.mark.parametrize("source", [2, "thirds", "few_expensive", "prepaid_walk"])
def test_any_line_of_moves_has_a_position_and_a_picture(source):
    game, rng = practice_game(work_of(source)), Random(source)
    state = game.start
    while not (position := game.at(state)).table:
        assert position.scene().panels and position.caption
        favoured = [move for move in position.moves if move.key in "cn"]
        state = rng.choice([*position.moves, *favoured * 4]).to
    assert "checks hold" in position.caption


@pytest.mark.parametrize("seed", [0, 3, 999_999_999])
def test_a_seed_has_every_decision_whatever_is_chosen(seed):
    answers, finished = played(work_of(seed), any_answer(Random(seed)))
    assert {type(decision) for decision, _ in answers} == set(KINDS)
    assert 6 <= finished.instance.n <= 8 and all(check.holds for check in finished.checks)


def test_links_of_version_1_keep_their_meaning():
    """Never change these values: students have handed in such links."""
    assert len(patterns()) == 77
    for seed, moves, weights, F in LINKS:
        work = work_of(seed)
        game = practice_game(work)
        assert (work.instance.w0, work.instance.w1) == weights
        rows = game.after(moves.split("-")).scene().table()
        assert " ".join(row["item"].replace(" → ", "") for row in rows if "→" in row["item"]) == F


def test_a_vanished_debt_is_not_said_to_travel_along_the_patch():
    answers, _ = played(work_of(808), our_answer)
    payer, clicks = answers[-1]
    assert payer.judge(clicks).why.startswith("The debt vanishes at a new vertex")
