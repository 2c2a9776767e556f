"""What stands below the practice player: how it works, and worksheets to print."""

from functools import partial

import streamlit as st

from atsp_core.practice.seeds import MOST_SEED
from atsp_ui.state.session import File, Session
from atsp_ui.widgets import text
from atsp_ui.work import runs

MOST_SHEETS = 30  # more would near the time limit of a job; the command makes more
ABOUT = (
    "You run the algorithm yourself, for one round. Any valid choice is accepted, and the run goes on from it. Click "
    "in the picture or on the buttons, and then press Check. The keys 1 to 9 press the buttons, and a tool's first "
    "letter presses the tool.",
    "The page's address holds the graph and all your moves, with wrong tries and hints. Undo takes back a choice, but "
    "not its mark. Whoever opens the address has the moves judged again; nothing is stored here.",
    "This is practice, not an exam: anyone can start again, edit the address, or look the answers up.",
)


def below_practice(session: Session) -> None:
    st.subheader("How practice works", anchor=False)
    for paragraph in ABOUT:
        text.say(paragraph)
    st.subheader("On paper", anchor=False)
    text.say("Each worksheet has the same graph as practice with its seed, the questions, and room to draw.")
    seed = int(session.practice.parameters.get("seed", 1)) if session.practice else 1
    with st.form("worksheets", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        first = st.number_input("First seed", 0, MOST_SEED, seed, width=160)
        count = st.number_input("Sheets", 1, MOST_SHEETS, 1, width=160)
        answers = st.checkbox("With answers")
        if st.form_submit_button("Make worksheets (PDF)", disabled=session.job is not None):
            offer = partial(_offer, session, f"worksheets-{first}.pdf")
            session.work("Drawing worksheets", runs.worksheets, first, count, answers, heavy=True, then=offer)


def _offer(session: Session, name: str, data: bytes) -> None:
    session.ready = File(name, data, "application/pdf")
