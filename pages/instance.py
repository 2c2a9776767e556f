"""The problem, the instance, and a map of the stages."""

import streamlit as st

from atsp_core.story.words import count, num
from atsp_ui import text
from atsp_ui.introduction import introduction
from atsp_ui.router import open_page
from atsp_ui.stage_page import explain, stage_checks

session = open_page()
instance = session.run.instance
introduction()
dear = len(instance.expensive)
explain(
    session,
    "instance",
    f"This graph has {instance.n} vertices, {count(len(instance.weights) - dear, 'cheap edge')} of weight "
    f"{num(instance.w0)} and "
    + (f"{count(dear, 'expensive edge')} of weight {num(instance.w1)}." if dear else "no expensive ones.")
    + f" The stage pages follow one partition, into {len(session.run.local.partition)} classes.",
)
if instance.notes:
    st.markdown("**What reading the graph changed**")
    for note in instance.notes:
        text.say(f"• {note}")
stage_checks(session, "instance")
