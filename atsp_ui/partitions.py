"""Choosing the displayed partition."""

import streamlit as st

from atsp_core.formats import format_partition, parse_partition
from atsp_ui.session import Session


def partition_panel(session: Session) -> None:
    graph, key = session.run.instance.graph, f"partition-{session.show.key}"

    def choose() -> None:
        with session.reporting():
            session.revise(parse_partition(graph, st.session_state[key]))

    st.text_input("Classes", format_partition(graph, session.run.local.partition), key=key, on_change=choose)
