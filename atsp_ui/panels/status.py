"""What stands above every page: a problem to report, work under way, or a file that it has made."""

import re
import time
from functools import partial

import streamlit as st

from atsp_ui.state.session import Session, current
from atsp_ui.widgets import text
from atsp_ui.work.jobs import Job

# The stages that a solve reports, in order, with the words for them.
WORK = {
    "held_karp": "the Held-Karp LP",
    "terminals": "terminals",
    "local": "local connectivity",
    "tour": "the merge",
    "polish": "polishing",
    "checks": "checks",
}


def _state(session: Session) -> tuple[str, str, bool]:
    return "" if session.page_has_own_graphs else session.shown.key, session.problem, session.job is not None


def rerun_if_changed(session: Session) -> None:
    """Run the whole page again if something that it shows has changed since it began."""
    if _state(session) != st.session_state.drawn:
        st.rerun()


def status(session: Session) -> None:
    st.session_state.drawn = _state(session)
    # The container is always there, so that what follows keeps its place and is not mounted again.
    with st.container(key="status"):
        if session.problem:
            with st.container(horizontal=True, vertical_alignment="center"):
                text.error(session.problem)
                st.button("Dismiss", on_click=setattr, args=(session, "problem", ""))
        if file := session.ready:
            with st.container(horizontal=True, vertical_alignment="center"):
                text.say(f"{file.name} is ready.", "atsp-heading")
                forget = partial(setattr, session, "ready", None)
                st.download_button("Save it", file.data, file.name, file.mime, on_click=forget, type="primary")
                st.button("Discard", on_click=forget)
        if session.job:
            _progress()


def _share(job: Job) -> float:
    """How far it has come: by the stage of a solve, or else by its own count, as in "graph 3 of 20"."""
    if job.stage in WORK:
        return (list(WORK).index(job.stage) + 1) / (len(WORK) + 1)
    counted = re.search(r"(\d+) of (\d+)$", job.detail)
    return int(counted[1]) / int(counted[2]) if counted else 0.05


@st.fragment(run_every=0.4)
def _progress() -> None:
    session = current()
    job = session.job
    if not job or job.done.is_set():
        st.rerun()
    job.looked_at = time.monotonic()
    doing = ", ".join(filter(None, [WORK.get(job.stage), job.detail]))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(_share(job), text.markdown_safe(f"{job.title}: {doing} ({job.looked_at - job.created:.0f} s)"))
        st.button("Cancel", on_click=session.cancel)
