"""GML. networkx's reader refuses repeated edges, repeated labels and any letter outside ASCII, so it is not used."""

import html
import re
from typing import NamedTuple

from atsp_core.formats.decoding import unix_lines
from atsp_core.formats.limits import MAX_ITEMS, check_depth, check_edges, check_items, check_vertices
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError

_GAP = r"(?:\s++|#[^\n]*+)*+"
_ITEM = re.compile(rf'{_GAP}(?:([A-Za-z_][\w.-]*+){_GAP}(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\])|(\S++)|\Z)')


class Bracketed(NamedTuple):
    """What stands between two brackets."""

    line: int
    values: dict[str, str]  # a key that is repeated, as networkx writes a list, has its values joined by spaces
    blocks: list[tuple[str, "Bracketed"]]

    def all(self, key: str) -> list["Bracketed"]:
        return [block for name, block in self.blocks if name == key]

    def take(self, key: str, owner: str) -> str:
        if not self.values.get(key):
            raise InputError(f"Line {self.line}: the {owner} has no {key!r}.")
        return self.values.pop(key)


def read(text: str, options: ReadOptions) -> RawGraph:
    top = _parse(unix_lines(text))
    raw = RawGraph()
    graph = raw.first_graph(top.all("graph"))
    raw.settings["title"] = graph.values.get("title")
    if (directed := graph.values.get("directed", "0")) not in ("0", "1"):
        raise InputError(f"'directed' is {shown(directed)}, but must be 0 or 1.")
    y_down = "Gephi" not in top.values.get("Creator", "")
    ends = {edge.values.get(end) for edge in graph.all("edge") for end in ("source", "target")}
    for node in graph.all("node"):
        key = node.take("id", "node")
        if node.values.get("isGroup") != "1" or key in ends:
            v = raw.declare(key, f"Line {node.line}")
            raw.describe(v, node.values)
            for graphics in node.all("graphics"):
                raw.locate(v, graphics.values.get("x"), graphics.values.get("y"), y_down)
    for edge in graph.all("edge"):
        one_way = edge.values.pop("directed", directed) != "0"
        edge.values.update({key: "[...]" for key, _ in edge.blocks})
        raw.add_edge(edge.take("source", "edge"), edge.take("target", "edge"), edge.values, edge.line, one_way)
    return raw


def _parse(text: str) -> Bracketed:
    stack = [Bracketed(1, {}, [])]
    line, counted_to = 1, 0
    nodes = edges = 0
    for count, match in enumerate(_ITEM.finditer(text)):
        if count > MAX_ITEMS:
            check_items(count, "values")
        key, opens, quoted, bare, closes, stray = match.groups()
        if opens:
            line += text.count("\n", counted_to, counted_to := match.start(1))
            block = Bracketed(line, {}, [])
            stack[-1].blocks.append((key, block))
            stack.append(block)
            check_depth(len(stack) - 1)
            if key == "node":
                check_vertices(nodes := nodes + 1)
            elif key == "edge":
                check_edges(edges := edges + 1)
        elif key:
            value, values = bare or _unescaped(quoted), stack[-1].values
            if bare and key in ("id", "source", "target") and re.fullmatch(r"[-+]?[0-9]{1,30}", bare):
                value = str(int(bare))  # 01 and +1 are the number 1
            values[key] = f"{values[key][:100]} {value}" if key in values else value
        elif closes and len(stack) > 1:
            stack.pop()
        elif closes or stray:
            line += text.count("\n", counted_to, match.end())
            raise InputError(f"Line {line}: expected a key and its value, but found {shown(closes or stray)}.")
    if len(stack) > 1:
        raise InputError(f"Line {stack[-1].line}: the bracket opened here is not closed. Is the file cut short?")
    return stack[0]


def _unescaped(text: str) -> str:
    # html.unescape alone would also take `&copy` with no semicolon.
    return re.sub(r"&#?\w{1,10};", lambda match: html.unescape(match[0]), text) if "&" in text else text
