"""Pajek networks. networkx's reader makes `*Edges` one-way when they follow `*Arcs`, so it is not used."""

from atsp_core.formats.decoding import content_lines, split_words
from atsp_core.formats.numbers import matcher, parse_count
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError

_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_OTHER_OBJECTS = ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_DRAWING = frozenset({"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"})


def read(text: str, options: ReadOptions) -> RawGraph:
    raw = RawGraph()
    section = ""
    entries = 0
    no_edge = options.no_edge if options.no_edge is not None else "0"
    absent = matcher(no_edge)
    for place, line in content_lines(text, ("%", "#")):
        words = split_words(line)
        if words[0].startswith("*"):
            keyword = words[0].lower().partition(":")[0]
            if section and keyword in _OTHER_OBJECTS:
                raw.notes.append(f"read only the first network, and nothing from line {place} on")
                break
            section = _start(raw, section, keyword, words, place)
        elif section == "*vertices":
            v = raw.ids[raw.numbered(words[0], place)]
            if len(words) > 1 and words[1].strip():
                raw.labels[v] = words[1].strip()
            if len(words) > 3:
                raw.locate(v, words[2], words[3], y_down=True)
        elif section == "*matrix":
            n = len(raw.ids)
            if entries % (n * n or 1) + len(words) > n * n:
                raise InputError(f"Line {place}: the matrix has more than {n} × {n} entries.")
            for entry, word in enumerate(words, entries):
                if not absent(word) and (word != "0" or entry // n % n != entry % n):
                    raw.add_edge(entry // n % n + 1, entry % n + 1, {"weight": word}, place)
            entries += len(words)
        elif section:
            _read_edges(raw, section, words, place)
        else:
            raise InputError(f"Line {place}: expected '*Vertices', but found {shown(line)}.")
    if entries:
        if entries % len(raw.ids) ** 2:
            raise InputError(f"The matrix has {entries:,} entries, but needs {len(raw.ids)} × {len(raw.ids)}.")
        raw.notes.append(f"read a matrix in which {shown(no_edge)} is no edge; --no-edge names another value")
    return raw


def _start(raw: RawGraph, section: str, keyword: str, words: list[str], place: int) -> str:
    if keyword == "*network":
        raw.settings["title"] = " ".join(words[1:])
        return ""
    if keyword == "*vertices" and not section:
        raw.declare_numbered(parse_count("".join(words[1:2]), f"Line {place}, the number of vertices"))
    elif keyword not in _SECTIONS or not section:
        wanted = "'*Arcs', '*Edges' or '*Matrix'" if section else "'*Vertices'"
        raise InputError(f"Line {place}: expected {wanted}, but found {shown(words[0])}.")
    return keyword


def _read_edges(raw: RawGraph, section: str, words: list[str], place: int) -> None:
    if words[0].endswith(":") and len(words) > 1:  # the number of a relation
        words = words[1:]
    tail, directed = raw.numbered(words[0], place), section.startswith("*arcs")
    if section.endswith("list"):
        for word in words[1:]:
            raw.add_edge(tail, raw.numbered(word, place), {}, place, directed)
    elif len(words) < 2:
        raise InputError(f"Line {place}: the edge from {shown(words[0])} has no target.")
    else:
        weighted = len(words) > 3 or (len(words) == 3 and not words[2].startswith("["))
        weight = {"weight": words[2]} if weighted and (len(words) == 3 or words[2] not in _DRAWING) else {}
        raw.add_edge(tail, raw.numbered(words[1], place), weight, place, directed)
