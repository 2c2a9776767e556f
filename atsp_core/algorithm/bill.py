"""Who pays for each edge of F. The paper only adds the costs up; naming a payer for each edge shows why they fit."""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from atsp_core.algorithm.walks import path_to, search, successors
from atsp_core.model.graph import Edge, Path, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import DEBT, FREE, Charge, Local, Node, Patch

Reason = Literal[
    "cheap",  # its head pays
    "comes down",  # an expensive edge of y, whose debt reaches some (t¹, t⁰)
    "loose end",  # an expensive edge of y, whose debt reaches a u_i¹ and is left to the terminal of P_i
    "postpaid",  # an expensive edge of a walk, with the terminal after it
    "prepaid",  # the same, with the terminal before it
    "no terminal",  # only under a what-if switch; its head is left to pay
    "stated",  # a saved run names another payer than the rule would
]


class Payment(NamedTuple):
    """One copy of an edge of F, and the way of its cost to the payer."""

    edge: Edge
    payer: Vertex
    route: Path  # along F, from the edge's tail to the payer; backwards from its head if the edge was prepaid
    walk: int | None  # the i of the P_i that this copy belongs to; None for a copy in y, and for a stated one
    reason: Reason


def charges(instance: Instance, local: Local) -> tuple[Charge, ...]:
    return tuple(sorted(Charge(*payment.edge, payment.payer) for payment in payments(instance, local)))


def payments(instance: Instance, local: Local) -> list[Payment]:
    """A cheap edge is paid by its head, and an expensive one by a terminal in the same component of F.

    Where a what-if switch leaves an expensive edge without a terminal, its head is left to pay.
    """
    debt_level = _DebtLevel(local)
    found = []
    for (tail, head), copies in local.y_sp.items():
        edge = tail.v, head.v
        if tail.v == head.v:
            continue
        for _ in range(copies):
            if edge in instance.expensive and (ending := debt_level.follow(head)):
                way_on, reason = ending
                found.append(Payment(edge, way_on[-1], (tail.v, *way_on), None, reason))
            else:
                found.append(_by_head(instance, edge, None))
    for i, patch in enumerate(local.patches):
        found += _walk_payments(instance, i, patch)
    return found


def recorded_payments(instance: Instance, local: Local) -> list[Payment]:
    """The bill that the run records, with routes. A saved run may have none, or one made by another rule."""
    by_rule = payments(instance, local)
    if local.charges is None:
        return by_rule
    unmatched, found = Counter(local.charges), []
    for payment in by_rule:
        charge = Charge(*payment.edge, payment.payer)
        if unmatched[charge]:
            unmatched[charge] -= 1
            found.append(payment)
    along_F = successors(instance.n, local.F)
    for tail, head, payer in unmatched.elements():
        tree, reached = search(along_F.__getitem__, [head], {payer}.__contains__)
        found.append(Payment((tail, head), payer, (tail, *path_to(tree, reached)), None, "stated"))
    return found


def paid(instance: Instance, bill: Iterable[Payment]) -> list[Fraction]:
    """What each vertex pays in all."""
    totals = [Fraction(0)] * instance.n
    for payment in bill:
        totals[payment.payer] += instance.weights[payment.edge]
    return totals


def possible_payers(local: Local, edge: Edge) -> set[Vertex]:
    """The terminals that the debt of an expensive edge of y can reach. Where debts meet, the rule takes any way on."""
    starts = (head for tail, head in local.y_sp if (tail.v, head.v) == edge and head.level == DEBT)
    reached, _ = search(_DebtLevel(local).ways_on, starts)
    return {node.v for node in reached if node.level == FREE}


def _by_head(instance: Instance, edge: Edge, walk: int | None) -> Payment:
    return Payment(edge, edge[1], edge, walk, "no terminal" if edge in instance.expensive else "cheap")


def _walk_payments(instance: Instance, i: int, patch: Patch) -> Iterator[Payment]:
    for hop in patch.hops:
        to_terminal = hop.preimage[::-1] if hop.kind == "prepaid" else hop.preimage
        for edge in pairwise(hop.preimage):
            if edge in instance.expensive:
                yield Payment(edge, to_terminal[-1], to_terminal, i, hop.kind)
            else:
                yield _by_head(instance, edge, i)
    edges_in_hops = sum(len(hop.preimage) - 1 for hop in patch.hops)
    for edge in pairwise(patch.walk[edges_in_hops:]):
        yield _by_head(instance, edge, i)


class _DebtLevel:
    """The ways on from each debt copy in y_sp. Each copy of an edge, and each loose end, serves one debt only."""

    def __init__(self, local: Local) -> None:
        self.loose_ends = {patch.entry[1]: patch for patch in local.patches if patch.entry[1].level == DEBT}
        self.heads: dict[Node, list[Node]] = {}
        for (tail, head), copies in local.y_sp.items():
            if tail.level == DEBT:
                self.heads.setdefault(tail, []).extend([head] * copies)

    def ways_on(self, node: Node) -> Iterator[Node]:
        """Where a debt at that copy can go next. At a free copy it has been paid."""
        yield from self.heads.get(node, ())
        if patch := self.loose_ends.get(node):
            if patch.terminal is not None:
                yield Node(patch.terminal, FREE)
            elif patch.exit[0].level == DEBT:
                yield patch.exit[0]

    def follow(self, node: Node) -> tuple[Path, Reason] | None:
        """The vertices from `node` to the terminal that pays, and why it does; None if the debt vanishes on the way."""
        route = [node.v]
        while node.level == DEBT:
            if patch := self.loose_ends.pop(node, None):
                if patch.terminal is not None:
                    return (*route, *patch.walk[1 : patch.walk.index(patch.terminal) + 1]), "loose end"
                route += patch.walk[1:]
                node, _ = patch.exit
            elif self.heads.get(node):
                node = self.heads[node].pop(0)
                if node.level != DEBT:
                    return tuple(route), "comes down"
                route.append(node.v)
            else:
                break
        return None
