"""The upper part of a stage page: the graph view, and beside it the toolbar, the pseudocode and the lemma."""

import html
import re

import streamlit as st

from atsp_core.story import Chapter
from atsp_core.story.step import Step
from atsp_core.story.trace import A_trace, Trace, edge_trace, vertex_trace
from atsp_core.story.words import sides, subscripted
from atsp_ui.panels import status
from atsp_ui.panels.toolbar import toolbar
from atsp_ui.player.component import SIDE, graph_view
from atsp_ui.state import navigation
from atsp_ui.state.presentation import Presentation
from atsp_ui.state.session import Session, current
from atsp_ui.views.saved_stage import file_notice
from atsp_ui.widgets import text


def presentation_for(session: Session) -> Presentation | None:
    """What the session's page steps through, if anything."""
    if session.page == "flow_theorem":
        return session.shown.proof_presentation
    return session.shown.presentation if session.page in session.shown.presentation.story else None


@st.fragment
def walkthrough() -> None:
    """A step reruns this alone."""
    session = current()
    if presentation := presentation_for(session):
        session.clamp(presentation)
    navigation.settle(session)
    status.rerun_if_changed(session)
    assert presentation is not None
    chapter = presentation.story[session.page]
    step = chapter.steps[session.step]
    with st.container(horizontal=True, key="walkthrough"):
        with st.container(width="stretch", key="picture"):
            graph_view(session, presentation)
            _data(session, step, drawn=bool(len(presentation.placement.places)))
        with st.container(width=SIDE, key="side"):
            toolbar(session, step)
            if session.shown.review:
                file_notice(session, session.shown.review)
            _beside(session, chapter, step)
    status.rerun_if_changed(session)


def _beside(session: Session, chapter: Chapter, step: Step) -> None:
    if check := session.marked:
        rows = {"claim": subscripted(check.statement), "here": sides(check), "at": check.where}
        with st.container(border=True):
            text.pairs(
                f"{'✓' if check.holds else '✗'} {subscripted(check.title)}", [row for row in rows.items() if row[1]]
            )
    elif not session.asking and (
        traces := [trace for subject in session.picked[:2] if (trace := _trace(session, subject))]
    ):
        with st.container(border=True):
            for trace in traces:
                text.pairs(*trace)
    lines = "".join(
        f"<li{' aria-current=step' if k == step.line and not session.asking else ''}"
        f"{' class=atsp-inner' if line.startswith(' ') else ''}>"
        f"{html.escape(line)}</li>"
        for k, line in enumerate(chapter.pseudocode)
    )
    st.html(f'<ol class="atsp-code">{lines}</ol>')
    if not session.asking:
        with st.container(border=True, key="lemma"):
            text.say(step.lemma.name, "atsp-heading")
            st.latex(r"\begin{gathered}" + r"\\[2pt]".join(step.lemma.lines) + r"\end{gathered}")
    if holds := [check.holds for check in session.shown.checks if check.stage == session.page]:
        mark, style = ("✓", "atsp-holds") if all(holds) else ("✗", "atsp-fails")
        text.say(f"{mark} This stage's checks: {sum(holds)} of {len(holds)} hold (see below)", style)
    if step.partition:
        at = ("auxiliary", 0)
        st.button("Open this round's partition", on_click=session.revise, args=(step.partition,), kwargs={"at": at})


def _trace(session: Session, subject: str) -> Trace | None:
    if session.shown.review:  # the later values would be ours, not the file's
        return None
    run = session.run
    kind, numbers = subject[:1], tuple(map(int, re.findall(r"\d{1,6}", subject)))
    if kind == "e" and numbers in run.instance.weights:
        return edge_trace(run, (numbers[0], numbers[1]))
    if kind == "v" and numbers and numbers[0] < run.instance.n:
        return vertex_trace(run, numbers[0])
    if kind == "A" and numbers and numbers[0] < len(run.local.bypasses):
        return A_trace(run, numbers[0])
    return None


def _data(session: Session, step: Step, drawn: bool) -> None:
    expander = st.expander("This picture as a table", expanded=not drawn, key=f"data-{drawn}", on_change="rerun")
    if expander.open:
        rows = (step.question.scene if session.asking and step.question else step.scene)().table()
        with expander:
            text.table(rows)
