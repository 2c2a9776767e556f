"""From local connectivity to a tour (Theorem 1.2), after Svensson, Approximating ATSP by Relaxing Connectivity."""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from atsp_core.algorithm.cycles import Cycles
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Edge, Multiset, Partition, Vertex, VertexSet, weak_components
from atsp_core.model.instance import Instance
from atsp_core.model.progress import report
from atsp_core.model.records import Cycle, Merge, MergeRound, Phase, Restart, Subgraph

EPSILON = Fraction(1, 200)  # (9 + 2ε)·100 = 901


def merge(
    instance: Instance,
    lb: tuple[Fraction, ...],
    alpha: int,
    solve_local: Callable[[Partition], Multiset],
    cycle_scale: Fraction = Fraction(1),
) -> Merge:
    """A connected Eulerian multiset of weight at most (9 + 2ε)·α·lb(V), given an α-light `solve_local`."""
    return _Merger(instance, lb, alpha * cycle_scale, solve_local).run()


class _Merger:
    def __init__(
        self,
        instance: Instance,
        lb: tuple[Fraction, ...],
        alpha: Fraction,
        solve_local: Callable[[Partition], Multiset],
    ) -> None:
        self.instance, self.n = instance, instance.n
        self.lb_of, self.alpha, self.solve_local = lb, alpha, solve_local
        self.whole_lb, self.unit = in_units(dict(enumerate(lb)))
        self.s = EPSILON * sum(lb) / self.n
        self.single = [Subgraph((v,), {}) for v in range(self.n)]
        self.H: tuple[Subgraph, ...] = ()
        self.index = [0] * self.n  # of the H that holds each vertex

    def run(self) -> Merge:
        phases: list[Phase] = []
        subgraphs = self.single
        while True:
            self.H = tuple(sorted(subgraphs, key=lambda H: (-self.units(H.vertices), H.vertices[0])))
            for i, H in enumerate(self.H):
                for v in H.vertices:
                    self.index[v] = i
            E_star = _together(H.edges for H in self.H)
            rounds: list[MergeRound] = []
            restart = None
            while not restart and len(partition := weak_components(self.n, E_star)) > 1:
                report("tour", f"{len(phases)} restarts, {len(partition)} components")
                rounds.append(self.round(partition))
                E_star.update(rounds[-1].added)
                restart = rounds[-1].restart
            phases.append(Phase(self.H, tuple(rounds)))
            if not restart:
                return Merge(self.lb_of, EPSILON, tuple(phases), dict(sorted(E_star.items())))
            subgraphs = self.after(restart)

    def round(self, partition: Partition) -> MergeRound:
        """Steps 1 to 4 for the components of E*."""
        F = self.solve_local(partition)
        useful = _crossing_components(self.n, F, partition)
        S, cycles = self.grow([*partition, *(C.vertices for C in useful)])
        inside = set(S)
        groups: dict[int, list[Subgraph]] = {}
        for C in useful:
            if C.vertices[0] in inside:
                groups.setdefault(self.low(C.vertices), []).append(C)
        for i, group in sorted(groups.items()):
            if sum(self.lb(C.vertices) for C in group) > self.allowance(i):
                return MergeRound(partition, F, cycles, S, {}, self.restart(i, group))
        added = _together(C.edges for group in groups.values() for C in group)
        added.update(e for cycle in cycles if cycle.taken and cycle.walk[0] in inside for e in pairwise(cycle.walk))
        return MergeRound(partition, F, cycles, S, dict(sorted(added.items())), None)

    def grow(self, connected: list[VertexSet]) -> tuple[VertexSet, tuple[Cycle, ...]]:
        """Steps 2 and 3: tie the component with the largest low to others for as long as a cycle is cheap enough."""
        parts = weak_components(self.n, (e for vertices in connected for e in pairwise(vertices)))
        members = {self.low(part): set(part) for part in parts}  # each component, by its low
        low = {v: i for i, part in members.items() for v in part}
        cycles: list[Cycle] = []
        while (i := max(members)) > 0:
            walk = self.cycles.cheapest(members[i])
            weight = self.instance.weight(Counter(pairwise(walk)))
            limit = self.alpha * self.allowance(i)
            cycles.append(Cycle(i, walk, weight, limit, weight <= limit))
            if weight > limit:
                break
            least, *others = sorted({low[v] for v in walk})
            for j in others:
                low.update(dict.fromkeys(members[j], least))
                members[least] |= members.pop(j)
        return tuple(sorted(members[i])), tuple(cycles)

    def restart(self, i: int, group: list[Subgraph]) -> Restart:
        """Join the group to H_i, and to as many other H_j as keep the result 3α-light."""
        W = {v for C in group for v in C.vertices}
        size = Counter[int]()
        for v in W:
            size[self.index[v]] += self.whole_lb[v]
        room = Fraction(2, 3) * self.units(W) - size.pop(i)

        def best_first(j: int) -> tuple[bool, Fraction, int]:
            profit = self.units(self.H[j].vertices) - size[j]
            return size[j] > 0, -Fraction(profit, size[j] or 1), j

        chosen = []
        for j in sorted(size, key=best_first):
            if size[j] <= room:
                room -= size[j]
                chosen.append(j)
        parts = [*group, self.H[i], *(self.H[j] for j in chosen)]
        vertices = tuple(sorted({v for part in parts for v in part.vertices}))
        edges = dict(sorted(_together(part.edges for part in parts).items()))
        return Restart(i, tuple(sorted(W)), tuple(chosen), Subgraph(vertices, edges))

    def after(self, restart: Restart) -> list[Subgraph]:
        """The next Eulerian partition: the new subgraph, the remains of the H that it broke, and the other H."""
        taken = set(restart.subgraph.vertices)
        subgraphs = [restart.subgraph]
        for H in self.H:
            subgraphs += [H] if taken.isdisjoint(H.vertices) else [self.single[v] for v in H.vertices if v not in taken]
        return subgraphs

    @cached_property
    def cycles(self) -> Cycles:
        return Cycles(self.instance)

    def units(self, vertices: Iterable[Vertex]) -> int:
        return sum(self.whole_lb[v] for v in vertices)

    def lb(self, vertices: Iterable[Vertex]) -> Fraction:
        return Fraction(self.units(vertices), self.unit)

    def low(self, vertices: VertexSet) -> int:
        return min(self.index[v] for v in vertices)

    def allowance(self, i: int) -> Fraction:
        return 3 * self.lb(self.H[i].vertices) + self.s


def _together(multisets: Iterable[Multiset]) -> Counter[Edge]:
    total = Counter[Edge]()
    for multiset in multisets:
        total.update(multiset)
    return total


def _crossing_components(n: int, F: Multiset, partition: Partition) -> list[Subgraph]:
    """The components of F that meet more than one class."""
    components = weak_components(n, F)
    component = {v: c for c, part in enumerate(components) for v in part}
    home = {v: i for i, part in enumerate(partition) for v in part}
    edges: dict[int, dict[Edge, int]] = {component[u]: {} for u, v in F if home[u] != home[v]}
    for e, copies in F.items():
        if component[e[0]] in edges:
            edges[component[e[0]]][e] = copies
    return [Subgraph(components[c], edges[c]) for c in sorted(edges)]
