"""Motion, on a clock that the tests wind by hand. A still is what a reader sees who has asked for no motion."""

from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from random import Random

import pytest
from playwright.sync_api import expect

from atsp_core.drawing.placement import placement_for
from atsp_core.export.html import player_html
from atsp_core.model.graph import Graph
from atsp_core.story import tell_story
from tests.browser.driving import PLAYER, at_rest, has_all_frames, shows, turn_to
from tests.solved import run_of, sample_run

STORY = tell_story(sample_run("every_idea"))
LONGER_THAN_ANY = 20_000  # milliseconds
KINDS = {
    "marks glide and fade": ("held_karp", "round-2-solve"),
    "debt travels": ("terminals", "drop-2"),
    "G rises": ("split_graph", "two-levels"),
    "debt climbs": ("split_graph", "lift-1"),
    "a cycle is travelled": ("split_graph", "cycle-is-gone"),
    "edges swing over": ("rerouting", "reroute-2"),
    "edges swing back": ("patching", "put-back"),
    "the levels fold": ("patching", "fold"),
    "a walk is travelled": ("patching", "walk-2"),
    "bars grow": ("patching", "bill-cheap"),
    "the tour is travelled": ("tour", "euler-walk"),
}


def before(stage, step):
    return stage, STORY[stage].keys[STORY[stage].keys.index(step) - 1]


def pixels(page):
    picture = page.evaluate("document.querySelector('.atsp-canvas canvas').toDataURL()")
    return sha256(picture.encode()).hexdigest()


def moving(page):
    return page.evaluate(f"{PLAYER}.picture.moving")


def laid_out(page):
    """A longer caption makes the canvas smaller, which the player hears of in the browser's own time."""
    page.evaluate(
        """() => new Promise((done) => {
            const watcher = new ResizeObserver(() => done(watcher.disconnect()));
            watcher.observe(document.querySelector(".atsp-canvas"));
        })"""
    )


def still(calm, stage, step):
    turn_to(calm, stage, step)
    assert not moving(calm)
    laid_out(calm)
    return pixels(calm)


def film(page, interval=400):
    """The pictures of the motion that is under way, down to its last."""
    laid_out(page)
    pictures = []
    while moving(page):
        page.clock.fast_forward(interval)
        pictures.append(pixels(page))
    return pictures


def step_to(page, stage, step):
    turn_to(page, *before(stage, step))
    page.clock.fast_forward(LONGER_THAN_ANY)
    page.keyboard.press("ArrowRight")
    shows(page, stage, step)


@pytest.fixture
def calm(new_page, exported):
    page = new_page()
    page.goto(exported)
    shows(page, "instance")
    return page


@pytest.fixture
def lively(new_page, exported):
    page = new_page(reduced_motion="no-preference")
    page.clock.install(time=0)
    page.goto(exported)
    shows(page, "instance")
    page.clock.pause_at(3600)
    return page


def test_each_kind_of_motion_ends_in_exactly_the_still(lively, calm):
    for kind, place in KINDS.items():
        step_to(lively, *place)
        *under_way, last = film(lively)
        assert last == still(calm, *place), kind
        assert set(under_way) - {last, still(calm, *before(*place))}, kind


def test_hammered_keys_leave_nothing_behind(lively, calm):
    rng = Random(1)
    for stage, step in ("split_graph", "two-levels"), ("rerouting", "reroute-2"), ("patching", "put-back"):
        turn_to(lively, stage, step)
        for key in ["l", *rng.sample(["ArrowRight", "ArrowLeft", "r"] * 2, 6), "l", "ArrowLeft", "ArrowRight"]:
            lively.keyboard.press(key)
            lively.clock.fast_forward(rng.randrange(20, 500))
            assert moving(lively)
        shows(lively, stage, step)
        lively.clock.fast_forward(LONGER_THAN_ANY)
        laid_out(lively)
        assert pixels(lively) == still(calm, stage, step)


