"""The Held-Karp relaxation and its optimum x*."""

from atsp_core.story.words import count, num
from atsp_ui.shell.router import open_page
from atsp_ui.views.stage_summary import explain, stage_checks

session = open_page()
run, lp = session.run, session.run.held_karp
explain(
    session,
    "held_karp",
    f"The LP asks for the lightest balanced flow with at least 1 leaving every set of vertices. After "
    f"{count(len(lp.rounds), 'round')} of cuts its optimum is {num(lp.value)}, on {count(len(lp.x), 'edge')}, and no "
    "tour weighs less."
    + (f" In the file's own weights the bound is {num(run.own_bound.value)}." if run.instance.rounded else ""),
)
stage_checks(session, "held_karp")
