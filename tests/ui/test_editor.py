"""The editor's panels without a browser, and how the draft and the shown instance follow each other."""

import time
from fractions import Fraction

import pytest
from streamlit.testing.v1 import AppTest

from atsp_core.examples.generators import generate
from atsp_core.examples.samples import load_sample
from atsp_core.formats import ReadOptions, read_bytes
from atsp_core.saved_run import write_run
from atsp_ui.draft import draft_of, edits
from atsp_ui.editor import canvas
from atsp_ui.panels import reading_options
from atsp_ui.state.draft import shown_graph
from tests.solved import ROOT

TRIANGLE = "from,to,weight\na,b,1\nb,c,1\nc,a,5\n"


class Editor:
    def __init__(self):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page("pages/editor.py")
        self.app.query_params["sample"] = "first_look"
        self.run()
        self.session, self.shop = self.app.session_state.session, self.app.session_state.editor_state

    def run(self):
        self.app.run()
        assert not self.app.exception

    def press(self, label):
        next(button for button in self.app.button if button.label == label).click()
        self.run()

    def set(self, kind, key, value):
        next(widget for widget in getattr(self.app, kind) if (widget.key or "").startswith(key)).set_value(value)
        self.run()

    def open(self, drawer):
        self.set("button_group", "drawers", drawer)

    def upload(self, name, content):
        self.set("file_uploader", "upload", (name, content.encode(), "text/plain"))

    def draw(self, *made):
        done = self.shop.received[1]
        canvas.receive(self.shop, "test", [(done + k, *edit) for k, edit in enumerate(made, 1)])
        self.run()

    def finish_work(self):
        deadline = time.monotonic() + 100
        while self.session.job:
            assert self.session.job.done.wait(deadline - time.monotonic())
            self.run()

    @property
    def names(self):
        return self.shop.draft.graph.names

    @property
    def error(self):
        return self.app.error[0].value.replace("\\", "").replace("\u2060", "")

    @property
    def text(self):
        return " ".join(element.proto.body for element in self.app.get("html"))


@pytest.fixture
def editor():
    return Editor()


def test_opening_the_editor_changes_nothing(editor):
    assert (editor.session.sample, editor.shop.run) == ("first_look", editor.session.run)
    assert "x* is fractional" in editor.text


def test_an_edit_is_solved_and_a_repeated_message_is_made_once(editor):
    for _ in range(2):
        canvas.receive(editor.shop, "test", [(1, "switch", "a", "b")])
    assert (editor.session.run.instance.weights[0, 1], editor.session.sample) == (5, None)


def test_a_refused_edit_does_not_stop_those_after_it(editor):
    editor.draw(("addEdge", "a", "b", False), ("move", "a", float("nan"), 0), ("rename", "a", "z"))
    assert "already an edge" in editor.shop.notice
    assert editor.names[0] == "z"


def test_moving_and_regrouping_reuse_the_run(editor):
    before = editor.session.run
    editor.draw(("move", "a", -300, 40), ("class", "a", "d"))
    after = editor.shop.run
    assert (after.instance.graph.positions[0], after.local.partition[0]) == ((-300, -40), (0, 3))
    assert after.held_karp is before.held_karp
    assert after.x_sp is before.x_sp


def test_a_draft_without_a_tour_is_kept_and_offers_its_largest_component(editor):
    editor.draw(("addVertex", "g", 0, 400))
    assert "no tour yet" in editor.text
    assert editor.session.sample == "first_look"
    editor.open("Save")
    assert len(editor.app.get("download_button")) == 3
    editor.press("Keep the largest component")
    assert editor.shop.run.instance.n == 6


def test_an_untouched_draft_follows_the_instance_and_an_edited_one_stays(editor):
    editor.session.load(load_sample("thirds"), "thirds")
    editor.run()
    assert editor.shop.run.instance.graph == load_sample("thirds")
    editor.draw(("rename", editor.names[0], "mine"))
    editor.session.load(load_sample("first_look"), "first_look")
    editor.run()
    assert (editor.names[0], editor.session.sample) == ("mine", "first_look")
    editor.press("Start from instance")
    assert editor.names[0] == "a"
    editor.draw(("undo",))
    assert editor.names[0] == editor.session.run.instance.names[0] == "mine"


def test_a_partition_and_drags_from_the_stage_pages_reach_the_draft_and_the_file(editor):
    x, y = editor.shop.draft.graph.positions[0]
    editor.session.revise(((0, 1, 2), (3, 4, 5)))
    editor.session.moved = {"v0": (10, 20)}
    editor.run()
    for graph in editor.shop.draft.graph, shown_graph(editor.session, drawn_positions=True):
        assert (graph.partition, graph.positions[0]) == (((0, 1, 2), (3, 4, 5)), (x + 10, y - 20))


def test_weights_are_set_and_a_bad_one_is_named(editor):
    editor.set("text_input", "weight-Expensive", "7/2")
    assert editor.shop.run.instance.w1 == Fraction(7, 2)
    editor.set("text_input", "weight-Cheap", "-1")
    assert (editor.error, editor.shop.draft.w0) == ("w₀: '-1' is negative.", 1)


def test_partitions_by_typing_and_from_presets(editor):
    editor.open("Partition")
    editor.set("text_input", "partition-", "a,b|c")
    assert "leaves out 'd'" in editor.error
    editor.press("Single vertices")
    assert len(editor.session.run.local.partition) == 6
    editor.press("Random")
    assert [len(part) for part in editor.session.run.local.partition] == [3, 3]
    editor.press("Cheap strong components")
    assert editor.session.run.local.partition == ((0, 1, 2, 3), (4, 5))
    editor.press("The instance's own")
    assert editor.session.run.local.partition == load_sample("first_look").partition


