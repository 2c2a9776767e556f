"""What stands below the lesson's player: its chapters, the choice of screens, and the lesson to take away."""

import re
from functools import cache, partial
from threading import Lock

import streamlit as st
from cachetools import LRUCache

from atsp_core.lesson import screen, section_titles
from atsp_core.lesson.selection import chosen_keys
from atsp_core.lesson.text import screen_texts
from atsp_ui.panels.downloads import embedding, figure_buttons
from atsp_ui.state.navigation import page_for
from atsp_ui.state.presentation import lesson_presentation
from atsp_ui.state.session import File, Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, show_failure
from atsp_ui.work import runs

FILES = {"html": ("With its games (HTML)", "text/html"), "pdf": ("Slides (PDF)", "application/pdf")}
CACHED_FILE_BYTES = 32 * 2**20

# A class that downloads the same file waits for it only once.
_made: "LRUCache[tuple[str, str], bytes]" = LRUCache(CACHED_FILE_BYTES, len)
_lock = Lock()


def below_the_lesson(session: Session) -> None:
    if session.at_root:  # the browser is about to ask again, and these widgets would only delay its first picture
        return
    _chapters(session)
    st.subheader("Take it with you", anchor=False)
    _picker(session)
    with st.container(horizontal=True):
        for kind in FILES:
            _file_button(session, kind)
        popover = st.popover("Just this screen", key="panel-screen", on_change="rerun")
        if popover.open:
            with popover, st.container(width=440):
                _screen_panel(session.step_key)


def _chapters(session: Session) -> None:
    st.subheader("Chapters", anchor=False)
    lesson = lesson_presentation(session.screens).story["lesson"]
    kept = {"screens": session.screens} if session.screens else {}
    with st.container(gap=None, key="chapters"):
        for k, title in lesson.sections.items():
            label = title.replace(".", r"\.", 1)
            st.page_link(page_for("lesson"), label=label, query_params={**kept, "step": lesson.keys[k], "v": "1"})


def _picker(session: Session) -> None:
    """A form, since the player starts again with each new choice."""
    key, names = f"screens-{session.screens}", _names()
    chosen = session.screens.split(",") if session.screens else []

    def choose() -> None:
        attempt("screens", lambda: session.choose_screens(",".join(st.session_state[key])))

    with st.form("screens", border=False):
        st.multiselect(
            "Pick chapters and screens, in the order that you want. You can also type or paste a list, "
            "such as `1,debt..two-levels`.",
            list(dict.fromkeys([*names, *chosen])),
            chosen,
            format_func=lambda item: names.get(item, item),
            placeholder="The whole lesson",
            accept_new_options=True,
            select_all=False,
            key=key,
        )
        with st.container(horizontal=True):
            st.form_submit_button("Use these", on_click=choose)
            if chosen:
                st.form_submit_button("Back to the whole lesson", on_click=session.choose_screens, args=("",))
    show_failure("screens")
    if chosen:
        count = len(chosen_keys(session.screens))
        text.say(f"The player, this page's address and the files have {count} of the {len(screen_texts())} screens.")
        st.code(f"atsp-explorer export lesson --screens {session.screens} -o lesson.pdf", language=None)


@cache
def _names() -> dict[str, str]:
    """What the picker offers: the chapters' numbers, and then the screens' keys."""
    numbered = (title.partition(". ") for title in section_titles().values() if title[0].isdigit())
    names = {number: f"Chapter {number}: {title}" for number, _, title in numbered}
    for key, words in screen_texts().items():
        title = re.sub(r"\{\w+}", "…", words.title)  # its numbers would need a run of the algorithm
        names[key] = f"{words.chapter} › {title} ({key})"
    return names


def _file_button(session: Session, kind: str) -> None:
    (label, mime), name, screens = FILES[kind], f"lesson.{kind}", session.screens

    def offer(data: bytes) -> None:
        session.ready = File(name, data, mime)
        with _lock:
            _made[screens, kind] = data

    def make() -> None:
        session.ready = None
        session.work(f"Drawing {name}", runs.lesson_screens, kind, screens, heavy=True, then=offer)

    with _lock:
        made = _made.get((screens, kind))
    if made:
        st.download_button(label, lambda: made, name, mime, on_click="ignore")
    else:
        st.button(label, on_click=make, disabled=session.job is not None)


def _screen_panel(key: str) -> None:
    from atsp_core.export.lesson import screen_file  # matplotlib is slow to import

    step = screen(key)
    text.say(step.title, "atsp-heading")
    figure_buttons(f"lesson-{key}", lambda kind: screen_file(f".{kind}", key))
    embedding(f"lesson-{key}.html", step.title, partial(screen_file, ".html", key))
