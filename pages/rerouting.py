"""Rerouting through the A_i, and rounding to y′_sp."""

from atsp_core.model.records import DEBT
from atsp_core.scene.words import count
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
local = session.run.local
owing = sum(bypass.level == DEBT for bypass in local.bypasses)
explain(
    session,
    "rerouting",
    f"{'Half a' if session.run.routing.terminals else 'With no debt, a whole'} unit of the flow across each Uᵢ is sent "
    f"through a new vertex Aᵢ ({len(local.bypasses) - owing} free, {owing} debt). Rounding then gives a whole "
    f"circulation, on {count(len(local.y_prime_sp), 'edge')}, that passes each Aᵢ exactly once.",
)
stage_checks(session, "rerouting")
