"""Scripts take turns, and none can keep the others waiting for long."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from atsp_ui.work import turns


@pytest.fixture
def endless_turns(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 30)


def test_only_a_few_run_at_once_even_if_they_nest_or_fail(endless_turns):
    inside, counts = set(), []

    @turns.turn()
    def script(number):
        with turns.turn():
            inside.add(number)
            time.sleep(0.02)
            counts.append(len(inside))
            inside.remove(number)
            raise ValueError(number)

    with ThreadPoolExecutor(10) as pool:
        scripts = [pool.submit(script, number) for number in range(10)]
        assert all(isinstance(each.exception(timeout=10), ValueError) for each in scripts)
    assert max(counts) <= turns.AT_ONCE


def test_slow_scripts_let_the_next_one_start(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 0.02)
    all_inside = threading.Barrier(turns.AT_ONCE + 1, timeout=10)
    with ThreadPoolExecutor(all_inside.parties) as pool:
        arrivals = [pool.submit(turns.turn()(all_inside.wait)) for _ in range(all_inside.parties)]
    assert sorted(each.result() for each in arrivals) == list(range(all_inside.parties))
