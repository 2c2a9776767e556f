"""GraphML, with the labels and positions that yEd adds."""

from xml.etree.ElementTree import Element

from atsp_core.formats.limits import MAX_KEYS, check_items
from atsp_core.formats.numbers import coordinate
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph, check_version
from atsp_core.formats.safe_json import load_json
from atsp_core.formats.safe_xml import LINE, line_of, load_xml, required
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Vertex

_OWN = ("source", "target", "sourceport", "targetport", "directed", LINE)


def read(text: str, options: ReadOptions) -> RawGraph:
    root = load_xml(text, "graphml")
    raw = RawGraph()
    graph = raw.first_graph(root.findall("graph"))
    keys = root.findall("key")
    check_items(len(keys), "attributes", MAX_KEYS)
    names = {key.get("id", ""): key.get("attr.name") or key.get("id", "") for key in keys}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}
    for key in keys:
        for owner, values in defaults.items():
            if key.get("for", "all") in (owner, "all") and (default := key.findtext("default")):
                values[names[key.get("id", "")]] = default

    def attributes(element: Element) -> dict[str, str]:
        own = {names.get(key := data.get("key", ""), key): data.text or "" for data in element.findall("data")}
        return defaults[element.tag] | own

    _read_settings(raw, attributes(graph))
    for hyperedge in graph.iter("hyperedge"):
        raise InputError(f"Line {line_of(hyperedge)}: a hyperedge has no place in a directed graph.")
    ends = {edge.get(end) for edge in graph.iter("edge") for end in ("source", "target")}
    for node in graph.iter("node"):
        if node.find("graph") is None or node.get("id") in ends:  # a group is a vertex only if an edge meets it
            v = raw.declare(required(node, "id"), f"Line {line_of(node)}")
            raw.describe(v, attributes(node))
            _read_drawing(raw, v, node)
    drawn = "EdgeLabel" in text
    for part in graph.iter("graph"):
        usual = part.get("edgedefault", graph.get("edgedefault", "directed"))
        for edge in part.findall("edge"):
            # Some editors write the weight and the direction into the tag.
            values = {name: value for name, value in edge.items() if name not in _OWN} | attributes(edge)
            if drawn and (label := _label(edge, "EdgeLabel")):
                values.setdefault("label", label)
            directed = _is_directed(edge, edge.get("directed", usual))
            raw.add_edge(required(edge, "source"), required(edge, "target"), values, line_of(edge), directed)
    return raw


def _read_settings(raw: RawGraph, values: dict[str, str]) -> None:
    if "format_version" not in values:
        raw.settings["title"] = values.get("title")
        return
    check_version(values["format_version"])
    raw.settings |= values
    for key in ("partition", "x"):
        if key in values:
            try:
                raw.settings[key] = load_json(values[key])
            except InputError as error:
                raise InputError(f"The graph's {key!r} cannot be read. {error}") from None


def _is_directed(edge: Element, word: str) -> bool:
    if (answer := word.strip().lower()) not in ("directed", "true", "1", "undirected", "false", "0"):
        raise InputError(f"Line {line_of(edge)}: the edge is {shown(word)}, which is neither directed nor undirected.")
    return answer in ("directed", "true", "1")


def _label(element: Element, tag: str) -> str:
    texts = (" ".join((label.text or "").split()) for data in element.findall("data") for label in data.iter(tag))
    return next(filter(None, texts), "")


def _read_drawing(raw: RawGraph, v: Vertex, node: Element) -> None:
    if label := _label(node, "NodeLabel"):
        raw.labels[v] = label
    if (box := node.find("data//Geometry")) is not None:
        x, y, width, height = (coordinate(box.get(name)) or 0.0 for name in ("x", "y", "width", "height"))
        raw.locate(v, x + width / 2, y + height / 2, y_down=True)
