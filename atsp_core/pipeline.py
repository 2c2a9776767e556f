"""The stages in a row, from an instance to a run, reusing what an earlier run has settled."""

from dataclasses import replace
from fractions import Fraction

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import local_connectivity
from atsp_core.algorithm.lower_bound import lower_bound, natural_lower_bound
from atsp_core.algorithm.merge import merge
from atsp_core.algorithm.regime import regime
from atsp_core.algorithm.split_graph import split_graph
from atsp_core.algorithm.terminals import NO_ROUTING, terminals
from atsp_core.graph import Flow, Multiset, Partition, singletons
from atsp_core.instance import Instance
from atsp_core.progress import report
from atsp_core.records import DEFAULT_CHOICES, Choices, HeldKarp, Local, Regime, Routing, SplitFlow, Tour
from atsp_core.run import Run
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.polish import polish

LISTED_CLASS = 300  # the auxiliary edges of a larger class are too many to keep, and are never drawn


def solve_instance(instance: Instance, partition: Partition | None = None, choices: Choices = DEFAULT_CHOICES) -> Run:
    """The whole run. `partition` is the one displayed; the merge makes its own."""
    lp = held_karp(instance.n, instance.weights)
    own = held_karp(instance.n, instance.graph.weights) if instance.rounded else lp
    return revise(_to_tour(instance, lp, own, _for_merge(choices)), partition, choices)


def revise(run: Run, partition: Partition | None = None, choices: Choices = DEFAULT_CHOICES) -> Run:
    """The same instance with another partition or other choices. Only what they affect is computed again."""
    instance = run.instance
    if _for_merge(choices) != _for_merge(run.choices):
        run = _to_tour(instance, run.held_karp, run.own_bound, _for_merge(choices))
    routing, lb, x_sp = run.routing, run.lb, run.x_sp
    if (choices.spare_terminals, choices.natural_lb) != (run.choices.spare_terminals, run.choices.natural_lb):
        routing, lb, x_sp = _prepare(instance, run.x, run.regime, choices)
    partition = partition or instance.graph.classes
    local = run.local
    if (partition, choices) != (local.partition, run.choices):
        local = _displayed(instance, routing, x_sp, partition, choices)
    return replace(run, choices=choices, routing=routing, lb=lb, x_sp=x_sp, local=local)


def _for_merge(choices: Choices) -> Choices:
    """The choices that reach the merge. The other switches touch the displayed partition only."""
    return Choices(terminal_order=choices.terminal_order, cycle_scale=choices.cycle_scale)


def _prepare(
    instance: Instance, x: Flow, case: Regime, choices: Choices
) -> tuple[Routing, tuple[Fraction, ...], SplitFlow]:
    """Section 3.1, which no partition affects."""
    report("terminals")
    routing = NO_ROUTING
    if case.alpha == 100:
        routing = terminals(instance.n, x, instance.expensive, choices.terminal_order, not choices.spare_terminals)
    lb = natural_lower_bound(instance, x) if choices.natural_lb else lower_bound(instance, case, routing)
    return routing, lb, split_graph(instance, case.x_prime, routing)


def _displayed(instance: Instance, routing: Routing, x_sp: SplitFlow, partition: Partition, choices: Choices) -> Local:
    report("local")
    return local_connectivity(instance, routing.terminals, x_sp, partition, choices, LISTED_CLASS)


def _to_tour(instance: Instance, lp: HeldKarp, own: HeldKarp, choices: Choices) -> Run:
    x = lp.x if instance.graph.x is None else dict(sorted((e, value) for e, value in instance.graph.x.items() if value))
    case = regime(instance, x)
    routing, lb, x_sp = _prepare(instance, x, case, choices)
    # The merge starts from single vertices, which is also the partition displayed by default.
    first = _displayed(instance, routing, x_sp, singletons(instance.n), choices)

    def solve_local(partition: Partition) -> Multiset:
        known = partition == first.partition
        return (first if known else local_connectivity(instance, routing.terminals, x_sp, partition)).F

    merged = merge(instance, lb, case.alpha, solve_local, choices.cycle_scale)
    tour = Tour(euler_walk(merged.edges), instance.weight(merged.edges))
    report("polish")
    polished = polish(instance.graph, tour.walk, own)
    return Run(instance, choices, lp, x, case, routing, lb, x_sp, first, merged, tour, polished, own)
