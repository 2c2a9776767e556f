"""Sound runs that between them reach every check."""

from fractions import Fraction
from functools import cache

from atsp_core.examples.samples import load_sample
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.run import Run
from tests.solved import solve_checked
from tests.strategies import graph_of


def _ring(islands: int, w1: int) -> Graph:
    """Two-cycles i ⇄ islands + i on a ring whose first edge weighs w1. The first F is the two-cycles alone."""
    weights = {(islands + i, islands + (i + 1) % islands): Fraction(1 if i else w1) for i in range(islands)}
    weights |= {e: Fraction(1) for i in range(islands) for e in ((i, islands + i), (islands + i, i))}
    return graph_of(2 * islands, weights)


_OWN = {
    "short_ring": _ring(3, 1),  # the merge takes a cycle
    "long_ring": _ring(3, 1000),  # the merge refuses one, and needs several rounds
    "ring_of_ten": graph_of(10, {(v, (v + 1) % 10): Fraction(1 if v else 2) for v in range(10)}),  # x*(E₁) = 1
    "rounded": graph_of(3, {(0, 1): Fraction(1), (1, 2): Fraction(2), (2, 0): Fraction(9), (1, 0): Fraction(10)}),
}


@cache
def run_of(name: str) -> Run:
    return solve_checked(make_instance(_OWN.get(name) or load_sample(name)))
