"""The page: the canvas, or for a large draft the table, and beside it the result and the panels."""

from functools import partial

import streamlit as st

from atsp_core.formats import parse_number
from atsp_core.model.instance import Instance, plain
from atsp_core.scene.scene import MOST_DRAWN
from atsp_ui.draft import EMPTY, MOST_EDITED_EDGES, edits
from atsp_ui.editor import canvas
from atsp_ui.editor.pinning import pin_panel
from atsp_ui.editor.sources import generator_panel, paste_panel
from atsp_ui.editor.tables import table_panel
from atsp_ui.editor.verdict import verdict
from atsp_ui.panels.partition_form import partition_form
from atsp_ui.panels.saving import file_buttons
from atsp_ui.panels.threshold import threshold_panel
from atsp_ui.panels.upload import save_panel, upload_panel
from atsp_ui.state.draft import EditorState, editor_state
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, bound, remembered_tab, show_failure

BENCH = 440  # pixels


def editor_page(session: Session) -> None:
    editor = editor_state(session)
    editor.follow()
    canvas.take_edits(editor)  # its callback is skipped if a newer run cuts in
    canvas.load_style()
    with st.container(horizontal=True, key="editor-page"):
        with st.container(width="stretch", key="sheet"):
            if editor.draft.drawable:
                canvas.canvas(editor)
            else:
                _instead_of_canvas(editor)
        with st.container(width=BENCH, key="bench"):
            verdict(editor)
            _weights_and_starts(editor)
            _drawers(editor)


def _instead_of_canvas(editor: EditorState) -> None:
    graph, history = editor.draft.graph, editor.history
    why = f"more than {MOST_DRAWN} vertices" if graph.n > MOST_DRAWN else f"more than {MOST_EDITED_EDGES:,} edges"
    with st.container(horizontal=True, vertical_alignment="center"):
        text.say(f"With {why}, a drawing is too crowded to edit, so the draft is a table. {editor.notice}")
        st.button("Undo", on_click=editor.step, args=(True,), disabled=not history.past)
        st.button("Redo", on_click=editor.step, args=(False,), disabled=not history.future)
    table_panel(editor, 470)


def _weights_and_starts(editor: EditorState) -> None:
    draft = editor.draft

    def set_weight(name: str, typed: str) -> None:
        weights = {"w₀": editor.draft.w0, "w₁": editor.draft.w1}
        attempt(
            "weights", lambda: editor.edit(edits.set_weights, *(weights | {name: parse_number(typed, name)}).values())
        )

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if draft.many_weights:
            with st.popover("Many weights", width="stretch"), st.container(width=BENCH - 40):
                threshold_panel(draft.graph, "draft", partial(editor.edit, edits.set_threshold))
                rounding = (edits.set_weights, draft.w0, draft.w1)
                st.button("Replace the weights by these two", on_click=editor.edit, args=rounding)
        else:
            for name, kind, value in (("w₀", "Cheap", draft.w0), ("w₁", "Expensive", draft.w1)):
                st.text_input(
                    f"{kind} {name}", width=88, **bound(f"weight-{kind}", plain(value), partial(set_weight, name))
                )
        st.button("Start empty", on_click=editor.start, args=(EMPTY,), disabled=not draft.graph.n)
        st.button("Start from instance", on_click=editor.take_instance, disabled=editor.run is not None,
                  help="Start from the graph that the stage pages show")  # fmt: skip
    show_failure("weights")


def _drawers(editor: EditorState) -> None:
    drawers = {
        "Load": lambda: upload_panel(editor.session),
        "Generate": lambda: generator_panel(editor),
        "Paste": lambda: paste_panel(editor),
        "Table": lambda: table_panel(editor, 212) if editor.draft.drawable else text.say("The table is on the left."),
        "Partition": lambda: _partition(editor),
        "Pin x": lambda: pin_panel(editor),
        "Save": lambda: _save(editor),
    }
    chosen = remembered_tab("Panel", "drawers", list(drawers), "stretch")
    with st.container(key=f"drawer-{chosen}"):  # each has its own, to open scrolled to the top
        drawers[chosen or "Load"]()


def _partition(editor: EditorState) -> None:
    draft = editor.draft
    graph = draft.graph

    def instance() -> Instance:
        """Cheap components need no tour, so this does not insist on one."""
        weights = {e: draft.w1 if e in draft.expensive else draft.w0 for e in graph.weights}
        return Instance(graph, weights, draft.w0, draft.w1)

    own = editor.run.instance.graph.partition if editor.run else None
    partition_form(graph, draft.partition, own, instance, partial(editor.edit, edits.set_partition))
    if draft.drawable and graph.n > 1:
        st.button("Click vertices into classes", on_click=editor.offer_tool, args=("classes",))


def _save(editor: EditorState) -> None:
    if editor.run:
        save_panel(editor.session)
    elif editor.draft.graph.n:
        st.markdown("**The draft**, as far as it has come")
        file_buttons(editor.draft.graph, "draft")
        text.say("It gets a link once it is solved.", "atsp-aside")
    else:
        text.say("There is nothing to save yet.")
