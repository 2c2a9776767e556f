"""Runs one page. The graph view is drawn here, above the page's own content, so that it lasts from page to page."""

from contextvars import ContextVar

import streamlit as st

from atsp_core.model.records import STAGES
from atsp_ui.panels import status
from atsp_ui.panels.way_out import way_out
from atsp_ui.player.library import load_library
from atsp_ui.state import navigation
from atsp_ui.state.session import Session, current
from atsp_ui.views.saved_stage import file_stage
from atsp_ui.views.stepper import stepper
from atsp_ui.work.turns import turn

_routed = ContextVar("routed", default=False)


@turn()
@way_out()
def route() -> None:
    st.set_page_config(layout="wide")
    page = navigation.navigate()
    with st.container(key="assets"):
        load_library()
    session = current()
    navigation.arrive(session, page.url_path)
    session.collect()
    status.status(session)
    if session.presentation:
        stepper()
    else:
        navigation.settle(session)
    token = _routed.set(True)
    try:
        if session.page in STAGES and session.shown.review and not session.shown.tells_run(session.page):
            file_stage(session, session.shown.review)
        else:
            page.run()
    finally:
        _routed.reset(token)
    status.rerun_if_changed(session)


def open_page() -> Session:
    """Every page starts with this. A deep link to a fresh server runs the page without app.py; this mends that."""
    if not _routed.get():
        navigation.navigate()
        st.rerun()
    return current()
