"""An instance as a file that loads again unchanged."""

import csv
import io
import json
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from atsp_core.formats.build import UNWRITABLE, check_name
from atsp_core.formats.limits import MAX_TEXT_LENGTH, check_edges, check_size, check_vertices
from atsp_core.formats.numbers import json_number, number_text
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import FORMAT_VERSION
from atsp_core.formats.tables import saved_table
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph


def write_json(graph: Graph) -> bytes:
    """Node-link JSON, one vertex or edge to a line."""
    require_savable(graph)
    nodes: list[dict[str, Any]] = [{"id": name} for name in graph.names]
    for node, (x, y) in zip(nodes, graph.positions or (), strict=False):
        node |= {"x": float(x), "y": float(y)}
    edges = [
        {"source": graph.names[u], "target": graph.names[v], "weight": json_number(weight)}
        for (u, v), weight in sorted(graph.weights.items())
    ]
    encode = json.JSONEncoder(ensure_ascii=False).encode
    node_lines, edge_lines = (",".join(f"\n  {encode(item)}" for item in items) for items in (nodes, edges))
    return _encoded(
        f'{{\n "directed": true,\n "multigraph": false,\n "graph": {encode(_settings(graph))},\n'
        f' "nodes": [{node_lines}\n ],\n "edges": [{edge_lines}\n ]\n}}\n',
        "JSON",
    )


def write_csv(graph: Graph) -> bytes:
    require_savable(graph)
    out = io.StringIO()
    csv.writer(out).writerows(saved_table.rows(graph))
    text = out.getvalue()
    return _encoded(text if text.isascii() else "\ufeff" + text, "CSV")  # Excel takes UTF-8 only with the mark


def write_graphml(graph: Graph) -> bytes:
    """Written directly, so that every weight keeps its exact text under one key."""
    require_savable(graph)
    settings = _settings(graph)
    weights = {edge: json_number(weight) for edge, weight in sorted(graph.weights.items())}
    kinds = {type(weight) for weight in weights.values()}
    small = all(abs(weight) < 2**63 for weight in weights.values() if isinstance(weight, int))
    weight_type = "string" if str in kinds else "long" if float not in kinds and small else "double"
    keys = [(f"g_{key}", "graph", key, "int" if key == "format_version" else "string") for key in settings]
    keys += [(axis, "node", axis, "double") for axis in "xy" if graph.positions]
    keys += [("w", "edge", "weight", weight_type)]
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    lines += [
        f'<key id="{key}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>' for key, owner, name, kind in keys
    ]
    lines.append('<graph edgedefault="directed">')
    for key, value in settings.items():
        text = json.dumps(value, ensure_ascii=False) if isinstance(value, list) else str(value)
        lines.append(_data(f"g_{key}", escape(text, {"\r": "&#13;"})))
    ids = [quoteattr(name) for name in graph.names]
    for v, name in enumerate(ids):
        place = zip("xy", graph.positions[v] if graph.positions else (), strict=False)
        lines.append(f"<node id={name}>{''.join(_data(axis, float(value)) for axis, value in place)}</node>")
    lines += [
        f"<edge source={ids[u]} target={ids[v]}>{_data('w', weight)}</edge>" for (u, v), weight in weights.items()
    ]
    return _encoded("\n".join([*lines, "</graph>", "</graphml>", ""]), "GraphML")


def require_savable(graph: Graph) -> None:
    """Refuse now what would not load later. A graph from a reader always passes."""
    check_vertices(graph.n)
    check_edges(len(graph.weights))
    for name in graph.names:
        check_name(name)
    if match := UNWRITABLE.search(graph.title + graph.lesson):
        raise InputError(f"The title or lesson holds the character {match[0]!r}, which is not text.")
    if max(len(graph.title), len(graph.lesson)) > MAX_TEXT_LENGTH:
        raise InputError(f"The title or lesson is longer than the limit of {MAX_TEXT_LENGTH:,} characters.")
    for u, v in graph.x or ():
        if (u, v) not in graph.weights:
            raise InputError(
                f"The pinned x uses a missing edge, from {shown(graph.names[u])} to {shown(graph.names[v])}."
            )


def _settings(graph: Graph) -> dict[str, Any]:
    names = graph.names
    settings: dict[str, Any] = {"format_version": FORMAT_VERSION}
    settings |= {key: text for key, text in (("title", graph.title), ("lesson", graph.lesson)) if text}
    if graph.threshold is not None:
        settings["threshold"] = number_text(graph.threshold)
    if graph.partition is not None:
        settings["partition"] = [[names[v] for v in part] for part in graph.partition]
    if graph.x is not None:
        settings["x"] = [[names[u], names[v], str(value)] for (u, v), value in sorted(graph.x.items())]
    return settings


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'


def _encoded(text: str, kind: str) -> bytes:
    data = text.encode()
    check_size(len(data), f"This graph would not load again from {kind}: the file")
    return data