def test_a_key_finishes_the_motion_and_acts_at_once(lively, calm):
    step_to(lively, "rerouting", "reroute-1")
    lively.clock.fast_forward(300)
    lively.keyboard.press("ArrowRight")
    assert lively.locator(".atsp-player").get_attribute("data-step") == "enter-2"
    interrupted = film(lively, 200)
    step_to(lively, "rerouting", "enter-2")
    assert film(lively, 200) == interrupted

    step_to(lively, "tour", "euler-walk")
    lively.keyboard.press("p")
    assert not moving(lively)
    expect(lively.locator(".atsp-controls")).to_be_hidden()


def test_a_key_and_a_button_replay_the_motion(lively):
    step_to(lively, "rerouting", "reroute-2")
    first = film(lively, 600)
    lively.keyboard.press("r")
    assert film(lively, 600) == first
    lively.get_by_role("button", name="Replay").click()
    assert film(lively, 600) == first and len(set(first)) > 2


def test_a_token_passes_through_each_vertex_of_its_walk_in_order(lively):
    step_to(lively, "patching", "walk-2")
    lively.evaluate(
        f"""() => {{
            const {{ picture }} = {PLAYER};
            window.passed = [];
            picture.network.on("afterDrawing", () => picture.pose.travellers.forEach((traveller) => {{
                const {{ x, y }} = picture.whereIs(traveller, picture.pose);
                const disc = picture.pose.discs.find((each) => Math.hypot(each.x - x, each.y - y) < each.size);
                const name = disc && picture.pose.texts.find(({{ id }}) => id === `name ${{disc.id}}`).text;
                if (name && name !== passed.at(-1)) passed.push(name);
            }}));
        }}"""
    )
    lively.clock.run_for(2600)
    expect(lively.locator(".atsp-caption")).to_contain_text(f"P₂ = {'→'.join(lively.evaluate('passed'))} goes")


def test_autoplay_waits_for_the_motion(lively):
    step_to(lively, "tour", "euler-walk")
    lively.get_by_label("Speed").select_option("4×")  # a second for each still
    lively.get_by_role("button", name="Play", exact=True).click()
    ticks = {True: 0, False: 0}
    while lively.locator(".atsp-player").get_attribute("data-step") == "euler-walk":
        ticks[moving(lively)] += 1
        lively.clock.fast_forward(250 if moving(lively) else 100)
    assert ticks[True] > 20 and ticks[False] in (9, 10)


def test_reduced_motion_has_none(calm):
    turn_to(calm, *before("rerouting", "reroute-1"))
    for key in "ArrowRight", "r", "l":
        earlier = pixels(calm)
        calm.keyboard.press(key)
        assert not moving(calm)
        assert (pixels(calm) == earlier) == (key == "r")


def test_the_app_ends_in_the_still_after_hammering_across_pages(new_page, server):
    page = new_page(reduced_motion="no-preference")
    page.goto(f"{server}/rerouting?sample=every_idea&step=reroute-2")
    shows(page, "rerouting", "reroute-2")
    has_all_frames(page)
    at_rest(page)
    laid_out(page)
    fresh = pixels(page)
    for key in ["ArrowRight"] * 9 + ["r"] + ["ArrowLeft"] * 11 + ["ArrowRight"] * 2:
        page.keyboard.press(key, delay=25)
    shows(page, "rerouting", "reroute-2")
    has_all_frames(page)
    at_rest(page)
    assert pixels(page) == fresh


def test_a_large_graph_has_no_motion(new_page, tmp_path):
    n, file = 250, tmp_path / "ring.html"
    run = run_of(Graph(tuple(map(str, range(n))), {(v, (v + 1) % n): Fraction(1 if v else 5) for v in range(n)}))
    opening = tell_story(run)["instance"]
    file.write_bytes(player_html("Ring", {"instance": replace(opening, steps=opening.steps[:2])}, placement_for(run)))
    page = new_page(reduced_motion="no-preference")
    page.goto(file.as_uri())
    shows(page, "instance")
    for action in "next", "replay":
        assert page.evaluate(f"{PLAYER}.{action}(), {PLAYER}.picture.moving") is False
        shows(page, "instance", 1)
        assert page.evaluate(f"{PLAYER}.picture.pose.discs.length") == n
