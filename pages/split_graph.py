"""The split graph G_sp and its circulation."""

from atsp_core.model.records import DEBT
from atsp_core.story.words import count
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
run = session.run
debt_copies = {head for _, head in run.x_sp if head.level == DEBT}
explain(
    session,
    "split_graph",
    f"Gₛₚ keeps the flow that owes for an expensive edge on a level of its own. Here it has {len(run.x_sp)} edges and "
    f"uses {count(len(debt_copies), 'debt copy', 'debt copies')}; copies that carry no flow are not drawn."
    if debt_copies
    else f"In the {run.regime.alpha}-light regime nothing owes, so there is no debt level: the later stages work on "
    f"the {len(run.x_sp)} cheap edges that carry flow.",
)
stage_checks(session, "split_graph")
