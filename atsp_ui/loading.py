"""Instances in and out of the app."""

import streamlit as st

from atsp_core.formats import read_bytes, write_json
from atsp_ui.session import Session


def upload_panel(session: Session) -> None:
    def read() -> None:
        if file := st.session_state.upload:
            with session.reporting():
                session.load(read_bytes(file.getvalue(), file.name))

    st.file_uploader("A graph file", key="upload", on_change=read)


def save_panel(session: Session) -> None:
    st.download_button("Instance (JSON)", lambda: write_json(session.run.instance.graph), "graph.json")
