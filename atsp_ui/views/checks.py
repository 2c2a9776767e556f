"""The Checks page's two lists: the current run's, and an uploaded run's."""

from functools import partial

import streamlit as st

from atsp_core.debugging.findings import notes
from atsp_core.scene.markup import edge_subject, vertex_subject
from atsp_core.story import TITLES
from atsp_ui.panels.choices import departures
from atsp_ui.panels.run_upload import OWN, SAVED, CheckedUpload, check_file, open_upload
from atsp_ui.player.component import SIDE, graph_view
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import remembered_tab
from atsp_ui.widgets.check_table import check_table, review_verdict, verdict


def checks_page(session: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Checks", anchor=False, width="content")
        whose = remembered_tab("Whose", "whose-checks", [OWN, SAVED])
    if whose == SAVED:
        _uploaded_checks(session)
    else:
        _current_checks(session)


def _current_checks(session: Session) -> None:
    checks = session.shown.checks

    def open_stage(k: int) -> None:
        if session.page != "checks":
            return
        check = session.marked = checks[k]
        session.picked = (*map(vertex_subject, check.vertices), *map(edge_subject, check.edges))
        session.go(check.stage, session.shown.presentation.story[check.stage].step_for(check.id))

    if review := session.shown.review:
        review_verdict(review, "of the saved run")
    else:
        verdict(checks, "of this run")
    st.caption(
        "Each is recomputed from the records, and shown where it is tightest. Choose one to see it in its stage."
    )
    check_table(checks, f"checks-{session.jump}", open_stage)


def _uploaded_checks(session: Session) -> None:
    upload: CheckedUpload | None = st.session_state.get("checked-upload")
    if not upload:
        _uploader(session)
        return
    session.clamp(upload.presentation)
    with st.container(horizontal=True, key="saved"):
        with st.container(width="stretch"):
            graph_view(session, upload.presentation)
        with st.container(width=SIDE):
            _findings(session, upload)
            _uploader(session)
    check_table(upload.review.checks, f"uploaded-{upload.presentation.key}", partial(_show_check, session))


def _uploader(session: Session) -> None:
    file = st.file_uploader(
        "A run saved as JSON, by this program or by your own; its first stages are enough. No verdict in it is "
        "trusted.",
        key="saved-run",
    )
    # Not in a callback: a message from the player can cut that short, and it would never be called again.
    if file and session.page == "checks" and file.file_id != st.session_state.get("checked-file"):
        check_file(session, file.name, file.getvalue())
        st.session_state["checked-file"] = file.file_id
        st.rerun()


def _findings(session: Session, upload: CheckedUpload) -> None:
    review = upload.review
    review_verdict(review, f"of {upload.name}")
    if failure := review.first_failure:
        text.say(f"The first stage that goes wrong: {TITLES[failure.stage]}.", "atsp-heading")
    if review.continued:
        st.button("Open it in the walkthrough", type="primary", on_click=open_upload, args=(session, upload))
    if left := departures(review.evidence.choices):
        st.warning(f"**The file says that it left the algorithm:** {left}")
    for note in notes(review):
        text.say(note)


def _show_check(session: Session, k: int) -> None:
    if session.page == "checks":
        session.go("checks", k)
