"""The draft as editable tables, for the keyboard and for graphs too large to draw."""

import pandas as pd
import streamlit as st

from atsp_ui.draft import tables
from atsp_ui.state.draft import EditorState
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, remembered, show_failure

EDGE_HELP = "A new name makes a new vertex. With no weight, an edge gets w₀ or w₁. Changing x pins the whole column."
VERTEX_HELP = "Vertices with the same entry under “class” form a class. Deleting a vertex deletes its edges."


def table_panel(editor: EditorState, height: int) -> None:
    draft, run = editor.draft, editor.run
    x = draft.graph.x or (run.x if run else {})
    which = st.radio(
        "Table", horizontal=True, label_visibility="collapsed", **remembered("table", "Edges", ["Edges", "Vertices"])
    )
    if which == "Edges":
        frame = pd.DataFrame(tables.edge_rows(draft, x), columns=["from", "to", "expensive", "weight", "x"])
    else:
        frame = pd.DataFrame(tables.vertex_rows(draft), columns=["name", "class"])
    frame = frame.astype({column: bool if column == "expensive" else "string" for column in frame})
    # Changes are counted by rows, so they must not outlive the draft that they were made to.
    key = f"table-{which}-{editor.history.version}"

    def apply() -> None:
        if changes := st.session_state.get(key):
            if which == "Edges":
                attempt("table", lambda: editor.edit(tables.edit_edges, x, changes))
            else:
                attempt("table", lambda: editor.edit(tables.edit_vertices, changes))

    show_failure("table")
    with st.form("table-form", border=False):
        columns = {column: st.column_config.TextColumn(width=60) for column in frame}
        columns["expensive"] = st.column_config.CheckboxColumn(width=78, default=False)
        st.data_editor(
            frame, height=height, hide_index=True, num_rows="dynamic", column_config=columns, placeholder="", key=key
        )
        button, hint = st.columns([1, 5], gap="xsmall", vertical_alignment="center")
        button.form_submit_button("Apply", on_click=apply, width="stretch")
        with hint:
            text.say(EDGE_HELP if which == "Edges" else VERTEX_HELP, "atsp-aside")
