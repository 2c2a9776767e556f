"""One round of the merge, with what its steps need beyond the record: E*, the charges, and its pictures."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from atsp_core.model.graph import Edge, Partition, Vertex, VertexSet, weak_components
from atsp_core.model.records import Cycle, MergeRound, Phase
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import nth
from atsp_core.story.run_view import RunView


def rounds(view: RunView) -> list["Round"]:
    numbered = [(p, phase, r) for p, phase in enumerate(view.run.merge.phases) for r in range(len(phase.rounds))]
    return [Round(view, p, phase, r, k + 1) for k, (p, phase, r) in enumerate(numbered)]


def merge_sketch(view: RunView, title: str) -> Sketch:
    """The vertices of G. Spare terminals are not the merge's, so then none is filled."""
    return view.G(title, () if view.run.choices.spare_terminals else None)


def edges_of(cycles: Iterable[Cycle]) -> Counter[Edge]:
    return Counter(e for cycle in cycles for e in pairwise(cycle.walk))


@dataclass
class Round:
    view: RunView
    restarts: int  # before it
    phase: Phase
    r: int  # within its phase
    number: int  # in the whole merge, from 1

    @property
    def record(self) -> MergeRound:
        return self.phase.rounds[self.r]

    @cached_property
    def E_star(self) -> Counter[Edge]:
        """As the round finds it."""
        edges = Counter[Edge]()
        for multiset in [*(H.edges for H in self.phase.H), *(each.added for each in self.phase.rounds[: self.r])]:
            edges.update(multiset)
        return edges

    @cached_property
    def s(self) -> Fraction:
        merge = self.view.run.merge
        return merge.epsilon * sum(merge.lb) / len(merge.lb)

    def lb(self, vertices: Iterable[Vertex]) -> Fraction:
        return sum((self.view.run.merge.lb[v] for v in vertices), Fraction(0))

    def allowance(self, i: int) -> Fraction:
        return 3 * self.lb(self.phase.H[i].vertices) + self.s

    def H(self, i: int) -> str:
        """The symbol of a piece, as marked prose."""
        return self.view.name.called(nth("H", i), self.phase.H[i].vertices)

    def low(self, vertices: Iterable[Vertex]) -> int:
        """The richest piece that they meet."""
        return min(self._piece_of[v] for v in vertices)

    @cached_property
    def _piece_of(self) -> dict[Vertex, int]:
        return {v: i for i, H in enumerate(self.phase.H) for v in H.vertices}

    @cached_property
    def F_components(self) -> list[VertexSet]:
        return [C for C in weak_components(self.view.instance.n, self.record.F) if len(C) > 1]

    @cached_property
    def charged(self) -> dict[int, VertexSet]:
        """For each piece, the vertices W of those components of F in S that join classes and are charged to it."""
        home = {v: c for c, part in enumerate(self.record.partition) for v in part}
        S, groups = set(self.record.S), dict[int, list[Vertex]]()
        for C in self.F_components:
            if C[0] in S and len({home[v] for v in C}) > 1:
                groups.setdefault(self.low(C), []).extend(C)
        return {i: tuple(sorted(W)) for i, W in sorted(groups.items())}

    @property
    def cycles_taken(self) -> list[Cycle]:
        return [cycle for cycle in self.record.cycles if cycle.taken]

    @property
    def cycles_kept(self) -> list[Cycle]:
        """Those that join E*."""
        return [] if self.record.restart else [cycle for cycle in self.cycles_taken if cycle.walk[0] in self.record.S]

    def components(self, done: int) -> Partition:
        """Of E*, F and the first `done` cycles together."""
        edges = [*self.E_star, *self.record.F, *edges_of(self.record.cycles[:done])]
        return weak_components(self.view.instance.n, edges)

    def F_on(self, C: VertexSet) -> dict[Edge, int]:
        """The edges of a component of F."""
        inside = set(C)
        return {e: copies for e, copies in self.record.F.items() if e[0] in inside}

    def with_F(self, cycles: int = 0) -> Sketch:
        """F and that many of the cycles, over E*."""
        title = f"Round {self.number}: F and the cycles" if cycles else f"Round {self.number}: F"
        bought = edges_of(self.record.cycles[:cycles])
        copies = Counter(self.record.F) + bought
        sketch = merge_sketch(self.view, title).edges(copies, "copies").backdrop(self.E_star, "chosen")
        return sketch.edges({e: copies[e] for e in bought}, "copies", "cycle")

    def naming(self, sketch: Sketch, pieces: Iterable[int]) -> Sketch:
        """The symbols of those pieces, each at its first vertex."""
        return sketch.notes({self.phase.H[i].vertices[0]: nth("H", i) for i in pieces})
