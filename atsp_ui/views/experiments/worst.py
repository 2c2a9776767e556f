"""Find the worst: the form, and the best graph so far."""

import streamlit as st

from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.experiments.measures import MEASURES
from atsp_core.experiments.worst import GOALS, MOST_STEPS, MOST_VERTICES, Record
from atsp_core.export.image import figure_bytes
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from atsp_core.scene.words import decimal, num
from atsp_core.story.run_view import RunView
from atsp_ui.draft import draft_of
from atsp_ui.state.draft import editor_state
from atsp_ui.views.experiments.bench import Attempt, Bench
from atsp_ui.views.experiments.picture import themed_svg
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import show_failure


def worst_tab(bench: Bench) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        bench.choice("worst", GOALS, width=250)
        for name in "n", "steps", "seed", "w0", "w1":
            bench.box(name, width=100)
        bench.start_button("Search")
    show_failure("experiment")
    if attempt := bench.attempt:
        running = attempt.job is bench.session.job
        st.fragment(_best, run_every=1 if running else None)(bench, attempt)
    else:
        text.say(
            "A local search changes one edge at a time, and keeps the worst graph that it meets. The integrality gap "
            f"is the optimum over the LP. The limits are {MOST_VERTICES} vertices and {MOST_STEPS:,} steps."
        )


def _best(bench: Bench, attempt: Attempt) -> None:
    plan, job = attempt.plan, attempt.job
    running = job is bench.session.job
    if not job.found:
        text.say("Nothing has been found yet." if running else "The search met no graph that has this measure.")
        return
    best: Record = job.found[-1]
    if best.step not in attempt.drawn:
        attempt.drawn = {best.step: _drawing(best.graph)}
    picture, side = st.columns([5, 2])
    with picture:
        themed_svg(attempt.drawn[best.step], "The worst graph found", least_width=0, height="min(420px, 80vw)")
    with side:
        value = num(best.value) + (f" ({decimal(best.value)})" if best.value.denominator > 1 else "")
        rows = [(GOALS[plan.worst], value)]
        if measure := MEASURES.get(plan.worst):
            rows.append(("The paper proves", f"at most {measure.paper}"))
        rows.append(("Found at step", f"{best.step:,} of {plan.steps:,}"))
        text.pairs("The worst so far" if running else "The worst that was found", rows)
        if st.button("Open it in the editor", help="This ends the search." if running else None):
            bench.session.cancel()
            editor_state(bench.session).start(draft_of(best.graph))
            bench.session.go("editor")
            st.rerun()
        if not running and job.result is None:
            text.say("The search was stopped before its last step.", "atsp-aside")


def _drawing(graph: Graph) -> str:
    run = solve_instance(make_instance(graph))
    sketch = RunView(run).flow(f"x*, of weight {num(run.held_karp.value)}", run.x, "x*")
    return figure_bytes(lay_out(sketch.scene(), placement_for(run)), "svg").decode()
