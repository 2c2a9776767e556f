"""Graphs that come from Python and not from a file."""

import warnings
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

import numpy as np

from atsp_core.deferred.scipy import issparse
from atsp_core.formats.build import build
from atsp_core.formats.limits import check_vertices
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

_EXPECTED = "Expected a networkx graph or a square matrix"
_ABSENT = ("inf", "infinity", "nan", "none", "<na>", "--", "false")  # as text; NumPy prints a masked entry as --


def from_python(source: Any, weight: str | None = "weight") -> tuple[Graph, list[Hashable]]:
    """What was given to `solve` or `tour`, and the caller's own node for each vertex."""
    if hasattr(source, "is_directed"):
        graph, nodes = from_networkx(source, weight), list(source)
        doubt = _missing_weights(source, weight)
    else:
        nodes, entries = _matrix(source)
        graph = _from_entries(nodes, entries, weight)
        doubt = "" if issparse(source) else _zeros_as_edges(graph)
    if doubt:
        warnings.warn(doubt, stacklevel=3)
    return graph, nodes


def from_networkx(graph: Any, weight: str | None = "weight") -> Graph:
    """Vertex i is `list(graph)[i]`. As in networkx, `weight=None` gives every edge weight 1."""
    raw = RawGraph(unit="Edge", settings=dict(graph.graph), from_python=True)
    for node, attributes in graph.nodes(data=True):
        raw.locate_by(raw.vertex(node), attributes)
    directed = graph.is_directed()
    for place, (tail, head, attributes) in enumerate(graph.edges(data=True), 1):
        raw.add_edge(tail, head, {str(key): value for key, value in attributes.items()}, place, directed)
    return build(raw, ReadOptions(weight="none" if weight is None else str(weight)))


def _missing_weights(graph: Any, weight: str | None) -> str:
    """A warning, unless all edges have the attribute or none has anything that could be a weight."""
    edges = [attributes for tail, head, attributes in graph.edges(data=True) if tail != head]
    wanted = str(weight).casefold()
    missing = sum(all(str(key).casefold() != wanted for key in attributes) for attributes in edges)
    if not missing or wanted == "none":
        return ""
    if missing == len(edges) and not any(is_numeric(str(value)) for values in edges for value in values.values()):
        return ""
    present = list(dict.fromkeys(key for attributes in edges for key in attributes))
    return (
        f"{missing:,} of {counted(len(edges), 'edge')} lack the attribute {weight!r}, and so have weight 1. The "
        f"edges' attributes are {listed(present)}; name one with weight=, or give weight=None."
    )


def _matrix(source: Any) -> tuple[list[Hashable], Iterable[tuple[int, int, Any]]]:
    """The nodes of a matrix, and its entries (row, column, value)."""
    if isinstance(source, list | tuple) and all(isinstance(row, list | tuple | np.ndarray) for row in source):
        for i, row in enumerate(source):
            if len(row) != len(source):
                raise InputError(
                    f"{_EXPECTED}, but row {i} of {len(source)} has {counted(len(row), 'entry', 'entries')}."
                )
        return list(range(len(source))), _entries(source)
    if not hasattr(source, "shape"):
        raise InputError(f"{_EXPECTED}, but got {shown(type(source).__name__)}.")
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"{_EXPECTED}, but got the shape {tuple(source.shape)}.")
    check_vertices(n := source.shape[0])
    if issparse(source):
        stored = source.tocoo(copy=True)
        stored.sum_duplicates()
        return list(range(n)), zip(stored.row.tolist(), stored.col.tolist(), stored.data, strict=True)
    if hasattr(source, "columns") and hasattr(source, "index"):
        return _data_frame(source)
    return list(range(n)), _entries(source if np.ma.isMaskedArray(source) else np.asarray(source))


def _data_frame(frame: Any) -> tuple[list[Hashable], Iterable[tuple[int, int, Any]]]:
    """Columns are matched to rows by their labels; by their order where only one side has labels."""
    rows, columns = list(frame.index), list(frame.columns)
    by_text = {str(label): j for j, label in enumerate(columns)}  # read_csv leaves column labels as text
    numbered = list(range(len(rows)))
    if len(by_text) == len(columns) and set(by_text) == set(map(str, rows)):
        frame = frame.iloc[:, [by_text[str(label)] for label in rows]]
    elif numbered not in (rows, columns):
        raise InputError(f"The DataFrame's rows, {listed(rows)}, are not labelled as its columns, {listed(columns)}.")
    elif rows == numbered:
        rows = columns
    return rows, _entries(frame.to_numpy())


def _entries(rows: Any) -> Iterator[tuple[int, int, Any]]:
    for i, row in enumerate(rows):
        # Most of a large array is inf, since the edges are limited.
        floats = type(row) is np.ndarray and row.dtype.kind == "f"
        for j in np.flatnonzero(row < np.inf).tolist() if floats else range(len(row)):
            yield i, j, row[j]


def _from_entries(nodes: list[Hashable], entries: Iterable[tuple[int, int, Any]], weight: str | None) -> Graph:
    raw = RawGraph(unit="Row", from_python=True)
    for i, node in enumerate(nodes):
        raw.declare(node, f"Row {i}")
    for i, j, value in entries:
        if i != j and (type(value) is int or str(value).lower() not in _ABSENT):
            raw.add_edge(nodes[i], nodes[j], {"weight": 1 if value is True or value is np.True_ else value}, i)
    return build(raw, ReadOptions(weight="none" if weight is None else str(weight)))


def _zeros_as_edges(graph: Graph) -> str:
    """A warning for a matrix with zeros and no gaps, whose owner may mean 0 as no edge."""
    zeros = [edge for edge, weight in graph.weights.items() if not weight]
    if not zeros or len(graph.weights) < graph.n * (graph.n - 1):
        return ""
    tail, head = (shown(graph.names[v]) for v in zeros[0])
    return (
        f"The matrix has {counted(len(zeros), 'zero')} off its diagonal, as from {tail} to {head}. A zero is an edge "
        "of weight 0; write inf for no edge."
    )
