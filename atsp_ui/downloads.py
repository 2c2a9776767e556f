"""Taking pictures and runs away. Each file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from atsp_core.render.export import FIGURE_KINDS, step_file
from atsp_core.render.handout import handout_pdf
from atsp_core.render.walkthrough import walkthrough_html
from atsp_core.saved_run import write_run
from atsp_core.story.step import Step
from atsp_ui.loading import save_panel
from atsp_ui.session import Session


def export_panel(session: Session, step: Step) -> None:
    run, story, board, name = session.run, session.show.deck.story, session.board, session.sample or "graph"

    def download(label: str, make: Callable[[], bytes], file: str, mime: str) -> None:
        st.download_button(label, make, f"{name}-{file}", mime, on_click="ignore")

    st.markdown("**This step**, with the vertices where you have dragged them")
    with st.container(horizontal=True):
        for kind, mime in FIGURE_KINDS.items():
            label, file = "TikZ" if kind == "tex" else kind.upper(), f"{session.page}-{session.step + 1}.{kind}"
            download(label, partial(step_file, step, board, kind), file, mime)
    st.markdown("**The whole run**")
    with st.container(horizontal=True):
        download("Handout (PDF)", partial(handout_pdf, run, story, board), "handout.pdf", "application/pdf")
        download("Walkthrough (HTML)", partial(walkthrough_html, run, story, board), "walkthrough.html", "text/html")
        download("Run (JSON)", partial(write_run, run), "run.json", "application/json")
    save_panel(session)
