"""Practice accepts just what the checks accept, and the checks hold on whatever run it lets a student make."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from atsp_core.checks import Evidence, check_evidence
from atsp_core.examples.samples import load_sample, sample_names
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, singletons
from atsp_core.practice import MOST_VERTICES, work_on
from atsp_core.practice.patching import Patching
from atsp_core.practice.rounding import Rounding
from atsp_core.practice.terminals import Budget, Terminals
from tests.practice.playing import (
    MISTAKES,
    SOURCES_OF_MISTAKES,
    any_answer,
    mistakes,
    our_answer,
    played,
    tries,
    work_of,
)

SMALL_SAMPLES = [name for name in sample_names() if load_sample(name).n <= MOST_VERTICES]


def decisions(source, kind):
    answers, finished = played(work_of(source), our_answer)
    return [decision for decision, _ in answers if isinstance(decision, kind)], finished


def holds(work, **records):
    evidence = Evidence(work.instance, x=work.x, alpha=work.regime.alpha, regime=work.regime, **records)
    return all(check.holds for check in check_evidence(evidence))


def test_the_checks_hold_after_random_valid_answers_in_every_regime():
    finished = [played(work_of(name), any_answer(Random(name)))[1] for name in SMALL_SAMPLES]
    assert {work.regime.alpha for work in finished} == {3, 6, 100}
    for work in finished:
        assert "lemma_3_14" in [check.id for check in work.checks]
        assert [check.id for check in work.checks if not check.holds] == []


def test_classes_of_one_vertex_can_be_practised():
    graph = load_sample("first_look")
    _, finished = played(work_on(graph, singletons(graph.n)), any_answer(Random(0)))
    assert len(finished.patches) == graph.n and all(check.holds for check in finished.checks)


def test_terminals_are_judged_as_by_the_checks():
    (decision,), _ = decisions("thirds", Terminals)
    valid = [T for T in tries(decision) if holds(decision.work, terminals=T)]
    assert [T for T in tries(decision) if decision.judge(T).correct] == valid
    assert sorted(decision.candidates()) == sorted(valid) and len(valid) > 1


def test_roundings_are_judged_as_by_the_checks():
    (decision,), work = decisions("thirds", Rounding)
    before = {"terminals": work.T, "x_sp": work.x_sp, "partition": work.partition, "U": work.sinks}
    before |= {"bypasses": work.bypasses, "x_prime_sp": work.x_prime_sp}
    verdicts = set()
    for clicks in filter(decision.can_be_judged, tries(decision)[:40]):
        verdicts.add(correct := decision.judge(clicks).correct)
        assert correct == holds(work, y_prime_sp=decision.applied(clicks).y_prime_sp, **before)
    assert verdicts == {True, False}


@pytest.mark.parametrize("source", ["thirds", "unit_weights", SOURCES_OF_MISTAKES[0]])
def test_patches_are_judged_as_by_the_checks(source):
    patchings, work = decisions(source, Patching)
    before = {"terminals": work.T, "partition": work.partition, "y_prime_sp": work.y_prime_sp}
    verdicts = set()
    for decision in patchings:
        for clicks in tries(decision):
            hops = tuple(map(decision.moves.get, pairwise((decision.start, *clicks))))
            if None not in hops:
                walk = (decision.start, *(v for hop in hops for v in hop.preimage[1:]))
                patches = list(work.patches)
                patches[decision.i] = replace(decision.ours, terminal=None, hops=hops, walk=walk)
                verdicts.add(correct := decision.judge(clicks).correct)
                assert correct == holds(work, patches=tuple(patches), **before), clicks
    assert verdicts == {True, False}


@pytest.mark.parametrize("source", ["every_idea", "free_cheap_edges", "few_expensive", "unit_weights"])
def test_one_amount_is_right_and_it_is_the_budget(source):
    (decision,), work = decisions(source, Budget)
    assert list(map(decision.spelt, decision.valid_answers())) == [str(work.budget([decision.vertex]))]
    assert len(tries(decision)) >= 4


def test_the_browser_tests_make_every_kind_of_mistake():
    answers = [answer for source in SOURCES_OF_MISTAKES for answer in played(work_of(source), our_answer)[0]]
    made = {reply for decision, _ in answers for reply in mistakes(decision)}
    assert made == {reply for replies in MISTAKES.values() for reply in replies}


@pytest.mark.parametrize(("graph", "size"), [(load_sample("merging"), "16 vertices"), (Graph(("a",), {}), "1 vertex")])
def test_a_graph_past_the_limits_is_refused(graph, size):
    with pytest.raises(InputError, match=f"2 to 12 vertices, but this one has {size}"):
        work_on(graph)
