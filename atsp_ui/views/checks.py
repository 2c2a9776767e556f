"""The Checks page's two lists: the current run's, and an uploaded run's."""

from contextlib import suppress
from functools import partial

import streamlit as st

from atsp_core.checks import CheckedRun, Evidence, first_failure
from atsp_core.model.errors import InputError
from atsp_core.model.graph import partition_by_name
from atsp_core.model.run import Run
from atsp_core.story import TITLES
from atsp_core.story.markup import edge_subject, vertex_subject
from atsp_ui.panels.choices import departures
from atsp_ui.panels.run_upload import OWN, SAVED, CheckedUpload, check_file
from atsp_ui.player.component import SIDE, graph_view
from atsp_ui.state import cache
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import remember, remembered_tab
from atsp_ui.widgets.check_table import check_table, verdict


def checks_page(session: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Checks", anchor=False, width="content")
        whose = remembered_tab("Whose", "whose-checks", [OWN, SAVED])
    if whose == SAVED:
        _uploaded_checks(session)
    else:
        _current_checks(session)


def _current_checks(session: Session) -> None:
    checks = session.run.checks

    def open_stage(k: int) -> None:
        if session.page != "checks":
            return
        check = session.marked = checks[k]
        session.picked = (*map(vertex_subject, check.vertices), *map(edge_subject, check.edges))
        session.go(check.stage, session.shown.presentation.story[check.stage].step_for(check.id))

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
    check_table(upload.checks, f"uploaded-{upload.presentation.key}", partial(_show_check, session))


def _uploader(session: Session) -> None:
    st.file_uploader(
        "A run saved as JSON, by this program or by your own; its first stages are enough. No verdict in it is "
        "trusted.",
        key="saved-run",
        on_change=_read,
        args=(session,),
    )


def _findings(session: Session, upload: CheckedUpload) -> None:
    verdict(upload.checks, f"of {upload.name}")
    failure, run = first_failure(upload.checks), upload.evidence.to_run()
    if failure:
        text.say(f"The first stage that goes wrong: {TITLES[failure.stage]}.", "atsp-heading")
    elif run:
        st.button(
            "Open it in the walkthrough", type="primary", on_click=_open, args=(session, run, upload.presentation.key)
        )
    if failure or not run:
        st.button("Run its instance here, to compare", on_click=_run_again, args=(session, upload.evidence))
    if left := departures(upload.evidence.choices):
        st.warning(f"**The file says that it left the algorithm:** {left}")
    if absent := upload.evidence.absent_stages:
        text.say(f"Not in the file, so not checked: {'; '.join(TITLES[stage] for stage in absent)}.")


def _show_check(session: Session, k: int) -> None:
    if session.page == "checks":
        session.go("checks", k)


def _open(session: Session, run: Run, key: str) -> None:
    """The file's own records are shown, not those of a new run."""
    shown = cache.make_shown_run(
        f"{key}-run", cache.graph_digest(run.instance.graph), CheckedRun.of(run), all_edges=False
    )
    session.adopt(shown, None, ("instance", 0))
    remember("whose-checks", OWN)


def _run_again(session: Session, evidence: Evidence) -> None:
    """Wrong or missing records cannot be told as steps; our own, for the file's partition and choices, can."""
    graph, partition = evidence.instance.graph, None
    with suppress(InputError):  # a wrong partition is one of the faults that the checks report
        partition = partition_by_name(graph, ([graph.names[v] for v in part] for part in evidence.partition or ()))
    with session.reporting():
        session.load(graph, None, partition, evidence.choices, at=("instance", 0))


def _read(session: Session) -> None:
    if session.page == "checks" and (file := st.session_state["saved-run"]):
        check_file(session, file.name, file.getvalue())
