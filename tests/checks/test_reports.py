"""What the checks say about sound runs, and about runs that leave the algorithm."""

import ast
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from atsp_core import checks
from atsp_core.checks import Evidence, check_evidence, check_run, first_failure
from atsp_core.checks.catalog import RULES
from atsp_core.examples.samples import sample_names
from atsp_core.model import progress
from atsp_core.model.instance import make_instance
from atsp_core.model.records import STAGES, Choices
from atsp_core.pipeline import revise
from tests.checks.runs import run_of
from tests.solved import solve_checked
from tests.strategies import graph_of

FOLDER = Path(checks.__file__).parent


def failures(run):
    return {check.id: check for check in run.checks if not check.holds}


def what_if(name, **switches):
    return failures(revise(run_of(name), choices=Choices(**switches)))


@pytest.mark.parametrize("name", [*sample_names(), "short_ring", "long_ring", "rounded"])
def test_a_sound_run_passes_each_check_once_in_stage_order(name):
    found = run_of(name).checks
    assert first_failure(found) is None
    assert all(check.slack >= 0 for check in found)
    assert len({check.id for check in found}) == len(found)
    stages = [check.stage for check in found]
    assert stages == sorted(stages, key=STAGES.index)
    assert set(stages) == set(STAGES)


@pytest.mark.parametrize("name", ["few_expensive", "unit_weights"])
def test_the_light_regimes_leave_out_what_does_not_apply(name):
    ids = {check.id for check in run_of(name).checks}
    assert {"lb_total", "fact_3_8", "fact_3_9", "light_caps", "lemma_3_14", "lightness"} <= ids
    assert not ids & {"terminal_count", "lemma_3_5", "fact_3_7", "fact_3_11", "lemma_3_12", "lemma_3_13", "claim_7"}
    assert ("lemma_3_3" in ids) == (name == "few_expensive")


def test_the_natural_lb_is_not_light():
    failed = what_if("natural_lb", natural_lb=True)
    assert "w/lb = 334 against α = 100" in failed["lightness"].where
    assert failed["lightness"].left * 100 == failed["lightness"].right * 334
    assert {check.stage for check in failed.values()} == {"terminals", "patching"}


def test_the_literal_rule_for_walks_is_not_light():
    failed = what_if("expensive_exit", literal_walks=True)
    assert "w/lb = 5000 against α = 100" in failed["lightness"].where
    assert first_failure(failed.values()).id == "walk_rule"
    (sound,) = (check for check in run_of("expensive_exit").checks if check.id == "lightness")
    assert "w/lb = 10020/1003" in sound.where


def test_a_non_sink_leaves_its_class_uncrossed():
    failed = what_if("wrong_sink", non_sink=True)
    assert failed.keys() == {"sink_component", "lemma_3_14"}
    assert failed["lemma_3_14"].vertices == run_of("wrong_sink").local.partition[0]


def test_spare_terminals_are_not_minimal_and_can_be_too_many():
    n = 12
    ring = [(v, (v + 1) % n) for v in range(n)]
    back = [(v, u) for u, v in ring]
    weights = dict.fromkeys(ring, Fraction(1)) | dict.fromkeys(back, Fraction(5))
    x = dict.fromkeys(ring, Fraction(1)) | dict.fromkeys(back, Fraction(1, n))
    run = solve_checked(make_instance(graph_of(n, weights, x=x)))
    assert not failures(run)
    failed = failures(revise(run, choices=Choices(spare_terminals=True)))
    assert failed.keys() == {"terminals_minimal", "terminal_count", "few_terminals"}
    assert (failed["terminal_count"].left, failed["terminal_count"].right) == (12, 8)


def test_a_smaller_threshold_refuses_cycles_that_are_within_the_true_limit():
    assert what_if("short_ring", cycle_scale=Fraction(1, 1000)).keys() == {"cycle_limits", "cycles_refused"}


def test_a_refused_cycle_must_be_the_cheapest_one():
    run = run_of("short_ring")
    (phase,) = run.merge.phases
    (step,) = phase.rounds
    (cycle,) = step.cycles
    padded = replace(cycle, walk=cycle.walk + cycle.walk[1:] * 9, weight=10 * cycle.weight, taken=False)
    merge = replace(run.merge, phases=(replace(phase, rounds=(replace(step, cycles=(padded,)),)),))
    assert padded.weight > padded.limit
    assert failures(replace(run, merge=merge))["cycles_refused"].left == cycle.weight


def test_a_failure_names_the_vertices_and_edges_at_fault():
    run = run_of("first_look")
    e = next(iter(run.local.F))
    failure = first_failure(check_evidence(replace(Evidence.from_run(run), F=run.local.F | {e: 7})))
    assert (failure.id, failure.left, failure.right) == ("patched_sum", 7, run.local.F[e])
    assert (failure.edges, failure.vertices) == ((e,), tuple(sorted(e)))
    assert failure.where == "edge {} → {}".format(*(run.instance.names[v] for v in e))


def test_progress_is_reported():
    run, heard = run_of("first_look"), []
    with progress.listening(lambda stage, detail: heard.append(stage)):
        check_run(run)
    assert set(heard) == {"checks"}


def test_the_checks_import_nothing_from_what_they_check():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in FOLDER.glob("*.py")]
    imports = [
        ast.unparse(node) for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)
    ]
    assert imports
    assert not [line for line in imports if re.search(r"\b(algorithm|tours|cuts|pipeline)\b", line)]


def test_the_manual_lists_every_check_in_order():
    manual = (FOLDER.parents[1] / "docs" / "checks.md").read_text(encoding="utf-8")
    cells = re.findall(r"^\| (`[^|]+) \|", manual.partition("## The checks")[2], re.MULTILINE)
    assert [name for cell in cells for name in re.findall(r"`(\w+)`", cell)] == list(RULES)
