"""The lower part of a stage page: the stage in a few sentences, and its checks."""

import streamlit as st

from atsp_core.practice import MOST_VERTICES
from atsp_core.scene.scene import is_dense
from atsp_core.story import TITLES
from atsp_core.story.run_view import MOST_EDGES
from atsp_ui.state import address
from atsp_ui.state.navigation import page_for
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import of_shown_run
from atsp_ui.widgets.check_table import check_table, verdict


def explain(session: Session, stage: str, explanation: str) -> None:
    run = session.run
    st.subheader(text.markdown_safe(TITLES[stage]), anchor=False)
    text.say(explanation if run.instance.n > 1 else "The graph has one vertex, so this stage has nothing to do.")
    _practice_link(session)
    if is_dense(run) and len(session.shown.placement.places):
        edges, all_edges = len(run.instance.weights), session.shown.all_edges
        label = f"Draw all {edges:,} edges, not only those that x\\* uses"
        if edges > MOST_EDGES:
            label += f" (possible up to {MOST_EDGES:,}; more would stall the browser)"
        binding = of_shown_run(session, "all-edges", all_edges, lambda on: session.revise(all_edges=on))
        st.toggle(label, all_edges, disabled=edges > MOST_EDGES, **binding)


def stage_checks(session: Session, stage: str) -> None:
    if checks := [check for check in session.shown.checks if check.stage == stage]:
        verdict(checks, "of this stage")
        check_table(checks)


def _practice_link(session: Session) -> None:
    """On the present graph and partition, if practice can take them."""
    graph = {name: value for name, value in address.query(session).items() if name in ("sample", "g", "partition")}
    if graph and 2 <= session.run.instance.n <= MOST_VERTICES:
        label = ":primary[**Practise on this graph**]: make the algorithm's decisions yourself"
        st.page_link(page_for("practice"), label=label, query_params={**graph, "v": address.VERSION})
