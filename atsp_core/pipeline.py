"""The algorithm in outline: `solve_instance` is the paper from top to bottom."""

from dataclasses import replace
from fractions import Fraction

from atsp_core.algorithm.bill import charges
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import local_connectivity
from atsp_core.algorithm.lower_bound import lower_bound, natural_lower_bound
from atsp_core.algorithm.merge import merge
from atsp_core.algorithm.regime import regime
from atsp_core.algorithm.split_graph import split_graph
from atsp_core.algorithm.terminals import NO_ROUTING, terminals
from atsp_core.model.graph import Flow, Multiset, Partition, VertexSet, singletons
from atsp_core.model.instance import Instance
from atsp_core.model.progress import report
from atsp_core.model.records import (
    DEFAULT_CHOICES,
    Bypass,
    Choices,
    Construction,
    HeldKarp,
    Local,
    Regime,
    Routing,
    SplitFlow,
    Tour,
)
from atsp_core.model.run import Run
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.polish import polish

LISTED_CLASS = 300  # the auxiliary edges of a larger class are too many to keep, and are never drawn
SECTION_3_1_SWITCHES = ("spare_terminals", "natural_lb", "no_split_graph")


def solve_instance(instance: Instance, partition: Partition | None = None, choices: Choices = DEFAULT_CHOICES) -> Run:
    """The whole run. `partition` is the one displayed; the merge makes its own."""
    lp = held_karp(instance.n, instance.weights)
    own_bound = held_karp(instance.n, instance.graph.weights) if instance.rounded else lp
    run = round_to_tour(instance, lp, own_bound, choices.of_merge)
    return revise(run, partition, choices)


def round_to_tour(instance: Instance, lp: HeldKarp, own_bound: HeldKarp, choices: Choices) -> Run:
    """From the LP's optimum to a tour. The run displays the partition into single vertices."""
    # Section 1.1 and Lemma 3.3: x*, and the construction that its expensive flow calls for.
    x = _pinned_x(instance) or lp.x
    case = regime(instance, x)

    # Section 3.1, which no partition affects: terminals, budgets and the split graph.
    routing, lb, x_sp = _budgets_and_split_graph(instance, x, case, choices)

    # Section 3.2: for any partition, a light F that leaves every class.
    first = _displayed_local(instance, routing, x_sp, singletons(instance.n), choices)

    bypasses: dict[VertexSet, Bypass] = {}  # most U_i recur from round to round

    def light_F(partition: Partition) -> Multiset:
        if partition == first.partition:
            return first.F
        return local_connectivity(instance, routing.terminals, x_sp, partition, known=bypasses).F

    # Theorem 1.2: merge such F until they connect V, and walk along them.
    merged = merge(instance, lb, case.alpha, light_F, choices.cycle_scale)
    tour = Tour(euler_walk(merged.edges), instance.weight(merged.edges))

    # Not in the paper: a local search for a lighter tour.
    report("polish")
    polished = polish(instance.graph, tour.walk, own_bound)
    return Run(instance, choices, lp, x, case, routing, lb, x_sp, first, merged, tour, polished, own_bound)


def revise(run: Run, partition: Partition | None = None, choices: Choices = DEFAULT_CHOICES) -> Run:
    """The same instance with another partition or other choices. Only what they affect is computed again."""
    instance = run.instance
    if choices.of_merge != run.choices.of_merge:
        run = replace(run, **vars(round_to_tour(instance, run.held_karp, run.own_bound, choices.of_merge)))
    routing, lb, x_sp = run.routing, run.lb, run.x_sp
    if any(getattr(choices, switch) != getattr(run.choices, switch) for switch in SECTION_3_1_SWITCHES):
        routing, lb, x_sp = _budgets_and_split_graph(instance, run.x, run.regime, choices)
    partition = partition or instance.graph.classes
    local = run.local
    if (partition, choices) != (local.partition, run.choices):
        local = _displayed_local(instance, routing, x_sp, partition, choices)
    return replace(run, choices=choices, routing=routing, lb=lb, x_sp=x_sp, local=local)


def _pinned_x(instance: Instance) -> Flow:
    """Empty if the instance pins none."""
    return {e: value for e, value in sorted((instance.graph.x or {}).items()) if value}


def _budgets_and_split_graph(
    instance: Instance, x: Flow, case: Regime, choices: Choices
) -> tuple[Routing, tuple[Fraction, ...], SplitFlow]:
    report("terminals")
    routing = NO_ROUTING
    if case.construction is Construction.TERMINALS:
        minimal = not choices.spare_terminals
        routing = terminals(instance.n, x, instance.expensive, choices.terminal_order, minimal)
    lb = natural_lower_bound(instance, x) if choices.natural_lb else lower_bound(instance, case, routing)
    return routing, lb, split_graph(instance, case.x_prime, NO_ROUTING if choices.no_split_graph else routing)


def _displayed_local(
    instance: Instance, routing: Routing, x_sp: SplitFlow, partition: Partition, choices: Choices
) -> Local:
    report("local")
    local = local_connectivity(instance, routing.terminals, x_sp, partition, choices, LISTED_CLASS)
    return replace(local, charges=charges(instance, local))
