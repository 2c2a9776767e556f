"""The tour and the polished tour are tours, weigh what they claim, and meet the guarantees."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from atsp_core.checks.basis import Basis
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.graph import Edge, Path


def check_tour(basis: Basis, ledger: Ledger) -> None:
    tour, polished, merge = basis.evidence.tour, basis.evidence.polished, basis.evidence.merge
    own = basis.evidence.instance.graph.weights
    if tour:
        ledger.faults("tour_valid", _walk_faults(basis, tour.walk))
        ledger.single("tour_weight", tour.weight, Fraction(basis.walk_weight(tour.walk), basis.coin))
        if merge:
            ledger.equal("tour_edges", Counter(pairwise(tour.walk)), merge.edges, basis.at.edge)
        _guarantees(basis, ledger, basis.walk_weight(tour.walk))
    elif merge:
        _guarantees(basis, ledger, basis.weight(merge.edges))
    if polished:
        ledger.faults("polished_valid", _walk_faults(basis, polished.walk))
        weight = _own_weight(own, polished.walk)
        ledger.single("polished_weight", polished.weight, weight)
        if tour:
            ledger.single("polished_no_worse", weight, _own_weight(own, tour.walk))


def _walk_faults(basis: Basis, walk: Path) -> Iterator[Place]:
    yield from basis.strays(dict.fromkeys(pairwise(walk), 1))
    if walk and walk[0] != walk[-1]:
        yield basis.at.vertex(walk[-1]).that("ends the walk, which began elsewhere")
    for v in sorted(set(range(basis.n)).difference(walk)):
        yield basis.at.vertex(v).that("is not visited")


def _guarantees(basis: Basis, ledger: Ledger, weight: int) -> None:
    if basis.x is None or basis.alpha is None:
        return
    merge = basis.evidence.merge
    lb_total = sum(merge.lb) * basis.coin if merge else None if basis.lb is None else sum(basis.lb)
    if lb_total is not None:
        ledger.single("tour_bound", weight, (9 + 2 * basis.epsilon) * basis.alpha * lb_total, unit=basis.coin)
    ledger.single("theorem_3_2", weight, 901 * basis.flow_weight(basis.x), unit=basis.coin)


def _own_weight(own: Mapping[Edge, Fraction], walk: Path) -> Fraction:
    return sum((own[e] for e in pairwise(walk) if e in own), Fraction(0))
