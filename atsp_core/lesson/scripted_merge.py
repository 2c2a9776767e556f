"""The real merge on a graph of equal weights, with a budget of 1 a vertex, and with each F chosen by a script."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise

from atsp_core.algorithm.merge import merge
from atsp_core.deferred import nx
from atsp_core.lesson.diagram import Diagram
from atsp_core.model.graph import Edge, Partition, Path, Vertex, VertexSet, weak_components
from atsp_core.model.records import MergeRound, Phase

ACCOUNT = 3  # times its owner's budget
Cycles = tuple[Path, ...]  # an F: closed walks that share no vertex, so that each weighs as much as it has vertices
Script = tuple[Cycles, ...]


def edges_of(walks: Sequence[Path]) -> list[Edge]:
    return [e for walk in walks for e in pairwise(walk)]


@cache
def every_F(graph: Diagram, classes: Partition) -> list[Cycles]:
    """All that leave every class, without the cycles inside one class, which the merge would drop."""
    home = {v: i for i, part in enumerate(classes) for v in part}
    crossing = [cycle for cycle in _all_cycles(graph) if len({home[v] for v in cycle}) > 1]

    def extended(chosen: Cycles, first: int) -> Iterator[Cycles]:
        used = {v for cycle in chosen for v in cycle}
        if len({home[v] for v in used}) == len(classes):
            yield chosen
        for k in range(first, len(crossing)):
            if used.isdisjoint(crossing[k]):
                yield from extended((*chosen, crossing[k]), k + 1)

    return list(extended(chosen=(), first=0))


@cache
def _all_cycles(graph: Diagram) -> list[Path]:
    return sorted(map(_closed, nx.simple_cycles(nx.DiGraph(list(graph.instance.weights)))))


def _closed(cycle: list[Vertex]) -> Path:
    first = cycle.index(min(cycle))
    return (*cycle[first:], *cycle[: first + 1])


class Turn:
    """A round of the merge, with what was there before it. After the last round, `record` is None."""

    def __init__(self, graph: Diagram, phase: Phase, number: int) -> None:
        self.n, self.pieces, self.earlier = graph.instance.n, phase.H, phase.rounds[:number]
        self.record = phase.rounds[number] if number < len(phase.rounds) else None
        self.in_pieces = [e for piece in self.pieces for e in Counter(piece.edges).elements()]
        self.own_edges = Counter(self.leader(e) for e in self.in_pieces)  # by rank
        self.kept = [e for record in self.earlier for e in Counter(record.added).elements()]

    def leader(self, vertices: Sequence[Vertex]) -> int:
        """Its rank, from 0."""
        return next(k for k, piece in enumerate(self.pieces) if not set(piece.vertices).isdisjoint(vertices))

    def components(self, bought: int) -> Partition:
        """With this round's F, and the first of its cycles."""
        assert self.record is not None
        walks = [cycle.walk for cycle in self.record.cycles[:bought] if cycle.taken]
        return weak_components(self.n, [*self.in_pieces, *self.kept, *self.record.F, *edges_of(walks)])

    def charges(self, record: MergeRound) -> Counter[int]:
        """For F in the component that the round looked at, by rank."""
        return self._by_leader([C for C in weak_components(self.n, record.F) if len(C) > 1 and C[0] in record.S])

    def purchases(self, record: MergeRound) -> Counter[int]:
        """For the cycles in that component, by rank."""
        return Counter({c.low: int(c.weight) for c in record.cycles if c.taken and c.walk[0] in record.S})

    def limit(self, rank: int) -> int:
        return ACCOUNT * len(self.pieces[rank].vertices)

    def _by_leader(self, components: Sequence[VertexSet]) -> Counter[int]:
        total = Counter[int]()
        for component in components:
            total[self.leader(component)] += len(component)
        return total


@cache
def turn_after(graph: Diagram, script: Script, rounds: int) -> Turn:
    """The turn that follows that many rounds. Past its script, F is all cycles at once, which ends the merge."""
    scripted = iter(script)

    def solve_local(classes: Partition) -> Counter[Edge]:
        return Counter(edges_of(next(scripted, tuple(_all_cycles(graph)))))

    phases = merge(graph.instance, (Fraction(1),) * graph.instance.n, alpha=1, solve_local=solve_local).phases
    turns = [Turn(graph, phase, number) for phase in phases for number in range(len(phase.rounds))]
    return [*turns, Turn(graph, phases[-1], len(phases[-1].rounds))][rounds]
