"""GEXF, as Gephi and networkx write it."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from atsp_core.formats.limits import MAX_KEYS, check_items
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.safe_xml import line_of, load_xml, required
from atsp_core.model.errors import InputError


def read(text: str, options: ReadOptions) -> RawGraph:
    raw = RawGraph()
    graph = raw.first_graph(load_xml(text, "gexf").findall("graph"))
    if graph.get("mode") == "dynamic":
        raw.notes.append("ignored the times of a dynamic graph, and took an attribute's last value")
    node_values, edge_values = _values(graph, "node"), _values(graph, "edge")
    met = {edge.get(end) for edge in graph.iter("edge") for end in ("source", "target")}
    groups = {node.get("pid") for node in graph.iter("node")} | {parent.get("for") for parent in graph.iter("parent")}
    groups.discard(None)
    for node in graph.iter("node"):
        is_group = node.get("id") in groups or node.find("nodes/node") is not None
        if is_group and node.get("id") not in met:  # a group is a vertex only if an edge meets it
            continue
        v = raw.declare(required(node, "id"), f"Line {line_of(node)}")
        raw.describe(v, node_values(node))
        if (position := node.find("position")) is not None:
            raw.locate(v, position.get("x"), position.get("y"))
    usual = graph.get("defaultedgetype", "undirected")
    for edge in graph.iter("edge"):
        kind = edge.get("type", usual).strip().lower()
        if kind not in ("directed", "undirected", "mutual"):
            raise InputError(f"Line {line_of(edge)}: the edge's type {shown(kind)} is not directed or undirected.")
        ends = required(edge, "source"), required(edge, "target")
        raw.add_edge(*ends, edge_values(edge), line_of(edge), kind == "directed")
    return raw


def _values(graph: Element, owner: str) -> Callable[[Element], dict[str, str]]:
    """A function that gives all the attributes of a node, or of an edge, by their titles."""
    declared = [one for group in graph.findall("attributes") if group.get("class") == owner for one in group]
    check_items(len(declared), "attributes", MAX_KEYS)
    titles = {one.get("id"): one.get("title", "") for one in declared}
    defaults = {one.get("title", ""): default for one in declared if (default := one.findtext("default"))}

    def values(element: Element) -> dict[str, str]:
        found = defaults | {name: element.attrib[name] for name in ("weight", "label") if name in element.attrib}
        for one in element.findall("attvalues/*"):
            key = one.get("for", one.get("id", ""))
            found[titles.get(key, key)] = one.get("value", "")
        return found

    return values
