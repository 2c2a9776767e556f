"""X_i⁻, X_i⁺ and g_i, the vertices A_i, and the circulation x′_sp (Section 3.2)."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.walks import by_tail, take_path
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import VertexSet
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Bypass, Node, SplitEdge, SplitFlow


def bypasses(
    x_sp: SplitFlow,
    sinks: Sequence[VertexSet],
    share: Fraction,
    mixed_kinds: bool = False,
    known: dict[VertexSet, Bypass] | None = None,
) -> tuple[Bypass, ...]:
    """For each U_i, follow `share` of flow from entering edges of one kind until it leaves.

    With `mixed_kinds`, a debt A_i takes free edges too. A bypass depends on no other U_i, so `known` may carry them
    from one partition to the next.
    """
    known = {} if known is None else known
    home = {v: i for i, U in enumerate(sinks) if U not in known for v in U}
    whole, unit = in_units({e: value for e, value in x_sp.items() if e[0].v in home or e[1].v in home})
    whole, unit = {e: amount * share.denominator for e, amount in whole.items()}, unit * share.denominator
    needed = int(share * unit)
    entering: list[list[SplitEdge]] = [[] for _ in sinks]
    for tail, head in whole:
        if head.v in home and home.get(tail.v) != home[head.v]:
            entering[home[head.v]].append((tail, head))

    # The U_i are disjoint, and each uses up only edges whose tails it holds.
    out = by_tail(whole)

    def flow(amounts: Counter[SplitEdge]) -> SplitFlow:
        # A whole edge keeps the very Fraction of x_sp, which later compares equal at no cost.
        return {e: x_sp[e] if amounts[e] == whole[e] else Fraction(amounts[e], unit) for e in sorted(amounts)}

    def bypass(i: int) -> Bypass:
        level = FREE if sum(whole[e] for e in entering[i] if e[1].level == FREE) >= needed else DEBT
        taken, inside, leaving = Counter[SplitEdge](), Counter[SplitEdge](), Counter[SplitEdge]()
        left = needed
        for e in entering[i]:
            while (e[1].level == level or (mixed_kinds and level == DEBT)) and (room := min(left, whole[e] - taken[e])):
                path, amount = take_path(out, e[1], room, lambda node: home.get(node.v) != i)
                left -= amount
                taken[e] += amount
                for step in pairwise(path):
                    (leaving if step[1] == path[-1] else inside)[step] += amount
        return Bypass(level, flow(taken), flow(inside), flow(leaving))

    known.update({U: bypass(i) for i, U in enumerate(sinks) if U not in known})
    return tuple(known[U] for U in sinks)


def bypass_paths(bypass: Bypass) -> list[tuple[tuple[Node, ...], Fraction]]:
    """The flow that A_i takes over as paths, each with its amount: an edge of X_i⁻, edges of g_i, an edge of X_i⁺."""
    whole, unit = in_units({**bypass.entering, **bypass.inside, **bypass.leaving})
    out = by_tail({e: whole[e] for e in (*bypass.inside, *bypass.leaving)})
    paths = []
    for tail, head in bypass.entering:
        left = whole[tail, head]
        while left:
            path, amount = take_path(out, head, left, lambda node: node not in out)
            paths.append(((tail, *path), Fraction(amount, unit)))
            left -= amount
    return paths


def rerouted(x_sp: SplitFlow, bypasses: Sequence[Bypass]) -> dict[Arc, Fraction]:
    """x′_sp: X_i⁻ ends at A_i, X_i⁺ starts there, and g_i is gone."""
    A = [Node(i, AUX) for i in range(len(bypasses))]
    g = {e: value for bypass in bypasses for e, value in bypass.inside.items()}
    starts = {e: i for i, bypass in enumerate(bypasses) for e in bypass.leaving}
    ends = {e: j for j, bypass in enumerate(bypasses) for e in bypass.entering}
    x_prime = {}
    for e, value in x_sp.items():
        tail, head = e
        i, j = starts.get(e), ends.get(e)
        if i is not None and j is not None:
            a, b = bypasses[i].leaving[e], bypasses[j].entering[e]
            if (a, b) == (value, value):  # the usual case, with no arithmetic
                x_prime[Arc(A[i], A[j], e)] = value
                continue
            # Overlapping the two parts in proportion gives far lighter tours than keeping them apart.
            both = a * b / value
            only_a, only_b = a - both, b - both
            pieces = [(A[i], A[j], both), (A[i], head, only_a), (tail, A[j], only_b), (tail, head, value - a - only_b)]
        elif i is not None:
            a = bypasses[i].leaving[e]
            pieces = [(A[i], head, a), (tail, head, value - a)]
        elif j is not None:
            b = bypasses[j].entering[e]
            pieces = [(tail, A[j], b), (tail, head, value - b)]
        else:
            pieces = [(tail, head, value - g[e] if e in g else value)]
        for start, end, amount in pieces:
            if amount:
                x_prime[Arc(start, end, e)] = amount
    return x_prime
