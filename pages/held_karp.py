"""The Held-Karp relaxation and its optimum x*."""

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
explain(session, "held_karp", summaries.held_karp(session.run))
stage_checks(session, "held_karp")
