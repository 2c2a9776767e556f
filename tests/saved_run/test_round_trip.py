"""Whole runs, saved and opened."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from atsp_core.checks import check_evidence, first_failure
from atsp_core.examples.samples import sample_names
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_core.pipeline import revise
from atsp_core.saved_run import read_run, run_to_dict, write_run
from tests.checks.runs import run_of
from tests.solved import solve_checked

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", [*sample_names(), "long_ring", "rounded"])
def test_a_run_opens_equal_with_the_same_checks(name):
    run = run_of(name)
    evidence = read_run(write_run(run))
    assert evidence.to_run() == run
    assert evidence.absent_stages == ()
    assert check_evidence(evidence) == run.checks
    assert json.loads(write_run(run)) == run_to_dict(run) == run.to_dict()


def test_choices_are_kept_but_excuse_nothing():
    choices = Choices((2, 0), (1,), literal_walks=True, cycle_scale=Fraction(1, 3))
    run = revise(run_of("expensive_exit"), choices=choices)
    evidence = read_run(write_run(run))
    assert evidence.to_run() == run
    assert first_failure(check_evidence(evidence)).id == "walk_rule"


def test_awkward_names_and_long_numbers_survive():
    graph = run_of("rounded").instance.graph
    weights = {e: weight * Fraction(10**58 + 1, 10**59 - 1) for e, weight in graph.weights.items()}
    graph = replace(graph, names=("aux", '"<b>\\', "007 ü 字"), weights=weights, threshold=Fraction(1), title="a\nb")
    run = solve_checked(make_instance(graph))
    assert read_run(write_run(run)).to_run() == run


def test_the_fixed_keys_hold_names_and_exact_numbers():
    saved = run_to_dict(run_of("rounded"))
    assert saved["format_version"] == 1
    assert saved["edges"] == [["v0", "v1", "2"], ["v1", "v0", "10"], ["v1", "v2", "2"], ["v2", "v0", "10"]]
    assert (saved["lp_value"], saved["own_lp_value"], saved["stretch"], saved["alpha"]) == ("14", "12", "2", 100)
    assert saved["lb"] == {"v0": "1/5", "v1": "1/5", "v2": "6/5"}
    assert saved["local"]["F"] == [["v0", "v1", 1], ["v1", "v2", 1], ["v2", "v0", 1]]
    assert saved["tour"] == {"walk": ["v0", "v1", "v2", "v0"], "weight": "14"}
    assert saved["polished"]["weight"] == "12"
    assert all(check["holds"] is True for check in saved["checks"])


def test_the_file_does_not_depend_on_the_hash_seed():
    script = (
        "import sys; from atsp_core.saved_run import write_run; from tests.checks.runs import run_of; "
        "sys.stdout.buffer.write(write_run(run_of('sink_components')))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    other = subprocess.run(
        [sys.executable, "-c", script], cwd=HERE.parents[1], env=environment, capture_output=True, check=True
    )
    assert other.stdout == write_run(run_of("sink_components"))


def test_a_frozen_file_of_version_1_still_opens_and_passes():
    """Never regenerate this file: it stands for the runs that people have saved."""
    evidence = read_run((HERE / "version_1.json").read_bytes())
    run = evidence.to_run()
    assert first_failure(check_evidence(evidence)) is None
    assert (run.instance.n, run.held_karp.value, run.own_bound.value, len(run.merge.phases)) == (
        16,
        Fraction("64/3"),
        Fraction("127/6"),
        2,
    )
