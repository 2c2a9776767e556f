"""The app and the exported file where others put them: in a frame, under a strict policy, on a slow line."""

import re
from functools import partial
from pathlib import Path
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.browser.driving import has_all_frames, settled, shows

# What Streamlit Community Cloud's outer page does with the app's messages.
HOST = """<script>
addEventListener("message", ({ data }) => {
  if (data.type === "SET_QUERY_PARAM") history.replaceState(null, "", location.pathname + data.queryParams);
});
</script><iframe src="%s" width="1260" height="700"></iframe>"""


def open_as(page, server, text, headers=None):
    """Opens a page that the test itself answers for."""
    page.route(f"{server}/outer", lambda route: route.fulfill(body=text, content_type="text/html", headers=headers))
    page.goto(f"{server}/outer")


@pytest.fixture
def exported_text(exported):
    return Path(url2pathname(exported.removeprefix("file://"))).read_text("utf-8")


def test_the_exported_file_needs_only_inline_scripts_and_styles(page, server, exported_text):
    policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'"
    open_as(page, server, exported_text, {"Content-Security-Policy": policy})
    shows(page, "instance", 0)
    page.keyboard.press("ArrowRight")
    shows(page, "instance", 1)
    expect(page.locator("#not-started")).to_have_count(0)


def test_the_exported_file_says_why_it_did_not_start(browser, server, exported_text):
    with browser.new_context() as context:  # not `new_page`, which fails on a script error
        forbidden, cut_short, old = (context.new_page() for _ in range(3))
        open_as(forbidden, server, exported_text, {"Content-Security-Policy": "default-src 'self'"})
        expect(forbidden.get_by_text("its scripts were not allowed to run")).to_be_visible()
        open_as(cut_short, server, exported_text[: len(exported_text) // 2])
        expect(cut_short.get_by_text("the file is incomplete")).to_be_visible()
        old.add_init_script("delete window.DecompressionStream")
        open_as(old, server, exported_text)
        expect(old.get_by_text("did not start: ReferenceError: DecompressionStream")).to_be_visible()


def test_the_address_of_a_page_round_the_app_follows_the_step(page, server):
    open_as(page, server, HOST % f"{server}/held_karp?sample=first_look")
    app = page.frames[1]
    has_all_frames(app)
    app.locator(".atsp-caption").click()
    page.keyboard.press("End")
    expect(page).to_have_url(re.compile(r"/outer\?sample=first_look&step=expensive-flow"))


def test_the_side_leaves_room_for_a_toolbar_that_comes_late(page, server):
    held, is_holding = [], True

    def slow_line(to_browser):
        def pass_on(message):
            if is_holding and (held or re.search(rb"\$\$ID-\w+-side", message)):
                held.append(partial(to_browser.send, message))
            else:
                to_browser.send(message)

        to_browser.connect_to_server().on_message(pass_on)

    address = f"{server}/split_graph?sample=unit_weights"
    page.goto(address)  # has the frames drawn, so that the next visit gets them in one answer
    has_all_frames(page)
    page.route_web_socket("**/stream", slow_line)
    page.goto(address)
    shows(page, "split_graph", 0)
    expect(page.get_by_role("button", name="Export")).to_have_count(0)
    while held:
        held[0]()
        del held[0]
    is_holding = False
    expect(page.get_by_role("button", name="Export")).to_be_visible()
    page.wait_for_function(
        """() => document.querySelector(".st-key-side").getBoundingClientRect().bottom
            <= document.querySelector(".atsp-code").getBoundingClientRect().top""",
        timeout=10_000,
    )


def test_a_button_below_the_player_works_right_after_a_step(page, server):
    page.goto(f"{server}/tour?sample=wide_gap")
    has_all_frames(page)
    page.get_by_role("button", name="Find the optimum").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.get_by_text("The integrality gap is 21/17")).to_be_visible()
    settled(page)
    shows(page, "tour", 1)


def test_a_link_to_this_machine_says_that_it_works_only_here(page, server):
    page.goto(f"{server}/split_graph?sample=unit_weights")
    page.get_by_role("button", name="Export").click()
    expect(page.get_by_text("This link works only on this machine")).to_be_visible()


def test_dark_stays_dark_on_another_page_and_after_a_reload(page, server):
    page.goto(f"{server}/split_graph?sample=unit_weights")
    has_all_frames(page)
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    expect(page.locator(".atsp-player")).to_have_attribute("data-theme", "dark")
    page.goto(f"{server}/terminals?sample=unit_weights")
    shows(page, "terminals", 0)
    expect(page.locator(".atsp-player")).to_have_attribute("data-theme", "dark")


def test_an_exported_file_stays_dark_after_a_reload(page, exported):
    page.goto(exported)
    page.get_by_role("button", name="Light or dark").click()
    page.reload()
    expect(page.locator(".atsp-player")).to_have_attribute("data-theme", "dark")


def test_the_first_picture_has_its_styles_however_late_the_rest_of_the_page_is(page, server):
    held = []
    page.route("**/static/js/Html.*.js", lambda route: held.append(route))  # what draws `st.html`
    page.goto(f"{server}/instance?sample=first_look")
    shows(page, "instance")
    settled(page)
    first = page.locator(".atsp-canvas").bounding_box()
    page.unroute_all()
    expect(page.locator(".atsp-aside").first).to_be_visible()
    assert held and page.locator(".atsp-canvas").bounding_box() == first


@pytest.mark.parametrize("path", ["/", "/glossary"])
def test_a_bare_address_gets_the_menu(page, server, path):
    page.goto(server + path)
    page.get_by_test_id("stHeader").get_by_role("link", name="Tour", exact=True).click()
    shows(page, "tour")
