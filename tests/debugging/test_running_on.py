from dataclasses import replace
from fractions import Fraction

import pytest

from atsp_core.checks import Evidence
from atsp_core.debugging import Review
from atsp_core.debugging.records import RECORDS
from atsp_core.debugging.stress.program import Program
from atsp_core.examples.samples import load_sample
from atsp_core.saved_run import run_to_dict
from tests.checks.runs import run_of
from tests.debugging.foreign import foreign, reviewed
from tests.debugging.stress.programs import outside
from tests.solved import failed


def test_later_stages_are_run_from_the_files_own_terminals():
    review = reviewed(foreign("other_terminals"))
    run = review.continued
    assert [run.instance.names[t] for t in run.routing.terminals] == ["a", "c", "f"]
    assert (run.routing.f, run.lb, run.x_sp) == (review.evidence.f, review.evidence.lb, review.evidence.x_sp)
    assert all(check.holds for check in Review.of(Evidence.from_run(run)).checks)


@pytest.mark.parametrize("name", ["every_idea", "few_expensive", "unit_weights", "sink_components"])
def test_every_free_choice_of_another_program_is_kept(name):
    graph = load_sample(name)
    review = Program(outside(), 60).on(replace(graph, partition=graph.classes)).review
    ours = Evidence.from_run(review.continued)
    kept = [record for record in RECORDS[3:] if getattr(review.evidence, record) is not None]
    assert "F" in kept and all(getattr(ours, record) == getattr(review.evidence, record) for record in kept)
    assert ours.x == review.evidence.x and not failed(review.continued)


def test_a_wrong_lb_leaves_T_and_f_standing():
    review = reviewed(foreign("no_ceiling_in_floats"))
    assert review.continued.routing.f == review.evidence.f
    assert review.continued.lb[4] == Fraction(3, 10)


def test_an_f_with_a_cheap_cycle_is_valid_and_is_kept():
    x = [["a", "b", 1], ["b", "c", 2], ["c", "b", 1], ["c", "d", 1], ["d", "a", 1]]
    edges = [[u, v, 5 if u == "a" else 1] for u, v, _ in x]
    saved = {"format_version": 1, "vertices": list("abcd"), "edges": edges, "graph": {"x": x}, "x": x}
    review = reviewed(saved | {"terminals": ["d"], "f": x[:4]})
    assert review.holds and review.continued.routing.f == review.evidence.f and not failed(review.continued)


def test_an_F_without_its_choices_is_not_passed_off_as_ours():
    saved = run_to_dict(run_of("first_look"))
    saved["local"] = {"partition": saved["local"]["partition"], "F": saved["local"]["F"]}
    review = reviewed(saved)
    assert review.holds and review.is_sound("split_graph") and not review.is_sound("patching")


def test_a_whole_run_goes_on_as_it_is():
    assert reviewed(run_to_dict(run_of("merging"))).continued == run_of("merging")


def test_a_whole_run_without_the_lps_rounds_gets_ours():
    assert reviewed(run_to_dict(run_of("first_look")) | {"held_karp": None}).continued.held_karp.rounds
