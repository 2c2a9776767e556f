"""Who pays for each edge of F. The paper only adds the costs up; naming a payer for each edge shows why they fit."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from atsp_core.model.graph import Edge, Path, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import DEBT, Charge, Local, Node, Patch


class Payment(NamedTuple):
    """One copy of an edge of F, and the way of its cost to the payer."""

    edge: Edge
    payer: Vertex
    route: Path  # along F, from the edge's tail to the payer; backwards from its head if the edge was prepaid
    walk: int | None  # the i of the P_i that this copy belongs to, or None for a copy in y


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
            way_on = debt_level.follow(head) if edge in instance.expensive else None
            route = (tail.v, *way_on) if way_on else edge
            found.append(Payment(edge, route[-1], route, None))
    for i, patch in enumerate(local.patches):
        found += _walk_payments(instance, i, patch)
    return found


def _walk_payments(instance: Instance, i: int, patch: Patch) -> Iterator[Payment]:
    for hop in patch.hops:
        to_terminal = hop.preimage[::-1] if hop.kind == "prepaid" else hop.preimage
        for edge in pairwise(hop.preimage):
            route = to_terminal if edge in instance.expensive else edge
            yield Payment(edge, route[-1], route, i)
    edges_in_hops = sum(len(hop.preimage) - 1 for hop in patch.hops)
    for tail, head in pairwise(patch.walk[edges_in_hops:]):
        yield Payment((tail, head), head, (tail, head), i)


class _DebtLevel:
    """The ways on from each debt copy in y_sp. Each copy of an edge, and each loose end, serves one debt only."""

    def __init__(self, local: Local) -> None:
        self.loose_ends = {patch.entry[1]: patch for patch in local.patches if patch.entry[1].level == DEBT}
        self.heads: dict[Node, list[Node]] = {}
        for (tail, head), copies in local.y_sp.items():
            if tail.level == DEBT:
                self.heads.setdefault(tail, []).extend([head] * copies)

    def follow(self, node: Node) -> Path | None:
        """The vertices from `node` to the terminal that pays, or None if the debt vanishes on the way."""
        route = [node.v]
        while node.level == DEBT:
            if patch := self.loose_ends.pop(node, None):
                if patch.terminal is not None:
                    return (*route, *patch.walk[1 : patch.walk.index(patch.terminal) + 1])
                route += patch.walk[1:]
                node, _ = patch.exit
            elif self.heads.get(node):
                node = self.heads[node].pop(0)
                if node.level != DEBT:
                    return tuple(route)
                route.append(node.v)
            else:
                break
        return None
