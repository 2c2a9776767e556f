"""The split graph G_sp and its circulation."""

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
explain(session, "split_graph", summaries.split_graph(session.run))
stage_checks(session, "split_graph")
