"""What the upload and paste panels say of their input, and the other readings that they offer."""

from unittest.mock import Mock

import pytest

from atsp_ui.panels.saving import app_root
from tests.formats.test_inputs import FOLDER
from tests.ui.test_editor import Editor

AMBIGUOUS = (FOLDER / "adj_num3.txt").read_text()
AS_NEIGHBOURS = "Read it as an adjacency list"


@pytest.fixture
def editor():
    return Editor()


def press_offer(editor, start):
    editor.press(next(button.label for button in editor.app.button if button.label.startswith(start)))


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
