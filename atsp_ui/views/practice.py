"""What stands below the practice player: how it works, and worksheets to print."""

import streamlit as st

from atsp_ui.state.session import Session
from atsp_ui.widgets import text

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
