"""The programs under docs/ do what their pages say."""

import io
import json
import re
import sys
from contextlib import redirect_stdout

import pytest

import atsp_core
from atsp_core.debugging.stress.cases import samples
from atsp_core.formats import write_json
from tests.solved import ROOT

DOCS = ROOT / "docs"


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


def test_the_python_page_runs():
    names = {}
    for code in re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text("utf-8"), re.DOTALL):
        exec(code, names)
    assert names["report"].first_failed_stage == "terminals" and names["report"].run_on().tour.weight == 7


def test_the_notebook_runs():
    names = {}
    for cell in json.loads((DOCS / "example.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["report"].first_failed_stage == "split_graph"
