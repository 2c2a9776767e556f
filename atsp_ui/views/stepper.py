"""The upper part of a page that has steps: the player, and over its side the toolbar."""

import streamlit as st

from atsp_ui.panels import status
from atsp_ui.panels.toolbar import toolbar
from atsp_ui.player.component import graph_view
from atsp_ui.state import navigation
from atsp_ui.state.session import current
from atsp_ui.views.saved_stage import file_notice
from atsp_ui.work.turns import turn


@st.fragment
@turn()
def stepper() -> None:
    """A message from the player reruns this alone."""
    session = current()
    if presentation := session.presentation:
        session.clamp(presentation)
    navigation.settle(session)
    status.rerun_if_changed(session)
    assert presentation is not None
    with st.container(key="walkthrough"):
        graph_view(session, presentation)
        if not session.page_has_own_graphs:
            with st.container(key="side"):
                toolbar(session, presentation.story[session.page].steps[session.step])
                if session.shown.review:
                    file_notice(session, session.shown.review)
    status.rerun_if_changed(session)
