"""The rules for a screen, and the links between the lesson and the stage pages."""

import re

import pytest

from atsp_core.lesson import LINKS_FROM_STAGES
from atsp_core.scene.glossary import TERMS, terms_in
from atsp_core.scene.markup import marked
from tests.lesson.by_hand import SCREENS


def replies(game):
    return [game.at(state).words for state in game.states()] if game else []


def all_text(screen):
    scene = screen.scene()
    yield from (screen.title, screen.caption, *replies(screen.game), *(cell for row in screen.summary for cell in row))
    for panel in scene.panels:
        yield from (panel.title, panel.numbers, panel.noted)
        yield from (region.label for region in panel.regions)
        yield from (dot.note for dot in panel.dots)
    if scene.chart:
        yield from (scene.chart.title, *(text for bar in scene.chart.bars for text in (bar.label, bar.text)))


def test_no_term_is_used_before_the_screen_that_introduces_it():
    known = set()
    for key, screen in SCREENS.items():
        used = {term for text in all_text(screen) for term in terms_in(marked(text), "lesson")}
        assert used - known == set(screen.introduces), key
        known |= used
    assert {"debt", "terminal", "split", "sink", "restart"} < known < TERMS.keys()


@pytest.mark.parametrize("key", SCREENS)
def test_a_screen_is_short_and_has_at_most_two_new_terms(key):
    assert len(SCREENS[key].caption.split()) <= 66 and len(SCREENS[key].introduces) <= 2


def test_there_are_eleven_chapters_and_a_summary():
    sections = [screen.section for screen in SCREENS.values() if screen.section]
    assert [re.match(r"\w+", section)[0] for section in sections] == [*map(str, range(1, 12)), "Summary"]


def test_each_stage_links_into_the_chapter_that_it_names():
    chapter_of, section = {}, ""
    for key, screen in SCREENS.items():
        chapter_of[key] = section = screen.section or section
    for link in (link for links in LINKS_FROM_STAGES.values() for link in links):
        assert chapter_of[link.step].startswith(re.search(r"\d+", link.text)[0] + ". ")
