"""The problem, the instance, and a map of the stages."""

import streamlit as st

from atsp_core.story.words import count, num
from atsp_ui.shell.router import open_page
from atsp_ui.views.introduction import introduction
from atsp_ui.views.stage_summary import explain, stage_checks
from atsp_ui.widgets import text

session = open_page()
instance = session.run.instance
introduction()
expensive = len(instance.expensive)
explain(
    session,
    "instance",
    f"This graph has {instance.n} vertices, {count(len(instance.weights) - expensive, 'cheap edge')} of weight "
    f"{num(instance.w0)} and "
    + (f"{count(expensive, 'expensive edge')} of weight {num(instance.w1)}." if expensive else "no expensive ones.")
    + f" The stage pages follow one partition, into {len(session.run.local.partition)} classes.",
)
if instance.notes:
    st.markdown("**What reading the graph changed**")
    for note in instance.notes:
        text.say(f"• {note}")
stage_checks(session, "instance")
