"""What stands below the lesson's player: its chapters, and the lesson to take away."""

from functools import cache

import streamlit as st

from atsp_ui.state.navigation import page_for
from atsp_ui.state.presentation import lesson_presentation


def below_the_lesson() -> None:
    st.subheader("Chapters", anchor=False)
    with st.container(gap=None, key="chapters"):
        lesson = lesson_presentation().story["lesson"]
        for k, title in lesson.sections.items():
            label = title.replace(".", r"\.", 1)
            st.page_link(page_for("lesson"), label=label, query_params={"step": lesson.keys[k], "v": "1"})
    st.subheader("Take it with you", anchor=False)
    with st.container(horizontal=True):
        st.download_button(
            "The lesson as one file (HTML)", lambda: _file("html"), "lesson.html", "text/html", on_click="ignore"
        )
        st.download_button("Slides (PDF)", lambda: _file("pdf"), "lesson.pdf", "application/pdf", on_click="ignore")


@cache
def _file(kind: str) -> bytes:
    from atsp_core.export.lesson import lesson_file  # matplotlib is slow to import, and only this needs it

    return lesson_file(f".{kind}")
