"""No check is decoration: each holds on a sound run and fails once one record is corrupted."""

from collections.abc import Callable
from dataclasses import is_dataclass, replace
from fractions import Fraction

import pytest

from atsp_core.checks import Evidence, check_evidence
from atsp_core.checks.catalog import RULES
from atsp_core.model.records import AUX, DEBT, FREE, Arc, AuxEdge, Node
from tests.checks.runs import run_of

HALF = Fraction(1, 2)


def changed(record, path: str, change: Callable):
    """A copy with `change` applied at a dotted path. A number picks from a tuple, and * picks all of it."""
    if not path:
        return change(record)
    step, _, rest = path.partition(".")
    if is_dataclass(record):
        return replace(record, **{step: changed(getattr(record, step), rest, change)})
    picked = range(len(record)) if step == "*" else [int(step) % len(record)]
    return tuple(changed(item, rest, change) if i in picked else item for i, item in enumerate(record))


def times(factor):
    return lambda amounts: {key: value * factor for key, value in amounts.items()}


def to(value):
    return lambda _: value


def plus(extra):
    return lambda amounts: {**amounts, **extra}


def one_more(amounts):
    first = next(iter(amounts))
    return {**amounts, first: amounts[first] + 1}


def increment(value):
    return value + 1


def tiny(value):
    return value / 10**6


def huge(value):
    return value * 10**6


def without_first(items):
    return items[1:]


def long_walk(walk):
    return walk + walk[1:] * 10**4


def straight_out(patch):
    """Where u_i = v_i, no walk at all, as the paper's wording has it before an expensive exit."""
    return replace(patch, terminal=None, hops=(), walk=patch.walk[:1]) if patch.walk[0] == patch.walk[-1] else patch


def there_and_back(patch):
    """P_1 of natural_lb is the postpaid edge a → c. Go back by the cheap c → a and take it again."""
    a, c = patch.walk
    return replace(patch, hops=(*patch.hops, AuxEdge("cheap", (c, a)), *patch.hops), walk=(a, c, a, c))


def charged_twice(rounds):
    """The first round of long_ring adds the two-cycle at vertex 4. Let the second add more at that vertex alone."""
    first, second = rounds
    F = dict.fromkeys([(0, 4), (4, 0), (2, 4), (4, 2)], 1)
    return first, replace(first, partition=second.partition, F=F, S=(0, 1, 2, 4), added=F)


LOOP = {(0, 0): 1}
PAYING_NOWHERE = (Node(0, DEBT), Node(1, FREE))
ROUND = "merge.phases.0.rounds.0"

