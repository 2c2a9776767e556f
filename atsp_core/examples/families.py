"""Every family of graphs that comes in any size, behind one call."""

from fractions import Fraction

from atsp_core.examples import two_rings, wheel
from atsp_core.examples.generators import GENERATORS, generate
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

# Those that are not in GENERATORS have one graph of each size, and pin its x.
FAMILIES = GENERATORS | {"two_rings": two_rings.TITLE, "wheel": wheel.TITLE}


def family_graph(
    kind: str, n: int, seed: int, *, w0: Fraction = Fraction(1), w1: Fraction = Fraction(5), fractional: bool = True
) -> Graph:
    """The graph of n vertices. `seed` and `fractional` are as for `generate`, and mean nothing to the other kinds."""
    if kind not in FAMILIES:
        raise InputError(f"There is no family of graphs named {kind[:40]!r}. Choose from {', '.join(FAMILIES)}.")
    if kind in GENERATORS:
        return generate(kind, n, seed, w0=w0, w1=w1, fractional=fractional)
    if kind == "wheel":
        if n <= wheel.FEWEST_SPOKES:
            raise InputError(f"A wheel has at least {wheel.FEWEST_SPOKES + 1} vertices, not {n}.")
        return wheel.wheel(n - 1, w0, w1)
    if n % 2:
        raise InputError(f"Two rings of one size have an even number of vertices, not {n}.")
    return two_rings.two_rings(n // 2, w0, w1)
