"""A search for a threshold at which a graph with many weights needs the whole of the paper."""

from bisect import bisect_left
from fractions import Fraction

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.model.graph import Graph, strong_components
from atsp_core.model.instance import distinct_weights, stretch_at

WORK = 2_000  # LPs times edges


def threshold_with_debt(graph: Graph) -> Fraction | None:
    """One at which x*(E₁) ≥ 1, and of those the one that stretches least. On a large graph, only some are tried."""
    values = distinct_weights(graph)
    if len(values) <= 2 or graph.x is not None:
        return None

    def cheap_edges_connect(w0: Fraction) -> bool:
        return len(strong_components(graph.n, (e for e, w in graph.weights.items() if w <= w0))) == 1

    def has_debt(w0: Fraction) -> bool:
        x = held_karp(graph.n, {e: w0 if w <= w0 else values[-1] for e, w in sorted(graph.weights.items())}).x
        return sum(value for e, value in x.items() if graph.weights[e] > w0) >= 1

    # Below this one, some cut has only expensive edges, and x* must put 1 on them.
    connecting = values[bisect_left(values, True, key=cheap_edges_connect)]
    tries = WORK // len(graph.weights)
    for w0 in sorted(values[:-1], key=lambda w0: stretch_at(values, w0) or float("inf")):
        if w0 < connecting or (tries > 0 and has_debt(w0)):
            return w0
        tries -= 1
    return None
