"""Choosing the displayed partition. The run's x*, T and G_sp do not depend on it, and are kept."""

import streamlit as st

from atsp_core.draft.state import is_drawable
from atsp_ui.panels.partition_form import partition_form
from atsp_ui.state.draft import editor_state
from atsp_ui.state.session import Session


def partition_panel(session: Session) -> None:
    instance = session.run.instance
    graph = instance.graph
    partition_form(graph, session.run.local.partition, graph.partition, lambda: instance, session.revise)
    if graph.n > 1 and is_drawable(graph):
        st.button("Click vertices into classes, in the editor", on_click=_open_editor, args=(session,))


def _open_editor(session: Session) -> None:
    editor = editor_state(session)
    editor.follow()
    if not editor.run:
        editor.take_instance()
    editor.offer_tool("classes")
    session.go("editor")
