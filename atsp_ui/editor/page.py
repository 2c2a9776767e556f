"""The page: the canvas, or for a large draft the table, and beside it the result and the panels."""

from functools import partial

import streamlit as st

from atsp_core.draft import EMPTY, MOST_EDITED_EDGES, edits
from atsp_core.formats import parse_number
from atsp_core.instance import Instance, plain
from atsp_core.story.scene import MOST_DRAWN
from atsp_ui import text
from atsp_ui.editor import canvas
from atsp_ui.editor.classes import partition_form
from atsp_ui.editor.pinning import pin_panel
from atsp_ui.editor.saving import file_buttons
from atsp_ui.editor.sources import generator_panel, paste_panel
from atsp_ui.editor.tables import table_panel
from atsp_ui.editor.threshold import threshold_panel
from atsp_ui.editor.verdict import verdict
from atsp_ui.editor.workshop import Workshop, workshop
from atsp_ui.loading import save_panel, upload_panel
from atsp_ui.session import Session
from atsp_ui.widgets import attempt, bound, remembered_tab, show_failure

BENCH = 440  # pixels


def editor_page(session: Session) -> None:
    shop = workshop(session)
    shop.follow()
    canvas.take_edits(shop)  # its callback is skipped if a newer run cuts in
    canvas.load_style()
    with st.container(horizontal=True, key="workshop"):
        with st.container(width="stretch", key="sheet"):
            if shop.draft.drawable:
                canvas.canvas(shop)
            else:
                _instead_of_canvas(shop)
        with st.container(width=BENCH, key="bench"):
            verdict(shop)
            _weights_and_starts(shop)
            _drawers(shop)


def _instead_of_canvas(shop: Workshop) -> None:
    graph, history = shop.draft.graph, shop.history
    why = f"more than {MOST_DRAWN} vertices" if graph.n > MOST_DRAWN else f"more than {MOST_EDITED_EDGES:,} edges"
    with st.container(horizontal=True, vertical_alignment="center"):
        text.say(f"With {why}, a drawing is too crowded to edit, so the draft is a table. {shop.notice}")
        st.button("Undo", on_click=shop.step, args=(True,), disabled=not history.past)
        st.button("Redo", on_click=shop.step, args=(False,), disabled=not history.future)
    table_panel(shop, 470)


def _weights_and_starts(shop: Workshop) -> None:
    draft = shop.draft

    def set_weight(name: str, typed: str) -> None:
        weights = {"w₀": shop.draft.w0, "w₁": shop.draft.w1}
        attempt(
            "weights", lambda: shop.edit(edits.set_weights, *(weights | {name: parse_number(typed, name)}).values())
        )

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if draft.many_weights:
            with st.popover("Many weights", width="stretch"), st.container(width=BENCH - 40):
                threshold_panel(draft.graph, "draft", partial(shop.edit, edits.set_threshold))
                rounding = (edits.set_weights, draft.w0, draft.w1)
                st.button("Replace the weights by these two", on_click=shop.edit, args=rounding)
        else:
            for name, kind, value in (("w₀", "Cheap", draft.w0), ("w₁", "Expensive", draft.w1)):
                st.text_input(
                    f"{kind} {name}", width=88, **bound(f"weight-{kind}", plain(value), partial(set_weight, name))
                )
        st.button("Start empty", on_click=shop.start, args=(EMPTY,), disabled=not draft.graph.n)
        st.button("Start from instance", on_click=shop.take_instance, disabled=shop.run is not None,
                  help="Start from the graph that the stage pages show")  # fmt: skip
    show_failure("weights")


def _drawers(shop: Workshop) -> None:
    drawers = {
        "Load": lambda: upload_panel(shop.session),
        "Generate": lambda: generator_panel(shop),
        "Paste": lambda: paste_panel(shop),
        "Table": lambda: table_panel(shop, 212) if shop.draft.drawable else text.say("The table is on the left."),
        "Partition": lambda: _partition(shop),
        "Pin x": lambda: pin_panel(shop),
        "Save": lambda: _save(shop),
    }
    chosen = remembered_tab("Panel", "drawers", list(drawers), "stretch")
    with st.container(key=f"drawer-{chosen}"):  # each has its own, to open scrolled to the top
        drawers[chosen or "Load"]()


def _partition(shop: Workshop) -> None:
    draft = shop.draft
    graph = draft.graph

    def instance() -> Instance:
        """Cheap components need no tour, so this does not insist on one."""
        weights = {e: draft.w1 if e in draft.expensive else draft.w0 for e in graph.weights}
        return Instance(graph, weights, draft.w0, draft.w1)

    own = shop.run.instance.graph.partition if shop.run else None
    partition_form(graph, draft.partition, own, instance, partial(shop.edit, edits.set_partition))
    if draft.drawable and graph.n > 1:
        st.button("Click vertices into classes", on_click=shop.offer_tool, args=("classes",))


def _save(shop: Workshop) -> None:
    if shop.run:
        save_panel(shop.session)
    elif shop.draft.graph.n:
        st.markdown("**The draft**, as far as it has come")
        file_buttons(shop.draft.graph, "draft")
        text.say("It gets a link once it is solved.", "atsp-aside")
    else:
        text.say("There is nothing to save yet.")
