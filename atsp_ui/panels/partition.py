"""Choosing the displayed partition. The run's x*, T and G_sp do not depend on it, and are kept."""

from typing import Literal

import streamlit as st

from atsp_core.examples.partitions import FEWEST_VERTICES, sights, telling_partition
from atsp_core.model.graph import Partition
from atsp_core.scene.words import listed
from atsp_ui.draft.state import is_drawable
from atsp_ui.panels.partition_form import partition_form
from atsp_ui.state.draft import editor_state
from atsp_ui.state.session import Session, is_heavy


def partition_panel(session: Session) -> None:
    instance = session.run.instance
    graph = instance.graph
    partition_form(graph, session.run.local.partition, graph.partition, lambda: instance, session.revise)
    offer_partition(session, "Find classes that give the walks work")
    if graph.n >= FEWEST_VERTICES:
        found = sights(session.run.local)
        walks = "" if "a walk" in found else " The walks that get steps are all empty."
        st.caption((f"The present classes show {listed(found, len(found))}." if found else "") + walks)
    if graph.n > 1 and is_drawable(graph):
        st.button("Click vertices into classes, in the editor", on_click=_open_editor, args=(session,))


def offer_partition(session: Session, label: str, kind: Literal["secondary", "tertiary"] = "secondary") -> None:
    """A button that searches for classes on which the auxiliary graphs and the walks have work, and shows them."""
    if session.run.instance.n >= FEWEST_VERTICES:
        st.button(label, on_click=_search, args=(session,), type=kind, key=f"find-partition-{kind}")


def _search(session: Session) -> None:
    def show(partition: Partition) -> None:
        session.revise(partition, at=(session.page, 0))

    run = session.run
    session.work("Looking for classes", telling_partition, run, heavy=is_heavy(run.instance.graph), then=show)


def _open_editor(session: Session) -> None:
    editor = editor_state(session)
    editor.follow()
    if not editor.run:
        editor.take_instance()
    editor.offer_tool("classes")
    session.go("editor")
