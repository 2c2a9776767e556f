"""From y′_sp back to G: y_sp, y, the walks P_i, and F (Section 3.2)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from atsp_core.algorithm.auxiliary import ClassGraphs
from atsp_core.algorithm.walks import path_to, search
from atsp_core.deferred import nx
from atsp_core.model.graph import Edge, Multiset, Path, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, DEBT, Arc, Patch, SplitEdge


def mapped_back(y_prime_sp: Mapping[Arc, int]) -> tuple[dict[SplitEdge, int], dict[Edge, int]]:
    """y_sp, with the edges at each A_i back in their places, and y, with the two copies of each vertex made one."""
    y_sp, y = Counter[SplitEdge](), Counter[Edge]()
    for (_, _, (tail, head)), copies in y_prime_sp.items():
        y_sp[tail, head] += copies
        if tail.v != head.v:
            y[tail.v, head.v] += copies
    return dict(sorted(y_sp.items())), dict(sorted(y.items()))


def patches(
    classes: ClassGraphs, sinks: Sequence[VertexSet], y_prime_sp: Mapping[Arc, int], literal: bool = False
) -> tuple[Patch, ...]:
    """The walks P_i that join the loose ends u_i and v_i.

    Debt that enters U_i and does not leave it must pass a terminal. It fails to leave whenever the exit starts at a
    free copy, so also on an expensive exit, which starts a new debt. The paper's wording looks at the exit's head
    and misses that case; `literal` follows it.
    """
    entries = {arc.head.v: arc.origin for arc in y_prime_sp if arc.head.level == AUX}
    exits = {arc.tail.v: arc.origin for arc in y_prime_sp if arc.tail.level == AUX}
    found = []
    for i, U in enumerate(sinks):
        entry, exit_ = entries[i], exits[i]
        (_, entered), (exit_tail, exit_head) = entry, exit_
        u, v = entered.v, exit_tail.v
        debt_enters = entered.level == DEBT
        debt_leaves = (exit_head if literal else exit_tail).level == DEBT
        unpaid = debt_enters and not debt_leaves
        from_terminal = _from_nearest_terminal(classes, U, v) if unpaid else ()
        last_leg = from_terminal or (v,)
        hops = classes.fewest_hops(u, last_leg[0])
        walk = (u, *(step for hop in hops for step in hop.preimage[1:]), *last_leg[1:])
        found.append(Patch(entry, exit_, from_terminal[0] if from_terminal else None, hops, walk))
    return tuple(found)


def _from_nearest_terminal(classes: ClassGraphs, U: VertexSet, v: int) -> Path:
    """A cheap path inside U from a terminal to v; Fact 3.11 says that there is one, unless kinds were mixed."""
    inside = set(U)
    tree, terminal = search(
        lambda b: (a for a in classes.cheap_in[b] if a in inside), [v], classes.terminals.__contains__
    )
    return path_to(tree, terminal)[::-1]


def shortened(instance: Instance, part: VertexSet, patch: Patch) -> Patch:
    """What if any lightest path in the class could take the place of the auxiliary edges?"""
    if not patch.hops:
        return patch
    inside = set(part)
    graph = nx.DiGraph()
    graph.add_weighted_edges_from((u, v, w) for (u, v), w in instance.weights.items() if u in inside and v in inside)
    end = sum(len(hop.preimage) - 1 for hop in patch.hops)
    weight, path = nx.single_source_dijkstra(graph, patch.walk[0], patch.walk[end])
    if weight == instance.weight(Counter(pairwise(patch.walk[: end + 1]))):
        return patch
    return replace(patch, hops=(), walk=(*path, *patch.walk[end + 1 :]))


def patched(y: Multiset, patches: Sequence[Patch]) -> dict[Edge, int]:
    """F = y + Σ P_i."""
    F = Counter(y)
    F.update(e for patch in patches for e in pairwise(patch.walk))
    return dict(sorted(F.items()))
