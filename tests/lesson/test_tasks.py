"""Any answer gets a true reply."""

from itertools import pairwise

import networkx as nx
import pytest

from atsp_core.scene.markup import unmarked
from tests.lesson.by_hand import SCREENS, best_tour, budget, debt_reaches, run_of, subsets, vertices


def test_the_tour_is_measured_against_the_best():
    task, run = SCREENS["build-a-tour"].task, run_of("build-a-tour")
    assert task.best == best_tour(run)
    assert {(move.tail, move.head): move.weight for move in task.moves} == run.instance.weights


def test_every_set_of_terminals_is_judged_as_a_maximum_flow_would():
    task, run = SCREENS["pick-terminals"].task, run_of("pick-terminals")
    reaches = {T: debt_reaches(run, T) for T in subsets(range(run.instance.n))}
    for T in filter(None, reaches):
        reply, minimal = task.reply(T), not any(reaches[tuple(v for v in T if v != t)] for t in T)
        assert reply.correct == (reaches[T] and minimal)
        assert ("All debt arrives" in reply.why) == reaches[T]


@pytest.mark.parametrize(("names", "total"), [("p1 q3", 208), ("p1 p3 q3", 308), ("p1 p2 p3 p4 q1 q2 q3 q4", 808)])
def test_the_reply_totals_the_budgets(names, total):
    T = tuple(sorted(vertices(run_of("pick-terminals"), names)))
    assert f"budgets total {total}." in SCREENS["pick-terminals"].task.reply(T).why


@pytest.mark.parametrize(("key", "can_be_won"), [("find-cycle", True), ("find-cycle-again", False)])
def test_every_cycle_has_a_true_reply(key, can_be_won):
    task, run = SCREENS[key].task, run_of(key)
    vertex = [vertices(run, unmarked(stop.name).rstrip("⁰¹"))[0] for stop in task.stops]
    cycles = list(nx.simple_cycles(nx.DiGraph([(move.tail, move.head) for move in task.moves])))
    assert len(cycles) == len(task.replies)
    for stops, reply in task.replies.items():
        cycle = [vertex[stop] for stop in [*stops, stops[0]]]
        weight = sum(run.instance.weights[u, v] for u, v in pairwise(cycle) if u != v)
        assert reply.why.startswith(f"Your cycle weighs {weight}, and its budget is {budget(run, cycle)}.")
        assert reply.correct == (weight > 10 * budget(run, cycle))
    assert any(reply.correct for reply in task.replies.values()) == can_be_won


@pytest.mark.parametrize(("key", "answer"), [("pick-sink", "{z}"), ("who-pays", "p")])
def test_a_choice_has_one_right_answer_and_a_reply_of_its_own_for_each(key, answer):
    options = SCREENS[key].task.options
    assert [option.text for option in options if option.correct] == [answer]
    assert len({option.why for option in options}) == len(options) > 1
