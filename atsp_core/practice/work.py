"""A student's run so far: the choices made, and all that follows from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from atsp_core.algorithm.auxiliary import ClassGraphs, auxiliary_graphs
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import share
from atsp_core.algorithm.lower_bound import lower_bound
from atsp_core.algorithm.patching import mapped_back, patched
from atsp_core.algorithm.regime import regime
from atsp_core.algorithm.rerouting import rerouted
from atsp_core.algorithm.split_graph import split_graph
from atsp_core.algorithm.terminals import NO_ROUTING
from atsp_core.algorithm.walks import search, successors
from atsp_core.checks import Evidence, check_evidence
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Flow, Graph, Partition, VertexSet
from atsp_core.model.instance import Instance, make_instance
from atsp_core.model.records import (
    AUX,
    Arc,
    AuxiliaryGraph,
    Bypass,
    Charge,
    Check,
    Construction,
    Local,
    Node,
    Patch,
    Regime,
    Routing,
    SplitFlow,
)
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import MarkedNames, count

MOST_VERTICES = 12


@dataclass(frozen=True, eq=False)
class Work:
    instance: Instance
    x: Flow
    partition: Partition
    # The choices, in the order in which they are made. The tuples grow class by class.
    routing: Routing = NO_ROUTING
    sinks: tuple[VertexSet, ...] = ()
    bypasses: tuple[Bypass, ...] = ()
    y_prime_sp: Mapping[Arc, int] = field(default_factory=dict)
    patches: tuple[Patch, ...] = ()
    charges: tuple[Charge, ...] | None = None

    @cached_property
    def name(self) -> MarkedNames:
        return MarkedNames(self.instance.names)

    @cached_property
    def regime(self) -> Regime:
        return regime(self.instance, self.x)

    @property
    def has_debt(self) -> bool:
        return self.regime.construction is Construction.TERMINALS

    @property
    def T(self) -> VertexSet:
        return self.routing.terminals

    @property
    def share(self) -> Fraction:
        return share(self.T)

    @cached_property
    def lb(self) -> tuple[Fraction, ...]:
        return lower_bound(self.instance, self.regime, self.routing)

    def budget(self, vertices: Iterable[int]) -> Fraction:
        return self.regime.construction.lb_divisor * sum((self.lb[v] for v in vertices), Fraction(0))

    @cached_property
    def x_sp(self) -> SplitFlow:
        return split_graph(self.instance, self.regime.x_prime, self.routing)

    @cached_property
    def classes(self) -> ClassGraphs:
        return ClassGraphs(self.instance, self.T, self.partition)

    @cached_property
    def auxiliary(self) -> tuple[AuxiliaryGraph, ...]:
        return auxiliary_graphs(self.classes, MOST_VERTICES, wanted=[U[0] for U in self.sinks])

    @cached_property
    def x_prime_sp(self) -> Mapping[Arc, Fraction]:
        return rerouted(self.x_sp, self.bypasses)

    @cached_property
    def local(self) -> Local:
        """Once every class has its patch."""
        y_sp, y = mapped_back(self.y_prime_sp)
        rounding = self.x_prime_sp, self.y_prime_sp, y_sp, y
        F = patched(y, self.patches)
        return Local(self.partition, self.auxiliary, self.bypasses, *rounding, self.patches, F, self.charges)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The paper's lemmas, on the finished work."""
        evidence = Evidence(self.instance, x=self.x, alpha=self.regime.alpha, regime=self.regime, lb=self.lb)
        return check_evidence(replace(evidence, x_sp=self.x_sp, U=self.sinks, **vars(self.routing), **vars(self.local)))

    def G(self, title: str) -> Sketch:
        """The vertices of G."""
        return Sketch(self.instance, title, self.T).vertices()

    def copies(self, title: str, with_A: bool = False) -> Sketch:
        """The vertices of the split graph."""
        sketch = Sketch(self.instance, title, self.T).copies(sorted({tail for tail, _ in self.x_sp}))
        for i, bypass in enumerate(self.bypasses if with_A else ()):
            sketch.A(i, bypass.level)
        return sketch


def A(i: int) -> Node:
    return Node(i, AUX)


def work_on(graph: Graph, partition: Partition | None = None) -> Work:
    """Nothing is decided yet. A graph that has no classes is cut in two, as single vertices leave little to do."""
    if not 2 <= graph.n <= MOST_VERTICES:
        raise InputError(
            f"Practice takes a graph of 2 to {MOST_VERTICES} vertices, but this one has "
            f"{count(graph.n, 'vertex', 'vertices')}."
        )
    instance = make_instance(graph)
    pinned = {e: value for e, value in sorted((graph.x or {}).items()) if value}
    x = pinned or held_karp(instance.n, instance.weights).x
    return Work(instance, x, partition or graph.partition or _halves(instance.n, x))


def _halves(n: int, x: Flow) -> Partition:
    """The vertices nearest to the first, and the rest."""
    neighbours = successors(n, {*x, *((v, u) for u, v in x)})
    nearest = list(search(neighbours.__getitem__, [0])[0])
    return tuple(sorted(nearest[: n // 2])), tuple(sorted(nearest[n // 2 :]))
