"""Making a failing instance smaller for as long as the program fails on it in the same way."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice

from atsp_core.debugging.stress.cases import seeded
from atsp_core.debugging.stress.program import Outcome
from atsp_core.formats import write_json
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph, Vertex, induced
from atsp_core.model.instance import make_instance

SMALL = 5  # vertices; above this, other small graphs are tried once no change of this one fails
OTHER_GRAPHS = 14

Move = Callable[[Outcome], Iterator[Graph]]


def shrink(failing: Outcome, attempt: Callable[[Graph], Outcome], own_graph: bool = False) -> Iterator[Outcome]:
    """Ever smaller outcomes of the same kind. Every move lessens the graph, so this ends.

    The user's `own_graph` is never exchanged for one of ours.
    """
    tried: set[bytes] = set()

    def smaller_by(move: Move) -> Outcome | None:
        for graph in map(_tidied, move(failing)):
            if _is_instance(graph) and (text := write_json(graph)) not in tried:
                tried.add(text)
                if (outcome := attempt(graph)).kind == failing.kind:
                    return outcome
        return None

    # A call of the program is the cost, so each move is used up before the next begins.
    moves = [_blocks, _contractions, _without_a_vertex, _other_graphs, _simpler, _without_an_edge]
    if own_graph:
        moves.remove(_other_graphs)
    before = None
    while before is None or failing.graph.n < before:
        before = failing.graph.n
        for move in moves:
            while found := smaller_by(move):
                yield (failing := found)


def _tidied(graph: Graph) -> Graph:
    return replace(graph, title="", partition=graph.classes)


def _is_instance(graph: Graph) -> bool:
    try:
        return make_instance(graph).n > 1
    except InputError:
        return False


def _flow(outcome: Outcome) -> Mapping[Edge, Fraction] | None:
    """The x that the program used, if that was right."""
    graph, review = outcome.graph, outcome.review
    if review is None or review.evidence.x is None or outcome.kind[0] == "held_karp":
        return graph.x
    place = [graph.index[name] for name in review.evidence.instance.names]
    return {(place[u], place[v]): value for (u, v), value in review.evidence.x.items()}


def _merged(outcome: Outcome, into: Mapping[Vertex, Vertex]) -> Graph:
    """Each key of `into` made one with its value. x stays feasible, so it is pinned, to keep what is hard about it."""
    graph, x = outcome.graph, _flow(outcome)
    weights: dict[Edge, Fraction] = {}
    flow: dict[Edge, Fraction] = {}
    for (u, v), weight in graph.weights.items():
        e = into.get(u, u), into.get(v, v)
        if e[0] != e[1]:
            weights[e] = max(weight, weights.get(e, weight))
            if x and x.get((u, v)):
                flow[e] = flow.get(e, 0) + x[u, v]
    return induced(replace(graph, weights=weights, x=flow or None), [v for v in range(graph.n) if v not in into])


def _blocks(outcome: Outcome) -> Iterator[Graph]:
    """Half of the vertices as one, then a quarter, and so on. A large graph would take too long edge by edge."""
    n = outcome.graph.n
    size = n // 2 + 1
    while size >= 3:
        for start in range(0, n, size):
            first, *others = range(n)[min(start, n - size) :][:size]
            yield _merged(outcome, dict.fromkeys(others, first))
        size //= 2


def _contractions(outcome: Outcome) -> Iterator[Graph]:
    """The ends of an edge as one, the cheap edges first."""
    weights = outcome.graph.weights
    for u, v in dict.fromkeys(tuple(sorted(e)) for e in sorted(weights, key=weights.__getitem__)):
        yield _merged(outcome, {v: u})


def _without_a_vertex(outcome: Outcome) -> Iterator[Graph]:
    graph = outcome.graph
    for v in reversed(range(graph.n)):
        yield induced(graph, [u for u in range(graph.n) if u != v])


def _other_graphs(outcome: Outcome) -> Iterator[Graph]:
    if outcome.graph.n > SMALL:
        yield from (graph for graph in islice(seeded(0), OTHER_GRAPHS) if graph.n < outcome.graph.n)


def _without_an_edge(outcome: Outcome) -> Iterator[Graph]:
    """All the edges that x does not use at once, and then single ones."""
    graph, x = outcome.graph, _flow(outcome) or {}
    if x and len(x) < len(graph.weights):
        yield replace(graph, weights={e: weight for e, weight in graph.weights.items() if e in x})
    for gone in graph.weights:
        if gone not in (graph.x or ()):
            yield replace(graph, weights={e: weight for e, weight in graph.weights.items() if e != gone})


def _simpler(outcome: Outcome) -> Iterator[Graph]:
    """No pinned x, or one class fewer."""
    graph = outcome.graph
    if graph.x:
        yield replace(graph, x=None)
    if len(graph.classes) > 2:
        for one, other in islice(combinations(graph.classes, 2), 3):
            rest = [part for part in graph.classes if part not in (one, other)]
            yield replace(graph, partition=tuple(sorted([tuple(sorted(one + other)), *rest])))
