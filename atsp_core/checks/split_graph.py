"""Definition 3.6 and Facts 3.7 to 3.9."""

from atsp_core.checks.basis import Basis
from atsp_core.checks.graphs import entering, leaving, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.records import DEBT, FREE, SplitEdge


def check_split_graph(basis: Basis, ledger: Ledger) -> None:
    x_sp, at = basis.x_sp, basis.at
    if basis.evidence.x_sp is None or x_sp is None:
        return
    if basis.defined_x_sp is not None:
        ledger.equal("definition_3_6", x_sp, basis.defined_x_sp, at.split_edge, basis.unit)
    if basis.alpha == 100 and basis.T is not None:
        ledger.faults("fact_3_7", (at.split_edge(e) for e in x_sp if not _keeps_to_its_level(basis, e)))
    ledger.equal("fact_3_8", entering(x_sp), leaving(x_sp), at.node, basis.unit)
    if basis.n > 1 and ledger.holds("fact_3_8") and all(amount >= 0 for amount in x_sp.values()):
        contracted = summed(((u.v, v.v), amount) for (u, v), amount in x_sp.items() if u.v != v.v)
        value, place = basis.tightest_cut(contracted)
        ledger.single("fact_3_9", value, basis.unit, place, basis.unit)


def _keeps_to_its_level(basis: Basis, e: SplitEdge) -> bool:
    """Only (t¹, t⁰) goes down, and exactly the expensive edges go up."""
    tail, head = e
    if (tail.level, head.level) == (DEBT, FREE):
        return tail.v == head.v and tail.v in (basis.T or ())
    if (tail.level, head.level) == (FREE, DEBT):
        return (tail.v, head.v) in basis.expensive
    return basis.is_cheap((tail.v, head.v))
