"""From y′_sp to F: the maps back to G, the walks P_i, Lemmas 3.13 to 3.17, and Claims 6 and 7."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise

from atsp_core.checks.auxiliary_graphs import AuxiliaryGraphs
from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import entering, leaving, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.local_connectivity import WeighedComponents, check_crossing
from atsp_core.checks.places import Place
from atsp_core.model.graph import Multiset, Vertex
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Patch, SplitEdge

LB_BAR = 10  # lb̄ = 10·lb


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
        _walks(facts, ledger, classes, patches)
        if facts.has_terminals:
            ledger.faults("walk_rule", _wrong_cases(facts, patches))
            _walk_costs(facts, ledger, facts.T, patches)
    if evidence.F is not None:
        _solution(facts, ledger, classes, evidence.F, patches)


def _is_bad(patch: Patch) -> bool:
    """bad(i), corrected: the exit starts at a free copy, which an expensive edge does too."""
    return patch.entry[1].level == DEBT and patch.exit[0].level == FREE


def _wrong_ends(facts: Facts, y_prime_sp: Mapping[Arc, int], patches: tuple[Patch, ...]) -> Iterator[Place]:
    entries = {(arc.head.v, arc.origin) for arc in y_prime_sp if arc.head.level == AUX}
    exits = {(arc.tail.v, arc.origin) for arc in y_prime_sp if arc.tail.level == AUX}
    for i, patch in enumerate(patches):
        if (i, patch.entry) not in entries:
            yield facts.at.split_edge(patch.entry).that(f"is not how y′_sp enters A_{i + 1}")
        elif (i, patch.exit) not in exits:
            yield facts.at.split_edge(patch.exit).that(f"is not how y′_sp leaves A_{i + 1}")


def _walks(facts: Facts, ledger: Ledger, classes: AuxiliaryGraphs, patches: tuple[Patch, ...]) -> None:
    faults, lengths = [], []
    for i, patch in enumerate(patches):
        if fault := _walk_fault(facts, classes, i, patch):
            faults.append(facts.at.walk(f"P_{i + 1}", patch.walk).that(fault))
        else:
            goal = patch.walk[-1] if patch.terminal is None else patch.terminal
            lengths.append((len(patch.hops), classes.fewest_hops(patch.walk[0], goal) or 0, i))
    ledger.faults("walks", faults)
    ledger.compare("walks_shortest", lengths, lambda i: facts.at.walk(f"P_{i + 1}", patches[i].walk))


def _walk_fault(facts: Facts, classes: AuxiliaryGraphs, i: int, patch: Patch) -> str:
    walk = patch.walk
    if not walk or (walk[0], walk[-1]) != (patch.entry[1].v, patch.exit[0].v):
        return "does not lead from u_i to v_i"
    if any(classes.home[v] != i for v in walk):
        return "leaves its class"
    position = 0
    for hop in patch.hops:
        path = hop.preimage
        if fault := classes.preimage_fault(i, hop):
            return f"uses a {hop.kind} preimage that {fault}"
        if facts.walk_weight(path) > classes.least_weight((path[0], path[-1])):
            return f"uses a {hop.kind} preimage that is not a shortest one"
        if walk[position : position + len(path)] != path:
            return "does not follow its auxiliary edges"
        position += len(path) - 1
    rest = walk[position:]
    if patch.terminal is None:
        return "" if len(rest) == 1 else "goes on after its auxiliary edges"
    if rest[0] != patch.terminal or patch.terminal not in classes.T:
        return "does not reach a terminal by its auxiliary edges"
    simple = len(set(rest)) == len(rest)
    return (
        "" if simple and all(map(facts.is_cheap, pairwise(rest))) else "does not end in a cheap path from its terminal"
    )


def _wrong_cases(facts: Facts, patches: tuple[Patch, ...]) -> Iterator[Place]:
    for i, patch in enumerate(patches, 1):
        if _is_bad(patch) != (patch.terminal is not None):
            fault = "must go by a terminal, to pay the debt that came in" if _is_bad(patch) else "needs no terminal"
            yield facts.at.walk(f"P_{i}", patch.walk).that(fault)


def _walk_costs(facts: Facts, ledger: Ledger, T: frozenset[Vertex], patches: tuple[Patch, ...]) -> None:
    walks = list(enumerate(patch.walk for patch in patches))

    def place(i: int) -> Place:
        return facts.at.walk(f"P_{i + 1}", patches[i].walk)

    entries = Counter((i, v) for i, walk in walks for v in walk[1:])
    visits = ((entries[i, v], 4, (i, v)) for i, walk in walks for v in walk)
    ledger.compare("claim_6", visits, lambda key: facts.at.vertex(key[1]).within(f"P_{key[0] + 1}"))
    expensive = (
        (sum(e in facts.expensive for e in pairwise(walk)), 2 * len(T.intersection(walk)), i) for i, walk in walks
    )
    ledger.compare("claim_7", expensive, place)
    if (lb := facts.lb) is not None:
        costs = ((facts.walk_weight(walk), 4 * LB_BAR * sum(lb[v] for v in set(walk)), i) for i, walk in walks)
        ledger.compare("lemma_3_17", costs, place, facts.weight_unit)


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
    bad = components.totals((patch.entry[1].v, 1) for patch in patches if _is_bad(patch))
    ledger.compare("lemma_3_15", ((debt[C], bad[C], C) for C in debt), weighed.place)
    y_in, y_out = entering(y_sp), leaving(y_sp)
    loose = {components.of[node.v] for node in {**y_in, **y_out} if y_in.get(node, 0) != y_out.get(node, 0)}
    ledger.compare("lemma_3_15_balanced", ((debt[C], 0, C) for C in debt if C not in loose), weighed.place)
