"""The player on a phone, from the keyboard, and for a screen reader."""

import re
from itertools import pairwise

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from atsp_core.story import TITLES
from tests.browser.drawing import answered
from tests.browser.driving import PHONE, PLAYER, at_rest, lit, settled, shows, turn_to

SMALLEST_TEXT = f"""Math.min(...{PLAYER}.picture.pose.texts.map((text) => text.size))
    * {PLAYER}.picture.network.getScale()"""
ON_COLOUR = ["color-contrast", "link-in-text-block"]
OURS = {"include": [["[class^=atsp-]"]]}


def violations(page, within=None):
    """Of all rules in the present theme, and of those about colour in the other one, which is then left on."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    run = "([within, options]) => axe.run(within ?? document, options).then((result) => result.violations)"
    found = page.evaluate(run, [within, {"resultTypes": ["violations"]}])
    themed = page.locator("[data-theme]").first
    other = "light" if themed.get_attribute("data-theme") == "dark" else "dark"
    page.emulate_media(color_scheme=other)
    expect(themed).to_have_attribute("data-theme", other)
    found += page.evaluate(run, [within, {"resultTypes": ["violations"], "runOnly": ON_COLOUR}])
    return [(rule["id"], node["html"][:120], node["failureSummary"]) for rule in found for node in rule["nodes"]]


def test_on_a_phone_the_panels_stack_and_can_be_read(new_page, server):
    page = new_page(**PHONE)
    page.goto(f"{server}/rerouting?sample=every_idea&step=follow-1")
    shows(page, "rerouting", "follow-1")
    page.wait_for_function("atspLink.answer.narrow")
    settled(page)
    page.get_by_role("button", name="Next").tap()
    shows(page, "rerouting", "reroute-1")
    at_rest(page)
    expect(page.get_by_label("Chapter").locator(":checked")).to_have_text(TITLES["rerouting"])
    parts = [page.locator(f".atsp-{name}") for name in ("controls", "stage", "legend", "caption", "side")]
    for part in page.get_by_label("Chapter"), *parts[:4]:
        expect(part).to_be_in_viewport(ratio=0.99)
    boxes = [part.bounding_box() for part in (*parts, page.locator(".st-key-toolbar"))]
    assert all(upper["y"] + upper["height"] <= lower["y"] for upper, lower in pairwise(boxes))
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 390 for box in boxes)
    assert page.evaluate(SMALLEST_TEXT) >= 11

    page.get_by_label("Chapter").select_option(TITLES["tour"])
    expect(page).to_have_url(re.compile("/tour"))


def test_vertices_and_edges_are_picked_by_keyboard_and_in_a_real_table(page, server):
    page.goto(f"{server}/held_karp?sample=first_look&step=optimum")
    shows(page, "held_karp", "optimum")
    picture = page.get_by_role("application", name=re.compile(r"^Picture: x\*"))
    page.get_by_role("button", name="Present").focus()
    page.keyboard.press("Tab")
    expect(picture).to_be_focused()
    for key in "ArrowDown", "ArrowDown", "Enter":
        page.keyboard.press(key)
    expect(page.locator(".atsp-said")).to_have_text("b")
    expect(page.locator(".atsp-cards")).to_contain_text(re.compile("^(Vertex|Terminal) b"))
    for key in "ArrowUp", "ArrowUp", "Enter":
        page.keyboard.press(key)
    expect(page.locator(".atsp-said")).to_have_text("f→e, cheap, weight 1, x* = 1/2")
    expect(page.locator(".atsp-cards")).to_contain_text("Cheap edge f→e")

    page.get_by_text("This picture as a table").press("Enter")
    table = page.locator(".atsp-data table")
    expect(table.get_by_role("columnheader")).to_have_text(["item", "kind", "value", "marked"])
    marks = page.evaluate(f"{PLAYER}.picture.pose.discs.length + {PLAYER}.picture.pose.curves.length")
    expect(table.locator("tbody tr")).to_have_count(marks)
    table.get_by_role("button", name="c", exact=True).press("Enter")
    expect(page.locator(".atsp-cards")).to_contain_text(re.compile("^(Vertex|Terminal) c"))
    assert lit(page) == ["0:2:"]


def test_axe_finds_nothing_in_the_exported_file(page, exported):
    page.goto(f"{exported}#rerouting-reroute-1")
    page.get_by_text("This picture as a table").click()
    page.locator(".atsp-caption [data-subjects]").first.focus()
    assert violations(page) == []

    turn_to(page, "terminals", "debt")
    page.get_by_role("button", name="Predict").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("1")
    expect(page.locator(".atsp-verdict")).not_to_be_empty()
    assert violations(page) == []


def test_axe_finds_nothing_in_our_elements_of_the_app(page, server):
    page.goto(server)
    shows(page, "lesson")
    page.wait_for_function("!atspLink.answer.atRoot && !atspLink.answer.more")
    # One step for each kind of game, answered, and the summary.
    kinds = page.evaluate(
        f"""Object.fromEntries([...{PLAYER}.frames].map(([key, frame]) =>
            [frame.game ? frame.game.slider && "slider" || "buttons" : frame.summary ? "summary" : "plain",
             key.split(":")[1]]))"""
    )
    assert {"buttons", "slider", "summary", "plain"} <= kinds.keys()
    for kind, step in kinds.items():
        page.get_by_label("Step", exact=True).fill(step)
        shows(page, "lesson", int(step))
        page.keyboard.press("1")
        assert violations(page, OURS) == [], kind

    menu = page.get_by_test_id("stHeader")
    menu.get_by_role("link", name=TITLES["tour"]).click()
    shows(page, "tour")
    page.locator(".atsp-canvas").press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".atsp-cards")).not_to_be_empty()
    page.get_by_role("button", name="What if").click()
    expect(page.locator(".atsp-purpose").first).to_be_visible()
    settled(page)
    assert violations(page, OURS) == []

    page.keyboard.press("Escape")
    menu.get_by_role("link", name="Draw and load").click()
    answered(page)
    assert violations(page, OURS) == []
