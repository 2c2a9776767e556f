"""Definition 3.6 and Facts 3.7 to 3.9."""

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import entering, leaving, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.model.records import DEBT, FREE, SplitEdge


def check_split_graph(facts: Facts, ledger: Ledger) -> None:
    x_sp, at = facts.x_sp, facts.at
    if facts.evidence.x_sp is None or x_sp is None:
        return
    if facts.defined_x_sp is not None:
        ledger.equal("definition_3_6", x_sp, facts.defined_x_sp, at.split_edge, facts.unit)
    if facts.has_terminals and facts.T is not None:
        ledger.faults("fact_3_7", (at.split_edge(e) for e in x_sp if not _keeps_to_its_level(facts, e)))
    ledger.equal("fact_3_8", entering(x_sp), leaving(x_sp), at.node, facts.unit)
    if facts.n > 1 and ledger.holds("fact_3_8") and all(amount >= 0 for amount in x_sp.values()):
        contracted = summed(((u.v, v.v), amount) for (u, v), amount in x_sp.items() if u.v != v.v)
        value, place = facts.tightest_cut(contracted)
        ledger.single("fact_3_9", value, facts.unit, place, facts.unit)


def _keeps_to_its_level(facts: Facts, e: SplitEdge) -> bool:
    """Only (t¹, t⁰) goes down, and exactly the expensive edges go up."""
    tail, head = e
    if (tail.level, head.level) == (DEBT, FREE):
        return tail.v == head.v and tail.v in (facts.T or ())
    if (tail.level, head.level) == (FREE, DEBT):
        return (tail.v, head.v) in facts.expensive
    return facts.is_cheap((tail.v, head.v))
