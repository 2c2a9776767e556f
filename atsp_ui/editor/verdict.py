"""Beside the canvas: what solving the draft gave, or why it cannot be solved and what would help."""

from functools import partial

import streamlit as st

from atsp_core.checks import CheckedRun
from atsp_core.model.errors import InfeasibleX, NotStronglyConnected
from atsp_core.model.graph import is_fractional
from atsp_core.scene.words import Names, clipped, count, num
from atsp_ui.draft import edits
from atsp_ui.panels.threshold import offer_debt
from atsp_ui.state.draft import EditorState
from atsp_ui.state.session import is_heavy
from atsp_ui.widgets import text


def verdict(editor: EditorState) -> None:
    graph, fault = editor.draft.graph, editor.draft.fault
    size = f"{count(graph.n, 'vertex', 'vertices')}, {count(len(graph.weights), 'edge')}"
    with st.container(border=True, key="verdict"):
        if run := editor.run:
            text.pairs(size, _results(run))
            offer_debt(editor.session.shown, partial(editor.edit, edits.set_threshold))
            st.button("Walk through it", type="primary", width="stretch", on_click=_walk, args=(editor,))
        elif not graph.n:
            _explain("The draft is empty", "Draw a graph, or generate, load or paste one below.")
        elif isinstance(fault, NotStronglyConnected):
            _explain(f"{size}: no tour yet", str(fault))
            if fault.largest > 1:
                st.button("Keep the largest component", on_click=editor.edit, args=(edits.keep_largest_component,))
        elif isinstance(fault, InfeasibleX):
            _explain("This x is not feasible", str(fault))
            st.button("Unpin x", on_click=editor.edit, args=(edits.pin_x, None))
        else:
            _explain(f"{size}: not solved", _why_unsolved(editor))
            busy = editor.session.job is not None
            st.button("Solve it", type="primary", width="stretch", on_click=editor.solve, args=(True,), disabled=busy)


def _walk(editor: EditorState) -> None:
    editor.session.go("instance", 0)


def _explain(heading: str, explanation: str) -> None:
    with st.container(gap=None):
        text.say(heading, "atsp-heading")
        text.say(explanation, "atsp-aside")


def _why_unsolved(editor: EditorState) -> str:
    if editor.session.job:
        return "Work is under way; its progress is at the top of the page."
    if is_heavy(editor.draft.graph):
        return "A graph of this size takes a while, so it is solved only when you ask."
    title = clipped(editor.session.run.instance.graph.title or "another graph", 40)
    return f"Your draft was kept, but the stage pages show {title}. To edit that instead, press “Start from instance”."


def _results(run: CheckedRun) -> list[tuple[str, str]]:
    instance, terminals = run.instance, run.routing.terminals
    kind = "fractional" if is_fractional(run.x) else "integral"
    x = (
        f"x* is {kind}"
        if instance.graph.x is None
        else f"the pinned x is {kind} and weighs {num(instance.weight(run.x))}"
    )
    where = f"{'terminals' if len(terminals) > 1 else 'terminal'} {Names(instance.names).list(terminals)}"
    own = " in its own weights" if instance.rounded else ""
    rows = [
        ("LP", f"{num(run.held_karp.value)}{' after rounding' if instance.rounded else ''}; {x}"),
        ("Regime", f"{run.regime.alpha}-light; {where if terminals else 'no terminals'}"),
        ("Tour", f"{num(run.tour.weight)}; polished, {num(run.polished.weight)}{own}"),
    ]
    if failed := sum(not check.holds for check in run.checks):
        rows.append(("Checks", f"{failed} failed; see the Checks page"))
    return rows
