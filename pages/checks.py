"""Every check of the current run, or of an uploaded one."""

import streamlit as st

from atsp_ui.check_lists import current_checks, uploaded_checks
from atsp_ui.router import open_page

session = open_page()
st.subheader("Checks", anchor=False)
if (
    st.segmented_control(
        "Whose", ["This run", "A saved run"], default="This run", required=True, label_visibility="collapsed"
    )
    == "This run"
):
    current_checks(session)
else:
    uploaded_checks(session)
