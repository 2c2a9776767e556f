"""The upper part of a stage page: the graph view, and beside it the toolbar, the pseudocode and the lemma."""

import html
import re

import streamlit as st

from atsp_core.story import Chapter
from atsp_core.story.life import A_life, Life, edge_life, vertex_life
from atsp_core.story.step import Step
from atsp_core.story.words import sides, subscripted
from atsp_ui import navigation, status, text
from atsp_ui.graph_view import SIDE, graph_view
from atsp_ui.session import Session, current
from atsp_ui.shows import Deck
from atsp_ui.toolbar import toolbar


def deck_for(session: Session) -> Deck | None:
    """What the session's page steps through, if anything."""
    if session.page == "flow_theorem":
        return session.show.proof_deck
    return session.show.deck if session.page in session.show.deck.story else None


@st.fragment
def walkthrough() -> None:
    """A step reruns this alone."""
    session = current()
    if deck := deck_for(session):
        session.clamp(deck)
    navigation.settle(session)
    status.rerun_if_changed(session)
    assert deck is not None
    chapter = deck.story[session.page]
    step = chapter.steps[session.step]
    with st.container(horizontal=True, key="walkthrough"):
        with st.container(width="stretch", key="picture"):
            graph_view(session, deck)
            _data(session, step, drawn=bool(len(deck.board.places)))
        with st.container(width=SIDE, key="side"):
            toolbar(session, step)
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
        lives := [life for subject in session.picked[:2] if (life := _life(session, subject))]
    ):
        with st.container(border=True):
            for life in lives:
                text.pairs(*life)
    lines = "".join(
        f"<li{' aria-current=step' * (k == step.line and not session.asking)}"
        f"{' class=atsp-inner' * line.startswith(' ')}>"
        f"{html.escape(line)}</li>"
        for k, line in enumerate(chapter.pseudocode)
    )
    st.html(f'<ol class="atsp-code">{lines}</ol>')
    if not session.asking:
        with st.container(border=True, key="lemma"):
            text.say(step.lemma.name, "atsp-heading")
            st.latex(r"\begin{gathered}" + r"\\[2pt]".join(step.lemma.lines) + r"\end{gathered}")
    if holds := [check.holds for check in session.run.checks if check.stage == session.page]:
        mark, style = ("✓", "atsp-holds") if all(holds) else ("✗", "atsp-fails")
        text.say(f"{mark} This stage's checks: {sum(holds)} of {len(holds)} hold (see below)", style)
    if step.partition:
        at = ("auxiliary", 0)
        st.button("Open this round's partition", on_click=session.revise, args=(step.partition,), kwargs={"at": at})


def _life(session: Session, subject: str) -> Life | None:
    run = session.run
    kind, numbers = subject[:1], tuple(map(int, re.findall(r"\d{1,6}", subject)))
    if kind == "e" and numbers in run.instance.weights:
        return edge_life(run, (numbers[0], numbers[1]))
    if kind == "v" and numbers and numbers[0] < run.instance.n:
        return vertex_life(run, numbers[0])
    if kind == "A" and numbers and numbers[0] < len(run.local.bypasses):
        return A_life(run, numbers[0])
    return None


def _data(session: Session, step: Step, drawn: bool) -> None:
    expander = st.expander("This picture as a table", expanded=not drawn, key=f"data-{drawn}", on_change="rerun")
    if expander.open:
        rows = (step.question.scene if session.asking and step.question else step.scene)().table()
        with expander:
            text.table(rows)