def test_x_is_pinned_only_if_it_is_feasible(editor):
    editor.open("Pin x")
    assert "a,f,0.5" in editor.app.text_area[0].value
    editor.set("text_area", "pin-", "a,b,1")
    editor.press("Pin this x")
    assert "not balanced at" in editor.text
    assert editor.session.run.instance.graph.x is None
    editor.set("text_area", "pin-", "a,b,1\nb,c,1\nc,d,1\nd,a,2\na,f,1\nf,e,1\ne,d,1")
    editor.press("Pin this x")
    assert editor.session.run.x[3, 0] == 2


def test_a_generated_graph_is_fractional_and_can_be_undone(editor):
    editor.open("Generate")
    editor.press("Generate a graph")
    assert editor.shop.run.instance.graph.weights == generate("random", 10, 1).weights
    assert "x* is fractional" in editor.text
    editor.draw(("undo",))
    assert len(editor.names) == 6


def test_a_heavy_draft_is_a_table_and_is_solved_by_a_job_when_asked(editor):
    editor.shop.history.start(draft_of(read_bytes("".join(f"v{k},v{(k + 1) % 301}\n" for k in range(301)).encode())))
    editor.shop.edit(edits.switch_edge, "v0", "v1")
    editor.run()
    assert "more than 300 vertices" in editor.text
    assert not editor.session.job
    editor.press("Solve it")
    editor.finish_work()
    assert editor.shop.run.tour.weight >= editor.shop.run.held_karp.value == 305


def test_pasted_names_stay_text_and_bad_text_costs_nothing(editor):
    editor.open("Paste")
    editor.set("text_area", "paste-text", "from,to,weight\n<img src=x>,007,5\n007,<img src=x>,1")
    editor.press("Make it the draft")
    assert "terminal 007" in editor.text
    editor.draw(("rename", "007", "<b>"))
    assert "terminal &lt;b&gt;" in editor.text
    editor.set("text_area", "paste-text", "from,to,weight\na,b,**x**")
    editor.press("Make it the draft")
    assert r"\*\*x\*\*" in editor.app.error[0].value
    assert editor.names == ("<img src=x>", "<b>")


def test_an_upload_replaces_even_an_edited_draft_and_can_be_undone(editor):
    editor.draw(("addVertex", "g", 0, 400))
    editor.upload("t.csv", TRIANGLE)
    assert editor.names == editor.session.run.instance.names == ("a", "b", "c")
    editor.draw(("undo",))
    assert editor.names[-1] == "g"
    editor.draw(("deleteVertex", "g"))
    editor.press("Load it again")
    assert editor.names == ("a", "b", "c")


def test_an_upload_without_a_tour_changes_nothing_until_its_component_is_chosen(editor):
    editor.upload("t.csv", TRIANGLE + "c,d,1\nd,d,1")
    assert "no path leads from 'd'" in editor.error
    assert (editor.session.sample, len(editor.names)) == ("first_look", 6)
    editor.press("Use the largest component")
    assert editor.names == ("a", "b", "c")
    assert "dropped 1 self-loop" in editor.text


def test_an_upload_without_a_tour_can_become_the_draft(editor):
    editor.upload("t.csv", TRIANGLE + "c,d,1")
    editor.press("Open it as a draft")
    assert (editor.names, editor.session.sample) == (("a", "b", "c", "d"), "first_look")


def test_options_read_the_kept_file_again_even_after_the_panel_was_closed(editor):
    editor.upload("t.csv", "from,to,p,q\na,b,1,1\nb,c,1,2\nc,a,1,30\nb,a,1,40")
    assert "--weight" in editor.error
    editor.set("selectbox", "upload-weight", "q")
    assert editor.session.run.instance.w0 == 2
    editor.open("Save")
    editor.open("Load")
    editor.set("select_slider", "upload-slider", "30")
    assert editor.session.run.instance.w0 == editor.shop.draft.w0 == 30
    assert "factor of 30" in editor.text
    editor.set("text_input", "upload-threshold", "1/2")
    assert "below the smallest weight" in editor.error
    assert editor.session.run.instance.w0 == 30


def test_every_reading_option_has_a_widget():
    assert {*reading_options.LABELS, *reading_options.SWITCHES, "weight"} == set(vars(ReadOptions()))


def test_a_saved_run_is_pointed_to_the_checks_page(editor):
    editor.upload("run.json", write_run(editor.session.run).decode())
    editor.press("Open it on the Checks page")
    assert editor.session.page == "checks"
    assert "of run.json hold" in editor.app.success[0].value.replace("\\", "")


def test_a_graph_too_long_for_a_link_is_offered_as_a_file(editor):
    editor.open("Save")
    assert "sample=first_look" in editor.app.code[0].value
    ring = [f"n{7**power}" for power in range(1000, 1030)]
    editor.shop.start(draft_of(read_bytes("\n".join(f"{ring[k - 1]},{ring[k]}" for k in range(30)).encode())))
    editor.run()
    assert "too large for a link" in editor.text
    assert len(editor.app.get("download_button")) == 3


def test_visitors_do_not_share_drafts(editor):
    editor.draw(("rename", "a", "mine"))
    assert Editor().names[0] == "a"
