"""New drafts from a generator or from pasted text."""

from functools import partial
from typing import Any

import streamlit as st

from atsp_core.draft import draft_of
from atsp_core.examples.generators import GENERATORS, MAX_VERTICES, MIN_VERTICES, generate
from atsp_core.examples.two_rings import TITLE, two_rings
from atsp_core.formats import parse_number
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_ui.panels import reading_options
from atsp_ui.state.draft import EditorState
from atsp_ui.widgets.binding import attempt, fail, remembered, show_failure
from atsp_ui.work.reading import Reading, is_slow_to_read, read

QUICKLY_GENERATED = 70  # vertices
KINDS = GENERATORS | {"two_rings": TITLE}
EXAMPLE = "from,to,weight\na,b,1\nb,c,1\nc,a,5"


def generator_panel(editor: EditorState) -> None:
    def run() -> None:
        state = st.session_state
        kind, n, seed, fractional = (state[f"generator-{name}"] for name in ("kind", "n", "seed", "fractional"))
        w0, w1 = parse_number(state["generator-w0"], "w₀"), parse_number(state["generator-w1"], "w₁")
        task = partial(generate, kind, n, seed, w0=w0, w1=w1, fractional=fractional)
        if kind == "two_rings":
            if n % 2:
                raise InputError(f"Two rings of one size have an even number of vertices, not {n}.")
            task = partial(two_rings, n // 2, w0, w1)
        heavy = n > QUICKLY_GENERATED
        editor.session.work(
            "Generating", task, heavy=heavy, then=partial(_start, editor), failed=partial(fail, "generator")
        )

    kind = st.selectbox("Kind", format_func=KINDS.__getitem__, **remembered("generator-kind", "random", list(KINDS)))
    fixed = kind == "two_rings"
    size, seed, cheap, w1 = st.columns(4, gap="xsmall")
    size.number_input("Vertices", MIN_VERTICES, MAX_VERTICES, **remembered("generator-n", 10))
    seed.number_input("Seed", 0, 10**9, disabled=fixed, **remembered("generator-seed", 1))
    cheap.text_input("Its w₀", **remembered("generator-w0", "1"))
    w1.text_input("Its w₁", **remembered("generator-w1", "5"))
    st.checkbox(
        "Search a few seconds, until x\\* is fractional", disabled=fixed, **remembered("generator-fractional", True)
    )
    show_failure("generator")
    st.button("Generate a graph", on_click=attempt, args=("generator", run))


def paste_panel(editor: EditorState) -> None:
    settings: dict[str, Any] = st.session_state.setdefault("paste-settings", {})

    def then(reading: Reading) -> None:
        st.session_state["paste-attributes"] = reading.attributes
        if not reading.graph:
            raise reading.error or InputError("This is a saved run, not a graph. Open it on the Checks page.")
        _start(editor, reading.graph)

    def read_text() -> None:
        data = st.session_state["paste-text"].encode(errors="replace")
        if not data.strip():
            raise InputError("The box is empty. Paste or type a graph first.")
        arguments, heavy = (data, "", reading_options.read_options(settings)), is_slow_to_read(data)
        editor.session.work("Reading", read, *arguments, heavy=heavy, then=then, failed=partial(fail, "paste"))

    def change(name: str, value: object) -> None:
        settings[name] = value
        if st.session_state["paste-text"].strip():
            attempt("paste", read_text)

    label = "An edge list, a matrix, or any other format that is text"
    st.text_area(label, height=150, placeholder=EXAMPLE, **remembered("paste-text", ""))
    message = show_failure("paste")
    st.button("Make it the draft", on_click=attempt, args=("paste", read_text))
    attributes = st.session_state.get("paste-attributes", ())
    if len(attributes) > 1 or "--weight" in message or settings.get("weight"):
        reading_options.weight_choice("paste", settings, attributes, change)
    reading_options.other_options("paste", settings, change, message)


def _start(editor: EditorState, graph: Graph) -> None:
    editor.start(draft_of(graph), *(f"{note[0].upper()}{note[1:]}." for note in graph.notes))
