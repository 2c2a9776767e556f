"""A server of our own on 127.0.0.1, and Chromium pages that may talk to nothing else."""

import os
import re

import pytest
from playwright.sync_api import Error, sync_playwright

from atsp_core.drawing.placement import placement_for
from atsp_core.export.html import walkthrough_html
from atsp_core.story import tell_story
from benchmarks.local_app import launch_chromium, serving
from tests.solved import sample_run

# Each new window would spend a second on the hidden pop-ups of its address bar. This list replaces Playwright's, so it
# repeats those that call home or hold back a paint.
UNWANTED = (
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "AimEnabled", "LensOverlay", "MediaRouter", "OptimizationHints"),
    *("NetworkTimeServiceQuerying", "PreconnectToSearch", "HttpsUpgrades", "PaintHolding"),
)
ELSEWHERE = re.compile(r"^https?://(?!127\.0\.0\.1(:\d+)?/)")  # a function would be asked about every request


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright, f"--disable-features={','.join(UNWANTED)}")
        except Error:
            give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            give_up("No Chromium was found. Install it, or set CHROMIUM to its path, to run the browser tests.")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser):
    with serving() as (address, _):
        yield address


@pytest.fixture(scope="session")
def exported(browser, tmp_path_factory):
    """The address of every_idea's walkthrough as a file."""
    run, file = sample_run("every_idea"), tmp_path_factory.mktemp("exported") / "every_idea.html"
    file.write_bytes(walkthrough_html(run, tell_story(run), placement_for(run)))
    return file.as_uri()


@pytest.fixture
def new_page(browser):
    """Opens a page in a context of its own, without motion unless the test asks for it.

    The test fails on a script error, a traceback or a request elsewhere.
    """
    contexts, faults = [], []

    def keep_local(route):
        faults.append(f"request to {route.request.url}")
        route.abort()

    def open_page(**options):
        context = browser.new_context(
            **{"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce", **options}
        )
        context.set_default_timeout(60_000)
        context.route(ELSEWHERE, keep_local)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        return page

    yield open_page
    for context in contexts:
        for page in context.pages:
            faults += page.locator("[data-testid=stException]").all_inner_texts()
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
