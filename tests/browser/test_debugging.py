"""Another program's run, in the app."""

import re

from playwright.sync_api import expect

import atsp_core
from tests.browser.driving import settled, shows
from tests.debugging.foreign import RUNS


def upload(page, server, path):
    page.goto(f"{server}/checks")
    page.get_by_text("A saved run", exact=True).click()
    page.locator("input[type=file]").set_input_files(path)


def open_it(page):
    page.get_by_role("button", name="Open it in the walkthrough").click()


def test_a_failing_run_opens_at_its_fault_and_runs_on(page, server):
    upload(page, server, RUNS / "no_payoff_edges.json")
    caption = page.locator(".atsp-caption")
    expect(page.get_by_text("The first stage that goes wrong: Split graph")).to_be_visible()
    expect(caption).to_contain_text("the file gives 0, expected 1")
    open_it(page)
    shows(page, "split_graph", 0)
    expect(page.get_by_text("Failed: 2 of the 3 checks of this stage")).to_be_attached()
    settled(page)
    page.keyboard.press("End")
    expect(caption).to_contain_text("Missing from the file")
    page.keyboard.press("ArrowRight")
    expect(caption).to_contain_text("The file has no record of this stage")
    settled(page)
    page.get_by_role("button", name="Run on to a tour").click()
    expect(page.get_by_text("A saved run, on its own records")).to_be_hidden()
    expect(caption).not_to_contain_text("The file")


def test_a_reload_does_not_put_our_run_in_the_files_place(page, server):
    upload(page, server, RUNS / "no_ceiling_in_floats.json")
    expect(page.get_by_text("were read as that fraction")).to_be_visible()
    open_it(page)
    shows(page, "terminals", 2)
    settled(page)
    page.reload()
    expect(page.get_by_text("A saved run does not go in a link")).to_be_visible()


def test_runs_whose_checks_hold(page, server):
    upload(page, server, RUNS / "misspelt_key.json")
    expect(page.get_by_text('did you mean "lb"?')).to_be_visible()
    expect(page.get_by_text("checks that could be made hold, but")).to_be_visible()
    for name in ("correct_in_floats.json", "integer_names.json", "other_terminals.json"):
        page.locator("input[type=file]").set_input_files(RUNS / name)
        expect(page.get_by_text(f"checks of {name} hold")).to_be_visible()
    open_it(page)
    page.get_by_role("button", name="Run on to a tour").click()
    shows(page, "auxiliary", 0)
    expect(page).to_have_url(re.compile("order=1-3-4-6-7"))  # all but a, c and f are dropped from T


def test_a_whole_run_is_saved_checked_and_opened(page, server, tmp_path):
    page.goto(f"{server}/tour?sample=thirds")
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Run (JSON)").click()
    (tmp_path / "whole.json").write_text(download.value.path().read_text("utf-8"))
    upload(page, server, tmp_path / "whole.json")
    open_it(page)
    shows(page, "instance", 0)
    expect(page.locator(".atsp-caption")).to_contain_text("5 vertices")
    expect(page.get_by_text("A saved run, on its own records")).to_be_hidden()


def test_the_player_steps_inside_a_notebook_cell(page, tmp_path):
    cell = atsp_core.check(RUNS / "no_ceiling_in_floats.json").show()._repr_html_()
    (tmp_path / "notebook.html").write_text(f"<meta charset=utf-8>{cell}", "utf-8")
    page.goto((tmp_path / "notebook.html").as_uri())
    frame = page.frame_locator("iframe")
    expect(frame.locator(".atsp-caption")).to_contain_text("the file gives 1/6, expected 3/10")
    frame.locator(".atsp-caption").click()
    page.keyboard.press("ArrowRight")
    expect(frame.locator(".atsp-caption")).to_contain_text("What it should be")
    assert len(page.frames) == 2 and page.frames[1].url.startswith("about:srcdoc")
