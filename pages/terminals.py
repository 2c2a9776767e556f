"""The terminals T, the flow f and the budgets lb."""

from fractions import Fraction

from atsp_core.model.records import Construction
from atsp_core.story.words import count, num
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
run = session.run
debt, lb = num(run.regime.expensive_flow), sum(run.lb, Fraction(0))
explain(
    session,
    "terminals",
    (
        f"The {debt} of flow on expensive edges is routed, within x*, to "
        f"{count(len(run.routing.terminals), 'terminal')}, which will pay for such edges."
        if run.regime.construction is Construction.TERMINALS
        else f"Expensive edges carry {debt}, which is less than 1, so the {run.regime.alpha}-light algorithm applies "
        "and needs no terminals."
    )
    + f" The budgets come to lb(V) = {num(lb)}, against w(x*) = {num(run.instance.weight(run.x))}.",
)
stage_checks(session, "terminals")
