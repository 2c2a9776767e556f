"""From y′_sp to F: the maps back to G, the loose ends, and Lemmas 3.13 to 3.16."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from atsp_core.checks.auxiliary_graphs import AuxiliaryGraphs
from atsp_core.checks.facts import LB_BAR, Facts
from atsp_core.checks.graphs import entering, leaving, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.local_connectivity import WeighedComponents, check_crossing
from atsp_core.checks.places import Place
from atsp_core.checks.walks import check_walks, is_bad
from atsp_core.model.graph import Multiset
from atsp_core.model.records import AUX, Arc, Patch, SplitEdge


def check_patching(facts: Facts, ledger: Ledger) -> None:
    evidence, classes, at = facts.evidence, facts.classes, facts.at
    y_prime_sp, y_sp, y, patches = evidence.y_prime_sp, evidence.y_sp, evidence.y, evidence.patches
    if classes is None:
        return
    if y_prime_sp is not None and y_sp is not None:
        ledger.equal("y_sp", y_sp, summed((arc.origin, copies) for arc, copies in y_prime_sp.items()), at.split_edge)
    if y_sp is not None and y is not None:
        ledger.equal("y", y, summed(((u.v, v.v), copies) for (u, v), copies in y_sp.items() if u.v != v.v), at.edge)
    if patches is not None and len(patches) != len(classes.partition):
        ledger.faults("loose_ends", [Place(f"{len(patches)} walks for {len(classes.partition)} classes")])
        patches = None
    if patches is not None and y_prime_sp is not None and facts.T is not None:
        ledger.faults("loose_ends", _wrong_ends(facts, y_prime_sp, patches))
        check_walks(facts, ledger, classes, patches)
    if evidence.F is not None:
        _solution(facts, ledger, classes, evidence.F, patches)


def _wrong_ends(facts: Facts, y_prime_sp: Mapping[Arc, int], patches: tuple[Patch, ...]) -> Iterator[Place]:
    entries = {(arc.head.v, arc.origin) for arc in y_prime_sp if arc.head.level == AUX}
    exits = {(arc.tail.v, arc.origin) for arc in y_prime_sp if arc.tail.level == AUX}
    for i, patch in enumerate(patches):
        if (i, patch.entry) not in entries:
            yield facts.at.split_edge(patch.entry).that(f"is not how y′_sp enters A_{i + 1}")
        elif (i, patch.exit) not in exits:
            yield facts.at.split_edge(patch.exit).that(f"is not how y′_sp leaves A_{i + 1}")


def _solution(
    facts: Facts, ledger: Ledger, classes: AuxiliaryGraphs, F: Multiset, patches: tuple[Patch, ...] | None
) -> None:
    y_sp, y = facts.evidence.y_sp, facts.evidence.y
    if y is not None and patches is not None:
        parts = [*y.items(), *((e, 1) for patch in patches for e in pairwise(patch.walk))]
        ledger.equal("patched_sum", F, summed(parts), facts.at.edge)
    ledger.faults("patched_on_edges", facts.strays(F))
    ledger.equal("patched_eulerian", entering(F), leaving(F), facts.at.vertex)
    check_crossing(facts, ledger, "lemma_3_14", F, classes.partition)
    if facts.lb is None or facts.alpha is None:
        return
    weighed = WeighedComponents(facts, F, facts.lb)
    if facts.has_terminals:
        if y_sp is not None and patches is not None:
            _debt(facts, ledger, weighed, y_sp, patches)
        if y is not None:
            weighed.check_against_lb(ledger, "lemma_3_16", weighed.weights_of(y), 6 * LB_BAR)
        weighed.check_against_lb(ledger, "lemma_3_13", weighed.weight, 10 * LB_BAR)
    weighed.check_light(ledger, "lightness", facts.alpha)


def _debt(
    facts: Facts, ledger: Ledger, weighed: WeighedComponents, y_sp: Mapping[SplitEdge, int], patches: tuple[Patch, ...]
) -> None:
    components = weighed.components
    incurred = [(u.v, copies) for (u, v), copies in y_sp.items() if (u.v, v.v) in facts.expensive]
    paid = [(u.v, -copies) for (u, v), copies in y_sp.items() if u.v == v.v]
    debt = components.totals(incurred + paid)
    bad = components.totals((patch.entry[1].v, 1) for patch in patches if is_bad(patch))
    ledger.compare("lemma_3_15", ((debt[C], bad[C], C) for C in debt), weighed.place)
    y_in, y_out = entering(y_sp), leaving(y_sp)
    loose = {components.of[node.v] for node in {**y_in, **y_out} if y_in.get(node, 0) != y_out.get(node, 0)}
    ledger.compare("lemma_3_15_balanced", ((debt[C], 0, C) for C in debt if C not in loose), weighed.place)