# id: (run, path, change), and perhaps further paths and changes
CORRUPTIONS = {
    "two_weights": ("first_look", "instance.weights", lambda w: w | {min(w): Fraction(7, 3)}),
    "strongly_connected": ("first_look", "instance.weights", lambda w: {e: w[e] for e in w if e[0] != 0}),
    "rounded_up": ("rounded", "instance.graph.weights", times(2)),
    "rounding_threshold": ("rounded", "instance.graph.weights", times(HALF)),
    "x_on_edges": ("first_look", "x", plus(LOOP)),
    "x_balanced": ("first_look", "x", one_more),
    "x_cuts": ("first_look", "x", times(HALF)),
    "x_pinned": ("two_triangles", "x", times(2)),
    "lp_primal": ("wrong_sink", "held_karp.x", times(HALF)),
    "lp_dual_signs": ("first_look", "held_karp.duals", times(-1)),
    "lp_dual": ("first_look", "held_karp.duals", one_more),
    "lp_value": ("first_look", "held_karp.value", increment),
    "x_optimal": ("first_look", "x", times(2)),
    "lp_rounds": ("first_look", "held_karp.rounds.-1.cuts", to(((0, 1, 2, 3, 4, 5),))),
    "own_lp_primal": ("rounded", "own_bound.x", one_more),
    "own_lp_dual_signs": ("rounded", "own_bound.duals", plus({(0, 1, 2): HALF})),
    "own_lp_dual": ("rounded", "own_bound.duals", times(2)),
    "own_lp_value": ("rounded", "own_bound.value", increment),
    "expensive_flow": ("first_look", "regime.expensive_flow", increment),
    "regime": ("few_expensive", "alpha", to(100)),
    "detours": ("few_expensive", "regime.detours", lambda detours: {e: e for e in detours}),
    "x_prime": ("few_expensive", "regime.x_prime", one_more),
    "lemma_3_3": ("few_expensive", "regime.x_prime", times(3)),
    "no_terminals": ("unit_weights", "terminals", to((0,))),
    "terminals_suffice": ("first_look", "terminals", without_first),
    "f_within_x": ("first_look", "f", times(3)),
    "f_saturates": ("first_look", "f", times(HALF)),
    "f_conserved": ("first_look", "terminals", without_first),
    "f_stops": ("first_look", "terminals", to(tuple(range(6)))),
    "terminals_receive": ("natural_lb", "terminals", to(tuple(range(4)))),
    "terminals_minimal": ("first_look", "terminals", to(tuple(range(6)))),
    "terminal_count": ("ring_of_ten", "terminals", to(tuple(range(10)))),
    "few_terminals": ("ring_of_ten", "terminals", to((1, 5))),
    "trials": ("first_look", "trials.*.cut", lambda cut: cut[:1]),
    "debt_paths": ("first_look", "paths.0.amount", increment),
    "f_acyclic": ("first_look", "paths.0.path", lambda path: path + path[1:]),
    "lb_definition": ("first_look", "lb.0", increment),
    "lb_light": ("few_expensive", "lb.0", increment),
    "lb_floor": ("few_expensive", "lb.0", tiny, "regime", to(None)),
    "lemma_3_5": ("first_look", "lb.0", huge),
    "lb_total": ("unit_weights", "lb.0", increment),
    "definition_3_6": ("first_look", "x_sp", times(2)),
    "fact_3_7": ("first_look", "x_sp", plus({PAYING_NOWHERE: HALF})),
    "fact_3_8": ("first_look", "x_sp", one_more),
    "fact_3_9": ("first_look", "x_sp", times(HALF)),
    "partition": ("first_look", "partition.0", without_first),
    "aux_preimages": ("first_look", "auxiliary.*.edges.*.kind", to("prepaid")),
    "aux_edges": ("first_look", "auxiliary.*.edges", without_first),
    "aux_components": ("first_look", "auxiliary.0.sinks", without_first),
    "sink_component": ("sink_components", "U", to(run_of("sink_components").local.partition)),
    "bypass_edges": ("first_look", "bypasses.0.level", lambda level: 1 - level),
    "bypass_amount": ("first_look", "bypasses.0.leaving", times(HALF)),
    "bypass_flow": ("natural_lb", "bypasses.0.inside", times(HALF)),
    "fact_3_11": ("expensive_exit", "terminals", to(())),
    "x_prime_sp": ("first_look", "x_prime_sp", times(2)),
    "x_prime_sp_balanced": ("first_look", "x_prime_sp", one_more),
    "y_prime_sp_edges": ("first_look", "y_prime_sp", plus({Arc(Node(0, AUX), Node(0, AUX), PAYING_NOWHERE): 1})),
    "y_prime_sp_balanced": ("first_look", "y_prime_sp", one_more),
    "lemma_3_12": ("first_look", "y_prime_sp", plus({Arc(*PAYING_NOWHERE, PAYING_NOWHERE): 9})),
    "light_caps": ("unit_weights", "y_prime_sp", plus({Arc(*PAYING_NOWHERE, PAYING_NOWHERE): 9})),
    "lemma_3_12_visits": ("first_look", "y_prime_sp", times(2)),
    "y_sp": ("first_look", "y_sp", one_more),
    "y": ("first_look", "y", one_more),
    "loose_ends": ("first_look", "patches.0.exit", to(PAYING_NOWHERE)),
    "walks": ("natural_lb", "patches.0.hops", to(())),
    "walk_rule": ("expensive_exit", "patches.*", straight_out),
    "walks_shortest": ("natural_lb", "patches.0", there_and_back),
    "patched_sum": ("first_look", "F", times(2)),
    "patched_on_edges": ("first_look", "F", plus(LOOP)),
    "patched_eulerian": ("first_look", "F", one_more),
    "lemma_3_14": ("first_look", "F", to({})),
    "lemma_3_15": ("expensive_exit", "y_sp", times(2)),
    "lemma_3_15_balanced": ("natural_lb", "y_sp", to({(Node(0, FREE), Node(0, FREE)): 1})),
    "lemma_3_16": ("first_look", "y", times(1000)),
    "claim_6": ("natural_lb", "patches.0.walk", lambda walk: walk * 5),
    "claim_7": ("natural_lb", "patches.0.walk", lambda walk: walk * 3),
    "lemma_3_17": ("natural_lb", "patches.0.walk", lambda walk: walk * 5),
    "lemma_3_13": ("first_look", "F", times(1000)),
    "lightness": ("unit_weights", "F", times(4)),
    "bill_payers": ("every_idea", "charges.*", lambda charge: charge._replace(payer=charge.head)),
    "bill_limits": ("every_idea", "charges", lambda charges: charges * 10),
    "merge_lb": ("first_look", "merge.lb.0", increment),
    "merge_lb_total": ("first_look", "merge.lb.0", huge),
    "merge_epsilon": ("first_look", "merge.epsilon", huge),
    "eulerian_partition": ("merging", "merge.phases.1.H.0.edges", one_more),
    "partition_light": ("merging", "merge.phases.1.H.0.edges", times(1000)),
    "partition_sorted": ("merging", "merge.phases.0.H", lambda H: H[::-1]),
    "round_eulerian": ("merging", f"{ROUND}.F", one_more),
    "round_crosses": ("merging", f"{ROUND}.F", to({})),
    "round_light": ("merging", f"{ROUND}.F", times(1000)),
    "merge_steps": ("merging", "merge.edges", times(2)),
    "cycle_limits": ("short_ring", f"{ROUND}.cycles.0.limit", increment),
    "cycles_taken": ("long_ring", f"{ROUND}.cycles.0.taken", to(True)),
    "cycles_refused": ("short_ring", f"{ROUND}.cycles.0.taken", to(False)),
    "groups_within": ("merging", f"{ROUND}.restart", to(None)),
    "restart_needed": ("merging", "merge.lb", lambda lb: (Fraction(0),) * len(lb)),
    "restart_knapsack": ("ring_of_ten", f"{ROUND}.restart.chosen", to(tuple(range(1, 10)))),
    "restart_light": ("merging", f"{ROUND}.restart.subgraph.edges", times(1000)),
    "restart_progress": ("merging", f"{ROUND}.restart.subgraph.vertices", lambda vertices: vertices[:1]),
    "charged_once": ("long_ring", "merge.phases.0.rounds", charged_twice),
    "charges_x": ("short_ring", "merge.lb.*", tiny),
    "charges_f": ("short_ring", "merge.lb.*", tiny),
    "tour_valid": ("first_look", "tour.walk", lambda walk: walk[:-1]),
    "tour_edges": ("first_look", "tour.walk", lambda walk: walk + walk[1:]),
    "tour_weight": ("first_look", "tour.weight", increment),
    "tour_bound": ("first_look", "tour.walk", long_walk),
    "theorem_3_2": ("first_look", "tour.walk", long_walk),
    "polished_valid": ("first_look", "polished.walk", lambda walk: walk[:1]),
    "polished_weight": ("rounded", "polished.weight", increment),
    "polished_no_worse": ("first_look", "polished.walk", long_walk),
}


def corrupted(name):
    sample, *changes = CORRUPTIONS[name]
    evidence = Evidence.from_run(run_of(sample))
    for path, change in zip(changes[::2], changes[1::2], strict=True):
        evidence = changed(evidence, path, change)
    return evidence


def test_every_check_has_a_corruption():
    assert CORRUPTIONS.keys() == RULES.keys()


@pytest.mark.parametrize("name", CORRUPTIONS)
def test_check_fails_on_its_corruption(name):
    assert all(check.holds for check in run_of(CORRUPTIONS[name][0]).checks)
    (check,) = (check for check in check_evidence(corrupted(name)) if check.id == name)
    assert not check.holds
    assert check.slack <= 0


def test_the_sharper_bound_on_terminals_is_strict_and_fails_where_the_papers_holds():
    checks = {check.id: check for check in check_evidence(corrupted("few_terminals"))}
    assert checks["terminal_count"].holds
    assert (checks["few_terminals"].left, checks["few_terminals"].right) == (2, 2)
