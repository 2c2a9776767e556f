"""A wheel on which every vertex of the rim must be a terminal: the family with the most terminals for its debt."""

import math
from fractions import Fraction

from atsp_core.examples.generators import MAX_VERTICES, check_weights, ring_points
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph

TITLE = "Wheel"
FEWEST_SPOKES = 3
RIM_LETTERS = "abcdefgijklmnopqrstuvwxyz"  # h is the hub


def wheel(k: int, w0: Fraction = Fraction(1), w1: Fraction = Fraction(10)) -> Graph:
    """A rim of k vertices round the hub h. Edges are cheap clockwise and inwards, and expensive the other way.

    It pins a feasible x, which is not optimal if w₀ < w₁: 1/k on each spoke, 1/2 on the expensive edges of the rim,
    and 1/2 − 1/k on its cheap ones. That takes k terminals for a debt of k/2 + 1.

    >>> graph = wheel(6)
    >>> sum(value for e, value in graph.x.items() if graph.weights[e] == 10)
    Fraction(4, 1)
    """
    if not FEWEST_SPOKES <= k < MAX_VERTICES:
        raise InputError(f"A wheel has {FEWEST_SPOKES} to {MAX_VERTICES - 1:,} spokes, not {k:,}.")
    check_weights(w0, w1)
    hub, half, on_spoke = k, Fraction(1, 2), Fraction(1, k)
    weights: dict[Edge, Fraction] = {}
    x: dict[Edge, Fraction] = {}
    for v in range(k):
        after = (v + 1) % k
        weights |= {(v, after): w0, (after, v): w1, (v, hub): w0, (hub, v): w1}
        x |= {(v, after): half - on_spoke, (after, v): half, (v, hub): on_spoke, (hub, v): on_spoke}
    rim = RIM_LETTERS[:k] if k <= len(RIM_LETTERS) else [str(v + 1) for v in range(k)]
    return Graph(
        names=(*rim, "h"),
        weights=dict(sorted(weights.items())),
        positions=(*ring_points((0, 0), 1.8, k, math.pi / 2), (0.0, 0.0)),
        x=dict(sorted(x.items())),
        title=f"{TITLE} of {k}",
    )
