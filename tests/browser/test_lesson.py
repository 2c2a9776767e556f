"""The lesson from end to end, with its games played by keyboard and by touch, in the app and in the exported file."""

import pytest
from playwright.sync_api import expect

from atsp_core.export.lesson import lesson_file
from tests.browser.driving import PHONE, PLAYER, at_rest, has_all_frames, made, on_screen, scroll_to, settled, shows
from tests.browser.embedding import MISFITS
from tests.lesson.by_hand import SCREENS

pytestmark = pytest.mark.xdist_group("lesson")  # the file takes seconds to make


@pytest.fixture(scope="module")
def lesson_html(browser, tmp_path_factory):
    file = tmp_path_factory.mktemp("lesson") / "lesson.html"
    file.write_bytes(lesson_file(".html"))
    assert file.stat().st_size < 3_000_000
    return file.as_uri()


@pytest.fixture(params=["app", "file"])
def address(request):
    """Of the screen with a given key or number."""
    if request.param == "app":
        return f"{request.getfixturevalue('server')}/lesson?v=1&step={{}}".format
    return f"{request.getfixturevalue('lesson_html')}#lesson-{{}}".format


def play_by_keys(page, game):
    """The number keys press the buttons in order."""
    if game.slider:
        moves = game.at(game.start).moves
        page.keyboard.press("2")
        line = [moves[[move.pressed for move in moves].index(True) + 1].key]
        made(page, line)
    else:
        line = game.main_line
        for k, key in enumerate(line):
            page.keyboard.press(str([move.key for move in game.after(line[:k]).moves].index(key) + 1))
            made(page, line[: k + 1])
    return game.after(line)


def test_the_whole_lesson_by_keyboard(page, address):
    page.goto(address("title"))
    for key, screen in SCREENS.items():
        page.wait_for_function(f"key => window.{PLAYER}?.element.dataset.step === key", arg=key)
        assert " ".join(screen.title.split()) in " ".join(page.locator(".atsp-caption").inner_text().split())
        if screen.game:
            position, verdict = play_by_keys(page, screen.game), page.locator(".atsp-verdict")
            assert verdict.text_content().removeprefix("✓ ") == position.words
        page.keyboard.press("PageDown")  # what a clicker sends


def test_a_game_by_touch_redraws_the_picture_and_can_be_undone(new_page, address):
    page = new_page(**PHONE)
    page.goto(address("pick-terminals"))
    shows(page, "lesson", "pick-terminals")
    page.wait_for_function(
        f"{PLAYER}.picture.figure.frame[0] < {PLAYER}.picture.figure.frame[1]"
    )  # laid out for a phone

    def filled():
        at_rest(page)
        return page.evaluate(f"{PLAYER}.picture.figure.nodes.filter(n => n.fill !== 'paper').map(n => n.id)")

    for moves in (["0"], ["0", "6"]):
        page.touchscreen.tap(*on_screen(page, f"0:{moves[-1]}:"))
        made(page, moves)
    assert filled() == ["0:0:", "0:6:"]
    expect(page.locator(".atsp-verdict")).to_have_attribute("data-correct", "true")
    page.get_by_role("button", name="Undo").tap()
    made(page, ["0"])
    assert filled() == ["0:0:"]
    page.get_by_role("button", name="Show me").tap()
    made(page, SCREENS["pick-terminals"].game.main_line[:1])


def test_on_a_phone_each_picture_is_on_screen_with_its_caption(new_page, lesson_html):
    page = new_page(**PHONE | {"viewport": {"width": 390, "height": 700}})
    page.goto(lesson_html)
    shows(page, "lesson", "title")
    hidden = page.evaluate(
        f"""() => {PLAYER}.chapter.steps.filter((key, k) => {{
            {PLAYER}.go(0, k);
            const [stage, caption, game] = [".atsp-stage", ".atsp-caption p", ".atsp-task[data-kind=buttons]"]
                .map((selector) => document.querySelector(selector)?.getBoundingClientRect());
            const fits = stage.top >= 0 && stage.height >= 180 && caption.bottom <= (game?.top ?? innerHeight) + 1;
            return !fits && !{PLAYER}.frame.summary;
        }})"""
    )
    assert hidden == []


@pytest.mark.parametrize(("released", "now"), [("narrow-exit", "wheel"), ("28", "two-levels")])
def test_a_released_address_leads_to_the_screen_that_replaces_it(page, address, released, now):
    page.goto(address(released))
    shows(page, "lesson", now)


def test_a_screen_links_to_its_stage_on_the_same_graph_and_the_stage_links_back(page, server):
    page.goto(f"{server}/lesson?v=1&step=skipped-terminal")
    page.get_by_text("This stage in full").click()
    shows(page, "patching", "goal")
    page.wait_for_url("**sample=expensive_exit**")
    assert "what_if=literal_walks" in page.url
    page.get_by_text("Why? Chapter 9").click()
    shows(page, "lesson", "unpaid-walk")
    page.get_by_role("button", name="Map", exact=True).click()
    shows(page, "lesson", "map")


def test_every_screen_fits_a_frame_of_740_by_460(new_page, lesson_html):
    page = new_page(viewport={"width": 740, "height": 460})
    page.goto(lesson_html)
    shows(page, "lesson", "title")
    assert page.evaluate(MISFITS) == []


def test_the_light_behind_a_curved_edge_follows_its_line(page, lesson_html):
    page.goto(f"{lesson_html}#lesson-must-be-large")
    shows(page, "lesson", "must-be-large")
    at_rest(page)
    strokes = page.evaluate(
        f"""() => {{
            const strokes = [], canvas = CanvasRenderingContext2D.prototype, {{ quadraticCurveTo }} = canvas;
            canvas.quadraticCurveTo = function (...points) {{
                strokes.push(points.map(Math.round).join());
                quadraticCurveTo.apply(this, points);
            }};
            {PLAYER}.picture.network.redraw();
            return strokes;
        }}"""
    )
    lights, lines = strokes[:6], strokes[6:]  # the six lit edges are painted under all else
    assert len(set(lights)) == 6 and set(lights) <= set(lines)


def test_picked_screens_play_from_the_address_and_one_can_be_pasted_into_a_page(page, server, tmp_path):
    page.goto(f"{server}/lesson?v=1&screens=pick-sink")
    has_all_frames(page)
    picker = page.get_by_test_id("stMultiSelect").get_by_role("combobox")
    scroll_to(picker)
    picker.press_sequentially("The map")
    page.get_by_role("option", name="The map (map)").click()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Use these").click()
    page.wait_for_url("**screens=pick-sink%2Cmap**")
    page.reload()
    page.get_by_role("button", name="Map", exact=True).click()
    shows(page, "lesson", "map")
    expect(page.locator(".atsp-counter")).to_have_text("2 / 2")
    expect(page.locator(".atsp-links a")).to_have_count(0)

    settled(page)
    page.keyboard.press("PageUp")
    page.get_by_role("button", name="Just this screen").click()
    page.get_by_text("In a web page of your own").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Page to embed").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    (tmp_path / "course.html").write_text(page.locator("code", has_text="iframe").text_content(), "utf-8")
    page.goto((tmp_path / "course.html").as_uri())
    frame = page.frames[1]
    frame.get_by_role("button", name="{d, h}").click()
    expect(frame.locator(".atsp-verdict")).to_have_attribute("data-correct", "true")
    expect(frame.get_by_role("button", name="Next")).to_be_hidden()
    assert frame.evaluate(MISFITS) == []
