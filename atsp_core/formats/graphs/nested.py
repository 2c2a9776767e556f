"""JSON and literals: which of the usual shapes their lists and dicts have."""

import re
from dataclasses import replace
from typing import Any

from atsp_core.formats import literals
from atsp_core.formats.graphs import node_link
from atsp_core.formats.literals import is_flat
from atsp_core.formats.options import Offer, ReadOptions, question
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.safe_json import load_json
from atsp_core.formats.tables import coordinates, detection
from atsp_core.formats.tables.columns import end_columns, letter_columns
from atsp_core.formats.tables.table import NO_EDGE_MARKS, Table, filled_rows, is_entry
from atsp_core.model.errors import InputError

_HEAD_KEYS = ("to", "target", "node", "id")
_BY_PLACE = "each list's place, from 0,"
_NAME_KEYS = ("names", "labels", "nodes", "vertices", "cities", "locations", "addresses", "columns")
_CALLED_POINTS = re.compile(r"\W*+(points|coord\w*+|locations|positions)\b", re.IGNORECASE)


def read(text: str, options: ReadOptions) -> RawGraph:
    document = _load(text)
    inner = next(iter(document.values())) if isinstance(document, dict) and len(document) == 1 else document
    if _CALLED_POINTS.match(text) and _is_table(inner) and {*map(len, inner)} == {2} and not options.layout:
        coordinates.refuse()
    if raw := _from_value(document, options):
        return raw
    found = "has no list called 'edges' or 'links'" if isinstance(document, dict) else f"is {shown(document)}"
    raise InputError(f"This {found}, and holds neither a square matrix nor each vertex's neighbours.")


def _from_value(value: Any, options: ReadOptions) -> RawGraph | None:
    if isinstance(value, list):
        return _from_list(value, options)
    if not isinstance(value, dict):
        return None
    if "origin_addresses" in value:
        return _from_matrix_inside(_routed(value), options)
    if node_link.recognises(value):
        return node_link.read(value)
    return _from_dict(value, options) or _from_matrix_inside(value, options) or _from_wrapper(value, options)


def _routed(answer: dict[Any, Any]) -> dict[Any, Any]:
    """A routing service's rows of elements, as one matrix for each measure."""
    try:
        rows = [row["elements"] for row in answer["rows"]]
        measures = [key for key, value in rows[0][0].items() if isinstance(value, dict)]
        matrices = {key: [[cell.get(key, {}).get("value") for cell in row] for row in rows] for key in measures}
    except (LookupError, TypeError, AttributeError):
        return answer
    return matrices | {"index": answer["origin_addresses"], "names": answer.get("destination_addresses")}


def _from_wrapper(document: dict[Any, Any], options: ReadOptions) -> RawGraph | None:
    """An object with one nested value, beside settings and perhaps a list of the vertices."""
    inner = [key for key, value in document.items() if isinstance(value, dict | list) and not is_flat(value)]
    if len(inner) != 1 or not (raw := _from_value(document[inner[0]], options)):
        return None
    raw.notes.insert(0, f"took the graph under {shown(inner[0])}")
    if document.get("directed") is False:
        raw.edges = [edge._replace(directed=False) for edge in raw.edges]
    known = set(map(str, raw.ids))
    for names in filter(is_flat, document.values()):
        if known <= set(map(str, names)):
            for name in names:
                if str(name) not in known:
                    raw.vertex(str(name))
            raw.declared = 0  # the list has them all
    return raw


def _load(text: str) -> Any:
    try:
        return load_json(text)
    except InputError as as_json:
        try:
            return literals.parse(text)
        except InputError:
            if '"' in text and "'" not in text and text.lstrip()[0] in "[{":
                raise as_json from None
            raise


def _from_list(items: list[Any], options: ReadOptions) -> RawGraph:
    if items and all(map(_is_point, items)):
        coordinates.refuse()
    if (
        len(items) > 1
        and all(_is_table(row) and all(len(pair) == 2 for pair in row) for row in items)
        and _by_place(items)
    ):
        return _from_neighbours(dict(enumerate(items)), _BY_PLACE)
    if not items or not all(map(is_flat, items)):
        return _from_edges(items)
    first = [_cell(value) for value in items[0]]
    lengths = [len(row) for row in items]
    named = any(isinstance(value, str) and not is_entry(value) for row in items for value in row[:2])
    if named and max(lengths) <= 3 and first[:1] != [""] and not end_columns(first) and not options.layout:
        return _from_edges(items)  # which keeps names exactly as they are
    steps = list(range(min(lengths), max(lengths) + 1))
    uneven = len(steps) > 1 and steps not in (lengths, lengths[::-1])  # and no triangle
    if (options.layout == "adjacency" or ((uneven or steps == [1]) and not options.layout)) and _by_place(items):
        return _from_neighbours(dict(enumerate(items)), _BY_PLACE)
    has_names = named or (first[:1] == [""] and not is_entry("".join(first[1:2])))
    return _from_rows(items, options if has_names else replace(options, header=options.header or "no"))


def _by_place(rows: list[Any]) -> bool:
    """Whether each row lists the places of other rows, perhaps each with a weight."""
    places = set(range(len(rows)))
    heads = ([item[0] if isinstance(item, list) else item for item in row] for row in rows)
    return all(v not in row and places.issuperset(row) for v, row in enumerate(heads))


def _is_point(item: Any) -> bool:
    keys = [str(key) for key in item] if isinstance(item, dict) else []
    return coordinates.axis_columns(keys) is not None and not (end_columns(keys) or letter_columns(keys))


