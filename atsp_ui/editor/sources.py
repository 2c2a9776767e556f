"""New drafts from a generator or from pasted text."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from atsp_core.examples.families import FAMILIES, family_graph
from atsp_core.examples.generators import GENERATORS, MAX_VERTICES, MIN_VERTICES
from atsp_core.formats import Offer, parse_number
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_ui.draft import draft_of
from atsp_ui.panels import reading_options, understood
from atsp_ui.state.draft import EditorState
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, fail, remembered, show_failure
from atsp_ui.work.reading import ReadFile, is_slow_to_read, read

QUICKLY_GENERATED = 70  # vertices
EXAMPLE = "from,to,weight\na,b,1\nb,c,1\nc,a,5"


def generator_panel(editor: EditorState) -> None:
    def run() -> None:
        state = st.session_state
        kind, n, seed, fractional = (state[f"generator-{name}"] for name in ("kind", "n", "seed", "fractional"))
        w0, w1 = parse_number(state["generator-w0"], "w₀"), parse_number(state["generator-w1"], "w₁")
        task = partial(family_graph, kind, n, seed, w0=w0, w1=w1, fractional=fractional)
        heavy = n > QUICKLY_GENERATED
        editor.session.work(
            "Generating", task, heavy=heavy, then=partial(_start, editor), failed=partial(fail, "generator")
        )

    kind = st.selectbox(
        "Kind", format_func=FAMILIES.__getitem__, **remembered("generator-kind", "random", list(FAMILIES))
    )
    fixed = kind not in GENERATORS
    size, seed, cheap, w1 = st.columns(4, gap="xsmall")
    size.number_input("Vertices", MIN_VERTICES, MAX_VERTICES, **remembered("generator-n", 10))
    seed.number_input("Seed", 0, 10**9, disabled=fixed, **remembered("generator-seed", 1))
    cheap.text_input("Its w₀", **remembered("generator-w0", "1"))
    w1.text_input("Its w₁", **remembered("generator-w1", "5"))
    st.checkbox("Search until x\\* is fractional", disabled=fixed, **remembered("generator-fractional", True))
    show_failure("generator")
    st.button("Generate a graph", on_click=attempt, args=("generator", run))


@dataclass
class Paste:
    """The text in the box, and what it was last read as."""

    data: bytes = b""
    settings: dict[str, Any] = field(default_factory=dict)
    answers: set[str] = field(default_factory=set)  # settings that came from an offer, and hold for this text only
    reading: ReadFile = field(default_factory=ReadFile)

    def follow_box(self) -> bool:
        """Whether the text has changed."""
        data = st.session_state["paste-text"].encode(errors="replace")
        if data == self.data:
            return False
        self.settings = {name: value for name, value in self.settings.items() if name not in self.answers}
        self.data, self.answers, self.reading = data, set(), ReadFile()
        return True


def paste_panel(editor: EditorState) -> None:
    paste: Paste = st.session_state.setdefault("paste", Paste())

    def then(reading: ReadFile) -> None:
        paste.reading = reading
        if not reading.graph:
            raise reading.error or InputError("This is a saved run, not a graph. Open it on the Checks page.")
        _start(editor, reading.graph)

    def read_text() -> None:
        paste.follow_box()
        if not paste.data.strip():
            raise InputError("The box is empty. Paste or type a graph first.")
        arguments, heavy = (paste.data, "", reading_options.read_options(paste.settings)), is_slow_to_read(paste.data)
        editor.session.work("Reading", read, *arguments, heavy=heavy, then=then, failed=partial(fail, "paste"))

    def change(name: str, value: object) -> None:
        paste.follow_box()
        paste.settings[name] = value
        paste.answers.discard(name)
        if paste.data.strip():
            attempt("paste", read_text)

    def take(offer: Offer) -> None:
        paste.settings |= offer.options
        paste.answers.update(offer.options)
        attempt("paste", read_text)

    label = "An edge list, a matrix, or any other format that is text"
    with st.container():  # or else the box would shrink to make room for what follows
        st.text_area(label, height=170, placeholder=EXAMPLE, **remembered("paste-text", ""))
    if paste.follow_box() and paste.data.strip() and not is_slow_to_read(paste.data):
        with suppress(InputError):  # a bad option is reported by the button
            paste.reading = read(paste.data, "", reading_options.read_options(paste.settings))
    # The button stands above all that comes and goes, so that it does not move away under a click.
    st.button("Make it the draft", on_click=attempt, args=("paste", read_text))
    message, reading = show_failure("paste"), paste.reading
    with st.container(gap="xsmall"):
        if reading.error and not message:
            text.error(message := str(reading.error))
        if reading.graph:
            text.say(f"Understood: {understood.size(reading.graph)}", "atsp-heading")
            understood.first_edges(reading.graph)
        understood.offers("paste", reading, take)
        if reading.graph and reading.graph.weights is not editor.draft.graph.weights:  # or else the canvas has them
            understood.notes(reading.graph)
    if len(reading.attributes) > 1 or "--weight" in message or paste.settings.get("weight"):
        reading_options.weight_choice("paste", paste.settings, reading.attributes, change)
    reading_options.other_options("paste", paste.settings, change, "" if reading.offers else message)


def _start(editor: EditorState, graph: Graph) -> None:
    editor.start(draft_of(graph), *(f"{note[0].upper()}{note[1:]}." for note in graph.notes))
