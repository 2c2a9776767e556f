"""The exported file and the app in the Firefox that is installed. Playwright drives only its own build of it."""

import os
import shutil

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

# For each step of the file that has several formulas, whether each lies below the one before.
FORMULAS_ARE_STACKED = """
const stacked = {};
atspPlayer.chapters.forEach((chapter, c) => chapter.steps.forEach((key, step) => {
  if (atspPlayer.frameAt({ chapter: c, step }).lemma.lines.length < 2) return;
  atspPlayer.side.show(chapter, atspPlayer.frameAt({ chapter: c, step }), false);
  const boxes = [...document.querySelectorAll(".atsp-formulas math")].map((line) => line.getBoundingClientRect());
  stacked[`${chapter.key} ${key}`] = boxes.slice(1).every((box, k) => box.top >= boxes[k].bottom);
}));
return stacked;
"""


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    names = (os.environ.get("FIREFOX", ""), "firefox-esr", "firefox")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("No Firefox was found. Install it, or set FIREFOX to its path, to run this test.")
    folder = tmp_path_factory.mktemp("firefox")
    driver = Marionette(
        bin=program, app="fxdesktop", port=0, headless=True, workspace=str(folder), gecko_log=str(folder / "log")
    )
    try:
        driver.start_session()
        driver.set_window_rect(width=1280, height=805)
        yield driver
    finally:
        driver.cleanup()


def wait_for(firefox, condition):
    Wait(firefox, timeout=60).until(lambda _: firefox.execute_script(f"return {condition}", sandbox=None))


def test_formulas_do_not_run_together(firefox, exported):
    firefox.navigate(exported)
    wait_for(firefox, "Boolean(window.atspPlayer)")
    stacked = firefox.execute_script(FORMULAS_ARE_STACKED, sandbox=None)
    assert "terminals terminals" in stacked
    assert [step for step, is_stacked in stacked.items() if not is_stacked] == []


def test_the_app_steps_by_key_and_keeps_its_address(firefox, server):
    firefox.navigate(f"{server}/split_graph?sample=unit_weights")
    wait_for(firefox, "Boolean(window.atspPlayer?.picture.figure?.nodes.length)")
    firefox.find_element(By.TAG_NAME, "body").send_keys(Keys.END)
    wait_for(firefox, "location.search.includes('step=nothing-to-split')")
    assert "Nothing to split" in firefox.find_element(By.CLASS_NAME, "atsp-caption").text
