"""Taking pictures and runs away. Each file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from atsp_core.saved_run import write_run
from atsp_core.scene.step import Step
from atsp_ui.panels.upload import save_panel
from atsp_ui.state.session import File, Session
from atsp_ui.work import runs

QUICKLY_DRAWN = 30  # vertices; drawing every step of a larger graph would hold up other visitors


def export_panel(session: Session, step: Step) -> None:
    # These need matplotlib, which is slow to import.
    from atsp_core.export.files import FIGURE_KINDS, step_file
    from atsp_core.export.handout import handout_pdf
    from atsp_core.export.html import walkthrough_html

    run, placement, name = session.run, session.placement, session.sample or "graph"
    busy = session.job is not None

    def download(label: str, make: Callable[[], bytes], file: str, mime: str) -> None:
        st.download_button(label, make, f"{name}-{file}", mime, on_click="ignore")

    def whole_run(label: str, write: runs.RunWriter, file: str, mime: str) -> None:
        make = partial(runs.told_file, write, session.shown.review or run, session.shown.all_edges, placement)
        if run.instance.n <= QUICKLY_DRAWN:
            download(label, make, file, mime)
        else:
            st.button(label, on_click=_make_as_job, args=(session, make, f"{name}-{file}", mime), disabled=busy)

    st.markdown("**This step**, with the vertices where you have dragged them")
    with st.container(horizontal=True):
        for kind, mime in FIGURE_KINDS.items():
            label, file = "TikZ" if kind == "tex" else kind.upper(), f"{session.page}-{session.step_key}.{kind}"
            download(label, partial(step_file, step, placement, kind), file, mime)
    st.markdown("**The whole run**")
    with st.container(horizontal=True):
        whole_run("Handout (PDF)", handout_pdf, "handout.pdf", "application/pdf")
        whole_run("Walkthrough (HTML)", walkthrough_html, "walkthrough.html", "text/html")
        if not session.shown.review:
            download("Run (JSON)", partial(write_run, run), "run.json", "application/json")
    save_panel(session)


def _make_as_job(session: Session, make: Callable[[], bytes], name: str, mime: str) -> None:
    def offer(data: bytes) -> None:
        session.ready = File(name, data, mime)

    session.ready, st.session_state["panel-Export"] = None, False
    session.work(f"Drawing {name}", make, heavy=True, then=offer)
