"""The problem, the instance, and a map of the stages."""

import streamlit as st

from atsp_core.story import summaries
from atsp_ui.shell.router import open_page
from atsp_ui.views.introduction import introduction
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.widgets import text

session = open_page()
instance = session.run.instance
introduction()
explain(session, "instance", summaries.instance(session.run))
if instance.notes:
    st.markdown("**What reading the graph changed**")
    for note in instance.notes:
        text.say(f"• {note}")
stage_checks(session, "instance")
