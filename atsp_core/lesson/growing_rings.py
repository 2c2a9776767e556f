"""The rings at any size, for the sliders. The rungs grow with them, or no ratio could pass a rung's weight."""

from fractions import Fraction
from functools import cache

from atsp_core.examples.two_rings import two_rings
from atsp_core.lesson.diagram import Diagram

RING_SIZES = range(3, 13)
USUAL = 4
RUNG_PER_VERTEX = 25


@cache
def growing_rings(k: int) -> Diagram:
    return Diagram(two_rings(k, w1=Fraction(RUNG_PER_VERTEX * k)))


def lp_value(rings: Diagram) -> Fraction:
    """The x that they pin is optimal."""
    return rings.instance.weight(rings.instance.graph.x or {})
