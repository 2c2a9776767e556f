"""What a visitor can do when a page fails for a reason that nobody foresaw."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from atsp_core.formats import write_json


@contextmanager
def way_out() -> Iterator[None]:
    """The graph behind such an error is in the session and in the address, so that not even a reload would help."""
    try:
        yield
    except Exception:
        st.error("This page failed; the cause is below. You can save your graph, and start again.")
        with st.container(horizontal=True):
            st.button("Start again", type="primary", on_click=_forget_everything)
            with suppress(Exception):  # the session may be what is broken
                graph = st.session_state.session.run.instance.graph
                st.download_button("Save the graph", write_json(graph), "graph.json", on_click="ignore")
            with suppress(Exception):
                draft = st.session_state.editor_state.draft.graph
                st.download_button("Save the draft", write_json(draft), "draft.json", on_click="ignore")
        raise


def _forget_everything() -> None:
    with suppress(AttributeError):
        st.session_state.session.cancel()
    st.session_state.clear()
    st.query_params.clear()
