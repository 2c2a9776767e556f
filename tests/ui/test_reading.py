"""What the upload and paste panels say of their input, and the other readings that they offer."""

from unittest.mock import Mock

import pytest

from atsp_core.saved_run import write_run
from atsp_ui.panels.run_upload import open_upload
from atsp_ui.panels.saving import app_root, is_loopback
from atsp_ui.state import cache
from tests.formats.test_inputs import EXPECTED, FOLDER
from tests.ui.test_editor import Editor

AMBIGUOUS = "1 2 4\n2 3 1\n3 4 2\n4 1 3"
AS_NEIGHBOURS = "Read it as an adjacency list"
ANSWERS = {"rows_elements.json": "Read it as the matrix"}


@pytest.fixture
def editor():
    return Editor()


def press_offer(editor, start):
    editor.press(next(button.label for button in editor.app.button if button.label.startswith(start)))


@pytest.fixture(scope="module")
def one_visitor():
    """Who brings every file in turn, and so shows that no refusal spoils what follows."""
    return Editor()


@pytest.mark.parametrize("name", EXPECTED)
def test_each_input_by_upload(one_visitor, name):
    editor, expected, before = one_visitor, EXPECTED[name], one_visitor.session.shown
    editor.set("file_uploader", "upload", (name, (FOLDER / name).read_bytes(), "text/plain"))
    if expected["bound"] == "-":
        assert expected["mentions"] in editor.error and editor.session.shown is before
        return
    if expected["may_ask"] == "yes" and editor.app.error:
        press_offer(editor, ANSWERS[name])
    run = editor.session.run
    found = str(run.instance.n), str(len(run.instance.weights)), str(run.own_bound.value)
    assert found == (expected["vertices"], expected["edges"], expected["bound"])
    assert f"✓ {name}" in editor.text
    assert expected["mentions"] == "-" or expected["mentions"] in editor.text


def test_pasted_text_is_shown_as_understood_before_it_is_solved(editor):
    before = editor.names
    editor.open("Paste")
    editor.set("text_area", "paste-text", "p -> q: 2\nq -> p: 3")
    assert "Understood: 2 vertices, 2 edges" in editor.text and "p → q (2), q → p (3)" in editor.text
    assert editor.names == before


def test_an_answer_holds_for_its_own_text_only(editor):
    editor.open("Paste")
    editor.set("text_area", "paste-text", AMBIGUOUS)
    assert "could be" in editor.error
    press_offer(editor, AS_NEIGHBOURS)
    assert set(editor.shop.draft.graph.weights.values()) == {1}
    editor.set("text_area", "paste-text", "p q 2\nq p 3")
    editor.press("Make it the draft")
    assert editor.names == ("p", "q")


def test_an_upload_is_read_the_other_way_by_one_click(editor):
    editor.upload("question.txt", AMBIGUOUS)
    press_offer(editor, AS_NEIGHBOURS)
    assert editor.session.run.held_karp.value == 4
    editor.upload("zeros.csv", (FOLDER / "zero_dist.csv").read_text())
    assert editor.session.run.own_bound.value == 21
    press_offer(editor, "Read it as a matrix in which 0 is a weight")
    assert editor.session.run.own_bound.value == 8


def test_a_graph_without_a_tour_says_first_how_it_was_read(editor):
    editor.upload("path.csv", "p,q,1\nq,r,2")
    assert editor.error.startswith("path.csv: Read an edge list with no header")
    press_offer(editor, "Read it as an undirected graph")
    assert editor.session.run.held_karp.value == 6


def test_moving_a_vertex_does_not_share_a_files_run_with_other_visitors(editor):
    editor.upload("run.json", write_run(editor.session.run).decode())
    editor.press("Open it on the Checks page")
    open_upload(editor.session, editor.app.session_state["checked-upload"])
    theirs = editor.session.run
    editor.shop.take_instance()
    assert editor.session.run is theirs
    editor.draw(("move", "a", -123, 45))
    shared = cache.cached_run(editor.session.shown.key).run
    assert shared.instance.graph.positions[0] == (-123, -45)
    assert shared.tour is not theirs.tour


def test_a_page_that_fails_offers_a_fresh_start(editor, monkeypatch):
    editor.upload("pair.csv", "p,q,1\nq,p,2")
    with monkeypatch.context() as broken:
        broken.setattr("atsp_ui.panels.status.status", Mock(side_effect=ValueError("unforeseen")))
        assert editor.app.run().exception
    editor.press("Start again")
    assert editor.app.session_state.session.sample


@pytest.mark.parametrize(
    ("path", "base", "root"),
    [
        ("/tour", "", ""),
        ("/", "", ""),
        ("/proxy/tour", "", "/proxy"),
        ("/class/tour/tour", "class/tour", "/class/tour"),
        ("/class", "/class/tour/", "/class/tour"),
        ("/proxy/checks/tour", "checks", "/proxy/checks"),
    ],
)
def test_a_link_keeps_the_whole_base_path(path, base, root):
    assert app_root(path, base, "tour") == root


def test_only_a_link_to_ones_own_machine_is_warned_of():
    assert all(map(is_loopback, ["127.0.0.1", "::1", "0.0.0.0", "localhost", "app.localhost"]))
    assert not any(map(is_loopback, ["192.0.2.7", "localhost.example.org", ""]))
