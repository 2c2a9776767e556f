"""The auxiliary graph of each class and its sink U_i."""

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.widgets import text

session = open_page()
explain(session, "auxiliary", summaries.auxiliary(session.run))
text.table(summaries.classes(session.run))
stage_checks(session, "auxiliary")
