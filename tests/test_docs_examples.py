"""The examples in the README and under docs/ do what their pages say."""

import ast
import io
import json
import re
import shlex
import subprocess
import sys
from contextlib import redirect_stdout

import pytest

import atsp_core
from atsp_core.cli import main
from atsp_core.debugging.stress.cases import samples
from atsp_core.formats import read_bytes, write_json
from tests.solved import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def starter_on(instance, monkeypatch, change=("", "")):
    """In this process, since importing SciPy anew would take most of the time."""
    monkeypatch.setattr(sys, "stdin", io.StringIO(instance))
    with redirect_stdout(io.StringIO()) as out:
        exec((DOCS / "starter.py").read_text("utf-8").replace(*change), {})
    return atsp_core.check(json.loads(out.getvalue()))


@pytest.mark.parametrize("graph", samples(), ids=lambda graph: graph.title)
def test_the_starter_is_right(graph, monkeypatch):
    assert starter_on(write_json(graph).decode(), monkeypatch)


def test_the_starter_with_the_planted_bug_fails_as_the_page_says(monkeypatch):
    page = (DOCS / "debugging.md").read_text("utf-8")
    edges = re.findall(r"(\w) -> (\w)  weight (\d+), pinned x = (\S+)", page)
    instance = {
        "graph": {"x": [[u, v, x] for u, v, _, x in edges]},
        "nodes": [{"id": v} for v in sorted({u for u, *_ in edges})],
        "edges": [{"source": u, "target": v, "weight": int(weight)} for u, v, weight, _ in edges],
    }
    report = starter_on(json.dumps(instance), monkeypatch, re.search(r"replace `(.*?)` by `(.*?)`", page).groups())
    assert not report and repr(report).splitlines()[0] in page


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_gives_the_values_in_its_comments(page):
    names, compared = {}, 0
    for code in blocks(page, "python"):
        for statement in ast.parse(code).body:
            last_line = code.splitlines()[statement.end_lineno - 1]
            promise = re.search(r"  # (\[.*?\]|'.*?'|\d+)", last_line)
            if promise and isinstance(statement, ast.Expr):
                assert eval(ast.unparse(statement), names) == ast.literal_eval(promise[1]), last_line
                compared += 1
            else:
                exec(ast.unparse(statement), names)
    assert compared


def test_the_readmes_commands_run(tmp_path, monkeypatch, capfd):
    """The app and `stress` run for long, and have tests of their own."""
    monkeypatch.chdir(tmp_path)
    lines = "".join(blocks(ROOT / "README.md", "sh")).splitlines()
    commands = [line for line in lines if re.match(r"atsp-explorer (?!stress)\w", line)]
    for line in commands:
        command, _, output = line.partition("#")[0].partition(">")
        assert main(shlex.split(command)[1:]) == 0, line
        printed = capfd.readouterr().out
        if output:
            (tmp_path / output.strip()).write_text(printed, "utf-8")
    assert {"run.json", "lecture.html", "lesson.html"} <= {file.name for file in tmp_path.iterdir()}


def test_the_command_prints_its_json_and_nothing_else():
    """In a process of its own, since a solver may print a banner only once, and past sys.stdout."""
    command = [sys.executable, "-m", "atsp_core", "solve", "first_look", "--json"]
    assert atsp_core.check(json.loads(subprocess.check_output(command, cwd=ROOT)))


def test_the_instances_on_the_pages_load():
    (instance,) = blocks(DOCS / "debugging.md", "json")
    assert read_bytes(instance.encode()).x == {(0, 1): 1.5, (1, 0): 1.5}
    (table,) = blocks(DOCS / "formats.md", "csv")
    assert read_bytes(table.encode()).weights == {(0, 1): 1, (1, 0): 2.5}


def test_no_docstring_example_is_skipped():
    assert [file for file in (ROOT / "atsp_core").rglob("*.py") if "+SKIP" in file.read_text("utf-8")] == []


def test_the_notebook_runs():
    names = {}
    for cell in json.loads((DOCS / "example.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["report"].first_failed_stage == "split_graph"
