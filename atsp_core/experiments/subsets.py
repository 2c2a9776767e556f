"""The optimum of a tiny graph, by dynamic programming over sets of vertices. There it is quicker than the MILP."""

from fractions import Fraction

import numpy as np

from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Graph


def optimum_by_subsets(graph: Graph) -> Fraction:
    """The weight of the lightest tour of a strongly connected graph of 2 to about 15 vertices."""
    n, (whole, unit) = graph.n, in_units(graph.weights)
    far = n * n * max(whole.values()) + 1  # more than the optimum weighs
    kind = np.int64 if 2 * far < 2**63 else object
    distance = np.full((n, n), far, dtype=kind)
    for e, weight in whole.items():
        distance[e] = weight
    for via in range(n):
        distance = np.minimum(distance, distance[:, via, None] + distance[via])

    # The last vertex is home. lightest[S, v] is the lightest way from there through the set S of others to v in S.
    home = n - 1
    bits, sets = 1 << np.arange(home), np.arange(1 << home)
    lightest = np.full((len(sets), home), far, dtype=kind)
    lightest[bits, range(home)] = distance[home, :home]
    for size in range(2, n):
        S = sets[np.bitwise_count(sets) == size]
        by_last_but_one = lightest[S[:, None] & ~bits] + distance[:home, :home].T
        lightest[S] = np.where(S[:, None] & bits, by_last_but_one.min(axis=2), far)
    return Fraction(int((lightest[-1] + distance[:home, home]).min()), unit)
