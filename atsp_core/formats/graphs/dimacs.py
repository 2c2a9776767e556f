"""DIMACS graphs: `p sp n m`, then arcs `a u v w` or undirected edges `e u v`."""

from atsp_core.formats.decoding import content_lines
from atsp_core.formats.limits import check_edges
from atsp_core.formats.numbers import parse_count
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError


def read(text: str, options: ReadOptions) -> RawGraph:
    raw = RawGraph()
    promised = None
    for place, line in content_lines(text, ("c", "C", "#")):
        words = line.split()
        kind = words[0].lower()
        if promised is None:
            if kind != "p" or len(words) != 4:
                raise InputError(f"Line {place}: expected 'p sp VERTICES EDGES', but found {shown(line)}.")
            raw.declare_numbered(parse_count(words[2], f"Line {place}"))
            check_edges(promised := parse_count(words[3], f"Line {place}"))
        elif (kind in ("a", "e") and len(words) in (3, 4)) or (kind.isdecimal() and len(words) == 2):
            tail, head, *weight = words if kind.isdecimal() else words[1:]  # PACE's files leave out the `e`
            ends = raw.numbered(tail, place), raw.numbered(head, place)
            raw.add_edge(*ends, {"weight": weight[0]} if weight else {}, place, kind == "a")
        elif kind == "v" and len(words) == 4:
            raw.locate(raw.ids[raw.numbered(words[1], place)], words[2], words[3])
        elif kind != "n":
            raise InputError(f"Line {place}: expected 'a FROM TO WEIGHT', but found {shown(line)}.")
    if promised is not None and promised != len(raw.edges):
        mismatch = f"'p' line promises {counted(promised, 'edge')}, but the file has {len(raw.edges):,}"
        # Many published files count an undirected edge twice.
        if len(raw.edges) < promised != 2 * sum(not edge.directed for edge in raw.edges):
            raise InputError(f"The {mismatch}. Is it cut short?")
        raw.notes.append(f"the {mismatch}")
    return raw
