"""What a file or a pasted text was taken to be, and the other readings that it allows."""

from collections.abc import Callable
from itertools import islice

import streamlit as st

from atsp_core.formats import Offer, Understanding
from atsp_core.model.graph import Graph
from atsp_core.model.instance import as_sentence, plain
from atsp_core.scene.words import clipped, count
from atsp_ui.widgets import text

EDGES_SHOWN = 5


def size(graph: Graph) -> str:
    return f"{count(graph.n, 'vertex', 'vertices')}, {count(len(graph.weights), 'edge')}"


def first_edges(graph: Graph) -> None:
    names = [clipped(name, 16) for name in graph.names]
    edges = [
        f"{names[u]} → {names[v]} ({clipped(plain(weight), 12)})"
        for (u, v), weight in islice(graph.weights.items(), EDGES_SHOWN)
    ]
    if len(graph.weights) > EDGES_SHOWN:
        edges.append("…")
    text.say(", ".join(edges))


def notes(graph: Graph) -> None:
    if graph.notes:
        text.say(as_sentence(graph.notes), "atsp-aside")


def offers(key: str, reading: Understanding, take: Callable[[Offer], None]) -> None:
    for i, offer in enumerate(reading.offers):
        label = text.markdown_safe(f"Read it as {offer.what}")
        st.button(label, key=f"{key}-offer-{i}", on_click=take, args=(offer,))
