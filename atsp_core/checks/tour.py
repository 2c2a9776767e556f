"""The tour and the polished tour are tours, weigh what they claim, and meet the guarantees."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from atsp_core.checks.facts import Facts
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Edge, Path


def check_tour(facts: Facts, ledger: Ledger) -> None:
    tour, polished, merge = facts.evidence.tour, facts.evidence.polished, facts.evidence.merge
    own = facts.evidence.instance.graph.weights
    if tour:
        ledger.faults("tour_valid", _walk_faults(facts, tour.walk))
        ledger.single("tour_weight", tour.weight, Fraction(facts.walk_weight(tour.walk), facts.weight_unit))
        if merge:
            ledger.equal("tour_edges", Counter(pairwise(tour.walk)), merge.edges, facts.at.edge)
        _guarantees(facts, ledger, facts.walk_weight(tour.walk))
    elif merge:
        _guarantees(facts, ledger, facts.weight(merge.edges))
    if polished:
        ledger.faults("polished_valid", _walk_faults(facts, polished.walk))
        weight = _own_weight(own, polished.walk)
        ledger.single("polished_weight", polished.weight, weight)
        if tour:
            ledger.single("polished_no_worse", weight, _own_weight(own, tour.walk))


def _walk_faults(facts: Facts, walk: Path) -> Iterator[Place]:
    yield from facts.strays(dict.fromkeys(pairwise(walk), 1))
    if walk and walk[0] != walk[-1]:
        yield facts.at.vertex(walk[-1]).that("ends the walk, which began elsewhere")
    for v in sorted(set(range(facts.n)).difference(walk)):
        yield facts.at.vertex(v).that("is not visited")


def _guarantees(facts: Facts, ledger: Ledger, weight: int) -> None:
    if facts.x is None or facts.alpha is None:
        return
    merge = facts.evidence.merge
    lb_total = sum(merge.lb) * facts.weight_unit if merge else None if facts.lb is None else sum(facts.lb)
    if lb_total is not None:
        ledger.single("tour_bound", weight, (9 + 2 * facts.epsilon) * facts.alpha * lb_total, unit=facts.weight_unit)
    ledger.single("theorem_3_2", weight, 901 * facts.flow_weight(facts.x), unit=facts.weight_unit)


def _own_weight(own: Mapping[Edge, Fraction], walk: Path) -> Fraction:
    return sum((own[e] for e in pairwise(walk) if e in own), Fraction(0))
