"""The lasting canvas as a Streamlit component: the draft goes out, and numbered edits come back."""

import json
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from atsp_core.drawing import theme
from atsp_core.formats import from_link, to_link
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Point
from atsp_core.player.scripts import STYLE
from atsp_ui.draft import History, draft_of, edits
from atsp_ui.editor.picture import draft_figure
from atsp_ui.player.library import mounting
from atsp_ui.state.draft import EditorState

FARTHEST = 1e6  # from the origin, in the canvas's units


@cache
def _web(*names: str) -> str:
    return "\n".join(files(__package__).joinpath(name).read_text("utf-8") for name in names)


def load_style() -> None:
    st.html(f"<style>{_web('editor.css')}</style>")


def canvas(editor: EditorState) -> None:
    history = editor.history
    data = {
        "style": {**STYLE, "thin": theme.THIN, "thick": theme.THICK},
        "figure": json.dumps(draft_figure(editor.draft, editor.run), separators=(",", ":")),
        "origin": str(id(editor.draft.origin)),
        "received": editor.received,
        "answers": _message().get("id"),
        "notice": editor.notice,
        "refused": editor.refused,
        "tool": editor.tool,
        "spare": _spare_copy(editor),
        "untouched": not history.version,
        "canUndo": bool(history.past),
        "canRedo": bool(history.future),
    }
    script = f"{_web('foresee.js', 'sheet.js', 'editor.js')}\n{mounting('mountEditor(component, Editor)')}"
    component = st.components.v2.component("atsp_editor", js=script, isolate_styles=False)
    component(key="canvas", data=data, on_message_change=lambda: take_edits(editor))


def _spare_copy(editor: EditorState) -> str:
    """The address holds only a solved graph. The browser keeps this for the tab, so a reload costs no other draft."""
    with suppress(InputError):
        if editor.draft.graph.n and not editor.run:
            return to_link(editor.draft.graph)
    return ""


def _message() -> dict[str, Any]:
    return (st.session_state.get("canvas") or {}).get("message") or {}


def take_edits(editor: EditorState) -> None:
    if message := _message():
        receive(editor, message["sender"], message["edits"])


def receive(editor: EditorState, sender: str, numbered: Sequence[Sequence[Any]]) -> None:
    """Make each edit once. The canvas repeats an edit until it hears that it has arrived."""
    with editor.lock:
        done = editor.received[1] if editor.received[0] == sender else 0
        fresh = [(number, edit) for number, *edit in numbered if number > done]
        if not fresh:
            return
        said: list[str] = []
        refused = False
        for number, edit in fresh:
            editor.received = sender, number
            try:
                said += _make(editor.history, edit)
            except InputError as error:
                said.append(str(error))
                refused = True
        editor.say(*dict.fromkeys(said), refused=refused)
        editor.solve()


def _make(history: History, edit: Sequence[Any]) -> tuple[str, ...]:
    match edit:
        case ["undo"]:
            history.undo()
        case ["redo"]:
            history.redo()
        case ["restore", str(token)]:
            graph = from_link(token)
            history.start(replace(draft_of(graph, keep_positions=bool(graph.positions)), edited=True))
            return ("This is your unfinished draft from before the page was loaded again.",)
        case ["addVertex", str(name), x, y]:
            return history.apply(edits.add_vertices, [name], [_place(x, y)])
        case ["move", str(name), x, y]:
            return history.apply(edits.move_vertex, name, _place(x, y))
        case ["rename", str(old), str(new)]:
            return history.apply(edits.rename_vertices, {old: new})
        case ["deleteVertex", str(name)]:
            return history.apply(edits.delete_vertices, [name])
        case ["class", str(name), str(member)]:
            return history.apply(edits.toggle_class, name, member)
        case ["addEdge", str(tail), str(head), bool(expensive)]:
            return history.apply(edits.add_edge, tail, head, expensive)
        case ["switch", str(tail), str(head)]:
            return history.apply(edits.switch_edge, tail, head)
        case ["reverse", str(tail), str(head)]:
            return history.apply(edits.reverse_edge, tail, head)
        case ["deleteEdge", str(tail), str(head)]:
            return history.apply(edits.delete_edge, tail, head)
        case _:
            raise InputError("The canvas sent an edit that this release does not know. Reload the page.")
    return ()


def _place(x: object, y: object) -> Point:
    """The canvas's y grows downwards."""
    if not (isinstance(x, int | float) and isinstance(y, int | float) and math.hypot(x, y) < FARTHEST):
        raise InputError("That place is too far out. Press Fit to come back.")
    return float(round(x)), float(-round(y))
