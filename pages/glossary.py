"""The symbols and words of the paper."""

import streamlit as st

from atsp_ui.graph_view import own_file
from atsp_ui.router import open_page

open_page()
st.subheader("Glossary", anchor=False)
st.markdown(own_file("glossary.md"))
