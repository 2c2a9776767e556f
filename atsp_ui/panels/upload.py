"""Instances in and out of the app."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from atsp_core.formats import Offer
from atsp_core.formats.limits import MAX_BYTES
from atsp_core.model.errors import InfeasibleX, InputError, NotStronglyConnected
from atsp_core.model.graph import Graph
from atsp_core.model.instance import plain
from atsp_core.scene.words import clipped
from atsp_ui.draft import draft_of
from atsp_ui.panels import reading_options, understood
from atsp_ui.panels.run_upload import check_file
from atsp_ui.panels.saving import file_buttons, link_box
from atsp_ui.panels.threshold import threshold_panel
from atsp_ui.state import cache
from atsp_ui.state.draft import editor_state, shown_graph
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.work.reading import ReadFile, is_slow_to_read, read

FORMATS = "CSV, Excel, JSON, GraphML, GEXF, GML, DOT, Pajek, DIMACS, TSPLIB, Matrix Market or Mermaid"


@dataclass
class Upload:
    """The last file, kept so that it can be read again with other options after the panel has been closed."""

    name: str
    data: bytes
    settings: dict[str, Any] = field(default_factory=dict)
    reading: ReadFile = field(default_factory=ReadFile)
    error: InputError | None = None
    graph_key: str = ""


def upload_panel(session: Session) -> None:
    def take() -> None:
        if number == st.session_state.get("uploads", 0) and (file := st.session_state[key]):
            st.session_state.upload = Upload(file.name, file.getvalue())
            st.session_state.uploads = number + 1
            _read(session, st.session_state.upload)

    # A fresh uploader after each file takes the same file again, once it has been mended.
    number = st.session_state.get("uploads", 0)
    key = f"upload-{number}"
    st.file_uploader(FORMATS, key=key, on_change=take, max_upload_size=MAX_BYTES // 2**20)
    upload: Upload | None = st.session_state.get("upload")
    if not upload:
        return

    def change(name: str, value: object) -> None:
        if (value or "") != (upload.settings.get(name) or ""):
            upload.settings[name] = value
            _read(session, upload)

    def set_threshold(value: Fraction | None) -> None:
        change("threshold", "" if value is None else plain(value))

    reading, message = upload.reading, str(upload.error or "")
    if not (upload.error or reading.saved_run or session.job or upload.graph_key == session.shown.graph_key):
        # Its options would quietly replace whatever has been drawn or chosen since.
        with st.container(horizontal=True, vertical_alignment="center"):
            text.say(f"Last file: {clipped(upload.name, 36)}")
            st.button("Load it again", on_click=_read, args=(session, upload))
        return
    with st.container(gap="xsmall"):
        _outcome(session, upload, change)
    if reading.saved_run:
        return
    if set(reading.attributes) - {"weight"} or "--weight" in message or upload.settings.get("weight"):
        reading_options.weight_choice("upload", upload.settings, reading.attributes, change)
    if reading.graph and not upload.error:
        threshold_panel(reading.graph, "upload", set_threshold)
    reading_options.other_options("upload", upload.settings, change, "" if reading.offers else message)


def _read(session: Session, upload: Upload) -> None:
    def then(reading: ReadFile) -> None:
        upload.reading, upload.error = reading, reading.error
        if reading.graph:
            session.load(reading.graph)
            editor.uploaded = upload.graph_key = cache.graph_digest(reading.graph)

    editor, failed = editor_state(session), partial(setattr, upload, "error")
    upload.error, upload.graph_key = None, ""
    try:
        arguments = upload.data, upload.name, reading_options.read_options(upload.settings)
    except InputError as error:
        return failed(error)
    session.work("Reading", read, *arguments, heavy=is_slow_to_read(upload.data), then=then, failed=failed)


def _outcome(session: Session, upload: Upload, change: reading_options.Change) -> None:
    name, graph, error = clipped(upload.name, 60), upload.reading.graph, upload.error
    if upload.reading.saved_run:
        st.info(text.markdown_safe(f"{name} is a saved run, not a graph."))
        st.button("Open it on the Checks page", on_click=check_file, args=(session, upload.name, upload.data))
    elif error:
        text.error(f"{name}: {error}")
        if graph:
            text.say(f"Understood: {understood.size(graph)}", "atsp-heading")
            understood.first_edges(graph)
        with st.container(horizontal=True, gap="xsmall"):
            if isinstance(error, NotStronglyConnected) and error.largest > 1:
                st.button(
                    "Use the largest component", type="primary", on_click=change, args=("largest_component", True)
                )
            if graph and isinstance(error, NotStronglyConnected | InfeasibleX):
                st.button("Open it as a draft", on_click=_open_as_draft, args=(session, graph))
    elif graph and upload.graph_key:
        solved = upload.graph_key == session.shown.graph_key
        text.say(
            f"✓ {name}: {understood.size(graph)}" if solved else f"Solving {name}: {understood.size(graph)}",
            "atsp-heading",
        )
        understood.first_edges(graph)
    elif session.job:
        text.say(f"{name}: {session.job.title.lower()}…", "atsp-heading")
    if graph and not isinstance(error, NotStronglyConnected):  # which starts with the notes
        understood.notes(graph)
    understood.offers("upload", upload.reading, partial(_take_offer, session, upload))


def _take_offer(session: Session, upload: Upload, offer: Offer) -> None:
    upload.settings |= offer.options
    _read(session, upload)


def _open_as_draft(session: Session, graph: Graph) -> None:
    st.session_state.upload = None
    editor_state(session).start(draft_of(graph))
    session.go("editor")


def save_panel(session: Session) -> None:
    st.markdown("**The instance**, with its partition and positions")
    file_buttons(shown_graph(session, drawn_positions=bool(session.moved)), session.sample or "graph")
    link_box(session)
