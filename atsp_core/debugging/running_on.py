"""Our algorithm, run on from another program's records."""

from dataclasses import replace
from functools import cached_property

from atsp_core.algorithm.auxiliary import ClassGraphs, auxiliary_graphs
from atsp_core.algorithm.bill import charges
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import local_connectivity, share
from atsp_core.algorithm.lower_bound import lower_bound
from atsp_core.algorithm.merge import merge
from atsp_core.algorithm.patching import mapped_back, patched, patches
from atsp_core.algorithm.regime import regime
from atsp_core.algorithm.rerouting import bypasses, rerouted
from atsp_core.algorithm.rounding import degree_caps, integral_circulation, weight_costs
from atsp_core.algorithm.split_graph import split_graph
from atsp_core.algorithm.terminals import NO_ROUTING, debt_paths, terminals
from atsp_core.checks import CheckedRun, Evidence, check_evidence
from atsp_core.checks.auxiliary_graphs import ends
from atsp_core.checks.walks import is_bad, relabelled
from atsp_core.model.cuts import in_units, require_feasible
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Flow, Multiset, Partition, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.progress import report
from atsp_core.model.records import (
    AuxiliaryGraph,
    Check,
    Choices,
    Construction,
    HeldKarp,
    Local,
    LpRound,
    Patch,
    Regime,
    Routing,
    SplitFlow,
    Tour,
)
from atsp_core.pipeline import LISTED_CLASS
from atsp_core.tours.euler import euler_walk
from atsp_core.tours.polish import polish


class ContinuedRun(CheckedRun):
    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Lemma 3.4 lets another program's f have cycles, which no paths add up to; so the paths are left out."""
        return check_evidence(replace(Evidence.from_run(self), paths=None))


def run_on(sound: Evidence) -> ContinuedRun:
    """A whole run that keeps the records of `sound`, whose checks must hold, and computes the others.

    A record is also replaced if it rests on a free choice that `sound` does not tell, as an F without its U_i does.
    """
    instance = _with_feasible_pin(sound.instance)
    lp, x = _held_karp(instance, sound)
    own_bound = lp
    if instance.rounded:
        own_bound = sound.own_bound or held_karp(instance.n, instance.graph.weights)
    case = sound.regime or regime(instance, x)
    case = replace(case, detours={e: path for e, path in case.detours.items() if e in x})

    report("terminals")
    routing, order = _routing(instance, x, case, sound)
    lb = lower_bound(instance, case, routing)
    x_sp = split_graph(instance, case.x_prime, routing)

    report("local")
    local = _local(instance, routing, x_sp, sound)
    choices = Choices(order, tuple(sorted(graph.U[0] for graph in local.auxiliary if graph.sinks[0] != graph.U)))

    def light_F(partition: Partition) -> Multiset:
        return local_connectivity(instance, routing.terminals, x_sp, partition).F

    merged = sound.merge if sound.merge and sound.merge.lb == lb else merge(instance, lb, case.alpha, light_F)
    tour = Tour(euler_walk(merged.edges), instance.weight(merged.edges))
    if merged is sound.merge and sound.tour:
        tour = sound.tour

    report("polish")
    polished = sound.polished if tour is sound.tour and sound.polished else polish(instance.graph, tour.walk, own_bound)
    return ContinuedRun(instance, choices, lp, x, case, routing, lb, x_sp, local, merged, tour, polished, own_bound)


def _with_feasible_pin(instance: Instance) -> Instance:
    """No run starts from an infeasible x, so such a pin is dropped."""
    try:
        if instance.graph.x is not None:
            require_feasible(instance.graph, instance.graph.x)
    except InputError:
        return replace(instance, graph=replace(instance.graph, x=None))
    return instance


