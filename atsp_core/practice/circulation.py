"""A lightest whole circulation that is the same on every machine, which an LP solver's choice among ties is not."""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from atsp_core.deferred import nx

N = TypeVar("N", bound=Hashable)


def lightest_circulation(
    arcs: Sequence[tuple[N, N]], costs: Sequence[int], passes: Mapping[N, tuple[int, int]]
) -> list[int] | None:
    """The copies of each arc, or None if there is no way. `passes` has the least and the most for each node.

    >>> lightest_circulation(["ab", "ba", "ba"], [1, 1, 1], {"a": (1, 1), "b": (0, 1)})
    [1, 1, 0]
    """
    # Each arc also costs its own digit in a number that is worth less than one unit, so there are no ties.
    base = 1 + max(most for _, most in passes.values())
    unit = base ** len(arcs)
    network = nx.MultiDiGraph()
    for node, (least, most) in passes.items():
        network.add_node((node, "in"), demand=least)
        network.add_node((node, "out"), demand=-least)
        network.add_edge((node, "in"), (node, "out"), capacity=most - least, weight=0)
    for k, ((tail, head), cost) in enumerate(zip(arcs, costs, strict=True)):
        network.add_edge((tail, "out"), (head, "in"), key=k, capacity=base, weight=cost * unit + base**k)
    try:
        _, flow = nx.network_simplex(network)
    except nx.NetworkXUnfeasible:
        return None
    return [flow[tail, "out"][head, "in"][k] for k, (tail, head) in enumerate(arcs)]
