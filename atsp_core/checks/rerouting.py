"""X_i⁻, g_i and X_i⁺ with Fact 3.11, the circulation x′_sp, and its rounding in Lemma 3.12."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import ceiling, digraph, distances, entering, scaled, summed
from atsp_core.checks.ledger import ONE_ROUNDING, Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Vertex
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Node, SplitEdge


class _Bypass(NamedTuple):
    """A bypass in integers, with its class."""

    i: int
    U: frozenset[Vertex]
    level: int
    entering: dict[SplitEdge, int]
    inside: dict[SplitEdge, int]
    leaving: dict[SplitEdge, int]


def check_rerouting(facts: Facts, ledger: Ledger) -> None:
    evidence, x_sp, at, unit = facts.evidence, facts.x_sp, facts.at, facts.unit
    if facts.classes is None or facts.alpha is None or x_sp is None or evidence.U is None or evidence.bypasses is None:
        return
    if len(evidence.bypasses) != len(evidence.U):
        ledger.faults("bypass_edges", [Place(f"{len(evidence.bypasses)} bypasses for {len(evidence.U)} sets U_i")])
        return
    bypasses = [
        _Bypass(i, frozenset(U), b.level, scaled(b.entering, unit), scaled(b.inside, unit), scaled(b.leaving, unit))
        for i, (U, b) in enumerate(zip(evidence.U, evidence.bypasses, strict=True))
    ]
    ledger.faults("bypass_edges", (place for bypass in bypasses for place in _misplaced(facts, x_sp, bypass)))
    _amounts(facts, ledger, bypasses)
    if facts.T is not None and (in_debt := [bypass for bypass in bypasses if bypass.level == DEBT]):
        ledger.faults("fact_3_11", _unpaid_exits(facts, x_sp, facts.T, in_debt))
    if evidence.x_prime_sp is None:
        return
    x_prime_sp = scaled(evidence.x_prime_sp, unit)
    ledger.faults("x_prime_sp", _wrong_pieces(facts, x_sp, bypasses, x_prime_sp))
    ledger.equal("x_prime_sp_balanced", *_degrees(x_prime_sp), at.node, unit)
    if evidence.y_prime_sp is not None:
        _rounding(facts, ledger, x_sp, bypasses, evidence.y_prime_sp)


def _misplaced(facts: Facts, x_sp: Mapping[SplitEdge, int], bypass: _Bypass) -> Iterator[Place]:
    parts = (
        ("X_{}⁻", bypass.entering, (False, True), "does not enter U_{}"),
        ("g_{}", bypass.inside, (True, True), "is not inside U_{}"),
        ("X_{}⁺", bypass.leaving, (True, False), "does not leave U_{}"),
    )
    for label, flow, ends_inside, elsewhere in parts:
        for e, amount in flow.items():
            if (e[0].v in bypass.U, e[1].v in bypass.U) != ends_inside:
                fault = elsewhere
            elif not 0 < amount <= x_sp.get(e, 0):
                fault = "takes an amount that x*_sp does not have"
            elif flow is bypass.entering and e[1].level != bypass.level:
                fault = "is not of the kind of A_{}"
            else:
                continue
            yield facts.at.split_edge(e).that(fault.format(bypass.i + 1)).within(label.format(bypass.i + 1))


def _amounts(facts: Facts, ledger: Ledger, bypasses: list[_Bypass]) -> None:
    def boundary(key: tuple[_Bypass, str, Mapping[SplitEdge, int]]) -> Place:
        bypass, sign, flow = key
        return Place(f"X_{bypass.i + 1}{sign}", bypass.U, [(u.v, v.v) for u, v in flow])

    due = facts.unit // 2 if facts.has_terminals else facts.unit
    ends = [(b, sign, flow) for b in bypasses for sign, flow in (("⁻", b.entering), ("⁺", b.leaving))]
    ledger.compare("bypass_amount", ((sum(end[2].values()), due, end) for end in ends), boundary, facts.unit)
    brought = summed(((b.i, e[1]), a) for b in bypasses for flow in (b.entering, b.inside) for e, a in flow.items())
    taken = summed(((b.i, e[0]), a) for b in bypasses for flow in (b.inside, b.leaving) for e, a in flow.items())
    ledger.equal("bypass_flow", brought, taken, lambda key: facts.at.node(key[1]).within(f"g_{key[0] + 1}"), facts.unit)


def _unpaid_exits(
    facts: Facts, x_sp: Mapping[SplitEdge, int], T: frozenset[Vertex], bypasses: list[_Bypass]
) -> Iterator[Place]:
    home = {v: bypass.i for bypass in bypasses for v in bypass.U}
    free = ((u.v, v.v) for u, v in x_sp if u.level == v.level == FREE and u.v in home and home[u.v] == home.get(v.v))
    paid = distances(digraph(T, free), T)
    for bypass in bypasses:
        for e in bypass.leaving:
            if e[0].level == FREE and e[0].v not in paid:
                yield facts.at.split_edge(e).within(f"X_{bypass.i + 1}⁺")


def _wrong_pieces(
    facts: Facts, x_sp: Mapping[SplitEdge, int], bypasses: list[_Bypass], x_prime_sp: Mapping[Arc, int]
) -> Iterator[Place]:
    """How an edge from U_i to U_j is divided is free, so only the sums of its pieces are fixed."""
    for arc, amount in x_prime_sp.items():
        moved = ((arc.tail, arc.origin[0]), (arc.head, arc.origin[1]))
        if amount < 0 or any(end != origin and end.level != AUX for end, origin in moved):
            yield facts.at.arc(arc).that("is no piece of its origin")
    arcs = x_prime_sp.items()
    remainder = summed([*x_sp.items(), *((e, -amount) for b in bypasses for e, amount in b.inside.items())])
    pieces = summed((arc.origin, amount) for arc, amount in arcs)
    for e in {**remainder, **pieces}:
        if remainder.get(e, 0) != pieces.get(e, 0):
            yield facts.at.split_edge(e).that("is not x*_sp − g")
    for label, end, due in (
        ("into", 1, {(b.i, e): amount for b in bypasses for e, amount in b.entering.items()}),
        ("out of", 0, {(b.i, e): amount for b in bypasses for e, amount in b.leaving.items()}),
    ):
        ends = (((arc.tail, arc.head)[end], arc.origin, amount) for arc, amount in arcs)
        redirected = summed(((node.v, e), amount) for node, e, amount in ends if node.level == AUX)
        for i, e in {**due, **redirected}:
            if due.get((i, e), 0) != redirected.get((i, e), 0):
                yield facts.at.split_edge(e).that(f"leads the wrong amount {label} A_{i + 1}")


def _degrees(arcs: Mapping[Arc, int]) -> tuple[dict[Node, int], dict[Node, int]]:
    return summed((arc.head, a) for arc, a in arcs.items()), summed((arc.tail, a) for arc, a in arcs.items())


def _is_in_graph(facts: Facts, x_sp: Mapping[SplitEdge, int], bypasses: Mapping[int, _Bypass], arc: Arc) -> bool:
    """Whether G′_sp may have this edge. x′_sp can be 0 on it, as on an unused expensive edge or on what g_i empties."""
    tail, head = arc.origin
    if facts.has_terminals:
        is_expensive = (tail.level, head.level) == (FREE, DEBT) and (tail.v, head.v) in facts.expensive
        in_G_sp = is_expensive or arc.origin in x_sp
    else:
        in_G_sp = tail.level == head.level == FREE and facts.is_cheap((tail.v, head.v))

    def enters(bypass: _Bypass) -> bool:
        return tail.v not in bypass.U and head.v in bypass.U and head.level == bypass.level

    def leaves(bypass: _Bypass) -> bool:
        if facts.has_terminals:
            return arc.origin in bypass.leaving  # Fact 3.11 speaks of no other exit
        return tail.v in bypass.U and head.v not in bypass.U

    def is_at_A(end: Node, belongs: Callable[[_Bypass], bool]) -> bool:
        return end.level == AUX and end.v in bypasses and belongs(bypasses[end.v])

    tail_fits = arc.tail == tail or is_at_A(arc.tail, leaves)
    head_fits = arc.head == head or is_at_A(arc.head, enters)
    return in_G_sp and tail_fits and head_fits


def _rounding(
    facts: Facts, ledger: Ledger, x_sp: Mapping[SplitEdge, int], bypasses: list[_Bypass], y_prime_sp: Mapping[Arc, int]
) -> None:
    at, by_class = facts.at, dict(enumerate(bypasses))
    strays = (arc for arc, copies in y_prime_sp.items() if copies < 0 or not _is_in_graph(facts, x_sp, by_class, arc))
    ledger.faults("y_prime_sp_edges", map(at.arc, strays))
    y_in, y_out = _degrees(y_prime_sp)
    ledger.equal("y_prime_sp_balanced", y_in, y_out, at.node)
    name, factor = ("lemma_3_12", 2) if facts.has_terminals else ("light_caps", 1)
    x_in = entering(x_sp)
    copies = (node for node in {**x_in, **y_in} if node.level != AUX)
    caps = [(y_in.get(v, 0), ceiling(factor * x_in.get(v, 0), facts.unit), v) for v in copies]
    ledger.compare(name, caps, at.node)
    excesses = {degree * facts.unit - factor * x_in.get(v, 0) for degree, cap, v in caps if degree > cap}
    if excesses == {facts.unit}:
        ledger.note(name, ONE_ROUNDING.format("2·x*_sp(δ⁻(v))" if facts.has_terminals else "x′(δ⁻(v))"))
    visits = ((y_in.get(Node(b.i, AUX), 0), 1, b) for b in bypasses)
    ledger.compare("lemma_3_12_visits", visits, lambda b: at.node(Node(b.i, AUX))._replace(vertices=b.U))
