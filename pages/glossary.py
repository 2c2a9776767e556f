"""The symbols and words of the paper."""

import streamlit as st

from atsp_core.scene.glossary import TERMS
from atsp_ui.shell.router import open_page
from atsp_ui.widgets import text

open_page()
st.subheader("Glossary", anchor=False)
text.table([{"Word or symbol": term.name, "Meaning": term.meaning} for term in TERMS.values()])
