"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it."""

from collections.abc import Hashable
from decimal import Decimal
from functools import lru_cache
from typing import Any

from atsp_core.formats.limits import check_edges
from atsp_core.formats.quoting import listed, shown
from atsp_core.formats.raw import RawGraph, check_version
from atsp_core.formats.tables.columns import end_columns, letter_columns
from atsp_core.model.errors import InputError

_EDGE_LISTS = ("edges", "links", "arcs")
_WRAPPERS = ("data", "attributes", "metadata", "properties")  # under which a node or an edge keeps its attributes


def recognises(document: dict[Any, Any]) -> bool:
    settings = _dict(document, "graph")
    check_version(settings.get("format_version", document.get("format_version")))
    return "elements" in document or any(key in place for key in _EDGE_LISTS for place in (document, settings))


def read(document: dict[Any, Any]) -> RawGraph:
    # networkx's own reader merges repeated edges by keeping the last, and takes "7" and 7 for two vertices.
    document = _unwrapped(document)
    key = next((key for key in _EDGE_LISTS if key in document), "edges")
    raw = RawGraph(unit="Edge", settings=_dict(document, "graph"))
    directed = _directed(document, raw)
    check_edges(len(_list(document, key)))
    edges = [_edge(edge, place) for place, edge in enumerate(_list(document, key), 1)]
    ends = {end for tail, head, _ in edges for end in (tail, head)}
    nodes = [_flattened(node) if isinstance(node, dict) else {"id": node} for node in _list(document, "nodes")]
    groups = {str(node["parent"]) for node in nodes if "parent" in node and "elements" in document}
    groups -= set(map(str, ends))  # a group is a vertex only if an edge meets it
    for place, attributes in enumerate(nodes, 1):
        own = next((attributes[key] for key in ("id", "key", "name") if key in attributes), place - 1)
        if str(own) not in groups:
            v = raw.declare(_id(own, f"Node {place}"), f"Node {place}")
            raw.describe(v, attributes)
            if "data" in attributes:  # Cytoscape's own position, beside the data, is on the screen
                position = _dict(attributes, "position")
                raw.locate(v, position.get("x"), position.get("y"), y_down=True)
    aliases = _aliases(raw, ends)
    for place, (tail, head, attributes) in enumerate(edges, 1):
        raw.add_edge(aliases.get(tail, tail), aliases.get(head, head), attributes, place, directed)
    return raw


def _unwrapped(document: dict[Any, Any]) -> dict[Any, Any]:
    """The document with its nodes, its edges and `directed` at the top, where networkx has them."""
    if kind := _dict(document, "options").get("type"):
        document = {"directed": kind != "undirected"} | document
    if not any(key in document for key in _EDGE_LISTS):
        elements = document.get("elements")
        document = document | (elements if isinstance(elements, dict) else _dict(document, "graph"))
    for key in ("elements", "edges"):  # Cytoscape may keep nodes and edges in one list
        items = document.get(key)
        if isinstance(items, list) and items and all(isinstance(item, dict) and "data" in item for item in items):
            nodes = [item for item in items if "source" not in _flattened(item)]
            if nodes or key == "elements":
                edges = [item for item in items if "source" in _flattened(item)]
                return document | {"elements": {}, "nodes": nodes, "edges": edges}
    if nodes_by_id := _dict(document, "nodes"):
        document = document | {"nodes": [_dict(nodes_by_id, key) | {"id": key} for key in nodes_by_id]}
    return document


def _flattened(item: dict[Any, Any]) -> dict[str, Any]:
    inner = {key: value for wrapper in _WRAPPERS for key, value in _dict(item, wrapper).items()}
    if "key" in item and "attributes" in item:
        inner.pop("id", None)  # graphology's edges go by the key
    return {str(key): value for key, value in (inner | item).items()}


def _dict(document: dict[Any, Any], key: Any) -> dict[Any, Any]:
    return value if isinstance(value := document.get(key), dict) else {}


def _directed(document: dict[str, Any], raw: RawGraph) -> bool:
    if "directed" not in document:
        raw.notes.append("the file does not say whether it is 'directed', so its edges were read as directed")
        return True
    answer = str(document["directed"]).lower()
    if answer not in ("true", "false", "1", "0"):
        raise InputError(f"'directed' is {shown(document['directed'])}, but must be true or false.")
    return answer in ("true", "1")


def _list(document: dict[str, Any], key: str) -> list[Any]:
    value = document.get(key, [])
    if not isinstance(value, list):
        raise InputError(f"{key!r} must be a list, but is {shown(value)}.")
    return value


def _id(value: Any, where: str) -> Hashable:
    if isinstance(value, list | tuple):  # networkx writes a tuple as a list
        return tuple(_id(part, where) for part in value)
    if value is None or value == "" or isinstance(value, dict | bool | float):
        raise InputError(f"{where}: {shown('null' if value is None else value)} cannot be the id of a vertex.")
    return int(value) if isinstance(value, Decimal) and value == int(value) else value


def _edge(edge: Any, place: int) -> tuple[Hashable, Hashable, dict[str, Any]]:
    where = f"Edge {place}"
    if isinstance(edge, list) and len(edge) in (2, 3):
        rest = edge[2] if edge[2:] and isinstance(edge[2], dict) else dict(zip(["weight"], edge[2:], strict=False))
        edge = rest | {"source": edge[0], "target": edge[1]}
    if isinstance(edge, dict) and (keys := _end_keys(tuple(attributes := _flattened(edge)))):
        # D3 replaces each end by its node once a simulation has run.
        tail, head = (end.get("id") if isinstance(end, dict) else end for end in map(attributes.pop, keys))
        own = {key: value for key, value in attributes.items() if not (key in _WRAPPERS and isinstance(value, dict))}
        return _id(tail, where), _id(head, where), own
    found = f"has only the keys {listed(edge)}" if isinstance(edge, dict) and edge else f"is {shown(edge)}"
    raise InputError(f"{where} needs a 'source' and a 'target', but {found}.")


@lru_cache(maxsize=64)
def _end_keys(keys: tuple[str, ...]) -> tuple[str, str] | None:
    if "source" in keys and "target" in keys:
        return "source", "target"
    ends = end_columns(keys) or letter_columns(keys)
    return ends and (keys[ends[0]], keys[ends[1]])


def _aliases(raw: RawGraph, ends: set[Hashable]) -> dict[Hashable, Hashable]:
    """Ends that name a node in another way than by its id: as text for a number, or by its place in the list."""
    ids = list(raw.ids)
    by_text = {str(key): key for key in ids}
    strange = {end for end in ends if end not in raw.ids and str(end) not in by_text}
    places = [end for end in ends if isinstance(end, int) and 0 <= end < len(ids)]
    if strange and strange == ends == set(places):
        raw.notes.append("read the ends of edges as places in the list of nodes, since they are not its ids")
        return {end: ids[end] for end in places}
    return {end: by_text[str(end)] for end in ends - strange if end not in raw.ids}
