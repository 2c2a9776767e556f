"""The integral circulation y′_sp of Lemma 3.12."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from scipy.sparse import coo_array

from atsp_core.lp.highs import add_columns, new_model, optimise
from atsp_core.lp.small_costs import small_costs
from atsp_core.model.cuts import in_units
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, Arc, Node, SplitFlow


def degree_caps(x_sp: SplitFlow, share: Fraction) -> dict[Node, int]:
    """⌈2·x*_sp(δ⁻(v))⌉ where half a unit passes each A_i, and ⌈x′(δ⁻(v))⌉ where a whole one does."""
    whole, unit = in_units(x_sp)
    degree: dict[Node, int] = {}
    for (_, head), amount in whole.items():
        degree[head] = degree.get(head, 0) + amount
    return {node: -(-amount * share.denominator // (unit * share.numerator)) for node, amount in degree.items()}


def integral_circulation(instance: Instance, arcs: Sequence[Arc], caps: dict[Node, int]) -> dict[Arc, int]:
    """The lightest circulation on `arcs` with one unit through each A_i and at most its cap through other nodes.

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
    c0, c1 = small_costs(instance)
    edges = [(tail.v, head.v) for _, _, (tail, head) in arcs]
    model = new_model(lower, upper)
    add_columns(model, [0 if e[0] == e[1] else c1 if e in instance.expensive else c0 for e in edges], matrix.tocsc())
    optimise(model)
    values = np.array(model.getSolution().col_value)
    copies = np.rint(values)
    if np.abs(values - copies).max() > 1e-6:
        raise ArithmeticError("the LP solver returned a circulation that is not integral")
    return {arc: amount for arc, amount in zip(arcs, copies.astype(int).tolist(), strict=True) if amount}
