"""Two cheap rings joined by expensive rungs: the family on which each vertex cannot pay for its own edges."""

import math
from fractions import Fraction

from atsp_core.examples.generators import MAX_VERTICES, check_weights, ring_points
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph

TITLE = "Two rings"


def two_rings(k: int, w0: Fraction = Fraction(1), w1: Fraction = Fraction(100)) -> Graph:
    """Rings p1…pk and q1…qk, with a rung each way between pi and qi. The rings are its classes.

    It pins an optimal x: 1/k on each rung and the rest of a unit on each edge of a ring.

    >>> graph = two_rings(4)
    >>> sum(graph.weights[e] * value for e, value in graph.x.items())
    Fraction(206, 1)
    """
    if not 2 <= k <= MAX_VERTICES // 2:
        raise InputError(f"A ring has 2 to {MAX_VERTICES // 2:,} vertices, not {k:,}.")
    check_weights(w0, w1)
    ring_edges = [(first + i, first + (i + 1) % k) for first in (0, k) for i in range(k)]
    rungs = [e for i in range(k) for e in ((i, k + i), (k + i, i))]

    def on_edges(on_ring: Fraction, on_rung: Fraction) -> dict[Edge, Fraction]:
        return dict(sorted((dict.fromkeys(ring_edges, on_ring) | dict.fromkeys(rungs, on_rung)).items()))

    inner, first_angle = max(0.95, 0.19 * k), math.pi / 2 + math.pi / k
    return Graph(
        names=tuple(f"{ring}{i + 1}" for ring in "pq" for i in range(k)),
        weights=on_edges(w0, w1),
        positions=tuple(
            point for radius in (inner + 1.25, inner) for point in ring_points((0, 0), radius, k, first_angle)
        ),
        partition=(tuple(range(k)), tuple(range(k, 2 * k))),
        x=on_edges(1 - Fraction(1, k), Fraction(1, k)),
        title=f"{TITLE} of {k}",
    )
