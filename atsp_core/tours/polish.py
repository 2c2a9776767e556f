"""Making the algorithm's tour lighter. None of this is in the paper, and no bound depends on it."""

from collections.abc import Iterator
from random import Random

from atsp_core.model import progress
from atsp_core.model.graph import Graph, Path, Vertex
from atsp_core.model.records import HeldKarp, Tour
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.guidance import Guide
from atsp_core.tours.local_search import Found, LocalSearch
from atsp_core.tours.metric import LONGEST, Metric
from atsp_core.tours.weights import priced, whole_costs

ROUNDINGS = 7  # starts from x*, beside the one from the given walk


def polish(graph: Graph, walk: Path, bound: HeldKarp) -> Tour:
    """A closed walk from vertex 0 through every vertex, no heavier than `walk` in the graph's own weights.

    `bound` is the LP in those weights. The search starts from `walk`, shortcut, and from roundings of x*, so the
    result need not resemble `walk`. The same input gives the same tour.
    """
    best = priced(graph, walk)
    if best.weight == bound.value:
        return best
    if all(value.denominator == 1 for value in bound.x.values()):
        return priced(graph, euler_walk({e: int(value) for e, value in bound.x.items()}))
    progress.report("polish", "shortest paths")
    polisher = Polisher(graph, bound)
    tours = polisher.race(best.walk)
    while best.weight > polisher.floor and (tour := next(tours, None)):
        if tour.weight < best.weight:
            best = tour
    return best


class Polisher:
    """Local search in the shortest-path metric of one graph, with results on its real edges."""

    def __init__(self, graph: Graph, bound: HeldKarp) -> None:
        costs = whole_costs(graph, bound, LONGEST)
        self.floor = costs.floor
        self._graph = graph
        self._goal = costs.floor // costs.unit
        self._work = graph.n * min(200 * graph.n, 10_000)
        self._rng = Random(0)
        self._metric = Metric(graph.n, costs)
        self._guide = Guide(self._metric.distances, bound, costs.unit)
        self._search = LocalSearch(self._metric.distances, self._guide.candidates(), self._rng)

    def race(self, walk: Path) -> Iterator[Tour]:
        """Tours found on the way, as several starts share the work and the worse half drops out after each heat."""
        field = []
        for i in range(1 + ROUNDINGS):
            progress.report("polish", f"start {i + 1} of {1 + ROUNDINGS}")
            order = self._metric.join(self._guide.cycle_cover(self._rng)) if i else _shortcut(walk)
            field.append(self._search.improve(order, 0, self._goal))
            yield self._tour(field[-1])
        heats = len(field).bit_length()
        for heat in range(heats):
            for i, found in enumerate(field):
                progress.report("polish", f"heat {heat + 1} of {heats}")
                field[i] = self._search.improve(found.order, self._work // (heats * len(field)), self._goal)
                if field[i].length < found.length:
                    yield self._tour(field[i])
            field = sorted(field, key=lambda found: found.length)[: len(field) // 2]

    def mend(self, walks: list[Path]) -> Tour:
        """A tour from disjoint closed walks that cover the vertices, after a short search."""
        order = self._metric.join([_shortcut(walk) for walk in walks])
        return self._tour(self._search.improve(order, self._work // 50, self._goal))

    def _tour(self, found: Found) -> Tour:
        return priced(self._graph, self._metric.expand(found.order))


def _shortcut(walk: Path) -> list[Vertex]:
    return list(dict.fromkeys(walk))
