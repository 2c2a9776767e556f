"""Sets a vertex's name so that it fits inside its disc."""

import math
import re

from atsp_core.drawing.tuning import Discs
from atsp_core.scene.words import clipped

_BREAK = re.compile(r" |(?<=[-_/.,:])(?=\w)|(?<=[a-z])(?=[A-Z])")


def in_lines(name: str) -> str:
    """A long name gets two lines, but no word is broken. A run of digits is no word.

    >>> [in_lines(name) for name in ("Bristol", "Milton Keynes", "Stoke-on-Trent", "Wolverhampton", "20934857")]
    ['Bristol', 'Milton\\nKeynes', 'Stoke-\\non-Trent', 'Wolverhamp…', '2093\\n4857']
    """
    if len(name) <= Discs.LONGEST_LINE:
        return name
    options = [(name[: at.start()], name[at.end() :]) for at in _BREAK.finditer(name)]
    options = options or [(name[:k], name[k:]) for k in range(1, len(name)) if name[k].isdigit()]
    lines = min(options, key=lambda lines: max(map(len, lines)), default=(name,))
    return "\n".join(clipped(line, Discs.LONGEST_WORD) for line in lines)


def name_width(name: str) -> float:
    """The diameter of the circle round it, roughly, in characters."""
    lines = name.split("\n")
    width = max(len(line) - Discs.SCRIPT_SAVING * sum(letter in "⁰¹₀₁₂₃₄₅₆₇₈₉" for letter in line) for line in lines)
    return math.hypot(width, Discs.TWO_LINES) if len(lines) > 1 else width
