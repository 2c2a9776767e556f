"""A list of screens, as `--screens` and the lesson's address write it.

>>> chosen_keys("two-levels, 3, debt..terminal-budgets")
('two-levels', 'budgets', 'light', 'local', 'debt', 'terminal-budgets')
"""

from difflib import get_close_matches

from atsp_core.lesson.released import MOVED
from atsp_core.lesson.text import screen_texts
from atsp_core.model.errors import InputError


def chosen_keys(screens: str) -> tuple[str, ...]:
    """In the order of the list. A screen that is named twice keeps its first place."""
    if not (items := list_items(screens)):
        raise InputError("The list of screens is empty. An example is 1,debt..two-levels,summary.")
    return tuple(dict.fromkeys(key for item in items for key in _keys_of(item)))


def list_items(screens: str) -> list[str]:
    """Its keys, chapter numbers and ranges, each once."""
    return list(dict.fromkeys(screens.lower().replace(",", " ").split()))


def screen_key(name: str) -> str:
    """Today's key of the screen that has this key, or had it in an earlier release."""
    key = MOVED.get(name, name)
    if key not in screen_texts():
        near = get_close_matches(name[:40], screen_texts())
        advice = f"Did you mean {' or '.join(near)}?" if near else "A screen's key is in its address, after step=."
        raise InputError(f"The lesson has no screen {name[:40]!r}. {advice}")
    return key


def _keys_of(item: str) -> list[str]:
    first, dots, last = item.partition("..")
    if not dots:
        return _named(item)
    if not (first and last):
        raise InputError(f"The range {item[:80]!r} needs both of its ends, as in debt..two-levels.")
    keys = list(screen_texts())
    start, end = keys.index(_named(first)[0]), keys.index(_named(last)[-1])
    if start > end:
        raise InputError(f"The range {item[:80]!r} runs backwards: in the lesson, {last} comes before {first}.")
    return keys[start : end + 1]


def _named(name: str) -> list[str]:
    """A chapter's screens, or one screen."""
    if not name.isdecimal():
        return [screen_key(name)]
    texts = screen_texts().values()
    if keys := [text.key for text in texts if str(text.chapter) == name.lstrip("0")]:
        return keys
    raise InputError(f"The lesson has no chapter {name[:20]}: they are 1 to {max(text.chapter for text in texts)}.")
