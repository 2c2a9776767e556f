"""The terminals T, the flow f and the budgets lb̄."""

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
explain(session, "terminals", summaries.terminals(session.run))
stage_checks(session, "terminals")
