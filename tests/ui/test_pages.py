"""The pages without a browser: what each shows, the address, and what bad input leaves in place."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from streamlit.testing.v1 import AppTest

from atsp_core.examples.samples import load_sample
from atsp_core.formats import to_link
from atsp_core.model.graph import Graph
from atsp_core.model.records import STAGES
from atsp_ui.panels import downloads
from atsp_ui.state import address, cache
from atsp_ui.state.navigation import TOOLS
from tests.solved import ROOT


def opened(page="instance", **parameters):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(parameters)
    if page != "instance":
        app.switch_page(f"pages/{page}.py")
    app.run()
    assert not app.exception
    return app


def test_the_stages_open_on_every_idea():
    app = opened(v="1")  # a bare address opens the lesson
    assert app.session_state.session.sample == "every_idea"
    assert app.selectbox[0].value == "every_idea"


@pytest.mark.parametrize("page", [page for page in (*STAGES, *TOOLS) if page != "practice"])  # it has its own graph
def test_any_page_works_as_the_first(page):
    app = opened(page, sample="few_expensive")
    assert (app.session_state.session.page, app.session_state.session.sample) == (page, "few_expensive")
    assert page not in STAGES or "hold" in app.success[0].value


@pytest.mark.parametrize("page", STAGES)
def test_one_vertex_works_on_every_page(page):
    assert opened(page, g=to_link(Graph(("a",), {}))).session_state.session.run.instance.n == 1


def test_a_version_1_address_opens_whole_and_is_written_back():
    parameters = {
        "sample": "first_look", "partition": "a,c|b,d,e,f", "order": "5-3", "sinks": "2",
        "what_if": "natural_lb-literal_walks", "cycles": "1/1000", "step": "3", "v": "1",
    }  # fmt: skip
    session = opened("patching", **parameters).session_state.session
    run = session.run
    assert (session.step_key, run.local.auxiliary[0].U, run.choices.terminal_order) == ("walk-1", (2,), (5, 3))
    assert run.choices.literal_walks and run.choices.cycle_scale == Fraction(1, 1000)
    assert address.query(session) == parameters | {"step": "walk-1"}


@pytest.mark.parametrize(("step", "index"), [("999", 2), ("0", 0), ("-4", 0), ("x", 0), ("9" * 5000, 0)])
def test_a_step_past_either_end_is_harmless(step, index):
    assert opened(sample="first_look", step=step).session_state.session.step == index


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"sample": "../app"}, "no sample named"),
        ({"g": "nonsense"}, "link"),
        ({"sample": "thirds", "partition": "a|z"}, "'z'"),
        ({"sample": "thirds", "order": "9"}, "not the number of a vertex"),
        ({"sample": "thirds", "what_if": "magic"}, "magic"),
        ({"sample": "thirds", "v": "2"}, "format version"),
        ({"unsaved": "1"}, "too large to go in a link"),
    ],
)
def test_a_bad_address_is_explained_and_the_instance_stays(parameters, message):
    app = opened(**parameters)
    assert message in app.session_state.session.problem
    assert app.error and app.session_state.session.sample == "every_idea"


def test_one_visitors_graph_does_not_appear_for_another():
    mine = replace(load_sample("every_idea"), names=tuple("tuvwxyz"))
    assert opened(g=to_link(mine)).session_state.session.run.instance.names == mine.names
    assert opened().session_state.session.run.instance.names == load_sample("every_idea").names


def test_a_round_of_the_merge_opens_in_the_stage_pages():
    app = opened("tour", sample="merging")
    app.main.selectbox[-1].set_value(1).run()
    next(button for button in app.button if button.label == "Open its partition").click().run()
    session = app.session_state.session
    assert session.page == "auxiliary"
    assert session.run.local.F == session.run.merge.phases[1].rounds[0].F


def test_the_optimum_on_request():
    app = opened("tour", sample="wide_gap")
    next(button for button in app.button if button.label == "Find the optimum").click().run()
    assert app.session_state.optimum[1].gap == Fraction(21, 17)


def test_a_large_export_is_a_job_whose_file_waits_to_be_saved(monkeypatch):
    monkeypatch.setattr(downloads, "QUICKLY_DRAWN", 2)
    app = opened(sample="two_triangles")
    app.session_state["panel-Export"] = True
    app.run()
    app.session_state["panel-Export"] = True
    next(button for button in app.button if button.label == "Walkthrough (HTML)").click().run()
    session = app.session_state.session
    assert session.job.done.wait(90)
    app.run()
    assert session.ready.name == "two_triangles-walkthrough.html" and b"atsp-player" in session.ready.data
    next(button for button in app.button if button.label == "Discard").click().run()
    assert session.ready is None


def test_a_revision_that_takes_long_keeps_the_step_reached_meanwhile(monkeypatch):
    session = opened("terminals", sample="thirds").session_state.session
    waiting = []
    monkeypatch.setattr(session, "work", lambda *_, then, **__: waiting.append(then))
    session.revise(choices=replace(session.run.choices, terminal_order=(4, 2, 0)))
    session.go("patching", 2)
    monkeypatch.setattr(cache, "_runs", {})  # the stand-in run below must not reach other tests
    waiting[0](session.run)
    assert (session.page, session.step) == ("patching", 2)


def test_a_bad_experiment_in_an_address_is_refused_and_nothing_runs():
    session = opened("experiments", family="random", count="many").session_state.session
    assert "Graphs a size: 'many'" in session.problem and session.job is None


def test_the_app_starts_without_what_only_experiments_need():
    code = "import sys, atsp_ui.shell.router; sys.exit(any(name in sys.modules for name in ('matplotlib', 'pandas')))"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
