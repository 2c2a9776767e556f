"""The bill: each copy of each edge of F has one payer, and no payer is charged more than α times its lb."""

from collections import Counter
from collections.abc import Iterator, Sequence

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import Components, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Multiset
from atsp_core.model.records import Charge


def check_bill(facts: Facts, ledger: Ledger) -> None:
    charges, F, lb = facts.evidence.charges, facts.evidence.F, facts.lb
    if charges is None or F is None or facts.classes is None:
        return
    ledger.faults("bill_payers", _wrong_payers(facts, F, charges))
    if lb is not None and facts.alpha is not None:
        bill = summed((payer, facts.w((tail, head))) for tail, head, payer in charges)
        rows = ((bill.get(v, 0), facts.alpha * lb[v], v) for v in range(facts.n))
        ledger.compare("bill_limits", rows, facts.at.vertex, facts.weight_unit)


def _wrong_payers(facts: Facts, F: Multiset, charges: Sequence[Charge]) -> Iterator[Place]:
    rows = Counter((tail, head) for tail, head, _ in charges)
    for e in {**F, **rows}:
        if rows[e] != F.get(e, 0):
            yield facts.at.edge(e).that(f"is in F {F.get(e, 0)} times but is charged {rows[e]} times")
    component = Components(facts.n, F).of
    for tail, head, payer in charges:
        e = tail, head
        if e not in facts.expensive:
            if payer != head:
                yield facts.at.edge(e).that("is cheap, but is not charged to its head")
        elif component[payer] != component[head]:
            yield facts.at.edge(e).that("is charged outside its component of F")
        elif facts.T is not None and payer not in facts.T:
            yield facts.at.edge(e).that("is expensive, but is not charged to a terminal")
