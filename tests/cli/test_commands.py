import json
import re
from fractions import Fraction

import pytest

from atsp_core.cli.parser import main
from tests.debugging.foreign import RUNS
from tests.solved import REAL, needs_real_files


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return run


def test_solve_reports_on_a_sample(command):
    status, out, _ = command("solve", "wide_gap", "--exact")
    assert status == 0
    assert "The optimum is 21. The integrality gap is 21/17" in out
    assert out.rstrip().endswith("checks hold.")


def test_solve_as_json(command):
    run = json.loads(command("solve", "first_look", "--json", "--exact", "--partition", "a,b,c|d,e,f")[1])
    assert (run["format_version"], run["lp_value"], run["alpha"], run["terminals"]) == (1, "14", 100, ["d", "f"])
    assert run["local"]["partition"] == [list("abc"), list("def")]
    assert (run["optimum"]["weight"], run["optimum"]["proved"]) == ("15", True)


def test_a_time_out_gives_the_best_bounds(command):
    assert (
        "The time ran out: the optimum lies between 17 and 21."
        in command("solve", "wide_gap", "--exact", "--time-limit", 0)[1]
    )


def test_check_gives_several_files_a_line_each_and_the_worst_status(command):
    files = [RUNS / "no_caps.json", RUNS / "simple_paths.json"]
    status, out, _ = command("check", *files)
    assert status == 1 and [line.split()[0] for line in out.splitlines()] == ["FAIL", "ok"]
    assert f"{files[0]}: 1 of" in out and "goes wrong is rerouting" in out
    status, out, _ = command("check", "absent.json", *files, "--json")
    rows = [json.loads(line) for line in out.splitlines()]
    assert status == 2 and "Cannot read" in rows[0]["error"]
    assert [(row["file"], row["first_failed_stage"]) for row in rows[1:]] == [
        (str(files[0]), "rerouting"),
        (str(files[1]), None),
    ]


def test_check_fails_a_file_that_lacks_a_required_stage(command):
    assert command("check", RUNS / "simple_paths.json", "--require", "patching")[0] == 0
    status, out, _ = command("check", RUNS / "misspelt_key.json", "--require", "terminals", "--require", "held_karp")
    assert status == 1 and out.endswith("A required stage is missing: the stage terminals lacks lb.\n")
    status, out, _ = command("check", RUNS / "other_terminals.json", "--require", "patching", "--json")
    assert (status, json.loads(out)["missing_keys"]) == (1, ["local.F"])


def test_check_does_not_praise_a_file_without_a_stage(command, tmp_path):
    graph = {"format_version": 1, "vertices": ["a", "b"], "edges": [["a", "b", 1], ["b", "a", 1]]}
    (tmp_path / "run.json").write_text(json.dumps(graph))
    assert command("check", "run.json")[1].endswith("so nothing of the algorithm was checked.\n")


def test_an_unknown_step_is_answered_with_as_many_keys_as_numbers(command):
    err = command("export", "first_look", "-o", "a.svg", "--stage", "patching", "--step", "99")[2]
    last, keys = re.search(r"steps 1 to (\d+), whose keys are (.*?)\.", err).groups()
    assert len(keys.split(", ")) == int(last) and "a key but no number" in err


def test_many_weights_are_reported_in_both_forms(command, tmp_path):
    (tmp_path / "g.csv").write_text("from,to,km\na,b,1\nb,c,2\nc,a,9\nc,c,4\nc,d,1\n")
    status, _, err = command("solve", "g.csv", "--weight", "km")
    assert status == 2 and "--largest-component" in err
    _, out, _ = command("solve", "g.csv", "--weight", "km", "--largest-component", "--threshold", "1")
    assert "dropped 1 self-loop" in out and "up to 1 and 9 (stretch at most 4.5)" in out
    assert "Held-Karp bound 12, tour 12" in out
    assert (
        json.loads(command("bound", "g.csv", "--weight", "km", "--largest-component", "--json")[1])["lp_value"] == "12"
    )


@pytest.mark.parametrize(
    ("tamper", "stage"),
    [
        (lambda run: run["x"][0].__setitem__(2, "1/3"), "held_karp"),
        (lambda run: run["terminals"].pop(), "terminals"),
        (lambda run: run["lb"].update(a="5"), "terminals"),
        (lambda run: run["local"]["F"].pop(), "patching"),
        (lambda run: run["tour"]["walk"].pop(1), "tour"),
    ],
)
def test_check_names_the_stage_that_was_tampered_with(command, tmp_path, tamper, stage):
    run, file = json.loads(command("solve", "first_look", "--json")[1]), tmp_path / "run.json"
    file.write_text(json.dumps(run))
    assert command("check", file)[0] == 0
    tamper(run)
    file.write_text(json.dumps(run))
    status, out, _ = command("check", file)
    assert status == 1 and f"The first stage that goes wrong is {stage}:" in out
    assert json.loads(command("check", file, "--json")[1])["first_failed_stage"] == stage


