"""TSPLIB: ATSP, TSP and HCP."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations

from atsp_core.formats.decoding import content_lines
from atsp_core.formats.graphs.tsplib_distances import DISTANCES
from atsp_core.formats.limits import check_edges
from atsp_core.formats.numbers import coordinate, matcher, parse_count
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError

Section = list[tuple[int, list[str]]]  # each line's number and words

# The columns that row i of n lists. A triangle by columns is the opposite triangle by rows.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, n: range(i + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, n: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, n: range(i, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, n: range(i + 1)),
}
_KEYWORD = re.compile(r"([A-Za-z][A-Za-z_]*+)\s*+(:?)(.*)")
_COMPLETE = ", since this file gives a distance for every pair of vertices"


def read(text: str, options: ReadOptions) -> RawGraph:
    fields, sections = _parse(text)
    raw = RawGraph(settings={"title": fields.get("NAME")})
    kind = _word(fields, "TYPE", "ATSP")
    if kind not in ("ATSP", "TSP", "HCP"):
        raise InputError(f"The TYPE is {shown(kind)}, but only ATSP, TSP and HCP files hold a graph to tour.")
    if "DIMENSION" not in fields:
        raise InputError("The file has no DIMENSION line, so it is not TSPLIB.")
    raw.declare_numbered(parse_count(fields["DIMENSION"], "DIMENSION"), _first_number(sections))
    measure = _word(fields, "EDGE_WEIGHT_TYPE", "EXPLICIT")
    if kind == "HCP":
        _read_edges(raw, _section(sections, "EDGE_DATA"), _word(fields, "EDGE_DATA_FORMAT", "EDGE_LIST"))
    elif "EDGE_DATA" in sections:
        raise InputError(f"An EDGE_DATA_SECTION is read only where the TYPE is HCP, and here it is {kind}.")
    elif measure == "EXPLICIT":
        _read_matrix(raw, sections, _word(fields, "EDGE_WEIGHT_FORMAT", "FULL_MATRIX"), options.no_edge)
    else:
        _read_distances(raw, sections, measure)
    drawing = "DISPLAY_DATA" if "DISPLAY_DATA" in sections else "NODE_COORD"
    for place, words in sections.get(drawing, ()):
        if len(words) > 2:
            x, y = (words[2], words[1]) if (measure, drawing) == ("GEO", "NODE_COORD") else words[1:3]
            raw.locate(raw.ids[raw.numbered(words[0], place)], x, y)
    if "FIXED_EDGES" in sections:
        raw.notes.append("ignored the fixed edges")
    return raw


def _parse(text: str) -> tuple[dict[str, str], dict[str, Section]]:
    fields: dict[str, str] = {}
    sections: dict[str, Section] = {}
    current: Section | None = None
    for place, line in content_lines(text, ("#",)):
        key, colon, rest = match.groups() if (match := _KEYWORD.match(line)) else ("", "", "")
        key = key.upper()
        if key == "EOF":
            break
        if key.endswith("_SECTION") or key == "FIXED_EDGES":
            current = sections.setdefault(key.removesuffix("_SECTION"), [])
            current += [(place, rest.split())] if rest.strip() else []
        elif colon or (key and current is None):
            fields[key] = rest.strip()
        elif current is not None:
            current.append((place, line.removesuffix("EOF").split()))
        else:
            raise InputError(f"Line {place}: expected a keyword such as DIMENSION, but found {shown(line)}.")
    return fields, sections


def _first_number(sections: dict[str, Section]) -> int:
    """TSPLIB numbers from 1, but many programs that write it start at 0."""
    numbers = [words[0] for name in ("NODE_COORD", "DISPLAY_DATA") for _, words in sections.get(name, ()) if words]
    return 0 if "0" in numbers or any(word == "0" for _, word in _words(sections.get("EDGE_DATA", []))) else 1


def _word(fields: dict[str, str], key: str, default: str) -> str:
    return (fields.get(key) or default).split()[0].upper()


def _section(sections: dict[str, Section], name: str) -> Section:
    if name not in sections:
        raise InputError(f"The file has no {name}_SECTION.")
    return sections[name]


def _words(section: Section) -> Iterator[tuple[int, str]]:
    return ((place, word) for place, words in section for word in words)


def _read_matrix(raw: RawGraph, sections: dict[str, Section], layout: str, no_edge: str | None) -> None:
    if layout not in _LAYOUTS:
        raise InputError(f"The EDGE_WEIGHT_FORMAT {shown(layout)} is none of {', '.join(_LAYOUTS)}.")
    n, columns = len(raw.ids), _LAYOUTS[layout]
    if no_edge is None:
        check_edges(n * (n - 1), _COMPLETE + " (--no-edge names a value that means no edge)")
    section = _section(sections, "EDGE_WEIGHT")
    needed, found = sum(len(columns(i, n)) for i in range(n)), sum(len(words) for _, words in section)
    if found != needed:
        raise InputError(
            f"The EDGE_WEIGHT_SECTION has {counted(found, 'number')}, but {layout} of DIMENSION {n} needs {needed:,}."
        )
    absent = None if no_edge is None else matcher(no_edge)
    entries, ids = _words(section), list(raw.ids)
    raw.visits_once = True
    dropped = 0
    for i in range(n):
        for j, (place, word) in zip(columns(i, n), entries, strict=False):
            if i == j:  # the diagonal is filler
                continue
            if absent and absent(word):
                dropped += 1
            else:
                raw.add_edge(ids[i], ids[j], {"weight": word}, place, layout == "FULL_MATRIX")
    if dropped:
        raw.notes.append(f"read {shown(no_edge)} as no edge, which dropped {counted(dropped, 'edge')}")


def _read_distances(raw: RawGraph, sections: dict[str, Section], measure: str) -> None:
    if measure not in DISTANCES:
        raise InputError(f"The EDGE_WEIGHT_TYPE {shown(measure)} is none of EXPLICIT, {', '.join(DISTANCES)}.")
    check_edges(len(raw.ids) * (len(raw.ids) - 1), _COMPLETE)
    axes = 3 if measure.endswith("3D") else 2
    points: dict[int, tuple[int, list[float]]] = {}
    for place, words in _section(sections, "NODE_COORD"):
        point = [value for value in map(coordinate, words[1:5]) if value is not None and abs(value) < 1e15]
        if not len(words) - 1 == len(point) == axes:
            raise InputError(
                f"Line {place}: {shown(' '.join(words))} is not a vertex and {axes} coordinates below 1e15."
            )
        if (number := raw.numbered(words[0], place)) in points:
            raise InputError(f"Line {place}: vertex {number} already has coordinates.")
        points[number] = place, point
    if missing := [number for number in raw.ids if number not in points]:
        raise InputError(f"The NODE_COORD_SECTION has no coordinates for {listed(missing)}. Is the file cut short?")
    lost = 0
    for u, v in combinations(sorted(points), 2):
        distance = DISTANCES[measure](points[u][1], points[v][1])
        lost += distance == 0 and points[u][1] != points[v][1]
        raw.add_edge(u, v, {"weight": distance}, points[v][0], directed=False)
    if lost:
        raw.notes.append(
            f"TSPLIB rounds distances to whole numbers, which made {lost:,} of them 0; scale the coordinates up"
        )


def _read_edges(raw: RawGraph, section: Section, layout: str) -> None:
    if layout not in ("EDGE_LIST", "ADJ_LIST"):
        raise InputError(f"The EDGE_DATA_FORMAT {shown(layout)} is neither EDGE_LIST nor ADJ_LIST.")
    tail = None
    for count, (place, word) in enumerate(_words(section)):
        check_edges(count // 4)
        if word == "-1" and (tail is None or layout == "ADJ_LIST"):
            tail = None
        elif tail is None:
            tail = raw.numbered(word, place)
        else:
            raw.add_edge(tail, raw.numbered(word, place), {}, place, directed=False)
            tail = tail if layout == "ADJ_LIST" else None
    if tail is not None:
        raise InputError(f"The EDGE_DATA_SECTION ends amid the edges of vertex {tail}. Is the file cut short?")
