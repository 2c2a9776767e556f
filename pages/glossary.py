"""The symbols and words of the paper."""

from importlib.resources import files

import streamlit as st

from atsp_ui.shell.router import open_page

open_page()
st.subheader("Glossary", anchor=False)
st.markdown(files("atsp_ui.views").joinpath("glossary.md").read_text("utf-8"))
