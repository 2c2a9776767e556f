from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

from atsp_core.tours import local_search
from atsp_core.tours.local_search import LocalSearch


def search_on(n, seed):
    distances = np.random.default_rng(seed).integers(0, 100, (n, n))
    everyone = [sorted(set(range(n)) - {u}, key=distances[u].item) for u in range(n)]
    return distances, LocalSearch(distances, everyone, Random(seed))


def length(distances, order):
    return sum(distances[e] for e in pairwise([*order, order[0]]))


@pytest.mark.parametrize("n", [2, 3, 4, 5, 9, 25])
def test_the_length_kept_through_swaps_and_kicks_is_the_true_one(n):
    distances, search = search_on(n, n)
    found = search.improve(list(range(n)), 20_000, 0)
    assert sorted(found.order) == list(range(n))
    assert found.length == length(distances, found.order) <= length(distances, list(range(n)))


@pytest.mark.parametrize("seed", range(5))
def test_a_descent_that_gains_nothing_has_missed_no_swap(seed):
    distances, search = search_on(12, seed)
    found = search.improve(list(range(12)), 0, 0)
    while (again := search.improve(found.order, 0, 0)) != found:
        found = again
    order = found.order
    for i, j, k in combinations(range(12), 3):
        assert length(distances, order[:i] + order[j:k] + order[i:j] + order[k:]) >= found.length


def test_stops_at_the_goal_with_work_to_spare():
    goal = search_on(25, 1)[1].improve(list(range(25)), 20_000, 0).length
    assert search_on(25, 1)[1].improve(list(range(25)), 10**15, goal).length == goal


def test_large_matrices_are_read_in_place_with_the_same_result(monkeypatch):
    listed = search_on(25, 2)[1].improve(list(range(25)), 20_000, 0)
    monkeypatch.setattr(local_search, "LISTED", 0)
    assert search_on(25, 2)[1].improve(list(range(25)), 20_000, 0) == listed
