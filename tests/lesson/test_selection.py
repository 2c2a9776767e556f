"""Lists of screens, and the two that docs/teaching.md gives."""

import re

import pytest

from atsp_core.lesson import lesson_story
from atsp_core.lesson.released import MOVED, NUMBERED
from atsp_core.lesson.selection import chosen_keys
from atsp_core.lesson.text import screen_texts
from atsp_core.model.errors import InputError
from tests.solved import ROOT


def test_chapters_and_ranges_include_both_ends():
    assert chosen_keys("1..12") == chosen_keys("title..way-on") == tuple(screen_texts())
    assert chosen_keys("2..budgets") == (*chosen_keys("2"), "budgets")
    assert chosen_keys("debt..debt") == ("debt",)


def test_the_order_is_the_lists_and_a_screen_keeps_its_first_place():
    assert chosen_keys("local 3,, LP") == ("local", "budgets", "light", "lp")


def test_every_released_key_works_alone_and_in_a_range():
    for key in NUMBERED:
        assert chosen_keys(key) == chosen_keys(f"{key}..{key}") == (MOVED.get(key, key),)


def test_each_chosen_screen_stands_under_its_own_chapter():
    lesson = lesson_story(chosen_keys("debt,minimal,lp,wheel"))["lesson"]
    assert lesson.sections == {0: "6. Terminals", 2: "1. The problem", 3: "6. Terminals"}
    assert [lesson.find(name) for name in ("lp", "narrow-exit", "2", "problem", "six")] == [2, 3, 1, None, None]


@pytest.mark.parametrize(
    ("screens", "message"),
    [
        (" , ", "is empty"),
        ("13", "no chapter 13: they are 1 to 12"),
        ("0", "no chapter 0"),
        ("1,two-level", "Did you mean two-levels"),
        ("1-3", "no screen '1-3'"),
        ("debt..", "both of its ends"),
        ("two-levels..debt", "debt comes before two-levels"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(screens, message):
    with pytest.raises(InputError, match=message):
        chosen_keys(screens)


def test_the_talk_and_the_class_take_their_times_by_the_pages_own_estimate():
    page = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    lists = re.findall(r"\*\*A (\d+)-minute .*?```text\n(.*?)```", page, re.DOTALL)
    assert [minutes for minutes, _ in lists] == ["20", "90"]
    for minutes, screens in lists:
        texts = [screen_texts()[key] for key in chosen_keys(screens)]
        estimate = len(texts) + 2 * sum(text.has_game for text in texts)
        assert estimate == pytest.approx(int(minutes), rel=0.1)
