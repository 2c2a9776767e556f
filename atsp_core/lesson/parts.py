"""The lesson's three parts, and how long each takes."""

from atsp_core.lesson.screen import Screen
from atsp_core.lesson.text import screen_texts
from atsp_core.scene.step import Link, Step

PARTS = {"I": (range(1, 8), "problem"), "II": (range(8, 11), "part-two"), "III": (range(11, 13), "part-three")}
# An estimate for a careful reader, not a measurement.
SECONDS_A_SCREEN, SECONDS_A_GAME = 50, 90


def minutes(chapters: range) -> int:
    """To the nearest five."""
    screens = [text for text in screen_texts().values() if text.chapter in chapters]
    seconds = SECONDS_A_SCREEN * len(screens) + SECONDS_A_GAME * sum(text.has_game for text in screens)
    return 5 * round(seconds / 300)


def the_map(screen: Screen) -> Step:
    first, second, third = (minutes(chapters) for chapters, _ in PARTS.values())
    links = [Link(f"Part {number}", "lesson", key) for number, (_, key) in PARTS.items()]
    return screen.showing(links=links, minutes_1=first, minutes_2=second, minutes_3=third)
