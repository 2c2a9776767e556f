"""The controls beside the picture: the sample, and the panels that change or export what is shown."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import streamlit as st

from atsp_core.examples.samples import GROUP_OF, load_sample, sample_names
from atsp_core.scene.step import Step
from atsp_ui.panels.choices import choices_panel, departure_notice
from atsp_ui.panels.downloads import export_panel
from atsp_ui.panels.partition import offer_partition, partition_panel
from atsp_ui.panels.threshold import offer_debt
from atsp_ui.panels.upload import upload_panel
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import of_shown_run

PAGES_OF_THE_PARTITION = ("instance", "auxiliary", "rerouting", "patching")
PAGES_OF_THE_DEBT = ("instance", "held_karp", "terminals", "split_graph")


def toolbar(session: Session, step: Step) -> None:
    graph, names = session.run.instance.graph, sample_names()

    def choose(name: str | None) -> None:
        if name:
            session.load(load_sample(name), name)

    st.selectbox(
        "Sample",
        names,
        index=names.index(session.sample) if session.sample else None,
        format_func=lambda name: f"{GROUP_OF[name]} › {load_sample(name).title}",
        placeholder=graph.title or f"Your graph, {graph.n} vertices",
        label_visibility="collapsed",
        **of_shown_run(session, "sample", session.sample, choose),
    )
    panels = {
        "Upload": lambda: upload_panel(session),
        "Partition": lambda: partition_panel(session),
        "What if": lambda: choices_panel(session),
        "Export": lambda: export_panel(session, step),
    }
    with st.container(horizontal=True, gap="xsmall", key="toolbar"):
        for label, panel in panels.items():
            # A closed panel is not run, which keeps a step quick.
            popover = st.popover(label, width="stretch", key=f"panel-{label}", on_change="rerun")
            if popover.open:
                with popover, st.container(width=600 if label == "What if" else 440):
                    panel()
    if departure_notice(session):
        return
    if session.page in PAGES_OF_THE_DEBT and offer_debt(session.shown, partial(_round_at, session)):
        return
    if session.page == "instance":
        text.say(graph.lesson or "; ".join(session.run.instance.notes), "atsp-aside")
    if session.page in PAGES_OF_THE_PARTITION and len(session.run.local.partition) == graph.n:
        offer_partition(session, "Each class is one vertex. :primary[**Find larger ones**]", "tertiary")


def _round_at(session: Session, threshold: Fraction) -> None:
    run = session.run
    session.load(replace(run.instance.graph, threshold=threshold), partition=run.local.partition)
