"""The lower part of a stage page: the stage in a few sentences, and its checks."""

import streamlit as st

from atsp_core.story import TITLES
from atsp_core.story.teller import MOST_EDGES, is_dense
from atsp_ui import text
from atsp_ui.check_table import check_table, verdict
from atsp_ui.session import Session
from atsp_ui.widgets import of_show


def explain(session: Session, stage: str, explanation: str) -> None:
    run = session.run
    st.subheader(text.markdown_safe(TITLES[stage]), anchor=False)
    text.say(explanation if run.instance.n > 1 else "The graph has one vertex, so this stage has nothing to do.")
    if is_dense(run) and len(session.show.board.places):
        edges, shown = len(run.instance.weights), session.show.all_edges
        label = f"Draw all {edges:,} edges, not only those that x\\* uses"
        if edges > MOST_EDGES:
            label += f" (possible up to {MOST_EDGES:,}; more would stall the browser)"
        binding = of_show(session, "all-edges", shown, lambda on: session.revise(all_edges=on))
        st.toggle(label, shown, disabled=edges > MOST_EDGES, **binding)


def stage_checks(session: Session, stage: str) -> None:
    if checks := [check for check in session.run.checks if check.stage == stage]:
        verdict(checks, "of this stage")
        check_table(checks)
