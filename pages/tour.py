"""The merge, the algorithm's tour, and the polished and optimal ones beside it."""

from atsp_core.story.words import count, num
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.views.tour_details import optimum_panel, rounds_panel, walks_panel

session = open_page()
run, phases = session.run, session.run.merge.phases
explain(
    session,
    "tour",
    f"The merge solved local connectivity in {count(sum(len(phase.rounds) for phase in phases), 'round')}, with "
    f"{count(len(phases) - 1, 'restart')}. Its tour weighs {num(run.tour.weight)}, against an LP bound of "
    f"{num(run.held_karp.value)}. Polished, it weighs {num(run.polished.weight)}"
    + (f" in the file's own weights, where the bound is {num(run.own_bound.value)}" if run.instance.rounded else "")
    + ".",
)
walks_panel(run)
optimum_panel(session)
rounds_panel(session)
stage_checks(session, "tour")
