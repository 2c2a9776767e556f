"""A wrong or partial run is drawn from its own records, and no step speaks well of a wrong one."""

import json
from random import Random

import pytest

from atsp_core.debugging import Review
from atsp_core.debugging.pictures.placement import review_placement
from atsp_core.debugging.pictures.steps import checks_chapter, opening, review_story
from atsp_core.drawing.layout import lay_out
from atsp_core.model.errors import InputError
from atsp_core.model.records import DEBT, FREE, STAGES
from atsp_core.saved_run import run_to_dict
from atsp_core.story import tell_story
from tests.checks.runs import run_of
from tests.checks.test_corruptions import CORRUPTIONS, corrupted
from tests.debugging.foreign import foreign, reviewed
from tests.saved_run.mutations import spots, tamper
from tests.solved import failed


def is_from_the_file(step):
    return step.key in ("fault", "expected", "difference", "absent") or step.key.startswith("file-")


def at_fault(scene):
    return [thing for panel in scene.panels for thing in (*panel.dots, *panel.arrows) if thing.emphasis == "fault"]


def step_of(story, stage, key):
    return story[stage].steps[story[stage].find(key)]


@pytest.mark.parametrize("name", CORRUPTIONS)
def test_a_corrupted_run_is_told_up_to_its_fault_and_drawn_from_there(name):
    review = Review.of(corrupted(name))
    failure, story = review.first_failure, review_story(review)
    first = STAGES.index(failure.stage)
    for stage, chapter in story.items():
        from_the_file = {is_from_the_file(step) for step in chapter.steps}
        assert from_the_file == {STAGES.index(stage) >= first or bool(review.absent(stage))}
    stage, k = opening(review)
    fault = story[stage].steps[k]
    assert stage == failure.stage and "fails" in fault.caption and "expected" in fault.caption
    assert story[stage].summary == k
    assert at_fault(fault.scene()) or not (failure.vertices or failure.edges)
    lay_out(fault.scene(), review_placement(review))
    for step in (step for stage in STAGES[first : len(story)] for step in story[stage].steps):
        assert step.scene().table()
    assert checks_chapter(review).steps[review.checks.index(failure)].scene() == fault.scene()
    assert stage == "instance" or not failed(review.continued)


def test_a_tampered_file_can_always_be_drawn_and_run_on():
    rng, drawn = Random(3), 0
    for name in ("every_idea", "few_expensive"):
        text = json.dumps(run_to_dict(run_of(name)) | {"checks": None})
        for spot in rng.sample(list(spots(json.loads(text))), 25):
            saved = json.loads(text)
            try:
                review = tamper(saved, spot, rng) and reviewed(saved)
            except InputError:
                continue
            if review and not review.holds:
                placement = review_placement(review)
                for step in review_story(review)[review.first_failure.stage].steps:
                    drawn += bool(lay_out(step.scene(), placement))
                assert review.continued is None or not failed(review.continued)
    assert drawn > 30


def test_missing_payoff_edges_are_drawn_on_the_files_own_split_graph():
    review = reviewed(foreign("no_payoff_edges"))
    story, b = review_story(review), 1
    (panel,) = step_of(story, "split_graph", "fault").scene().panels
    assert {arrow.origin for arrow in panel.arrows} == set(review.evidence.x_sp)
    assert {dot.key for dot in panel.dots if dot.emphasis == "fault"} == {(b, DEBT), (b, FREE)}
    difference = step_of(story, "split_graph", "difference")
    assert difference.caption == "Missing from the file: b¹→b⁰, e¹→e⁰ and h¹→h⁰."
    assert [arrow.label for arrow in difference.scene().panels[0].arrows if arrow.label] == ["missing 1"] * 3
    usual = tell_story(review.continued)["terminals"]
    assert [step.caption for step in story["terminals"].steps] == [step.caption for step in usual.steps]


def test_extra_and_differing_edges_are_told_apart():
    saved = foreign("other_terminals")
    saved["x_sp"][0][2] = "1/3"
    saved["x_sp"].append([["a", "debt"], ["e", "debt"], "1"])
    difference = step_of(review_story(reviewed(saved)), "split_graph", "difference")
    assert difference.caption == "Extra in the file: a¹→e¹. Other values in the file: a⁰→b⁰ (1/3, not 1/2)."


def test_an_lb_that_is_not_in_the_file_is_not_drawn():
    story = review_story(reviewed(foreign("misspelt_key")))
    assert story["terminals"].keys == ["file-terminals", "file-f"]
    assert story["tour"].keys == ["absent"]
