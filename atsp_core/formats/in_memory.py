"""Graphs that come from Python and not from a file."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from atsp_core.formats.build import build
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph


def from_python(source: Any, weight: str | None = "weight") -> tuple[Graph, list[Hashable]]:
    """What was given to `solve` or `tour`, and the caller's own node for each vertex."""
    return from_networkx(source, weight), list(source)


def from_networkx(graph: Any, weight: str | None = "weight") -> Graph:
    """Vertex i is `list(graph)[i]`. As in networkx, `weight=None` gives every edge weight 1."""
    if not hasattr(graph, "is_directed"):
        raise InputError(f"Expected a networkx graph, but got {shown(type(graph).__name__)}.")
    raw = RawGraph(unit="Edge", settings=dict(graph.graph))
    for node, attributes in graph.nodes(data=True):
        raw.locate_by(raw.vertex(node), attributes)
    directed = graph.is_directed()
    for place, (tail, head, attributes) in enumerate(graph.edges(data=True), 1):
        raw.add_edge(tail, head, {str(key): value for key, value in attributes.items()}, place, directed)
    return build(raw, ReadOptions(weight="none" if weight is None else str(weight)))


def from_edges(rows: Iterable[tuple[str, str, object]], names: Sequence[str] = ()) -> Graph:
    """The rows of an edited table. `names` come first, in their order; rows left blank are skipped."""
    raw = RawGraph(unit="Row")
    for name in names:
        if name in raw.ids:
            raise InputError(f"Two vertices have the name {shown(name)}.")
        raw.vertex(name)
    for place, row in enumerate(rows, 1):
        # A table widget gives None or NaN for a blank cell.
        tail, head, weight = ("" if cell is None or str(cell) == "<NA>" or cell != cell else cell for cell in row)
        ends = [str(end) if str(end) in raw.ids else str(end).strip() for end in (tail, head)]
        if all(ends):
            raw.add_edge(ends[0], ends[1], {"weight": weight}, place)
        elif any(ends) or weight != "":
            raise InputError(f"Row {place}: the edge has no {'target' if ends[0] else 'source'}.")
    return build(raw, ReadOptions())
