"""The lasting graph view: the player as a Streamlit component, fed with the frames round the cursor."""

import math
from functools import cache
from importlib.resources import files

import streamlit as st

from atsp_core.player.frames import STYLE, chapters, player_script, vis_network, web_file
from atsp_ui.state.cache import digest
from atsp_ui.state.presentation import Presentation, frame_text
from atsp_ui.state.session import Session, current

SIDE = 336  # pixels, of the column beside the view


@cache
def own_file(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


@cache
def _library() -> str:
    ready = 'window.atsp = { Picture, Player }; window.dispatchEvent(new Event("atsp-ready"));'
    return "\n".join([vis_network(), player_script(), own_file("history.js"), ready, "export default function () {}"])


def load_library() -> None:
    """Sets `window.vis` and `window.atsp`, then fires "atsp-ready". It never changes, so it travels only once."""
    st.components.v2.component("atsp_library", js=_library(), isolate_styles=False)(key="library")
    st.html(f"<style>{web_file('player.css')}{own_file('app.css')}</style>")


def graph_view(session: Session, presentation: Presentation) -> None:
    view = session.view
    moved = session.moved if presentation.graph_key == session.shown.graph_key else {}
    version = digest(presentation.key, repr(moved))
    have = set(view.get("have", ())) if view.get("version") == version else set()
    order = [(stage, k) for stage, chapter in presentation.story.items() for k in range(len(chapter.steps))]
    here = order.index((session.page, session.step))
    # A new presentation gets its first picture out at once; the browser then asks for the ones round it.
    ahead = 0 if not have else 4 if len(presentation.placement.places) <= 60 else 1
    wanted = order[max(0, here - min(ahead, 2)) : here + ahead + 1]
    data = {
        "style": STYLE,
        "presentation": presentation.key,
        "graph": presentation.graph_key,
        "version": version,
        "chapters": chapters(presentation.story),
        "frames": {
            f"{stage}:{k}": frame_text(presentation, stage, k, moved)
            for stage, k in wanted
            if f"{stage}:{k}" not in have
        },
        "partial": not have,
        "answers": view.get("message"),
        "jump": session.jump,
        "stage": session.page,
        "step": session.step,
        "moved": moved,
        "picked": session.picked,
        "pickColour": "fault" if session.marked and not session.marked.holds else "picked",
    }
    component = st.components.v2.component("atsp_player", js=own_file("bridge.js"), isolate_styles=False)
    component(key="player", data=data, on_view_change=lambda: _take_view(presentation))


def _take_view(presentation: Presentation) -> None:
    """The browser has stepped, dragged or clicked. What it says about an earlier cursor no longer counts."""
    session, view = current(), st.session_state.player.get("view")
    if not view:
        return
    session.view = view
    if (view.get("presentation"), view.get("jump")) != (presentation.key, session.jump) or view.get(
        "stage"
    ) not in presentation.story:
        return
    if tuple(view["picked"]) != session.picked:
        session.picked, session.marked = tuple(view["picked"]), None
    session.page, session.step, session.asking, session.steered = view["stage"], int(view["step"]), view["asking"], True
    if presentation.graph_key == session.shown.graph_key:
        shifts = sorted(view["moved"].items())
        session.moved = {anchor: (round(x, 1), round(y, 1)) for anchor, (x, y) in shifts if math.isfinite(x + y)}
