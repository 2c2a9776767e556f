"""The instance is one of the paper's problem, and rounds the user's weights up."""

from collections.abc import Iterator

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import strong_components
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place


def check_instance(facts: Facts, ledger: Ledger) -> None:
    instance, at = facts.evidence.instance, facts.at
    if facts.edges:
        third = sorted(e for e in facts.expensive if facts.edges[e] != instance.w1)
        ledger.faults("two_weights", (at.edge(e).that(f"weighs {facts.edges[e]}") for e in third))
    if facts.n > 1:
        parts = strong_components(facts.n, facts.edges)
        smallest = min(parts, key=len)
        place = at.group("component", smallest) if len(parts) > 1 else Place("")
        ledger.single("strongly_connected", len(parts), 1, place)
    if instance.rounded:
        _rounding(facts, ledger)


def _rounding(facts: Facts, ledger: Ledger) -> None:
    own = facts.evidence.instance.graph.weights
    shared = [e for e in facts.edges if e in own]
    sides = [e for e in shared if e not in facts.expensive], [e for e in shared if e in facts.expensive]
    heaviest = [max(side, key=own.__getitem__) for side in sides if side]
    for e in heaviest:
        ledger.single("rounded_up", own[e], facts.edges[e], facts.at.edge(e))

    def faults() -> Iterator[Place]:
        for e in sorted(own.keys() ^ facts.edges.keys()):
            yield facts.at.edge(e).that("has only one of an own and a rounded weight")
        for e in heaviest:
            if own[e] != facts.edges[e]:
                yield facts.at.edge(e).that("is the heaviest on its side, yet was changed")
        for e in sides[1]:
            if own[e] <= facts.evidence.instance.w0:
                yield facts.at.edge(e).that("weighs at most w₀, yet is expensive")

    ledger.faults("rounding_threshold", faults())
