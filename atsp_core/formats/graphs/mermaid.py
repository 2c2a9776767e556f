"""Mermaid flowcharts. The text on a link is its label."""

import re
from itertools import product

from atsp_core.formats.decoding import content_lines
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError

_HEADER = re.compile(r"(?:graph|flowchart)\b[ \t]*+(?:TB|TD|BT|LR|RL)?[ \t;]*+")
_OTHER = re.compile(r"%%|(?:subgraph|direction|style|classDef|class|linkStyle|click|accTitle|accDescr)\b[ :]|end;?$")
_END = re.compile(r";[;\s]*+|(?=%%)|$")
_NODE = re.compile(
    r"\s*+(?P<id>\w++(?:[-.]\w++)*+)"
    r'(?:[\[({>][\[({/\\]{0,2}+(?:"(?P<quoted>[^"]*+)"|(?P<label>[^\])}]*+))[/\\]?[\])}]++)?(?::::\w++)?\s*+'
)
_LINK = re.compile(
    r"(?P<tail><|[xo](?=[-=]))?"
    r"(?:(?:--|==|-\.)(?![-=.>]|[xo]\s)(?P<inside>[^|]{1,200}?)(?:-{2,9}+|={2,9}+|\.{1,9}+-)|-{2,}+|={2,}+|-\.++-|(?P<hidden>~{3,}+))"
    r"(?P<head>>|[xo](?=[\s|]))?\s*+(?:\|(?P<label>[^|]*+)\|)?"
)


def read(text: str, options: ReadOptions) -> RawGraph:
    raw = RawGraph()
    started = not any(_HEADER.match(line) for _, line in content_lines(text))  # the header is often left out
    for place, line in content_lines(text):
        if not started and (header := _HEADER.match(line)):
            started, line = True, line[header.end() :]
        if started and not _OTHER.match(line):
            position = 0
            while position < len(line) and not line.startswith("%%", position):
                position = _read_chain(raw, line, position, place)
    return raw


def _read_chain(raw: RawGraph, line: str, position: int, place: int) -> int:
    """One statement; returns where the next starts."""
    tails, position = _read_nodes(raw, line, position, place)
    while link := _LINK.match(line, position):
        heads, position = _read_nodes(raw, line, link.end(), place)
        label = (link["label"] or link["inside"] or "").strip(' "')
        for tail, head in product(tails, heads) if not link["hidden"] else ():
            raw.add_edge(tail, head, {"label": label} if label else {}, place, bool(link["head"] and not link["tail"]))
        tails = heads
    if not (end := _END.match(line, position)):
        raise InputError(f"Line {place}: Mermaid with {shown(line[position:])} in place of a link is not supported.")
    return end.end()


def _read_nodes(raw: RawGraph, line: str, position: int, place: int) -> tuple[list[str], int]:
    """`a`, or `a & b`."""
    names = []
    while node := _NODE.match(line, position):
        names.append(node["id"])
        v = raw.vertex(node["id"])
        if label := (node["quoted"] or node["label"] or "").strip(" /\\"):
            raw.labels[v] = label
        if not line.startswith("&", node.end()):
            return names, node.end()
        position = node.end() + 1
    raise InputError(f"Line {place}: Mermaid with {shown(line[position:])} in place of a node is not supported.")