def _held_karp(instance: Instance, sound: Evidence) -> tuple[HeldKarp, Flow]:
    """The LP with its rounds, and the x that the run starts from."""
    lp = sound.held_karp if sound.held_karp and sound.held_karp.rounds else held_karp(instance.n, instance.weights)
    if instance.graph.x is not None:
        return lp, {e: value for e, value in sorted(instance.graph.x.items()) if value}
    if not sound.x or sound.x == lp.x or instance.weight(sound.x) != lp.value:
        return lp, lp.x
    # Any optimum of the whole LP is one of the last round's too.
    x = dict(sorted(sound.x.items()))
    last = LpRound({e: float(value) for e, value in x.items()}, ())
    return replace(lp, x=x, rounds=(*lp.rounds[:-1], last)), x


def _routing(instance: Instance, x: Flow, case: Regime, sound: Evidence) -> tuple[Routing, tuple[int, ...]]:
    """T and f, and the order of trials that leads to that T."""
    if case.construction is not Construction.TERMINALS:
        return NO_ROUTING, ()
    # Trying the other vertices first leaves just the given T if it is minimal, and something near it if not.
    order = () if sound.terminals is None else tuple(v for v in range(instance.n) if v not in sound.terminals)
    routing = terminals(instance.n, x, instance.expensive, order)
    if sound.f is not None:
        f = dict(sorted(sound.f.items()))
        whole, unit = in_units(f)
        sources = {e: amount for e, amount in whole.items() if e in instance.expensive}
        cheap = {e: amount for e, amount in whole.items() if e not in instance.expensive}
        paths = sound.paths or debt_paths(sources, cheap, routing.terminals, unit)
        trials = sound.trials or routing.trials
        one_each = len({trial.vertex for trial in trials}) == len(trials)  # the steps tell of one pass
        routing = Routing(routing.terminals, f, trials if one_each else routing.trials, paths)
    return routing, order


def _local(instance: Instance, routing: Routing, x_sp: SplitFlow, sound: Evidence) -> Local:
    """`local_connectivity`, with the given free choices in place of its own."""
    T, partition = routing.terminals, sound.partition or instance.graph.classes
    if instance.n == 1:
        return replace(local_connectivity(instance, T, x_sp, partition), charges=())
    classes = ClassGraphs(instance, T, partition)
    auxiliary = auxiliary_graphs(classes, LISTED_CLASS, {v for U in sound.U or () for v in U})
    if sound.auxiliary and all(graph.edges is not None for graph in sound.auxiliary):
        auxiliary = tuple(map(_without_loops, sound.auxiliary))
    sinks = [graph.U for graph in auxiliary]
    given = sound if sound.x_sp == x_sp else Evidence(instance)
    through_A = given.bypasses or bypasses(x_sp, sinks, share(T))
    x_prime_sp = given.x_prime_sp or rerouted(x_sp, through_A)
    arcs = list(x_prime_sp)
    y_prime_sp = given.y_prime_sp or integral_circulation(
        arcs, weight_costs(instance, arcs), degree_caps(x_sp, share(T))
    )
    y_sp, y = mapped_back(y_prime_sp)
    walks = tuple(_labelled(patch, T) for patch in given.patches or ()) or patches(classes, sinks, y_prime_sp)
    local = Local(partition, auxiliary, through_A, x_prime_sp, y_prime_sp, y_sp, y, walks, patched(y, walks))
    return replace(local, charges=given.charges if given.patches and given.charges else charges(instance, local))


def _without_loops(graph: AuxiliaryGraph) -> AuxiliaryGraph:
    return replace(graph, edges=tuple(edge for edge in graph.edges or () if len(set(ends(edge))) == 2))


def _labelled(patch: Patch, T: VertexSet) -> Patch:
    """The checks judge a walk whatever its label, but the bill and the steps go by the label."""
    hops_end = patch.hops[-1].preimage[-1] if patch.hops else patch.walk[0]
    if is_bad(patch) and patch.terminal == hops_end:
        return patch
    return relabelled(patch, T)
