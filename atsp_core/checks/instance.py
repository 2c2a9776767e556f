"""The instance is one of the paper's problem, and rounds the user's weights up."""

from collections.abc import Iterator

from atsp_core.checks.basis import Basis
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.graph import strong_components


def check_instance(basis: Basis, ledger: Ledger) -> None:
    instance, at = basis.evidence.instance, basis.at
    if basis.edges:
        third = sorted(e for e in basis.expensive if basis.edges[e] != instance.w1)
        ledger.faults("two_weights", (at.edge(e).that(f"weighs {basis.edges[e]}") for e in third))
    if basis.n > 1:
        parts = strong_components(basis.n, basis.edges)
        smallest = min(parts, key=len)
        place = at.group("component", smallest) if len(parts) > 1 else Place("")
        ledger.single("strongly_connected", len(parts), 1, place)
    if instance.rounded:
        _rounding(basis, ledger)


def _rounding(basis: Basis, ledger: Ledger) -> None:
    own = basis.evidence.instance.graph.weights
    shared = [e for e in basis.edges if e in own]
    sides = [e for e in shared if e not in basis.expensive], [e for e in shared if e in basis.expensive]
    heaviest = [max(side, key=own.__getitem__) for side in sides if side]
    for e in heaviest:
        ledger.single("rounded_up", own[e], basis.edges[e], basis.at.edge(e))

    def faults() -> Iterator[Place]:
        for e in sorted(own.keys() ^ basis.edges.keys()):
            yield basis.at.edge(e).that("has only one of an own and a rounded weight")
        for e in heaviest:
            if own[e] != basis.edges[e]:
                yield basis.at.edge(e).that("is the heaviest on its side, yet was changed")
        for e in sides[1]:
            if own[e] <= basis.evidence.instance.w0:
                yield basis.at.edge(e).that("weighs at most w₀, yet is expensive")

    ledger.faults("rounding_threshold", faults())
