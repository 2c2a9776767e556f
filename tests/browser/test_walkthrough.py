"""The stage pages as a lecturer and a student use them."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from atsp_core.drawing.placement import placement_for
from atsp_core.examples.samples import load_sample
from atsp_core.export.html import walkthrough_html
from atsp_core.formats import to_link
from atsp_core.model.records import STAGES
from atsp_core.story import TITLES, tell_story
from benchmarks.local_app import serving
from tests.browser.driving import PLAYER, drag, has_all_frames, lit, on_screen, settled, shows, zoom
from tests.solved import AWKWARD_NAMES, REAL, needs_real_files, run_of, sample_run

STORY = tell_story(sample_run("first_look"))
STEPS = [(stage, k, step) for stage, chapter in STORY.items() for k, step in enumerate(chapter.steps)]
AWKWARD = replace(load_sample("first_look"), names=AWKWARD_NAMES, title=AWKWARD_NAMES[0], lesson=AWKWARD_NAMES[5])


def visit_every_stage(page):
    for stage in STAGES:
        page.get_by_test_id("stHeader").get_by_role("link", name=TITLES[stage]).click()
        shows(page, stage)
        expect(page.get_by_role("heading", name=TITLES[stage])).to_be_visible()
        expect(page.get_by_test_id("stAlertContentSuccess")).to_contain_text("hold")
        assert page.evaluate(f"{PLAYER}.picture.graph.nodes.length") > 1


def test_every_page(page, server):
    page.goto(f"{server}/?sample=first_look")
    visit_every_stage(page)
    for tool, sign in (("Checks", "checks of this run hold"), ("Draw and load", "Undo")):
        page.get_by_test_id("stHeader").get_by_role("link", name=tool).click()
        expect(page.get_by_test_id("stMain")).to_contain_text(sign)
    for tool, sign in (("The flow theorem", "Theorem 2.1"), ("Glossary", "postpaid edge")):
        page.get_by_test_id("stTopNavSection").last.click()
        page.get_by_role("menuitem", name=tool).click()
        expect(page.get_by_test_id("stMain")).to_contain_text(sign)


def test_a_deep_link_to_a_fresh_server(page):
    with serving() as (address, _):
        page.goto(f"{address}/patching?sample=thirds&step=3")
        shows(page, "patching", "walk-1")
        page.goto(f"{address}/instance")
        shows(page, "instance")
        settled(page)
        expect(page.get_by_role("dialog")).to_have_count(0)
        page.goto("about:blank")


def test_from_start_to_tour_by_keyboard_alone(page, server):
    page.goto(f"{server}/?sample=first_look")
    shows(page, "instance")
    page.keyboard.press("PageUp")
    page.evaluate("document.querySelector('.atsp-canvas canvas').dataset.first = 'yes'")
    for number, (stage, k, step) in enumerate(STEPS):
        shows(page, stage, k)
        caption = page.locator(".atsp-caption")
        expect(caption).to_contain_text(step.caption)
        box = caption.bounding_box()
        assert box["y"] + box["height"] <= 720
        page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    shows(page, *STEPS[-2][:2])
    expect(page).to_have_url(re.compile(rf"/tour\?.*step={STEPS[-2][2].key}"))
    expect(page.locator(".atsp-code [aria-current]")).to_contain_text("polish")
    assert page.locator(".atsp-canvas canvas").get_attribute("data-first") == "yes"


def test_no_quick_press_is_lost_and_the_view_stays(page, server):
    page.goto(f"{server}/?sample=first_look")
    shows(page, "instance")
    settled(page)
    drag(page, "0:0:", 40, 25)
    page.mouse.wheel(0, 200)
    page.wait_for_function(f"{PLAYER}.picture.zoomed")
    dragged, scale = page.evaluate(f"{PLAYER}.picture.moved"), zoom(page)
    page.evaluate(
        "new MutationObserver(() => "
        "{ window.lost ||= !document.querySelector('.atsp-player') }).observe(document.body, "
        "{ childList: true, subtree: true })"
    )
    for _ in range(len(STEPS) - 2):
        page.keyboard.press("ArrowRight", delay=15)
    shows(page, *STEPS[-2][:2])
    settled(page)
    assert (page.evaluate(f"{PLAYER}.picture.moved"), zoom(page)) == (dragged, scale)
    assert not page.evaluate("window.lost")
    moved = page.evaluate(f"{PLAYER}.picture.moved")
    stage, step = STEPS[-2][:2]
    expect(page).to_have_url(re.compile(f"step={STORY[stage].keys[step]}"))  # the address follows a moment later
    page.reload()
    shows(page, *STEPS[-2][:2])
    assert moved and page.evaluate(f"{PLAYER}.picture.moved") == moved


def test_the_menu_wins_over_a_key_and_back_skips_the_steps(page, server):
    page.goto(f"{server}/terminals?sample=first_look")
    shows(page, "terminals")
    page.get_by_test_id("stHeader").get_by_role("link", name=TITLES["patching"]).hover()
    page.keyboard.press("ArrowRight")
    page.mouse.down()
    page.mouse.up()
    shows(page, "patching")
    for step in STORY["patching"].keys[1:3]:
        settled(page)
        page.keyboard.press("ArrowRight")
        expect(page).to_have_url(re.compile(rf"/patching.*step={step}"))
    page.go_back()
    expect(page.locator(".atsp-player")).to_have_attribute("data-shown", re.compile("terminals"))


def test_a_slow_server_does_not_cost_the_next_page_its_lower_part(page, server):
    held = None

    def relay(browser_end):
        server_end = browser_end.connect_to_server()
        server_end.on_message(lambda message: browser_end.send(message) if held is None else held.append(message))
        ends.append(browser_end)

    ends = []
    page.route_web_socket("**/_stcore/stream", relay)
    page.clock.install()
    page.goto(f"{server}/auxiliary?sample=first_look")
    shows(page, "auxiliary")
    menu = page.get_by_test_id("stHeader")
    for stage in "rerouting", "patching":
        page.keyboard.press("End")
        has_all_frames(page)
        held = []
        if stage == "rerouting":
            page.keyboard.press("ArrowRight")
        else:
            menu.get_by_role("link", name=TITLES[stage]).click()
        page.wait_for_timeout(200)
        page.clock.fast_forward(6000)
        page.wait_for_timeout(200)
        while held:
            ends[-1].send(held.pop(0))
        held = None
        page.wait_for_function("stage => atspLink.answer.page === stage", arg=stage)
        has_all_frames(page)
        expect(page.get_by_role("heading", name=TITLES[stage])).to_be_visible()


def test_a_click_on_the_menu_does_not_overtake_a_message(page, server):
    page.goto(f"{server}/instance?sample=first_look")
    has_all_frames(page)
    link = page.get_by_test_id("stHeader").get_by_role("link", name=TITLES["auxiliary"])
    link.evaluate("link => { atspLink.link.sendNow(); link.click(); }")
    shows(page, "auxiliary")
    has_all_frames(page)
    expect(page.get_by_role("heading", name=TITLES["auxiliary"])).to_be_visible()


def test_one_switch_leaves_the_others_alone(page, server):
    page.goto(f"{server}/terminals?sample=sink_components")
    shows(page, "terminals")
    page.get_by_role("button", name="What if").click()
    page.get_by_text("T is not minimal").click()
    expect(page.get_by_text("Not the algorithm")).to_be_visible()
    settled(page)
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile(f"what_if=spare_terminals&step={STORY['terminals'].keys[1]}"))


def test_a_link_returns_to_the_same_picture(new_page, server):
    page = new_page()
    page.goto(f"{server}/rerouting?sample=sink_components&partition=a,b|c,d,e|f,g,h")
    shows(page, "rerouting")
    page.get_by_role("button", name="Last").click()
    page.get_by_role("button", name="Back").click()
    expect(page).to_have_url(re.compile(f"step={STORY['rerouting'].keys[-2]}"))
    other = new_page(color_scheme="dark")
    other.goto(page.url)
    shows(other, "rerouting", STORY["rerouting"].keys[-2])
    assert other.locator(".atsp-caption").inner_text() == page.locator(".atsp-caption").inner_text()
    expect(other.locator(".atsp-player")).to_have_attribute("data-theme", "dark")


def test_keys_work_after_choosing_a_sample_and_autoplay_runs(page, server):
    page.goto(f"{server}/?sample=first_look")
    page.get_by_test_id("stSelectbox").first.click()
    page.get_by_role("option", name="Merging").click()
    expect(page.locator(".atsp-caption")).to_contain_text("16 vertices")
    page.keyboard.press("PageDown")
    shows(page, "instance", 1)
    page.get_by_label("Speed").select_option("4×")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page).to_have_url(re.compile("/held_karp"))
    page.get_by_role("button", name="Pause").click()
    page.get_by_role("button", name="Present").click()
    assert page.locator(".atsp-player").bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    expect(page.locator(".atsp-controls")).to_be_hidden()
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_a_click_shows_the_values_at_every_stage_and_marks_counterparts(page, server):
    page.goto(f"{server}/split_graph?sample=first_look&step=split-graph")
    shows(page, "split_graph", "split-graph")
    settled(page)
    page.mouse.click(*on_screen(page, "0:3:1"))
    expect(page.get_by_text("Terminal d, in U₁")).to_be_visible()
    assert lit(page) == ["0:3:0", "0:3:1"]
    page.get_by_text("This picture as a table").click()
    expect(page.locator(".atsp-data").get_by_role("row", name="d¹ → d⁰")).to_be_visible()


def test_predict_mode_accepts_every_violated_cut(page, server):
    page.goto(f"{server}/held_karp?sample=first_look&step=1")
    shows(page, "held_karp", "round-1-solve")
    page.get_by_role("button", name="Predict").click()
    page.keyboard.press("ArrowRight")
    shows(page, "held_karp", f"{STORY['held_karp'].find('2')}?")
    expect(page.locator(".atsp-lemma")).to_be_hidden()
    # The solver found {e, f}; its complement is violated too.
    for v, verdict in enumerate(["enough", "enough", "enough", "✓"]):
        page.mouse.click(*on_screen(page, f"0:{v}:"), delay=20)
        expect(page.locator(".atsp-task")).to_have_attribute("data-moves", " ".join(map(str, range(v + 1))))
        expect(page.locator(".atsp-verdict")).to_contain_text(verdict)
    page.keyboard.press("ArrowRight")
    shows(page, "held_karp", STORY["held_karp"].find("2"))


def test_a_check_opens_its_stage_with_the_fault_marked(page, server):
    page.goto(f"{server}/checks?sample=expensive_exit&what_if=literal_walks")
    grid = page.get_by_test_id("stDataFrame")
    expect(grid.locator("canvas").first).to_be_visible()
    page.wait_for_timeout(500)  # the grid takes clicks a moment after it is drawn
    grid.click(position={"x": 300, "y": 52})
    expect(page).to_have_url(re.compile("/patching"))
    page.wait_for_function(
        "window.atspPlayer?.picture.lights.picked.colour == 'fault' && atspPlayer.picture.lights.picked.subjects.length"
    )


def test_names_stay_text(page, server):
    page.goto(f"{server}/terminals?g={to_link(AWKWARD)}&step=3")
    shows(page, "terminals", STORY["terminals"].find("3"))
    settled(page)
    expect(page.locator(".atsp-caption")).to_contain_text("on to $x$.")
    x, y = on_screen(page, "0:0:")
    page.mouse.move(x, y, steps=4)
    expect(page.locator(".vis-tooltip")).to_have_text(AWKWARD_NAMES[0])
    page.mouse.click(x, y)
    expect(page.locator(".atsp-cards")).to_contain_text("Vertex <img src=x")
    assert page.locator("img[src=x]").count() == 0
    page.goto(f"{server}/?sample=**a** :smile: $x$ <b>www.a.b -> http://a.b a@b.cc")
    alert = page.get_by_test_id("stAlertContentError")
    assert "**a** :smile: $x$ <b>www.a.b -> http://a.b a@b.cc" in alert.inner_text().replace("\u2060", "")
    assert alert.locator("a, strong, .katex").count() == 0


def test_the_exported_walkthrough_needs_no_network(new_page, tmp_path):
    run, file = run_of(AWKWARD), tmp_path / "walkthrough.html"
    file.write_bytes(walkthrough_html(run, tell_story(run), placement_for(run)))
    page = new_page(offline=True)
    page.goto(file.as_uri())
    shows(page, "instance")
    before = on_screen(page, "0:0:")
    drag(page, "0:0:", 30, 20)
    for stage, k, _ in STEPS[1:-1]:
        page.keyboard.press("ArrowRight")
        shows(page, stage, k)
    page.evaluate("location.hash = 'instance-1'")
    shows(page, "instance")
    assert on_screen(page, "0:0:") == pytest.approx([before[0] + 30, before[1] + 20], abs=6)
    assert page.title() == AWKWARD_NAMES[0] and page.evaluate("window.hacked") is None


@needs_real_files
def test_ftv35_goes_through_all_eight_pages(page, server):
    page.goto(f"{server}/?sample=first_look")
    has_all_frames(page)
    page.get_by_role("button", name="Upload").click()
    page.locator("input[type=file]").set_input_files(REAL / "ftv35.atsp")
    expect(page.locator(".atsp-caption")).to_contain_text("36 vertices")
    expect(page.get_by_test_id("stSliderThumbValue")).to_have_text("48")
    page.keyboard.press("Escape")
    visit_every_stage(page)
    expect(page.get_by_test_id("stMain")).to_contain_text("against an LP bound of 3576")
