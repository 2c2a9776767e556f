"""The quantities of a run that the proof bounds, each with what is proved of it."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from atsp_core.algorithm.bill import paid, payments
from atsp_core.algorithm.component_weights import budgets
from atsp_core.model.records import Construction
from atsp_core.model.run import Run


class Measure(NamedTuple):
    title: str
    formula: str
    of: Callable[[Run], Fraction | None]  # None where the run has no such quantity
    paper: int  # the paper's bound
    ours: int  # a sharper one, by our own argument, which is not peer-reviewed


def _has_debt(run: Run) -> bool:
    """Otherwise the run takes the 3- or 6-light construction, whose budgets and limits are different ones."""
    return run.regime.construction is Construction.TERMINALS


def _over_w_x(run: Run, weight: Fraction) -> Fraction | None:
    """w(x) is the LP's value, unless the graph pins an x that is not optimal."""
    w_x = run.instance.weight(run.x)
    return weight / w_x if w_x else None


def terminals_per_debt(run: Run) -> Fraction | None:
    return len(run.routing.terminals) / run.regime.expensive_flow if _has_debt(run) else None


def budgets_over_lp(run: Run) -> Fraction | None:
    return _over_w_x(run, sum(budgets(run), Fraction(0))) if _has_debt(run) else None


def fullest_bill(run: Run) -> Fraction | None:
    """For the run's displayed partition. With w₀ = 0, only terminals have a budget, and only they pay anything."""
    if not _has_debt(run):
        return None
    bills = paid(run.instance, payments(run.instance, run.local))
    return max(bill / budget for bill, budget in zip(bills, budgets(run), strict=True) if budget)


def tour_over_lp(run: Run) -> Fraction | None:
    return _over_w_x(run, run.tour.weight)


MEASURES = {
    "terminals_per_debt": Measure("Terminals per unit of debt", "|T| / x*(E₁)", terminals_per_debt, paper=8, ours=2),
    "budgets_over_lp": Measure("Budgets over LP", "all budgets / w(x*)", budgets_over_lp, paper=10, ours=4),
    "fullest_bill": Measure("The fullest bill", "a vertex's bill / its budget", fullest_bill, paper=10, ours=9),
    "tour_over_lp": Measure("Tour over LP", "w(tour) / w(x*)", tour_over_lp, paper=901, ours=361),
}
