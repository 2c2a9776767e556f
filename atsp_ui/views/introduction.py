"""What the first page tells a newcomer: the problem, why it is hard, and a map of the stages."""

import streamlit as st

from atsp_core.story import TITLES, summaries
from atsp_ui.state.navigation import page_for
from atsp_ui.widgets import text


def introduction() -> None:
    st.subheader("What this is", anchor=False)
    text.say(summaries.PROBLEM)
    st.markdown("Step through it with **→** and **←**; drag, zoom, hover or click in the picture.")
    for stage, summary in summaries.PURPOSES.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.page_link(page_for(stage), label=f"**{text.markdown_safe(TITLES[stage])}**", width=220)
            text.say(summary)
    with st.container(horizontal=True):
        st.page_link(page_for("editor"), label="Draw or load your own graph ›")
        st.page_link(page_for("glossary"), label="Glossary ›")
