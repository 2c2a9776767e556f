"""The rules for a screen, the Markdown, and the addresses that lead to screens."""

import re
import subprocess
import sys
from dataclasses import replace
from itertools import groupby

import pytest

from atsp_core.drawing.layout import lay_out
from atsp_core.lesson import LINKS_FROM_STAGES, lesson_story
from atsp_core.lesson.chapters import c01_problem
from atsp_core.lesson.released import MOVED, NUMBERED
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.text import parse_chapter, screen_texts
from atsp_core.player.lesson import lesson_placement
from atsp_core.scene.glossary import PLAIN, terms_in
from atsp_core.scene.markup import marked
from tests.lesson.by_hand import SCREENS, positions
from tests.solved import ROOT

LESSON = lesson_story()["lesson"]


def all_text(screen):
    scene = screen.scene()
    yield from (screen.title, screen.caption, *(cell for row in screen.summary for cell in row))
    for position in positions(screen.key).values() if screen.game else ():
        yield from (position.words, position.caption, *(move.text for move in position.moves))
    for panel in scene.panels:
        yield from (panel.noted, *(region.label for region in panel.regions), *(dot.note for dot in panel.dots))
    if scene.chart:
        yield from (scene.chart.title, *(text for bar in scene.chart.bars for text in (bar.label, bar.text)))


def test_no_term_is_used_before_the_screen_that_introduces_it_not_even_in_a_tooltip():
    known = set()
    for key, screen in SCREENS.items():
        texts = {*all_text(screen), *(PLAIN[term].meaning for term in screen.introduces)}
        used = {term for text in texts for term in terms_in(marked(text), "lesson")}
        assert used - known == set(screen.introduces), key
        known |= used
    assert known == PLAIN.keys()


@pytest.mark.parametrize("key", SCREENS)
def test_a_screen_is_short_and_its_legend_too(key):
    screen = SCREENS[key]
    assert len(re.findall(r"[^\W\d]{2,}", screen.caption)) <= 56
    assert len(lay_out(screen.scene(), lesson_placement()).legend) <= 6
    assert bool(screen.game) == screen_texts()[key].has_game
    assert not re.search(r"\b(click|press|slider|button)", screen.caption, re.IGNORECASE)  # slides show the caption


def test_no_ten_screens_in_a_row_are_without_a_game():
    stretches = groupby(SCREENS.values(), lambda screen: screen.game is None)
    assert max(len(list(screens)) for idle, screens in stretches if idle) < 10


def test_each_stage_links_into_the_chapter_that_it_names():
    chapter_of, section = {}, ""
    for key, screen in SCREENS.items():
        chapter_of[key] = section = screen.section or section
    for link in (link for links in LINKS_FROM_STAGES.values() for link in links):
        assert chapter_of[link.step].startswith(re.search(r"\d+", link.text)[0] + ". ")


def test_every_released_key_and_number_leads_to_its_screen_or_its_successor():
    assert len(NUMBERED) == 64 and MOVED.keys() == set(NUMBERED) - SCREENS.keys()
    for number, key in enumerate(NUMBERED, 1):
        assert LESSON.keys[LESSON.find(key)] == LESSON.keys[LESSON.find(str(number))] == MOVED.get(key, key)


def test_the_first_screen_builds_no_later_chapter():
    program = """
import sys
from atsp_core.lesson import lesson_story
from atsp_core.player.frames import chapters
chapters(lesson_story()), lesson_story()["lesson"].steps[0]
print(*(name for name in sys.modules if ".chapters." in name))
"""
    printed = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True)
    assert printed.stdout.split() == ["atsp_core.lesson.chapters.c01_problem"]


@pytest.mark.parametrize(
    ("caption", "cause"), [("It weighs {heavy}.", "no value {heavy}; it has w0, w1"), ("Go to `z`.", "no vertex 'z'")]
)
def test_a_slip_in_the_markdown_is_named_with_its_file_and_screen(caption, cause):
    text = replace(screen_texts()["problem"], fields={"caption": caption})
    with pytest.raises(ValueError, match=rf"c01_problem\.md, screen problem: .*{re.escape(cause)}"):
        c01_problem.problem(Screen(text, "instance"))


def test_a_heading_without_a_key_is_refused_with_its_line():
    with pytest.raises(ValueError, match=r"mine\.md, line 3"):
        parse_chapter("# 1. Mine\n\n## A title\n", 1, "mine")
