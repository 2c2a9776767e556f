"""The proof of the flow theorem, on the current instance."""

import streamlit as st

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.widgets import text

open_page()
st.subheader("The flow theorem", anchor=False)
text.say(summaries.FLOW_THEOREM)
