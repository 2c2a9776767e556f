"""The what-if examples, and the offer of a partition."""

import html
import re

import pytest

from atsp_core.examples.generators import generate
from atsp_core.formats import format_partition, to_link
from atsp_core.model import records
from atsp_core.model.graph import Graph
from atsp_ui.panels import partition
from atsp_ui.panels.what_ifs import SWITCHES
from atsp_ui.state import address
from tests.solved import ROOT, failed
from tests.ui.test_pages import opened

OFFER = "find-partition-tertiary"


def place(session):
    return session.page, session.shown.presentation.story[session.page].keys[session.step]


def buttons(app):
    return [button.key for button in app.button]


def documented_failures(name):
    row = next(line for line in (ROOT / "docs/checks.md").read_text("utf-8").splitlines() if f"| `{name}`:" in line)
    return re.findall(r"`(\w+)`", row.split("|")[3])


def test_every_switch_is_in_the_panel():
    assert SWITCHES.keys() == {*records.SWITCHES, "cycle_scale"}


@pytest.mark.parametrize("name", SWITCHES)
def test_show_me_introduces_the_graph_and_then_leads_to_the_harm(name):
    app, switch = opened(sample="first_look"), SWITCHES[name]
    app.session_state["panel-What if"] = True
    app.run()
    app.session_state["panel-What if"] = True
    app.button(f"example-{name}").click().run()
    session = app.session_state.session
    assert place(session) == ("instance", "goal") and failed(session.run)
    assert "Not the algorithm" in app.warning[0].value
    assert any(html.escape(switch.setup) in element.proto.body for element in app.get("html"))
    for label, stop in (("What changes", switch.change), ("What breaks", switch.harm)):
        app.button(f"stop-{label}").click().run()
        assert not app.exception and place(session) == stop
    assert app.error and failed(session.run) == documented_failures(name)


def test_a_switch_on_another_graph_gets_the_warning_alone():
    app = opened(sample="thirds", what_if="mixed_kinds")
    assert app.warning and "stop-What breaks" not in buttons(app)


@pytest.mark.parametrize("heavy", [False, True])
def test_a_graph_of_single_vertices_is_offered_classes_which_go_into_the_address(heavy, monkeypatch):
    monkeypatch.setattr(partition, "is_heavy", lambda _: heavy)
    graph = generate("street_grid", 12, 1, fractional=False)
    app = opened("patching", g=to_link(graph))
    app.button(OFFER).click().run()
    session = app.session_state.session
    if heavy:
        assert session.job is None or session.job.done.wait(90)
        app.run()
    assert any(len(patch.walk) > 1 for patch in session.run.local.patches)
    assert address.query(session)["partition"] == format_partition(graph, session.run.local.partition)
    assert OFFER not in buttons(app)


def test_two_vertices_get_no_offer():
    app = opened(g=to_link(Graph(("a", "b"), {(0, 1): 1, (1, 0): 1})))
    assert OFFER not in buttons(app)
