"""The records of a run in the order in which they are made, and the record that each check judges."""

from atsp_core.checks import Evidence
from atsp_core.checks.catalog import RULES
from atsp_core.checks.facts import Facts
from atsp_core.model.records import Check, Construction

# By their fields in Evidence, each with the first of its checks. It also has those that follow in the catalog.
_FIRST_CHECKS = {
    "instance": "two_weights",
    "x": "x_on_edges",
    "held_karp": "lp_primal",
    "regime": "detours",
    "terminals": "no_terminals",
    "f": "f_within_x",
    "lb": "lb_definition",
    "x_sp": "definition_3_6",
    "partition": "partition",
    "U": "aux_preimages",
    "bypasses": "bypass_edges",
    "x_prime_sp": "x_prime_sp",
    "y_prime_sp": "y_prime_sp_edges",
    "y_sp": "y_sp",
    "y": "y",
    "patches": "loose_ends",
    "F": "patched_sum",
    "charges": "bill_payers",
    "merge": "merge_lb",
    "tour": "tour_valid",
    "polished": "polished_valid",
}
_OUT_OF_ORDER = {
    "x_optimal": "x",
    **dict.fromkeys(("terminals_minimal", "terminal_count", "few_terminals"), "terminals"),
    **dict.fromkeys(("claim_6", "claim_7", "lemma_3_17"), "patches"),
}
RECORDS = tuple(_FIRST_CHECKS)


def record_judged(check: Check) -> str:
    ids = list(RULES)
    begun = [record for record, first in _FIRST_CHECKS.items() if ids.index(first) <= ids.index(check.id)]
    return _OUT_OF_ORDER.get(check.id, begun[-1])


def stage_records(evidence: Evidence) -> dict[str, tuple[str, ...]]:
    """The records that make up each stage's result. Others, such as the LP's rounds, only explain those."""
    construction = Facts(evidence).construction
    budgets: tuple[str, ...] = ("terminals", "f", "lb")
    if construction is Construction.DETOURS:
        budgets = ("regime", "lb")
    elif construction is Construction.CHEAP_ONLY:
        budgets = ("lb",)
    return {
        "instance": ("instance",),
        "held_karp": ("x",),
        "terminals": budgets,
        "split_graph": ("x_sp",),
        "auxiliary": ("U",),
        "rerouting": ("bypasses", "x_prime_sp", "y_prime_sp"),
        "patching": ("y_sp", "y", "patches", "F"),
        "tour": ("merge", "tour"),
    }
