"""Addresses name steps by number or by key, and checks name them by id: all three must keep finding them.

released_steps.json has, for each sample of format version 1 and each stage, the decisions that `step=1`, `step=2`, …
reached in that release, each by the key that it has now. It must not be regenerated.
"""

import json
import re
from pathlib import Path

import pytest

from atsp_core.checks.catalog import STAGE_OF
from atsp_core.examples.samples import sample_names
from tests.solved import sample_run
from tests.story.told import VARIED, chapters, varied_run

RELEASED = json.loads(Path(__file__).with_name("released_steps.json").read_text("utf-8"))
RUNS = [*sample_names(), *range(VARIED)]


def run_for(which):
    return sample_run(which) if isinstance(which, str) else varied_run(which)


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_number_reaches_the_same_decision(name):
    for stage, chapter in chapters(sample_run(name)).items():
        keys = RELEASED[name][stage].split()
        assert [chapter.keys[chapter.find(str(number))] for number in range(1, len(keys) + 1)] == keys
        assert len(chapter.numbered) == len(keys)


@pytest.mark.parametrize(
    ("stage", "key", "successor"),
    [
        ("auxiliary", "paid-moves", "cheap-1"),
        ("patching", "debt-1", "moves-1"),
        ("patching", "return-1", "return-1"),
        ("tour", "account-pieces", "accounts"),
        ("tour", "account-cycles", "accounts"),
    ],
)
def test_the_key_of_a_step_that_is_gone_leads_to_its_successor(stage, key, successor):
    chapter = chapters(sample_run("every_idea"))[stage]
    assert chapter.keys[chapter.find(key)] == successor


@pytest.mark.parametrize("which", RUNS)
def test_keys_are_explicit_and_unique(which):
    for chapter in chapters(run_for(which)).values():
        keys = [step.key for step in chapter.steps]
        assert all(re.fullmatch(r"[a-z][a-z0-9-]*", key) for key in keys), keys
        assert len(set(keys)) == len(keys), keys


@pytest.mark.parametrize("which", RUNS)
def test_every_check_is_named_by_a_step_of_its_stage(which):
    run = run_for(which)
    named = {(stage, id_) for stage, chapter in chapters(run).items() for step in chapter.steps for id_ in step.checks}
    assert {(check.stage, check.id) for check in run.checks} - named == set()
    assert all(STAGE_OF[id_] == stage for stage, id_ in named)
