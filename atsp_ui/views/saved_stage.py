"""What a stage page says while it shows a partial or failing file."""

import streamlit as st

from atsp_core.debugging import Review
from atsp_core.debugging.findings import notes
from atsp_core.story import TITLES
from atsp_ui.panels.run_upload import run_on
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.check_table import check_table, verdict

# The records that only explain a stage's result.
_EXPLAINED = {
    "held_karp": "the rounds and duals that lead to its x*",
    "terminals": "the trials and paths that lead to its T and f",
    "auxiliary": "the auxiliary edges",
    "patching": "the payers of the edges",
    "tour": "the edges of a polished tour",
}


def file_notice(session: Session, review: Review) -> None:
    """Beside the picture: whose records these are, and the way on to a tour."""
    failure = review.first_failure
    state = f"It first goes wrong in: {TITLES[failure.stage]}." if failure else "It holds as far as it goes."
    with st.container(border=True, gap="xsmall", key="file-notice"):
        text.say(f"A saved run, on its own records. {state}", "atsp-heading")
        if session.page in _EXPLAINED and session.shown.tells_run(session.page):
            text.say(f"Where the file lacks {_EXPLAINED[session.page]}, ours are shown.", "atsp-aside")
        st.button(
            "Run on to a tour",
            help="Keeps the file's records up to the first that is wrong or absent, and computes the rest.",
            on_click=run_on,
            args=(session,),
        )


def file_stage(session: Session, review: Review) -> None:
    """In place of a page's own summary, which would speak of our run."""
    st.subheader(text.markdown_safe(TITLES[session.page]), anchor=False)
    for note in notes(review):
        text.say(note)
    if checks := [check for check in review.checks if check.stage == session.page]:
        verdict(checks, "of this stage")
        check_table(checks)
