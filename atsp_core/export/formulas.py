"""A lemma's line of LaTeX as an outline, set by matplotlib's mathtext, so that no TeX is needed."""

import re
from functools import lru_cache
from threading import Lock

from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

# What mathtext calls the commands that it lacks.
_SPELLINGS = {
    r"\\(le|ge)(?![a-z])": r"\\\1q",
    r"\\tfrac(\d)": r"\\tfrac{\1}",
    r"\\tfrac(\{\d+\})(\d)": r"\\tfrac\1{\2}",
    r"\\big(?![a-z])": "",
    r"\\tfrac": r"\\frac",
    r"\\textstyle\\sum": r"\\Sigma",
    r"\\mathbf (\w)": r"\\mathbf{\1}",
}
_PARSER = Lock()  # matplotlib has one for all threads


@lru_cache(maxsize=1024)
def formula(latex: str, size: float) -> Path:
    """From (0, 0) on the baseline, with y downwards, as a pen takes it."""
    for pattern, spelling in _SPELLINGS.items():
        latex = re.sub(pattern, spelling, latex)
    font = FontProperties(family="STIXGeneral", math_fontfamily="stix")
    with _PARSER:
        outline = TextPath((0, 0), f"${latex}$", size, font, usetex=False)
    return outline.transformed(Affine2D().scale(1, -1))
