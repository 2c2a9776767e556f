"""Two older ways to a tour, to hold the algorithm against. Both work in the shortest-path metric."""

from collections import Counter
from itertools import pairwise

import numpy as np

from atsp_core.deferred import nx
from atsp_core.deferred.scipy import linear_sum_assignment
from atsp_core.model.graph import Edge, Graph
from atsp_core.model.records import HeldKarp, Tour
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.metric import LONGEST, Metric
from atsp_core.tours.weights import priced, whole_costs


def nearest_neighbour(graph: Graph, bound: HeldKarp) -> Tour:
    """From the first vertex, always on to the nearest that has not had its turn. Of several, the first is taken.

    `bound` is the LP in the graph's own weights.
    """
    if graph.n == 1:
        return priced(graph, (0,))
    metric = Metric(graph.n, whole_costs(graph, bound, LONGEST))
    order, waiting = [0], list(range(1, graph.n))
    while waiting:
        order.append(waiting.pop(int(metric.distances[order[-1], waiting].argmin())))
    return priced(graph, metric.expand(order))


def repeated_cycle_covers(graph: Graph, bound: HeldKarp) -> Tour:
    """Frieze, Galbiati and Maffioli's tour, which is within log₂ n times the optimum.

    Take a lightest cycle cover, keep the first vertex of each cycle, and repeat on those until one is left. The tour
    walks all the covers. Like our algorithm's, it is not shortcut.
    """
    if graph.n == 1:
        return priced(graph, (0,))
    metric = Metric(graph.n, whole_costs(graph, bound, LONGEST))
    edges, kept = Counter[Edge](), list(range(graph.n))
    while len(kept) > 1:
        distances = metric.distances[np.ix_(kept, kept)].astype(float)
        np.fill_diagonal(distances, np.inf)
        cover = nx.DiGraph((kept[i], kept[j]) for i, j in zip(*linear_sum_assignment(distances), strict=True))
        cycles = list(nx.simple_cycles(cover))
        for cycle in cycles:
            edges.update(pairwise(metric.expand(cycle)))
        kept = sorted(map(min, cycles))
    return priced(graph, euler_walk(edges))
