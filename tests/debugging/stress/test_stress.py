import json
import os
from collections import Counter
from fractions import Fraction
from itertools import islice

import pytest

from atsp_core.cli.parser import main
from atsp_core.debugging.stress.cases import HARD_CASES, hard_cases, seeded
from atsp_core.debugging.stress.program import Program
from atsp_core.debugging.stress.shrinking import shrink
from atsp_core.examples.samples import load_sample
from atsp_core.formats import read_file
from atsp_core.model.graph import Graph
from tests.debugging.foreign import reviewed
from tests.debugging.stress.programs import outside, script


@pytest.fixture
def stress(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, *options):
        status = main(["stress", "-o", "run.json", *options, "--", *command])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("bug", "stage", "check"),
    [
        ("no_ceiling", "terminals", "lb_definition"),
        ("not_minimal", "terminals", "terminals_minimal"),
        ("no_payoff", "split_graph", "definition_3_6"),
        ("not_a_sink", "auxiliary", "sink_component"),
        ("literal_rule", "patching", "walk_rule"),
        ("F_is_y", "patching", "patched_sum"),
    ],
)
def test_a_planted_bug_is_found_named_and_shrunk(stress, tmp_path, bug, stage, check):
    before = sum(os.times()[:4])
    status, out, err = stress(outside(bug))
    assert sum(os.times()[:4]) - before < 60
    assert status == 1 and f"The first stage that goes wrong is {stage}:" in out
    assert "atsp-explorer export run.json" in out and "Trying 1 of" in err
    review = reviewed(json.loads((tmp_path / "run.json").read_text()))
    assert review.first_failure.id == check and review.evidence.instance.n <= 6
    assert read_file(tmp_path / "run.instance.json").weights == review.evidence.instance.weights


def test_the_correct_program_passes(stress, tmp_path):
    status, out, _ = stress(outside(), "--count", "14")
    assert status == 0 and "14 seeded graphs" in out and "not checked: the stage tour" in out
    assert not list(tmp_path.iterdir())


def test_a_large_failing_graph_shrinks():
    program = Program(outside("no_ceiling"), 60)
    failing = next(o for o in map(program.on, islice(seeded(3), 49, 70)) if o.kind and o.graph.n > 8)
    *_, smallest = shrink(failing, program.on)
    assert smallest.kind == failing.kind and smallest.graph.n <= 4


def test_the_seeded_graphs_are_repeatable_and_reach_every_hard_case():
    graphs = list(islice(seeded(5), 21))
    assert graphs[:3] == list(islice(seeded(5), 3)) != list(islice(seeded(6), 3))
    assert set(Counter(case for graph in graphs for case in hard_cases(graph))) == set(HARD_CASES)
    assert {case for graph in graphs if graph.x is None for case in hard_cases(graph)} == set(HARD_CASES)


def test_a_crash_shrinks_to_where_it_crashes_in_the_same_way(stress):
    code = "n = len(given['nodes'])\nif n > 4: {}['\\x1b[2J']\nif n < 3: 1 / 0\nprint(json.dumps(run))"
    status, out, _ = stress(script(code))
    assert status == 1 and "has 5 vertices" in out
    assert "exit status 1" in out and "KeyError" in out and "\x1b" not in out


def test_the_programs_own_arguments_reach_it_unchanged(stress):
    arguments = ["--", "--count", "$HOME", "*"]
    status, out, _ = stress([*script("sys.exit(str(sys.argv[1:]))"), *arguments])
    assert status == 1 and str(arguments) in out


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("time.sleep(60)", "did not end within 1 s"),
        ("print('debugging', json.dumps(run))", "not valid JSON"),
        ("pass", "printed nothing"),
        ("run['edges'][0][2] += 1; print(json.dumps(run))", "another instance"),
        ("print(json.dumps(run | {'graph': {'x': []}, 'x': []}))", "another instance"),
    ],
)
def test_an_answer_that_is_no_run_of_the_graph_fails(code, fault):
    outcome = Program(script(code), 1 if "sleep" in code else 60).on(load_sample("two_triangles"))
    assert outcome.kind and fault in outcome.fault


def test_a_program_need_not_repeat_the_pinned_x():
    program = Program(script("print(json.dumps(run | {'x': given['graph']['x']}))"), 60)
    assert program.on(load_sample("wrong_sink")).kind == ()


@pytest.mark.parametrize("partition", [((1,), (0,)), ((0,), (1,))])
def test_a_program_need_not_repeat_the_partition(partition):
    code = "run |= {'x': run['edges'], 'terminals': [], 'local': {'U': given['graph']['partition']}}"
    graph = Graph(("a", "b"), {(0, 1): Fraction(1), (1, 0): Fraction(1)}, partition=partition)
    assert Program(script(f"{code}; print(json.dumps(run))"), 60).on(graph).kind == ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "Cannot run 'echo a; echo b'"),
        (["--count", "-1"], "--count"),
        (["--time-limit", "0"], "--time-limit"),
        (["-o", "no/such/run.json"], "Cannot write"),
    ],
)
def test_bad_input_exits_2_and_no_shell_is_used(stress, options, message):
    status, out, err = stress(["echo a; echo b"], *options)
    assert (status, out) == (2, "") and message in err
