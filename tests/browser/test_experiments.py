"""An experiment from its address to a row's stage pages, and the search to the editor."""

import pandas as pd
from playwright.sync_api import expect

import atsp_core
from tests.browser.drawing import press
from tests.browser.driving import shows


def test_an_address_runs_an_experiment_whose_rows_open(server, page):
    page.goto(f"{server}/experiments?family=islands&sizes=9,12&count=1&seed=3")
    with page.expect_download() as download:
        press(page, "Save as CSV")
    expected = atsp_core.experiment(atsp_core.generate("islands", n, 3) for n in (9, 12))
    pd.testing.assert_frame_equal(pd.read_csv(download.value.path()), expected)

    background = page.get_by_role("img", name="How good is it?").locator("#patch_1 path")
    expect(background).to_have_css("fill", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="dark")
    expect(background).to_have_css("fill", "rgb(14, 17, 23)")

    page.get_by_label("Sizes").fill("9, 300")
    press(page, "Run")
    expect(page.get_by_text("at most 200 vertices, not 300")).to_be_visible()
    page.get_by_test_id("stDataFrame").click(position={"x": 30, "y": 88})
    shows(page, "instance")
    expect(page.get_by_test_id("stSelectbox").locator("input")).to_have_attribute(
        "placeholder", "Cheap islands, 12 vertices, seed 3"
    )


def test_a_cancelled_search_keeps_its_worst_graph_for_the_editor(server, page):
    page.goto(f"{server}/experiments?worst=gap&n=5&steps=20000")
    expect(page.get_by_role("img", name="The worst graph found")).to_be_visible()
    press(page, "Cancel")
    expect(page.get_by_text("stopped before its last step")).to_be_visible()
    press(page, "Open it in the editor")
    expect(page.locator(".st-key-verdict")).to_contain_text("5 vertices")