def _from_dict(document: dict[Any, Any], options: ReadOptions) -> RawGraph | None:
    values = list(document.values())
    if end_columns([str(key) for key in document]) and (columns := _columns(document)):
        return _from_rows([list(document), *zip(*columns, strict=True)], options)
    if values and all(isinstance(key, tuple) and len(key) == 2 for key in document) and not _holds_neighbours(document):
        edges = [[*key, value] for key, value in document.items() if not _is_absent(value)]
        return _from_edges(edges)
    if len(values) > 1 and all(_is_numbers(row) and len(row) == len(values) for row in values):
        rows = [[key, *row] for key, row in document.items()]
        return _from_rows([["", *document], *rows], replace(options, layout="matrix", header="yes"))
    if len(values) > 2 and all(_is_point(value) or (_is_numbers(value) and len(value) == 2) for value in values):
        lists = all(len({str(key), *map(str, value)}) == 3 for key, value in document.items())
        if not (lists and _holds_neighbours(document)):
            coordinates.refuse()
    if _holds_neighbours(document):
        return _from_neighbours(document)
    if {"columns", "data"} <= document.keys() and is_flat(document["columns"]) and not _is_square(document["data"]):
        rows = document["data"]  # an edge list from pandas, with orient="split"
        return _from_rows([document["columns"], *rows], options) if _is_table(rows) else None
    return None


def _from_matrix_inside(document: dict[Any, Any], options: ReadOptions) -> RawGraph | None:
    if not (matrices := {str(key): value for key, value in document.items() if _is_square(value)}):
        return None
    if options.weight in matrices:
        key = str(options.weight)
    elif len(matrices) == 1:
        (key,) = matrices
    else:
        raise question([Offer(f"the matrix {shown(key)}", {"weight": key}) for key in list(matrices)[:8]])
    rows = matrices[key]
    lists = (document.get(key, []) for key in _NAME_KEYS)
    if names := next((names for names in lists if is_flat(names) and len(names) == len(rows)), None):
        side = document["index"] if is_flat(document.get("index")) and len(document["index"]) == len(rows) else names
        rows = [["", *names], *([name, *row] for name, row in zip(side, rows, strict=True))]
    raw = _from_rows(rows, replace(options, layout="matrix", header="yes" if names else "no"))
    raw.notes.insert(0, f"took the matrix under {shown(key)}")
    if key == options.weight:
        raw.edges = [edge._replace(attributes={key: edge.attributes["weight"]}) for edge in raw.edges]
    return raw


def _from_edges(edges: list[Any]) -> RawGraph:
    raw = node_link.read({"directed": True, "edges": edges})
    raw.notes.insert(0, "read a list of edges, each one way")
    return raw


def _from_rows(rows: list[Any], options: ReadOptions) -> RawGraph:
    cells = ((place, [_cell(value) for value in row]) for place, row in enumerate(rows, 1))
    return detection.read(Table(filled_rows(cells), "Row", "\t"), options)


def _from_neighbours(document: dict[Any, Any], vertex: str = "each outer key") -> RawGraph:
    """`{a: {b: 3}}`, `{a: {b: {'weight': 3}}}`, `{a: [b]}` or `{a: [(b, 3)]}`."""
    edges = []
    for tail, neighbours in document.items():
        for head, *rest in _pairs(neighbours, document):
            if not (rest and _is_absent(rest[0])):
                edges.append([tail, head, *rest])
    raw = node_link.read({"directed": True, "nodes": list(document), "edges": edges})
    raw.notes.insert(0, f"read {vertex} as a vertex, and what it holds as the edges that leave it")
    return raw


def _pairs(neighbours: Any, vertices: dict[Any, Any]) -> list[Any]:
    if isinstance(neighbours, dict):
        return list(neighbours.items())
    return [_pair(item, vertices) for item in neighbours]


def _pair(item: Any, vertices: dict[Any, Any]) -> list[Any]:
    """A neighbour, and the weight or the attributes of the edge if it has any."""
    if isinstance(item, dict) and (key := next((key for key in _HEAD_KEYS if key in item), None)):
        return [item[key], {name: value for name, value in item.items() if name != key}]
    is_pair = isinstance(item, list) and len(item) == 2 and not (is_flat(item) and tuple(item) in vertices)
    return item if is_pair else [item]


def _holds_neighbours(document: dict[Any, Any]) -> bool:
    if not all(isinstance(value, list | dict) for value in document.values()):
        return False
    names = {str(key) for key in document}
    heads = (pair[0] for neighbours in document.values() for pair in _pairs(neighbours, document))
    known = [str(tuple(head) if isinstance(head, list) else head) in names for head in heads]
    return bool(known) and 2 * sum(known) >= len(known)


def _columns(document: dict[Any, Any]) -> list[list[Any]] | None:
    """The columns of a table, as pandas writes them to a dict or to JSON."""
    values = list(document.values())
    if all(isinstance(value, dict) and list(value) == list(values[0]) for value in values):
        if any(key in document for key in values[0]):
            return None
        values = [list(value.values()) for value in values]
    even = all(is_flat(value) and len(value) == len(values[0]) for value in values)
    return values if even and not _holds_neighbours(document) else None


def _cell(value: Any) -> str:
    return "" if value is None else str(int(value) if isinstance(value, bool) else value)


def _is_absent(value: Any) -> bool:
    return not isinstance(value, dict | list) and str(value).lower() in NO_EDGE_MARKS


def _is_numbers(value: Any) -> bool:
    return is_flat(value) and all(is_entry(_cell(item)) for item in value)


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and all(map(is_flat, value))


def _is_square(value: Any) -> bool:
    return (
        _is_table(value) and len(value) > 1 and all(len(row) == len(value) for row in value) and _is_numbers(value[0])
    )
