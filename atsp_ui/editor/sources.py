"""New drafts from a generator or from pasted text."""

from functools import partial
from typing import Any

import streamlit as st

from atsp_core.draft import draft_of
from atsp_core.errors import InputError
from atsp_core.formats import parse_number
from atsp_core.generators import GENERATORS, MAX_VERTICES, MIN_VERTICES, generate
from atsp_core.graph import Graph
from atsp_ui.editor import options, tasks
from atsp_ui.editor.workshop import Workshop
from atsp_ui.widgets import attempt, fail, remembered, show_failure

QUICKLY_GENERATED = 70  # vertices
EXAMPLE = "from,to,weight\na,b,1\nb,c,1\nc,a,5"


def generator_panel(shop: Workshop) -> None:
    def run() -> None:
        state = st.session_state
        kind, n, seed, fractional = (state[f"generator-{name}"] for name in ("kind", "n", "seed", "fractional"))
        w0, w1 = parse_number(state["generator-w0"], "w₀"), parse_number(state["generator-w1"], "w₁")
        task = partial(generate, kind, n, seed, w0=w0, w1=w1, fractional=fractional)
        heavy = n > QUICKLY_GENERATED
        shop.session.work(
            "Generating", task, heavy=heavy, then=partial(_start, shop), failed=partial(fail, "generator")
        )

    st.selectbox("Kind", format_func=GENERATORS.__getitem__, **remembered("generator-kind", "random", list(GENERATORS)))
    size, seed, cheap, dear = st.columns(4, gap="xsmall")
    size.number_input("Vertices", MIN_VERTICES, MAX_VERTICES, **remembered("generator-n", 10))
    seed.number_input("Seed", 0, 10**9, **remembered("generator-seed", 1))
    cheap.text_input("Its w₀", **remembered("generator-w0", "1"))
    dear.text_input("Its w₁", **remembered("generator-w1", "5"))
    st.checkbox("Search a few seconds, until x\\* is fractional", **remembered("generator-fractional", True))
    show_failure("generator")
    st.button("Generate a graph", on_click=attempt, args=("generator", run))


def paste_panel(shop: Workshop) -> None:
    settings: dict[str, Any] = st.session_state.setdefault("paste-settings", {})

    def then(reading: tasks.Reading) -> None:
        st.session_state["paste-attributes"] = reading.attributes
        if not reading.graph:
            raise reading.error or InputError("This is a saved run, not a graph. Open it on the Checks page.")
        _start(shop, reading.graph)

    def read() -> None:
        data = st.session_state["paste-text"].encode(errors="replace")
        if not data.strip():
            raise InputError("The box is empty. Paste or type a graph first.")
        arguments, heavy = (data, "", options.read_options(settings)), tasks.is_slow_to_read(data)
        shop.session.work("Reading", tasks.read, *arguments, heavy=heavy, then=then, failed=partial(fail, "paste"))

    def change(name: str, value: object) -> None:
        settings[name] = value
        if st.session_state["paste-text"].strip():
            attempt("paste", read)

    label = "An edge list, a matrix, or any other format that is text"
    st.text_area(label, height=150, placeholder=EXAMPLE, **remembered("paste-text", ""))
    message = show_failure("paste")
    st.button("Make it the draft", on_click=attempt, args=("paste", read))
    attributes = st.session_state.get("paste-attributes", ())
    if len(attributes) > 1 or "--weight" in message or settings.get("weight"):
        options.weight_choice("paste", settings, attributes, change)
    options.other_options("paste", settings, change, message)


def _start(shop: Workshop, graph: Graph) -> None:
    shop.start(draft_of(graph), *(f"{note[0].upper()}{note[1:]}." for note in graph.notes))
