"""Typing an x to use in place of the LP's optimum."""

import streamlit as st

from atsp_core.formats import format_x, parse_x
from atsp_ui.draft import edits
from atsp_ui.state.draft import EditorState
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, show_failure


def pin_panel(editor: EditorState) -> None:
    graph, run = editor.draft.graph, editor.run
    x = graph.x or (run.x if run else {})
    key = f"pin-{editor.history.version}-{bool(x)}"

    def pin() -> None:
        if key in st.session_state:
            editor.edit(edits.pin_x, parse_x(graph, st.session_state[key]))

    whose = "The pinned x" if graph.x else "x\\*, to change as you like" if x else "An x"
    st.text_area(f"{whose}: lines of from,to,value", format_x(graph, x), height=170, key=key, placeholder="a,b,1/2")
    show_failure("pin")
    with st.container(horizontal=True):
        st.button("Pin this x", on_click=attempt, args=("pin", pin))
        st.button("Use x\\* again", on_click=editor.edit, args=(edits.pin_x, None), disabled=not graph.x)
    text.say(
        "As much must enter each vertex as leaves it, and at least 1 must leave every proper subset.", "atsp-aside"
    )
