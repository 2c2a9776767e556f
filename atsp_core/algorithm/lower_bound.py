"""The function lb, which says what each vertex can pay."""

from fractions import Fraction
from math import ceil

from atsp_core.model.graph import Flow
from atsp_core.model.instance import Instance
from atsp_core.model.records import Regime, Routing


def lower_bound(instance: Instance, regime: Regime, routing: Routing) -> tuple[Fraction, ...]:
    """Its cheap edges, and at a terminal the debt that it collects (Section 3.1), scaled so that lb(V) ≤ w(x*)."""
    lb_bar = [instance.w0 * amount for amount in inflow(instance.n, regime.x_prime)]
    collected = inflow(instance.n, routing.f)
    for t in routing.terminals:
        lb_bar[t] += instance.w1 * ceil(collected[t])
    return tuple(value / regime.construction.lb_divisor for value in lb_bar)


def natural_lower_bound(instance: Instance, x: Flow) -> tuple[Fraction, ...]:
    """The weight of x leaving each vertex: the choice that Section 1.2 rejects."""
    return tuple(inflow(instance.n, {(v, u): instance.weights[u, v] * value for (u, v), value in x.items()}))


def inflow(n: int, flow: Flow) -> list[Fraction]:
    total = [Fraction(0)] * n
    for (_, v), value in flow.items():
        total[v] += value
    return total
