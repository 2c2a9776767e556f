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
    from atsp_core.export.files import step_file
    from atsp_core.export.handout import handout_pdf
    from atsp_core.export.html import step_html, walkthrough_html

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
    stem = f"{name}-{session.page}-{session.step_key}"
    figure_buttons(stem, partial(step_file, step, placement))
    if presentation := session.presentation:
        chapter = presentation.story[session.page]
        embedding(f"{stem}.html", step.title, partial(step_html, session.page, chapter, step, placement))
    st.markdown("**The whole run**")
    with st.container(horizontal=True):
        whole_run("Handout (PDF)", handout_pdf, "handout.pdf", "application/pdf")
        whole_run("Walkthrough (HTML)", walkthrough_html, "walkthrough.html", "text/html")
        if not session.shown.review:
            download("Run (JSON)", partial(write_run, run), "run.json", "application/json")
    save_panel(session)


def figure_buttons(stem: str, make: Callable[[str], bytes]) -> None:
    """`make` takes the kind of file."""
    from atsp_core.export.files import FIGURE_KINDS

    with st.container(horizontal=True):
        for kind, mime in FIGURE_KINDS.items():
            label = "TikZ" if kind == "tex" else kind.upper()
            st.download_button(label, partial(make, kind), f"{stem}.{kind}", mime, on_click="ignore")


def embedding(name: str, title: str, make: Callable[[], bytes]) -> None:
    from atsp_core.export.html import iframe_snippet

    with st.expander("In a web page of your own"):
        st.download_button("Page to embed (HTML)", make, name, "text/html", on_click="ignore")
        st.markdown("Put that file beside your page, and paste this into the page:")
        st.code(iframe_snippet(name, title), language=None, wrap_lines=True)


def _make_as_job(session: Session, make: Callable[[], bytes], name: str, mime: str) -> None:
    def offer(data: bytes) -> None:
        session.ready = File(name, data, mime)

    session.ready, st.session_state["panel-Export"] = None, False
    session.work(f"Drawing {name}", make, heavy=True, then=offer)
