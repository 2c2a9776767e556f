"""The "what if" switches in words, each with an example on which it does harm."""

from fractions import Fraction
from typing import NamedTuple


class Sight(NamedTuple):
    stage: str
    key: str  # of the step


class Switch(NamedTuple):
    label: str
    purpose: str  # what the step that it undoes was for
    sample: str
    setup: str  # what to notice in that graph
    change: Sight  # where the run first differs
    harm: Sight
    single_vertices: bool = False  # as the classes, in place of the sample's own
    on: bool | Fraction = True


THE_GRAPH = Sight("instance", "goal")
THE_BILL = Sight("patching", "bill-total")

SWITCHES = {
    "natural_lb": Switch(
        "a budget is the weight of x\\* leaving v",
        "The real budgets save up at terminals, so that whole expensive edges can be paid for.",
        "natural_lb",
        "x* does not use the expensive edge a→c, so it is in nobody's budget. But a walk will need it.",
        Sight("terminals", "budgets"),
        THE_BILL,
    ),
    "spare_terminals": Switch(
        "T is not minimal",
        "Each terminal rounds its debt up, so only a small T keeps the budgets in bounds.",
        "spare_terminals",
        "Every vertex is entered by a small part of an expensive edge. One terminal could collect them all.",
        Sight("terminals", "terminals"),
        Sight("terminals", "total-budget"),
    ),
    "no_split_graph": Switch(
        "there is no split graph",
        "On two levels, every cycle with an expensive edge has to pass a terminal.",
        "two_rings",
        "Two cheap rings are joined by expensive rungs. Only the terminals, p4 and q4, can pay for a rung.",
        Sight("split_graph", "no-split-graph"),
        THE_BILL,
    ),
    "non_sink": Switch(
        "Uᵢ is not a sink",
        "Only from a sink is the flow that leaves Uᵢ sure to leave the class too.",
        "wrong_sink",
        "F must leave the class {z, u, t}. But flow can leave its part {u, t} for z, and come straight back.",
        Sight("auxiliary", "sink-1"),
        Sight("patching", "trail-1"),
    ),
    "mixed_kinds": Switch(
        "Aᵢ mixes free flow and debt",
        "With one kind only, debt that ends inside Uᵢ is sure to have a terminal there.",
        "two_rings",
        "Each vertex of the two rings is a class. Free flow and debt both pass p1, which is no terminal.",
        Sight("rerouting", "why-half"),
        THE_BILL,
        single_vertices=True,
    ),
    "shortest_walks": Switch(
        "Pᵢ is any shortest path",
        "A walk may take an expensive edge only together with a terminal that pays for it.",
        "unpaid_walk",
        "A walk must lead from b to c. The shortest is the expensive edge b→c, which misses the terminal d.",
        Sight("patching", "walk-2"),
        THE_BILL,
    ),
    "literal_walks": Switch(
        "Pᵢ follows the paper's wording",
        "An expensive exit starts a new debt, so the old one must be paid at a terminal first.",
        "expensive_exit",
        "Each class is entered and left by the expensive ring. Its terminal lies off that ring.",
        Sight("patching", "walk-1"),
        THE_BILL,
    ),
    "cycle_scale": Switch(
        "the merge's threshold for cycles is 1/1000",
        "The full threshold is what the proof of the final bound needs; a small one shows refusals.",
        "merging",
        "On this street grid the first F has three components, which the merge would tie together by cycles.",
        Sight("tour", "allowance"),
        Sight("tour", "round-1-refuse"),
        on=Fraction(1, 1000),
    ),
}
