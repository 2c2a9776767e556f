"""Choosing the displayed partition. The run's x*, T and G_sp do not depend on it, and are kept."""

from typing import Literal

import streamlit as st

from atsp_core.drawing.suiting import has_our_positions, suited_classes
from atsp_core.examples.partitions import FEWEST_VERTICES, sights
from atsp_core.model.graph import Graph, Partition
from atsp_core.scene.words import listed
from atsp_ui.draft.state import is_drawable
from atsp_ui.panels.partition_form import partition_form
from atsp_ui.state import cache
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
    run, all_edges = session.run, session.shown.all_edges
    graph = run.instance.graph

    def show(found: tuple[Partition, Graph]) -> None:
        partition, placed = found
        if placed.positions == graph.positions:
            session.revise(partition, at=(session.page, 0))
        else:
            session.load(placed, None, partition, run.choices, all_edges, at=(session.page, 0))

    # A checked file's run would be lost if its graph were solved afresh.
    is_our_run = session.shown.graph_key == cache.graph_digest(graph)
    may_move = is_our_run and not session.moved and has_our_positions(graph)
    arguments = run, session.placement.places, may_move
    session.work("Looking for classes", suited_classes, *arguments, heavy=is_heavy(graph), then=show)


def _open_editor(session: Session) -> None:
    editor = editor_state(session)
    editor.follow()
    if not editor.run:
        editor.take_instance()
    editor.offer_tool("classes")
    session.go("editor")
