"""The evidence as integers, and what the paper's definitions derive from it."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import lcm

from atsp_core.checks.auxiliary_graphs import AuxiliaryGraphs
from atsp_core.checks.evidence import Evidence
from atsp_core.checks.graphs import ceiling, entering, scaled, whole
from atsp_core.checks.min_cut import minimum_cut
from atsp_core.checks.places import Place, Places
from atsp_core.model.graph import Edge, Path, Vertex
from atsp_core.model.records import DEBT, FREE, Construction, Node, SplitEdge

EPSILON = Fraction(1, 200)
LB_BAR = 10  # lb̄ = 10·lb


class Facts:
    """Flows count in multiples of 1/unit; weights and lb in multiples of 1/weight_unit. None is "not known".

    A stage is checked against the records before it as they are claimed, so that a fault shows where it was made.
    Where such a record is absent, its definition stands in. α is always recomputed.
    """

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        instance = evidence.instance
        self.n, self.edges, self.expensive = instance.n, instance.weights, instance.expensive
        self.at = Places(instance.names)
        self.unit = 2 * lcm(*{value.denominator for value in _flow_values(evidence)})
        lbs = (*(evidence.lb or ()), *(evidence.merge.lb if evidence.merge else ()))
        # With the factor 10·unit, weight × flow / 10 is whole.
        self.weight_unit = lcm(
            10 * self.unit * instance.w0.denominator * instance.w1.denominator, *{value.denominator for value in lbs}
        )
        self.w0, self.w1 = whole(instance.w0, self.weight_unit), whole(instance.w1, self.weight_unit)

        self.x = None if evidence.x is None else scaled(evidence.x, self.unit)
        self.expensive_flow = sum(amount for e, amount in (self.x or {}).items() if e in self.expensive)
        self.construction = self._construction()
        self.alpha = self.construction.alpha if self.construction else None
        self.has_terminals = self.construction is Construction.TERMINALS
        self.T = None if evidence.terminals is None else frozenset(evidence.terminals)
        self.f = None if evidence.f is None else scaled(evidence.f, self.unit)
        if self.construction and not self.has_terminals:
            self.T, self.f = frozenset(), {}
        self.x_prime = self.x
        if self.construction is Construction.DETOURS:
            self.x_prime = None if evidence.regime is None else scaled(evidence.regime.x_prime, self.unit)
        self._cuts: list[tuple[Mapping[Edge, int], tuple[int, list[Vertex]]]] = []

    def _construction(self) -> Construction | None:
        if self.x is None:
            return None
        if self.expensive_flow >= self.unit:
            return Construction.TERMINALS
        return Construction.DETOURS if self.expensive_flow else Construction.CHEAP_ONLY

    def is_cheap(self, e: Edge) -> bool:
        return e in self.edges and e not in self.expensive

    def w(self, e: Edge) -> int:
        return self.w1 if e in self.expensive else self.w0

    def weight(self, copies: Mapping[Edge, int]) -> int:
        expensive = sum(count for e, count in copies.items() if e in self.expensive)
        return self.w0 * (sum(copies.values()) - expensive) + self.w1 * expensive

    def flow_weight(self, flow: Mapping[Edge, int]) -> int:
        return self.weight(flow) // self.unit

    def walk_weight(self, walk: Path) -> int:
        return sum(map(self.w, pairwise(walk)))

    def strays(self, amounts: Mapping[Edge, int]) -> Iterator[Place]:
        """Entries that are negative or lie on no edge of G."""
        for e, amount in amounts.items():
            if e not in self.edges:
                yield self.at.edge(e).that("is not in G")
            elif amount < 0:
                yield self.at.edge(e).that("has a negative value")

    def tightest_cut(self, circulation: Mapping[Edge, int]) -> tuple[int, Place]:
        """The minimum cut, found only once for x* and the contracted x*_sp where they are the same."""
        found = next((cut for known, cut in self._cuts if known == circulation), None)
        if found is None:
            found = minimum_cut(self.n, circulation)
            self._cuts.append((circulation, found))
        side = set(found[1])
        return found[0], self.at.group("cut", side, (e for e in circulation if e[0] in side and e[1] not in side))

    @cached_property
    def defined_lb(self) -> list[int] | None:
        if self.construction is None or self.x_prime is None or self.T is None or self.f is None:
            return None
        x_in, f_in = entering(self.x_prime), entering(self.f)
        share = {Construction.CHEAP_ONLY: 1, Construction.DETOURS: 2, Construction.TERMINALS: 10}[self.construction]
        lb = [self.w0 * x_in.get(v, 0) // (share * self.unit) for v in range(self.n)]
        for t in self.T:
            lb[t] += self.w1 * ceiling(f_in.get(t, 0), self.unit) // 10
        return lb

    @cached_property
    def lb(self) -> list[int] | None:
        claimed = self.evidence.lb
        return self.defined_lb if claimed is None else [whole(value, self.weight_unit) for value in claimed]

    @cached_property
    def epsilon(self) -> Fraction:
        """The merge's own ε, unless that would weaken a bound."""
        merge = self.evidence.merge
        return merge.epsilon if merge and 0 < merge.epsilon <= EPSILON else EPSILON

    @cached_property
    def defined_x_sp(self) -> dict[SplitEdge, int] | None:
        """Definition 3.6; with T and f empty it puts x′ on the free copies."""
        if self.x_prime is None or self.T is None or self.f is None:
            return None
        split = {}
        for u, v in {**self.x_prime, **self.f}:
            debt = self.f.get((u, v), 0)
            if (u, v) in self.expensive:
                split[Node(u, FREE), Node(v, DEBT)] = debt
            else:
                split[Node(u, FREE), Node(v, FREE)] = self.x_prime.get((u, v), 0) - debt
                split[Node(u, DEBT), Node(v, DEBT)] = debt
        f_in = entering(self.f)
        for t in sorted(self.T):
            split[Node(t, DEBT), Node(t, FREE)] = f_in.get(t, 0)
        return {e: amount for e, amount in split.items() if amount}

    @cached_property
    def x_sp(self) -> dict[SplitEdge, int] | None:
        claimed = self.evidence.x_sp
        return self.defined_x_sp if claimed is None else scaled(claimed, self.unit)

    @cached_property
    def classes(self) -> AuxiliaryGraphs | None:
        """The displayed partition, if it is one and there is anything to cross."""
        partition = self.evidence.partition or ()
        covered = sorted(v for part in partition for v in part)
        if len(partition) < 2 or not all(partition) or covered != list(range(self.n)):
            return None
        return AuxiliaryGraphs(self.evidence.instance, partition, self.T or frozenset())


def _flow_values(evidence: Evidence) -> Iterator[Fraction]:
    regime = evidence.regime
    for flow in (evidence.x, evidence.instance.graph.x, evidence.f, regime.x_prime if regime else None):
        yield from (flow or {}).values()
    yield from (evidence.x_sp or {}).values()
    yield from (evidence.x_prime_sp or {}).values()
    for bypass in evidence.bypasses or ():
        for part in (bypass.entering, bypass.inside, bypass.leaving):
            yield from part.values()
    for trial in evidence.trials or ():
        yield trial.absorbed
        yield from trial.change.values()
    for path in evidence.paths or ():
        yield path.amount
