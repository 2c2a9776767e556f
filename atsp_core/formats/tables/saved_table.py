"""The CSV that this program saves: an ordinary edge list, with the rest of the instance in further columns."""

import re
from collections.abc import Iterator
from typing import Any

from atsp_core.formats.numbers import number_text, parse_count
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import FORMAT_VERSION, RawGraph, check_version
from atsp_core.formats.tables.table import HEADER_SEARCH, Row, Table
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

_SETTINGS = ("threshold", "title", "lesson", "format_version")
_OF_VERTICES = ("source_order", "source_x", "source_y", "source_class")
_COLUMNS = ("source", "target", "weight", "pinned_x", *_OF_VERTICES, *_SETTINGS)


def csv_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula, or a reader would trim.

    Quoting is left to the CSV writer.

    >>> csv_cell("=1+1"), csv_cell("-5"), csv_cell("a")
    ("'=1+1", '-5', 'a')
    """
    formula = re.match(r"[-=+@＝＋－＠]", text) and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", text)
    return "'" + text if formula or text.startswith("'") or text != text.strip() else text


def rows(graph: Graph) -> Iterator[list[str]]:
    """What belongs to a vertex stands in its first row, which has no target if no edge leaves it."""
    names = [csv_cell(name) for name in graph.names]
    classes = {v: i for i, part in enumerate(graph.partition or (), 1) for v in part}
    records: list[list[dict[str, str]]] = [[] for _ in names]
    for (u, v), weight in sorted(graph.weights.items()):
        record = {"target": names[v], "weight": number_text(weight)}
        if graph.x is not None:
            record["pinned_x"] = number_text(graph.x[u, v]) if (u, v) in graph.x else "0"
        records[u].append(record)
    for v, own in enumerate(records):
        own[:] = [{"source": names[v], **record} for record in own or [{}]]
        own[0]["source_order"] = str(v + 1)
        if graph.positions:
            own[0]["source_x"], own[0]["source_y"] = (repr(float(value)) for value in graph.positions[v])
        if classes:
            own[0]["source_class"] = str(classes[v])
    table = [record for own in records for record in own] or [{}]
    threshold = "" if graph.threshold is None else number_text(graph.threshold)
    values = (threshold, csv_cell(graph.title), csv_cell(graph.lesson), str(FORMAT_VERSION))
    table[0] |= {key: value for key, value in zip(_SETTINGS, values, strict=True) if value}
    used = {"source", "target", "weight", "source_order", *table[0], *["pinned_x"] * (graph.x is not None)}
    header = [column for column in _COLUMNS if column in used]
    yield header
    yield from ([record.get(column, "") for column in header] for record in table)


def find_header(table: Table) -> int | None:
    for start, row in enumerate(table.rows[:HEADER_SEARCH]):
        header = _header(row)
        if "format_version" in header and "source" in header:
            column = header.index("format_version")
            for version in {other.cell(column).strip() for other in table.rows[start + 1 :]} - {"", "format_version"}:
                check_version(version)
            return start if {"source_order", "target", "weight"} <= set(header) else None
    return None


def read(table: Table, start: int) -> RawGraph:
    """The rows may have been sorted, edited or added to in a spreadsheet."""
    header = _header(table.rows[start])
    raw = table.new_graph()
    raw.settings["format_version"] = FORMAT_VERSION
    records = []
    order: dict[str, int] = {}
    for row in table.rows[start + 1 :]:
        if any(cell.strip() for cell in row.cells[len(header) :]):
            raise InputError(f"{table.unit} {row.place} has {row.width} cells, but the header has {len(header)}.")
        record = {key: _unescaped(cell) for key, cell in zip(header, row.cells, strict=False) if cell.strip()}
        raw.settings |= {key: record[key] for key in _SETTINGS if key in record}
        if "source" in record:
            records.append((row.place, record))
            if "source_order" in record:
                order.setdefault(record["source"], parse_count(record["source_order"], f"{table.unit} {row.place}"))
        elif "target" in record:
            raise InputError(f"{table.unit} {row.place}: the edge to {shown(record['target'])} has no source.")
    for name in sorted(order, key=lambda name: order[name]):
        raw.vertex(name)
    classes: dict[int, dict[str, None]] = {}
    x: list[Any] = []
    for place, record in records:
        source = record["source"]
        if "source_x" in record:
            across, up = (record.get(key, "").replace(",", ".") for key in ("source_x", "source_y"))
            raw.locate(raw.vertex(source), across, up)
        if "source_class" in record:
            classes.setdefault(parse_count(record["source_class"], f"{table.unit} {place}"), {})[source] = None
        if "target" in record:
            raw.add_edge(source, record["target"], {"weight": record.get("weight", "").strip()}, place)
            x += [(source, record["target"], _plain(table, record["pinned_x"]))] if "pinned_x" in record else []
        elif "weight" in record:
            raise InputError(f"{table.unit} {place}: the edge from {shown(source)} has no target.")
    if "threshold" in raw.settings:
        raw.settings["threshold"] = _plain(table, raw.settings["threshold"])
    raw.settings["partition"] = [list(classes[number]) for number in sorted(classes)] or None
    raw.settings["x"] = x if "pinned_x" in header else None
    return raw


def _header(row: Row) -> list[str]:
    return ["_".join(cell.lower().split()) for cell in row.cells[:200]]


def _unescaped(cell: str) -> str:
    return cell[1:] if cell.startswith("'") else cell.strip()


def _plain(table: Table, number: str) -> str:
    return number.replace(",", ".") if table.delimiter == ";" else number
