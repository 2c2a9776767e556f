import json
import os
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from atsp_core.cli.parser import main
from atsp_core.debugging.stress.cases import as_input
from atsp_core.debugging.stress.crashes import excerpt
from atsp_core.debugging.stress.program import Program, judged
from atsp_core.debugging.stress.shrinking import shrink
from atsp_core.debugging.stress.traps import TRAPS
from atsp_core.examples.samples import load_sample
from atsp_core.formats import read_file
from atsp_core.model.graph import Graph
from tests.debugging.foreign import reviewed
from tests.debugging.stress.programs import outside, printed, script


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
        ("literal_rule", "patching", "walk_rule"),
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
    status, out, _ = stress(outside(), "--count", "5", "--require", "patching")
    assert status == 0 and "5 seeded graphs" in out and "not checked: the stage tour" in out
    assert not list(tmp_path.iterdir())


def test_a_large_failing_graph_shrinks():
    program = Program(outside("no_payoff"), 60)
    failing = program.on(TRAPS[1].graph())
    assert failing.kind and failing.graph.n > 8
    *_, smallest = shrink(failing, program.on)
    assert smallest.kind == failing.kind and smallest.graph.n <= 4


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


def test_a_crash_deep_in_a_library_keeps_the_programs_own_frames(tmp_path):
    (tmp_path / "site-packages").mkdir()
    calls = "".join(f"def f{k}():\n    f{k + 1}()\n" for k in range(40))
    (tmp_path / "site-packages" / "library.py").write_text(f"{calls}def f40():\n    raise KeyError('far down')\n")
    (tmp_path / "mine.py").write_text(
        f"import sys\nsys.path.append({str(tmp_path / 'site-packages')!r})\nimport library\n"
        "print('noise\\n' * 50, file=sys.stderr)\ndef route():\n    library.f0()\nroute()\n"
    )
    errors = Program([sys.executable, "-IS", str(tmp_path / "mine.py")], 60).on(load_sample("two_triangles")).errors
    assert "line 7, in <module>" in errors and "line 6, in route\n    library.f0()" in errors
    assert errors.endswith("[frames in libraries]\nKeyError: 'far down'") and "noise" not in errors


def test_a_long_report_from_another_language_keeps_both_ends():
    lines = excerpt("\n".join(["NullPointerException", *(f"at frame {k}" for k in range(500))])).splitlines()
    assert (lines[0], lines[-1], len(lines)) == ("NullPointerException", "at frame 499", 31)


@pytest.mark.parametrize("states_it", [True, False])
def test_a_program_that_ignores_the_partition_fails(states_it):
    graph = as_input(load_sample("sink_components"), "")
    saved = json.loads(printed(replace(graph, partition=None)))
    if not states_it:
        del saved["local"]["partition"]
    assert reviewed(saved).holds
    assert judged(graph, json.dumps(saved).encode()).kind == ("another partition",)


def test_a_program_that_prints_no_stage_does_not_pass(stress):
    status, out, _ = stress(script("print(json.dumps(run))"), "--count", "0")
    assert status == 1 and "Nothing was checked" in out and "No check failed" not in out


def test_a_required_stage_must_be_there(stress):
    status, out, _ = stress(outside(), "--graph", "few_expensive", "--require", "terminals", "--require", "tour")
    assert status == 1 and "A required stage is missing: the stage tour lacks tour." in out


def test_ones_own_graph_is_tried_alone_and_shrunk(stress, tmp_path):
    ring = [f"stop {v},stop {(v + 1) % 24},{2.5 if v == 7 else 0.5}" for v in range(24)]
    (tmp_path / "mine.csv").write_text("\n".join(["from,to,km", *ring]))
    status, out, _ = stress(outside(), "--graph", "mine.csv", "--weight", "km")
    assert status == 0 and out.endswith("No check failed on mine.csv.\n")
    status, out, _ = stress(outside("no_payoff"), "--graph", "mine.csv", "--weight", "km")
    assert status == 1 and "It fails on mine.csv, 24 vertices and 24 edges." in out
    smallest = read_file(tmp_path / "run.instance.json")
    assert smallest.n == 2 and smallest.names[0].startswith("stop") and set(smallest.weights.values()) == {1, 5}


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
        (["--jobs", "0"], "--jobs"),
        (["--partition", "a|b"], "needs --graph"),
        (["--graph", "no_such_file.csv"], "no_such_file.csv"),
        (["-o", "no/such/run.json"], "Cannot write"),
    ],
)
def test_bad_input_exits_2_and_no_shell_is_used(stress, options, message):
    status, out, err = stress(["echo a; echo b"], *options)
    assert (status, out) == (2, "") and message in err
