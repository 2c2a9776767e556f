"""What the first page tells a newcomer: the problem, why it is hard, and a map of the stages."""

import streamlit as st

from atsp_core.story import TITLES
from atsp_ui.state.navigation import page_for
from atsp_ui.widgets import text

MAP = {
    "held_karp": "An LP gives a fractional tour x*, and a lower bound.",
    "terminals": "A max-flow pools the expensive slivers at a few vertices, which get the budget for them.",
    "split_graph": "Two copies of G keep flow that still owes apart from flow that does not.",
    "auxiliary": "In each class of a partition we find a part that paid-for moves cannot leave.",
    "rerouting": "A min-cost flow rounds x*, and is forced out of each such part.",
    "patching": "Short walks mend the loose ends. The cycles leave every class and pay their way.",
    "tour": "Repeating this on the pieces so far joins them into one tour.",
}


def introduction() -> None:
    st.subheader("What this is", anchor=False)
    st.markdown(
        "The **asymmetric TSP** asks for the lightest closed walk through every vertex of a directed graph. An LP "
        "gives a lower bound and a fractional answer, but making that whole *and* connected is hard. With one "
        "weight, each vertex can pay for rounding up its own edges. With **two weights** it cannot, since the LP may "
        "put a hundredth on an edge that costs a thousand. Svensson, Tarnawski and Végh showed how to stay within a "
        "constant factor all the same. Step through it with **→** and **←**; drag, zoom, hover or click in the "
        "picture."
    )
    for stage, summary in MAP.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.page_link(page_for(stage), label=f"**{text.markdown_safe(TITLES[stage])}**", width=220)
            text.say(summary)
    with st.container(horizontal=True):
        st.page_link(page_for("editor"), label="Draw or load your own graph ›")
        st.page_link(page_for("glossary"), label="Glossary ›")
