"""The merge's graph: the sample refused_cycle, with a longer path at its poor corner."""

from functools import cache
from itertools import pairwise

from atsp_core.lesson.example import Example, lettered

POSITIONS = {
    "a": (-2.7, 1.5), "x": (-1.4, 0.85), "c": (-2.7, -1.5), "z": (-1.4, -0.85),
    "y": (0.0, 0.0), "b": (1.3, 0.85), "d": (2.5, 0.0), "e": (1.8, -1.4),
}  # fmt: skip
CHEAP_WALKS = "yzx", "xax", "zcz", "ybdedby"
EXPENSIVE = 1000


def restarting() -> Example:
    """The first F has the whole path as one component."""
    return _in_order("azcydbex")


def buying() -> Example:
    """The first F has the path as two components."""
    return _in_order("azcydebx")


@cache
def _in_order(names: str) -> Example:
    """The order of the vertices breaks the algorithm's ties, and so decides which F it finds."""
    weights = {u + v: 1 for walk in CHEAP_WALKS for u, v in pairwise(walk)} | {"xy": EXPENSIVE}
    return lettered("A triangle with a path", {name: POSITIONS[name] for name in names}, weights)
