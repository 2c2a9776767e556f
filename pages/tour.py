"""The merge, the algorithm's tour, and the polished and optimal ones beside it."""

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.views.tour_details import optimum_panel, rounds_panel, walks_panel

session = open_page()
explain(session, "tour", summaries.tour(session.run))
walks_panel(session.run)
optimum_panel(session)
rounds_panel(session)
stage_checks(session, "tour")
