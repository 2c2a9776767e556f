"""Finds a font for every character of a text, and measures the result. Sizes and widths share any one unit."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.font_manager import FontProperties, fontManager, get_font
from matplotlib.ft2font import FT2Font, LoadFlags

LEADING = 1.1  # from one line to the next, in sizes
_NARROWED = 0.9  # DejaVu Sans runs wider than the screen font that the layout leaves room for
_BUNDLED = Path(get_data_path(), "fonts", "ttf")
_REGULAR, _BOLD = str(_BUNDLED / "DejaVuSans.ttf"), str(_BUNDLED / "DejaVuSans-Bold.ttf")


def code_point(character: str) -> str:
    """Stands in for a character that cannot be set. Unlike an empty box, it keeps two names apart."""
    return f"[{ord(character):04X}]"


@lru_cache(maxsize=8192)
def runs(line: str, bold: bool) -> list[tuple[str, str]]:
    """The line in stretches, each with the file of a font that has all its characters."""
    own = _BOLD if bold else _REGULAR
    pieces = []
    for character in unicodedata.normalize("NFC", line):
        file = _font_with(character, own)
        pieces.append((file, character) if file else (own, code_point(character)))
    return [(file, "".join(text for _, text in group)) for file, group in groupby(pieces, lambda piece: piece[0])]


@lru_cache(maxsize=256)
def font(file: str, size: float) -> FontProperties:
    return FontProperties(family="DejaVu Sans", fname=file, size=_NARROWED * size)


@lru_cache(maxsize=8192)
def advance(file: str, text: str) -> float:
    """How far a run moves the pen, at size 1."""
    face = get_font(file)
    face.set_size(100, 72)

    def inked(marks: str) -> float:
        face.set_text(marks, 0, flags=LoadFlags.NO_HINTING)
        return face.get_width_height()[0] / 6400

    # Spaces at either end leave no ink, so they are counted apart.
    core = text.strip(" ")
    return _NARROWED * ((inked(core) if core else 0) + 0.33 * (len(text) - len(core)))


def width(text: str, size: float, bold: bool = False) -> float:
    return size * max(sum(advance(*run) for run in runs(line, bold)) for line in text.split("\n"))


def wrapped(text: str, size: float, room: float, bold: bool = False) -> list[str]:
    """Lines no wider than `room`, broken between words where that is enough."""
    lines = [""]
    for unbroken in re.findall(r"[\S\N{NO-BREAK SPACE}]+", text):
        word = " ".join(unbroken.split())
        joined = f"{lines[-1]} {word}".lstrip()
        # Measuring is slow, but words recur. So only a line that may be nearly full is measured whole.
        is_short = sum(width(each, size, bold) + size / 2 for each in joined.split()) <= room
        if is_short or width(joined, size, bold) <= room:
            lines[-1] = joined
            continue
        if width(word, size, bold) <= room:
            lines.append(word)
            continue
        lines.append("")
        for character in word:
            if width(lines[-1] + character, size, bold) > room:
                lines.append("")
            lines[-1] += character
    return [line for line in lines if line]


@lru_cache(maxsize=8192)
def _font_with(character: str, own: str) -> str | None:
    if not character.isprintable():
        return None
    if get_font(own).get_char_index(ord(character)):
        return own
    return next((file for file, codes in _other_fonts() if ord(character) in codes), None)


@cache
def _other_fonts() -> list[tuple[str, frozenset[int]]]:
    """Installed fonts that add characters, upright ones first. Read only once a name needs them."""
    entries = sorted(fontManager.ttflist, key=lambda e: (e.style != "normal", e.weight != 400, e.name, e.fname))
    found, seen = [], set[int]()
    for file in dict.fromkeys([_REGULAR, *(entry.fname for entry in entries)]):
        # Last Resort has every character, but only as a box that names its script.
        if "LastResort" in file:
            continue
        try:
            codes = frozenset(FT2Font(file).get_charmap()) - seen
        except (OSError, RuntimeError):  # matplotlib's list of fonts outlives the fonts
            continue
        if codes:
            found.append((file, codes))
            seen |= codes
    return found
