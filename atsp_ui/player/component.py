"""The player as a Streamlit component. It is sent a whole page's frames, so that a step needs no message."""

import math
import time
from collections.abc import Collection, Mapping

import streamlit as st

from atsp_core.drawing.placement import NARROW, Viewing
from atsp_core.model.graph import Point
from atsp_ui.player.cards import cards
from atsp_ui.player.library import library_script, mounting
from atsp_ui.state.cache import digest
from atsp_ui.state.presentation import Presentation, frame_text, lesson_presentation, position_texts
from atsp_ui.state.session import Session, current

SIDE = 336  # pixels, of the column beside the picture
PATIENCE = 0.05  # seconds of drawing for one answer; the browser asks again for the rest
LARGE = 60  # vertices; such a graph's frames are drawn only as the cursor comes near


def graph_view(session: Session, presentation: Presentation) -> None:
    message = session.view
    moved = session.moved if session.has_graph_of(presentation) else {}
    own = presentation.placement.viewing
    viewing = Viewing(NARROW if session.narrow else own.aspect, own.two_levels or session.two_levels)
    version = digest(repr((presentation.key, moved, viewing)))
    have = set(message.get("have", ())) if message.get("version") == version else set()
    figures = set(message.get("figures", ())) if have else set()
    game, positions = _positions(session, presentation, figures, moved, viewing)
    # A reader who is playing waits for the position, and can wait for the other steps.
    is_playing = positions and f"{session.page}:{session.step}" in have
    frames, more = ({}, True) if is_playing else _frames(session, presentation, have, moved, viewing)
    # Only tuples: to tell whether a list or a dict is a table, Streamlit would import pandas, which is slow.
    data = {
        "presentation": presentation.key,
        "graph": presentation.graph_key,
        "version": version,
        "chapters": tuple(presentation.chapters),
        "frames": tuple(frames.items()),
        "game": game,
        "positions": positions,
        "moves": session.moves if session.page == "practice" else (),
        "more": more,
        "answers": message.get("id"),
        "jump": session.jump,
        "page": session.page,
        "step": session.step,
        "resume": session.resume,
        "atRoot": session.at_root,
        "moved": tuple(moved.items()),
        "narrow": session.narrow,
        "twoLevels": session.two_levels,
        "picked": session.picked,
        "pickColour": "fault" if session.marked and not session.marked.holds else "picked",
        "cards": tuple(cards(session)),
    }
    component = st.components.v2.component("atsp_player", js=mounting("mountPlayer(component)"), isolate_styles=False)
    component(key="player", data=data, on_message_change=lambda: _take_message(presentation))


def _frames(
    session: Session, presentation: Presentation, have: Collection[str], moved: Mapping[str, Point], viewing: Viewing
) -> tuple[dict[str, str], bool]:
    """The frames that the browser lacks, nearest first, and whether time ran out before all were drawn.

    They are those of the page, and one on either side of it.
    """
    order = [(page, k) for page, chapter in presentation.story.items() for k in range(len(chapter.steps))]
    here, count = order.index((session.page, session.step)), len(presentation.story[session.page].steps)
    first, last = here - session.step - 1, here - session.step + count
    if len(presentation.placement.places) > LARGE:
        first, last = here - 1, here + 1
    if session.at_root:  # only what the first key needs, as the browser is about to ask again under the page's address
        first, last = here, here + 1
    # Readers mostly go forwards.
    nearest = sorted(range(max(first, 0), min(last + 1, len(order))), key=lambda k: max(k - here, 3 * (here - k)))
    frames: dict[str, str] = {}
    deadline = time.thread_time() + PATIENCE
    for page, k in (order[index] for index in nearest):
        if f"{page}:{k}" not in have:
            if frames and time.thread_time() > deadline:
                return frames, True
            frames[f"{page}:{k}"] = frame_text(presentation, page, k, moved, viewing)
    return frames, False


def _positions(
    session: Session, presentation: Presentation, figures: set[str], moved: Mapping[str, Point], viewing: Viewing
) -> tuple[str, tuple[str, ...]]:
    """The game that the browser asks about, and the positions at the ends of its lines of moves, while time lasts."""
    message, here = session.view, f"{session.page}:{session.step}"
    name = str(message.get("game"))
    if message.get("presentation") != presentation.key or name.removesuffix("?") != here:
        return "", ()
    step = presentation.story[session.page].steps[session.step]
    game = step.question.game if name != here and step.question else step.game
    if game is None:
        return "", ()
    texts: list[str] = []
    deadline = time.thread_time() + PATIENCE
    for line in message["lines"]:
        if texts and time.thread_time() > deadline:
            break
        with session.reporting():
            texts += position_texts(presentation, session.page, game, list(map(str, line)), figures, moved, viewing)
    return name, tuple(texts)


def _take_message(presentation: Presentation) -> None:
    """The browser says where it is. What it says about an earlier presentation or cursor no longer counts."""
    session, message = current(), st.session_state.player.get("message")
    if not message:
        return
    session.view, session.narrow = message, bool(message["narrow"])
    is_current = (message.get("presentation"), message.get("jump")) == (presentation.key, session.jump)
    if not is_current or message["page"] not in presentation.story:
        return
    if tuple(message["picked"]) != session.picked:
        session.picked, session.marked = tuple(message["picked"]), None
    session.page, session.step, session.step_key = message["page"], int(message["step"]), ""
    session.steered, session.resume = True, False
    session.clamp(presentation)
    if message.get("moves") is not None:
        session.moves = tuple(map(str, message["moves"]))
    if session.has_graph_of(presentation):
        shifts = sorted(message["moved"].items())
        session.moved = {anchor: (round(x, 1), round(y, 1)) for anchor, (x, y) in shifts if math.isfinite(x + y)}
        session.two_levels = message["twoLevels"]
    if message["round"] and (partition := presentation.story[session.page].steps[session.step].partition):
        session.revise(partition, at=("auxiliary", 0))


def prepare_lesson() -> None:
    """Makes what a bare address is answered with."""
    library_script()
    lesson = lesson_presentation()
    for step in (0, 1):
        frame_text(lesson, "lesson", step, {}, lesson.placement.viewing)
