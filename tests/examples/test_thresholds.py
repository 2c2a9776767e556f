from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples import thresholds
from atsp_core.examples.thresholds import threshold_with_debt
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance


def complete(weight):
    return Graph(tuple("abcde"), {e: Fraction(weight(*e)) for e in permutations(range(5), 2)})


def has_debt(instance):
    return sum(value for e, value in held_karp(5, instance.weights).x.items() if e in instance.expensive) >= 1


def test_it_is_the_least_stretching_of_all_that_have_debt(monkeypatch):
    rng = Random(0)
    for graph in [complete(lambda *_: rng.randint(3, 12)) for _ in range(6)]:
        instances = {w: make_instance(replace(graph, threshold=w)) for w in set(graph.weights.values())}
        stretches = {w: instance.stretch for w, instance in instances.items() if has_debt(instance)}
        assert stretches[threshold_with_debt(graph)] == min(stretches.values())
        with monkeypatch.context() as large:
            large.setattr(thresholds, "WORK", 0)
            assert threshold_with_debt(graph) in stretches


def test_there_is_none_if_the_lightest_edges_make_a_tour():
    assert threshold_with_debt(complete(lambda u, v: (v - u) % 5)) is None
