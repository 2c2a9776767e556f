"""The function lb, which says what each vertex can pay."""

from fractions import Fraction
from math import ceil

from atsp_core.model.graph import Flow
from atsp_core.model.instance import Instance
from atsp_core.model.records import Regime, Routing


def lb_bar(instance: Instance, entering: Fraction | int, debt: Fraction | int = 0) -> Fraction:
    """The budget of a vertex that so much flow enters, and at which so much debt ends (Section 3.1)."""
    return instance.w0 * entering + instance.w1 * ceil(debt)


def lower_bound(instance: Instance, regime: Regime, routing: Routing) -> tuple[Fraction, ...]:
    """Each vertex's lb̄, scaled so that lb(V) ≤ w(x*). Debt ends at terminals only."""
    entering, collected = inflow(instance.n, regime.x_prime), inflow(instance.n, routing.f)
    debts, divisor = {t: collected[t] for t in routing.terminals}, regime.construction.lb_divisor
    return tuple(lb_bar(instance, entering[v], debts.get(v, 0)) / divisor for v in range(instance.n))


def natural_lower_bound(instance: Instance, x: Flow) -> tuple[Fraction, ...]:
    """The weight of x leaving each vertex: the choice that Section 1.2 rejects."""
    return tuple(inflow(instance.n, {(v, u): instance.weights[u, v] * value for (u, v), value in x.items()}))


def inflow(n: int, flow: Flow) -> list[Fraction]:
    total = [Fraction(0)] * n
    for (_, v), value in flow.items():
        total[v] += value
    return total
