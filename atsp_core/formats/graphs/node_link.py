"""Node-link JSON, as networkx and D3 write it."""

from collections.abc import Hashable
from decimal import Decimal
from typing import Any

from atsp_core.formats.limits import check_edges
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import listed, shown
from atsp_core.formats.raw import RawGraph, check_version
from atsp_core.formats.safe_json import load_json
from atsp_core.model.errors import InputError


def read(text: str, options: ReadOptions) -> RawGraph:
    # networkx's own reader merges repeated edges by keeping the last, and takes "7" and 7 for two vertices.
    document = load_json(text)
    if isinstance(document, list):
        document = {"edges": document}
    if not isinstance(document, dict):
        raise InputError(f"The JSON is {shown(document)}, not a node-link graph with 'nodes' and 'edges'.")
    settings = document["graph"] if isinstance(document.get("graph"), dict) else {}
    check_version(settings.get("format_version", document.get("format_version")))
    key = next((key for key in ("edges", "links") if key in document), None)
    if key is None:
        raise InputError("The JSON is not a node-link graph: it has no list called 'edges' or 'links'.")
    raw = RawGraph(unit="Edge", settings=settings)
    directed = _directed(document, raw)
    for place, node in enumerate(_list(document, "nodes"), 1):
        attributes = node if isinstance(node, dict) else {"id": node}
        own = next((attributes[key] for key in ("id", "key", "name") if key in attributes), place - 1)
        raw.describe(raw.declare(_id(own, f"Node {place}"), f"Node {place}"), attributes)
    check_edges(len(_list(document, key)))
    edges = [_edge(edge, place) for place, edge in enumerate(_list(document, key), 1)]
    declared = list(raw.ids)
    aliases = _aliases(raw, {end for tail, head, _ in edges for end in (tail, head)})
    for place, (tail, head, attributes) in enumerate(edges, 1):
        raw.add_edge(aliases.get(tail, tail), aliases.get(head, head), attributes, place, directed)
    raw.note_undeclared(len(declared))
    return raw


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
    if isinstance(value, list):  # networkx writes a tuple as a list
        return tuple(_id(part, where) for part in value)
    if value is None or value == "" or isinstance(value, dict | bool | float):
        raise InputError(f"{where}: {shown('null' if value is None else value)} cannot be the id of a vertex.")
    return int(value) if isinstance(value, Decimal) and value == int(value) else value


def _edge(edge: Any, place: int) -> tuple[Hashable, Hashable, dict[str, Any]]:
    where = f"Edge {place}"
    if isinstance(edge, list) and len(edge) in (2, 3):
        edge = dict(zip(("source", "target", "weight"), edge, strict=False))
    for keys in (("source", "target"), ("from", "to")):
        if isinstance(edge, dict) and keys[0] in edge and keys[1] in edge:
            # D3 replaces each end by its node once a simulation has run.
            tail, head = (end.get("id") if isinstance(end, dict) else end for end in map(edge.pop, keys))
            return _id(tail, where), _id(head, where), edge
    found = f"has only the keys {listed(edge)}" if isinstance(edge, dict) and edge else f"is {shown(edge)}"
    raise InputError(f"{where} needs a 'source' and a 'target', but {found}.")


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
