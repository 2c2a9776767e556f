"""Drawing, loading and sharing a graph, as a user does it."""

import json

from playwright.sync_api import expect

from tests.browser.drawing import answered, click, drawn_edges, press, pull, spot
from tests.browser.driving import shows

MARKUP = "<img src=x onerror=alert(1)>"


def open_panel(page, name):
    page.locator(".st-key-drawers button", has_text=name).click()


def test_a_drawn_graph_is_solved_and_reopens_from_its_link(server, new_page):
    page = new_page()
    page.goto(f"{server}/editor")
    press(page, "Start empty")
    expect(page.get_by_text("Click anywhere to add a vertex.")).to_be_visible()
    verdict = page.locator(".st-key-verdict")

    # Nothing here waits for the server, so these clicks also show that none is lost.
    for place in (200, 250), (600, 250), (600, 550), (200, 550), (400, 400):
        page.mouse.click(*place)
    for tail, head in "ab", "bc", "dc", "ea":
        click(page, tail)
        click(page, head)
    press(page, "Expensive")
    pull(page, spot(page, "d"), spot(page, "a"))
    click(page, "a", "b")
    press(page, "Delete")
    click(page, "e")
    expect(verdict).to_contain_text("4 vertices, 4 edges: no tour yet")
    answered(page)
    page.reload()
    expect(page.get_by_text("your unfinished draft")).to_be_visible()

    press(page, "Reverse")
    click(page, "d", "c")
    press(page, "Rename")
    click(page, "b")
    page.keyboard.type(MARKUP + "\n")
    x, y = spot(page, "c")
    pull(page, (x, y), (x + 90, y - 60))
    press(page, "Classes")
    click(page, "a")
    click(page, "d")
    press(page, "Delete")
    click(page, "a")
    page.keyboard.press("Control+z")
    answered(page)
    edges = [f"{MARKUP}>c", f"a>>{MARKUP}", "c>d", "d>>a"]
    assert drawn_edges(page) == edges
    expect(verdict).to_contain_text("12; x* is integral")

    open_panel(page, "Save")
    link = page.get_by_test_id("stCode").inner_text()
    with page.expect_download() as download:
        press(page, "JSON")
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert saved["graph"]["partition"] == [["a", "d"], [MARKUP], ["c"]]
    assert saved["nodes"][2]["x"] > saved["nodes"][1]["x"]
    press(page, "Walk through it")
    shows(page, "instance")

    other = new_page()
    other.goto(link)
    expect(other.locator(".st-key-verdict")).to_contain_text("12; x* is integral")
    answered(other)
    assert drawn_edges(other) == edges
    open_panel(other, "Partition")
    expect(other.get_by_label("Classes, typed as")).to_have_value(f"a,d|{MARKUP}|c")


def test_an_upload_from_a_stage_page_can_be_regrouped_and_edited_in_the_table(server, page):
    page.goto(f"{server}/held_karp")
    shows(page, "held_karp")
    press(page, "Upload")
    content = b"from;to;cost\r\nNA;007;1,5\r\n007;=1+1;2\r\n=1+1;NA;30\r\nNA;$x$;4\r\n"
    page.locator("input[type=file]").set_input_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": content})
    panel = page.get_by_test_id("stPopoverBody")
    expect(panel).to_contain_text("no path leads from '$x$'")
    press(page, "Use the largest component")
    expect(panel).to_contain_text("mine.csv: 3 vertices, 3 edges")
    expect(panel.get_by_role("img", name="Histogram of the weights")).to_contain_text("threshold 2")

    page.keyboard.press("Escape")
    press(page, "Partition")
    press(page, "Click vertices into classes, in the editor")
    expect(page.get_by_role("button", name="Classes", exact=True)).to_have_attribute("aria-pressed", "true")
    assert drawn_edges(page) == ["007>=1+1", "=1+1>>NA", "NA>007"]

    open_panel(page, "Table")
    answered(page)
    page.get_by_test_id("stDataFrame").click(position={"x": 60, "y": 52})
    for key in "ArrowRight", "ArrowRight", "Space":
        page.keyboard.press(key, delay=150)
    page.wait_for_timeout(400)  # the grid holds a change back for a moment
    press(page, "Apply")
    expect(page.locator(".st-key-verdict")).to_contain_text("62; x* is integral")


CITIES = """,London,Bristol,Birmingham,Oxford,Cambridge,Milton Keynes
London,0,118,126,56,64,55
Bristol,118,0,88,74,169,112
Birmingham,126,88,0,79,98,71
Oxford,56,74,79,0,85,41
Cambridge,64,169,98,85,0,47
Milton Keynes,55,112,71,41,47,0"""


def test_a_pasted_matrix_without_debt_is_offered_a_threshold_with_some(server, page):
    page.goto(f"{server}/editor")
    open_panel(page, "Paste")
    page.get_by_label("An edge list, a matrix").fill(CITIES)
    press(page, "Make it the draft")
    verdict = page.locator(".st-key-verdict")
    expect(verdict).to_contain_text("3-light; no terminals")
    verdict.get_by_role("button", name="Take the threshold").click()
    expect(verdict).to_contain_text("100-light")
    expect(verdict).not_to_contain_text("skips")
