"""The lesson by keyboard alone, with each task done wrongly and rightly, in the app and in the exported file."""

import pytest
from playwright.sync_api import expect

from atsp_core.export.lesson import lesson_file
from tests.browser.driving import at_rest, shows
from tests.lesson.by_hand import SCREENS

# For each task, attempts in order: the buttons to press, the verdict, and a part of the reply.
ATTEMPTS = {
    "longer-rings": [("+", "null", "1/5 on each rung"), ("− − −", "null", "1.98 times")],
    "everyone-rich": [("−", "null", "total 2222"), ("+", "null", "total 2424")],
    "pick-sink": [("{u,_t}", "false", "leaves it"), ("{z}", "true", "No move leaves it")],
    "who-pays": [("a", "false", "not a terminal"), ("m", "false", "is a terminal, but"), ("p", "true", "comes down")],
}


@pytest.fixture(params=["app", "file"])
def lesson(request, page, tmp_path):
    if request.param == "app":
        page.goto(request.getfixturevalue("server"))
    else:
        (tmp_path / "lesson.html").write_bytes(lesson_file(".html"))
        page.goto((tmp_path / "lesson.html").as_uri())
    shows(page, "lesson", "problem")
    return page


def press(page, label):
    """The number keys press a task's buttons in order."""
    labels = page.locator(".atsp-answers button").all_text_contents()
    page.keyboard.press(str(labels.index(label.replace("_", " ")) + 1))


def test_the_whole_lesson_by_keyboard(lesson):
    assert ATTEMPTS.keys() == {key for key, screen in SCREENS.items() if screen.game}
    verdict = lesson.locator(".atsp-verdict")
    for key, screen in SCREENS.items():
        shows(lesson, "lesson", key)
        at_rest(lesson)
        expect(lesson.locator(".atsp-player")).to_contain_text(screen.title)
        for labels, correct, reply in ATTEMPTS.get(key, ()):
            for label in labels.split():
                press(lesson, label)
            expect(verdict).to_have_attribute("data-correct", correct)
            expect(verdict).to_contain_text(reply)
        lesson.keyboard.press("PageDown")  # what a clicker sends
    lesson.keyboard.press("PageUp")
    shows(lesson, "lesson", "summary")


def test_a_screen_links_to_its_stage_on_the_same_graph_and_the_stage_links_back(page, server):
    page.goto(f"{server}/lesson?v=1&step=unpaid-walk")
    page.get_by_text("See this stage in full").click()
    shows(page, "patching", "goal")
    page.wait_for_url("**sample=unpaid_walk**")
    assert "what_if=shortest_walks" in page.url
    page.get_by_text("Why? Chapter 9").click()
    shows(page, "lesson", "unpaid-walk")
