"""Making the algorithm's tour lighter. None of this is in the paper, and no bound depends on it."""

from atsp_core.graph import Graph, Path
from atsp_core.records import HeldKarp, Tour
from atsp_core.tours.metric import LONGEST, Metric
from atsp_core.tours.weights import priced, whole_costs


def polish(graph: Graph, walk: Path, bound: HeldKarp) -> Tour:
    """A closed walk from vertex 0 through every vertex, no heavier than `walk` in the graph's own weights."""
    given = priced(graph, walk)
    costs = whole_costs(graph, bound, LONGEST)
    if given.weight <= costs.floor:
        return given
    found = priced(graph, Metric(graph.n, costs).expand(list(dict.fromkeys(given.walk))))
    return found if found.weight < given.weight else given
