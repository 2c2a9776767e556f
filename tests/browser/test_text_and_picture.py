"""The words and the picture point at each other, and the player has all that a step needs."""

import re

import pytest
from playwright.sync_api import expect

from atsp_core.scene.glossary import TERMS
from atsp_core.story import TITLES, tell_story
from tests.browser.driving import PHONE, PLAYER, has_all_frames, lit, on_screen, settled, shows, turn_to
from tests.solved import sample_run

RUN = sample_run("every_idea")
STORY = tell_story(RUN)


def vertex(name, level=""):
    return f"0:{RUN.instance.graph.names.index(name)}:{level}"


def lit_edges(page):
    edges = page.evaluate(f"{PLAYER}.picture.figure.edges.filter(edge => {PLAYER}.picture.haloOf(edge))")
    return {(edge["from"], edge["to"]) for edge in edges}


def mention(page, text):
    return page.locator(".atsp-caption [data-subjects][tabindex]", has_text=re.compile(f"^{text}$")).first


def opened(new_page, exported, means, stage, step):
    page = new_page(**PHONE) if means == "tap" else new_page()
    page.goto(f"{exported}#{stage}-{step}")
    shows(page, stage, step)
    return page


@pytest.mark.parametrize("means", ["hover", "focus", "tap"])
def test_the_caption_lights_the_picture_and_defines_its_terms(new_page, exported, means):
    page = opened(new_page, exported, means, "patching", "walk-2")
    unlit = page.locator(".atsp-canvas canvas").evaluate("canvas => canvas.toDataURL()")
    getattr(mention(page, "p"), means)()
    assert (lit(page), lit_edges(page)) == ([vertex("p")], set())
    assert page.locator(".atsp-canvas canvas").evaluate("canvas => canvas.toDataURL()") != unlit
    getattr(mention(page, "c→m→p→b→c"), means)()
    assert lit_edges(page) == {(vertex(u), vertex(v)) for u, v in ("cm", "mp", "pb", "bc")}
    getattr(mention(page, "U₂"), means)()
    assert set(lit(page)) == set(map(vertex, "cmpb"))

    term = page.locator(".atsp-caption [data-term=terminal]").last
    getattr(term, means)()
    definition = page.get_by_role("tooltip")
    expect(definition).to_contain_text(TERMS["terminal"].meaning)
    expect(definition).to_be_in_viewport(ratio=1)
    expect(term).to_have_accessible_description(re.compile(re.escape(TERMS["terminal"].meaning)))
    assert lit(page) == []
    page.keyboard.press("Escape")
    expect(definition).to_be_hidden()

    turn_to(page, "patching", "put-back")
    getattr(mention(page, "p⁰→h⁰"), means)()
    assert lit_edges(page) == {(vertex("p", 0), vertex("h", 0))}


@pytest.mark.parametrize("means", ["hover", "focus", "tap"])
def test_the_picture_lights_the_caption(new_page, exported, means):
    page = opened(new_page, exported, means, "patching", "walk-2")
    getattr(mention(page, "c→m→p→b→c"), means)()
    if means == "focus":
        page.locator(".atsp-canvas").focus()
        for _ in range(page.evaluate(f"{PLAYER}.picture.figure.nodes.map(node => node.id)").index(vertex("p")) + 1):
            page.keyboard.press("ArrowDown")
    else:
        (page.touchscreen.tap if means == "tap" else page.mouse.move)(*on_screen(page, vertex("p")))
    expect(mention(page, "p")).to_contain_class("atsp-lit")
    expect(mention(page, "U₂")).to_contain_class("atsp-lit")
    assert set(page.locator(".atsp-caption .atsp-vertex.atsp-lit").all_inner_texts()) == {"p"}


def test_the_export_has_the_pseudocode_and_the_lemma_and_defines_their_symbols(page, exported):
    page.goto(exported)
    for stage, key in ("terminals", "budgets"), ("rerouting", "reroute-1"), ("rerouting", "round"):
        turn_to(page, stage, key)
        chapter = STORY[stage]
        step = chapter.steps[chapter.keys.index(key)]
        expect(page.locator(".atsp-code li")).to_have_text([line.strip() for line in chapter.pseudocode])
        expect(page.locator(".atsp-code [aria-current]")).to_have_text(chapter.pseudocode[step.line].strip())
        expect(page.locator(".atsp-lemma b")).to_have_text(step.lemma.name)
        expect(page.locator(".atsp-lemma math")).to_have_count(len(step.lemma.lines))
    for part in ".atsp-code", ".atsp-formulas", ".atsp-legend":
        symbol = page.locator(f"{part} [data-term]").first
        symbol.hover()
        expect(page.get_by_role("tooltip")).to_contain_text(TERMS[symbol.get_attribute("data-term")].meaning)


def test_the_legend_says_what_the_numbers_count_also_when_presenting(page, exported):
    page.goto(f"{exported}#held_karp-optimum")
    shows(page, "held_karp", "optimum")
    page.keyboard.press("p")
    expect(page.locator(".atsp-controls")).to_be_hidden()
    numbers = page.locator(".atsp-legend .atsp-numbers")
    expect(numbers).to_contain_text("x*")
    turn_to(page, "instance", "two-weights")
    expect(numbers).to_contain_text("weight")
    for part in numbers, page.locator(".atsp-caption"):
        expect(part).to_be_in_viewport(ratio=1)


def test_a_switch_gives_the_compact_view(page, server):
    page.goto(f"{server}/split_graph?sample=every_idea&step=split-graph")
    switch = page.get_by_role("button", name="Two levels")
    expect(switch).to_have_attribute("aria-pressed", "true")
    assert page.evaluate(f"{PLAYER}.picture.pose.levels.length") == 2
    switch.click()
    expect(switch).to_have_attribute("aria-pressed", "false")
    assert page.evaluate(f"{PLAYER}.picture.pose.levels.length") == 0
    page.keyboard.press("l")
    expect(switch).to_have_attribute("aria-pressed", "true")


def test_steps_send_no_message_and_are_kept_over_a_visit_to_another_page(page, server):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(f"{server}/rerouting?sample=every_idea")
    shows(page, "rerouting")
    has_all_frames(page)
    loading = len(sent)
    for key in STORY["rerouting"].keys[1:]:
        page.keyboard.press("ArrowRight")
        shows(page, "rerouting", key)
    page.keyboard.press("ArrowLeft")
    left_at = STORY["rerouting"].keys[-2]
    expect(page).to_have_url(re.compile(f"step={left_at}"))
    settled(page)
    assert len(sent) == loading > 0

    menu = page.get_by_test_id("stHeader")
    for other, sign in (TITLES["tour"], "Euler"), ("Checks", "checks of this run hold"):
        menu.get_by_role("link", name=other).click()
        expect(page.get_by_test_id("stMain")).to_contain_text(sign)
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        menu.get_by_role("link", name=TITLES["rerouting"]).click()
        shows(page, "rerouting", left_at)
        expect(page).to_have_url(re.compile(f"step={left_at}"))