@pytest.mark.parametrize(
    ("output", "more", "start"),
    [
        ("a.svg", ["--stage", "split_graph"], b"<?xml"),
        ("a.png", [], b"\x89PNG"),
        ("a.pdf", ["--stage", "flow_theorem", "--step", "1"], b"%PDF"),
        ("a.pdf", [], b"%PDF"),
        ("a.tex", ["--stage", "held-karp"], b"\\documentclass"),
        ("a.html", [], b"<!DOCTYPE html>"),
    ],
)
def test_export_goes_by_the_ending(command, tmp_path, output, more, start):
    assert command("export", "natural_lb", "-o", output, *more)[0] == 0
    assert start in (tmp_path / output).read_bytes()[:400]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve first_lok", "The samples are: every_idea, first_look"),
        ("solve missing.csv", "missing.csv"),
        ("solve bad.csv", "-3"),
        ("solve first_look --partition a,b|c,x", "'x'"),
        ("solve first_look --threshold soon", "soon"),
        ("check bad.csv", "JSON"),
        ("check .", "Cannot read"),
        ("export first_look -o a.gif", "'.gif'"),
        ("export first_look -o a.svg --stage end", "The stages are"),
        ("export first_look -o a.svg --stage tour --step 99", "steps 1 to"),
        ("export first_look -o no/such/a.svg", "Cannot write"),
        ("--port 70000", "65535"),
    ],
)
def test_bad_input_exits_2_with_one_plain_line(command, tmp_path, arguments, message):
    (tmp_path / "bad.csv").write_text("source,target,weight\na,b,-3\nb,a,1\n")
    status, out, err = command(*arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


CAMPOLIDE = "campolide_graph.graphml --weight length --largest-component"


@needs_real_files
@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        ("br17.atsp", "39"),
        ("ftv33.atsp", "1286"),
        ("ftv35.atsp", "4372/3"),
        ("p43.atsp", "5611"),
        ("ftv47.atsp", "31475/18"),
        ("ftv70.atsp", "1909"),
        ("ftv170.atsp", "16291/6"),
        (CAMPOLIDE, "39465.733"),
    ],
)
def test_bound_of_real_files(command, arguments, value):
    file, *more = arguments.split()
    assert Fraction(json.loads(command("bound", REAL / file, "--json", *more)[1])["lp_value"]) == Fraction(value)


@needs_real_files
@pytest.mark.parametrize("arguments", ["ftv35.atsp", CAMPOLIDE])
def test_real_files_hold_every_check(command, arguments):
    file, *more = arguments.split()
    status, out, _ = command("solve", REAL / file, *more)
    assert status == 0 and "checks hold" in out


@pytest.mark.parametrize(("name", "status"), [("no_payoff_edges", 1), ("other_terminals", 0)])
def test_export_of_a_saved_run_draws_its_own_records(command, tmp_path, name, status):
    assert command("export", RUNS / f"{name}.json", "-o", "a.tex")[0] == status
    figure = (tmp_path / "a.tex").read_text("utf-8")
    assert ("at fault" in figure, "debt paid" in figure) == (bool(status), not status)


@pytest.mark.parametrize("more", [["a.pdf"], ["a.svg"], ["a.tex", "--stage", "split_graph", "--step", "difference"]])
def test_every_export_of_a_failing_run_exits_1(command, tmp_path, more):
    status, out, _ = command("export", RUNS / "no_payoff_edges.json", "-o", *more)
    assert status == 1 and "goes wrong is split_graph" in out and (tmp_path / more[0]).stat().st_size


def test_a_saved_run_whose_graph_has_no_tour_is_drawn(command, tmp_path):
    run = {"format_version": 1, "vertices": ["a", "b"], "edges": [["a", "b", 1]], "x": []}
    (tmp_path / "run.json").write_text(json.dumps(run), "utf-16")
    assert [command("export", "run.json", "-o", name)[0] for name in ("a.png", "a.html")] == [1, 1]
    assert command("export", "run.json", "-o", "a.png", "--stage", "tour")[0] == 2
