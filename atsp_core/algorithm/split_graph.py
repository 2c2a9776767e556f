"""The split graph G_sp and the circulation x*_sp of Definition 3.6."""

from fractions import Fraction

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.model.graph import Flow
from atsp_core.model.instance import Instance
from atsp_core.model.records import DEBT, FREE, Node, Routing, SplitEdge


def split_graph(instance: Instance, x: Flow, routing: Routing) -> dict[SplitEdge, Fraction]:
    """f travels on the debt level and the rest of x on the free level; terminals lead back down."""
    x_sp = {}
    for (u, v), value in x.items():
        debt = routing.f.get((u, v), Fraction(0))
        x_sp[Node(u, FREE), Node(v, FREE)] = value - debt
        x_sp[Node(u, FREE if (u, v) in instance.expensive else DEBT), Node(v, DEBT)] = debt
    collected = inflow(instance.n, routing.f)
    for t in routing.terminals:
        x_sp[Node(t, DEBT), Node(t, FREE)] = collected[t]
    return {e: x_sp[e] for e in sorted(x_sp) if x_sp[e]}
