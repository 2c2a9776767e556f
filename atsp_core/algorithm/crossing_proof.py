"""The proof of Lemma 3.14 on a run: the way on from an exit of U_i that stays inside V_i."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from atsp_core.model.records import AUX, Arc, Local, Node, SplitEdge


class Trail(NamedTuple):
    """Edges of y_sp in a row, from the exit of U_i. No copy of an edge is used twice."""

    away: tuple[SplitEdge, ...]  # the exit, and on through V_i ∖ U_i until an edge leaves that
    back: tuple[SplitEdge, ...]  # if that edge enters U_i, other than by way of A_i: on from there
    leaves: bool  # whether the last edge leaves V_i. If not, it is the entry of U_i, which takes a what-if switch

    @property
    def edges(self) -> tuple[SplitEdge, ...]:
        return self.away + self.back

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.away[0][0], *(head for _, head in self.edges)


def exits_inside(local: Local) -> list[int]:
    """The classes whose crossing needs the proof: the edge out of A_i does not itself leave V_i."""
    return [i for i, patch in enumerate(local.patches) if patch.exit[1].v in local.partition[i]]


def follow_exit(local: Local, i: int) -> Trail:
    """For a class in `exits_inside`. If a way leads back into U_i it is taken, since it shows more of the proof.

    The search runs in y′_sp, which is balanced at every copy, so it can end only outside V_i or at A_i.
    """
    V, U, A = set(local.partition[i]), set(local.auxiliary[i].U), Node(i, AUX)
    arcs_from: dict[Node, list[Arc]] = {}
    for arc in local.y_prime_sp:
        arcs_from.setdefault(arc.tail, []).append(arc)

    def stays(arc: Arc) -> bool:
        return arc.head != A and arc.origin[1].v in V

    def returns(arc: Arc) -> bool:
        return stays(arc) and arc.head.v in U

    def leaves(arc: Arc) -> bool:
        return arc.origin[1].v not in V

    def to_the_end(start: Node) -> list[Arc]:
        return _way(arcs_from, start, stays, leaves) or _way(arcs_from, start, stays, lambda arc: arc.head == A)

    away = _way(arcs_from, A, stays, returns)
    for arc in away:
        if local.y_prime_sp[arc] == 1:
            arcs_from[arc.tail].remove(arc)
    back = to_the_end(away[-1].head) if away else []
    away = away or to_the_end(A)
    return Trail(tuple(arc.origin for arc in away), tuple(arc.origin for arc in back), leaves((back or away)[-1]))


def _way(
    arcs_from: Mapping[Node, Sequence[Arc]], start: Node, passes: Callable[[Arc], bool], ends: Callable[[Arc], bool]
) -> list[Arc]:
    """The fewest arcs from `start`, of which the last `ends` and the others `pass`; none if there is no such way."""
    ways: dict[Node, list[Arc]] = {start: []}
    queue = [start]
    for node in queue:
        for arc in arcs_from[node]:
            if ends(arc):
                return [*ways[node], arc]
            if passes(arc) and arc.head not in ways:
                ways[arc.head] = [*ways[node], arc]
                queue.append(arc.head)
    return []
