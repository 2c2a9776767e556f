"""The integral circulation y′_sp of Lemma 3.12."""

from collections.abc import Collection, Sequence
from fractions import Fraction

import numpy as np

from atsp_core.deferred.scipy import coo_array
from atsp_core.lp.highs import add_columns, new_model, optimise
from atsp_core.lp.small_costs import small_costs
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, Arc, Node, SplitFlow


def degree_caps(x_sp: SplitFlow, share: Fraction) -> dict[Node, int]:
    """⌈2·x*_sp(δ⁻(v))⌉ where half a unit passes each A_i, and ⌈x′(δ⁻(v))⌉ where a whole one does."""
    whole, unit = in_units(x_sp)
    degree: dict[Node, int] = {}
    for (_, head), amount in whole.items():
        degree[head] = degree.get(head, 0) + amount
    return {node: -(-amount * share.denominator // (unit * share.numerator)) for node, amount in degree.items()}


def weight_costs(instance: Instance, arcs: Sequence[Arc]) -> list[int]:
    """Costs by which the cheapest circulation is the lightest."""
    cheap, expensive = small_costs(instance)

    def cost(tail: Node, head: Node) -> int:
        if tail.v == head.v:
            return 0
        return expensive if (tail.v, head.v) in instance.expensive else cheap

    return [cost(*arc.origin) for arc in arcs]


def unlucky_costs(instance: Instance, terminals: Collection[Vertex], arcs: Sequence[Arc]) -> list[int]:
    """Costs that seek expensive edges and shun terminals. Lemma 3.12 allows any rounding, so this one must be safe."""

    def cost(tail: Node, head: Node) -> int:
        return -1 if (tail.v, head.v) in instance.expensive and head.v not in terminals else 1

    return [cost(*arc.origin) for arc in arcs]


def integral_circulation(arcs: Sequence[Arc], costs: Sequence[int], caps: dict[Node, int]) -> dict[Arc, int]:
    """The cheapest circulation on `arcs` with one unit through each A_i and at most its cap through other nodes.

    The constraints are those of a network flow, so the simplex method ends on whole numbers.
    """
    nodes = sorted({arc.head for arc in arcs})
    row = {node: r for r, node in enumerate(nodes)}
    count = len(nodes)
    lower = [0] * count + [int(node.level == AUX) for node in nodes]
    upper = [0] * count + [1 if node.level == AUX else caps[node] for node in nodes]
    tails, heads = np.array([(row[arc.tail], row[arc.head]) for arc in arcs]).T
    entries = np.concatenate([tails, heads, count + heads]), np.tile(np.arange(len(arcs)), 3)
    matrix = coo_array((np.repeat([1.0, -1.0, 1.0], len(arcs)), entries), shape=(2 * count, len(arcs)))
    model = new_model(lower, upper)
    add_columns(model, costs, matrix.tocsc())
    optimise(model)
    values = np.array(model.getSolution().col_value)
    copies = np.rint(values)
    if np.abs(values - copies).max() > 1e-6:
        raise ArithmeticError("the LP solver returned a circulation that is not integral")
    return {arc: amount for arc, amount in zip(arcs, copies.astype(int).tolist(), strict=True) if amount}
