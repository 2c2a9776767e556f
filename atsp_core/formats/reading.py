"""From a file's bytes to a Graph: choose the reader, run it, and build."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import PurePath

from atsp_core.formats import literals
from atsp_core.formats.build import build
from atsp_core.formats.decoding import decode, unix_lines
from atsp_core.formats.graphs import (
    arrows,
    attribute_list,
    dimacs,
    dot,
    gexf,
    gml,
    graphml,
    matrix_market,
    mermaid,
    nested,
    pajek,
    tsplib,
)
from atsp_core.formats.limits import MAX_BYTES, check_size
from atsp_core.formats.options import Ambiguity, Offer, ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables import delimited, detection, xlsx
from atsp_core.formats.weights import numeric_attributes
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

_SIZES = re.compile(  # `n = 5`, or `Vertices: 5` and then `Edges: 8`
    r"\s*+(?:n ?=|(?:nodes|vertices) ?[:=]) *([0-9]{1,9})"
    r"(?:[\s,;]++(?:m ?=|(?:edges|arcs) ?[:=]) *([0-9]{1,9}))?[ \t,;]*+(?=[\r\n])",
    re.IGNORECASE,
)


def _read_text(text: str, options: ReadOptions) -> RawGraph:
    """Text in no format of its own: a table, unless it has the marks of another notation."""
    sizes = []
    if declared := _SIZES.match(text):
        sizes = [int(size) for size in declared.groups() if size]
        text = re.sub(r"[^\r\n]", "", declared[0]) + text[declared.end() :]  # the lines keep their numbers
    if attribute_list.recognises(text):
        return replace(attribute_list.read(text), promised=sizes)
    if matrix := delimited.labelled_matrix(text):
        return detection.read(matrix, replace(options, layout="matrix", header="yes"))
    if options.layout != "matrix" and arrows.recognises(text):
        return arrows.read(text, options, sizes)
    return delimited.read(text, options, sizes)


_FORMATS: dict[str, tuple[Callable[[str, ReadOptions], RawGraph], str]] = {  # the reader, and the endings
    "csv": (_read_text, ".csv .tsv"),
    "json": (nested.read, ".json"),
    "graphml": (graphml.read, ".graphml"),
    "gexf": (gexf.read, ".gexf"),
    "gml": (gml.read, ".gml"),
    "dot": (dot.read, ".dot .gv"),
    "pajek": (pajek.read, ".net .paj"),
    "dimacs": (dimacs.read, ".gr .dimacs"),
    "tsplib": (tsplib.read, ".atsp .tsp .hcp"),
    "mtx": (matrix_market.read, ".mtx"),
    "mermaid": (mermaid.read, ".mmd .mermaid"),
}
_ENDINGS = {".xlsx": "xlsx"} | {ending: kind for kind, (_, endings) in _FORMATS.items() for ending in endings.split()}
_SIGNS = {  # the first that matches wins
    "csv": r"\Asource,target,weight\b",
    "gexf": r"\A(?=<)(?s:.*?)<(\w+:)?gexf\b",
    "graphml": r"\A<(\?xml|!--|!DOCTYPE|(\w+:)?graphml\b)",
    "json": r'\A(\{\s*["}]|\[\s*[\[{])',
    "mtx": r"\A%+ ?MatrixMarket\b",
    "mermaid": r"^ ?(graph|flowchart)( (TB|TD|BT|LR|RL) ?(;|$)(?!\s*\{)| ?\n[^{\n]*--[->])"
    r"|^ ?\w+\S* ?--[->] ?\|[^|\n]+\| ?\w",
    "tsplib": r"^[ \t]*(DIMENSION[ \t]*:?[ \t]*\d+[ \t]*$|(EDGE_WEIGHT|NODE_COORD|EDGE_DATA)_SECTION\b)",
    "pajek": r"^[ \t]*\*vertices[ \t]+\d",
    "dimacs": r"^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$",
    "gml": r"(^|\")[ \t]*graph\s*\[\s*(?![^\]]{0,200}=)\w",
    "dot": r'(^|\*/)[ \t]*(strict\s+)?(di)?graph\b\s*+("[^"]{0,200}"|\w+)?\s*+\{',
}
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook. Save it as .xlsx or CSV, with no password",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
    b"%PDF-": "a PDF document, not a graph",
    b"\x89PNG": "a picture, not a graph",
    b"\xff\xd8\xff": "a picture, not a graph",
}
_DEFAULTS = ReadOptions()


def read_bytes(data: bytes, filename: str = "", options: ReadOptions = _DEFAULTS) -> Graph:
    """The graph in a file's content, which need not be strongly connected.

    >>> read_bytes(b"from,to,cost\\na,b,1\\nb,a,2.5\\n").weights
    {(0, 1): Fraction(1, 1), (1, 0): Fraction(5, 2)}
    """
    return build(_read_raw(data, filename, options), options)


@dataclass(frozen=True)
class Understanding:
    """What a file turned out to hold, and how else it could be read. It has either a graph or an error."""

    graph: Graph | None = None
    error: InputError | None = None
    attributes: tuple[str, ...] = ()  # the values that --weight could take
    offers: tuple[Offer, ...] = ()


def understand(data: bytes, filename: str = "", options: ReadOptions = _DEFAULTS) -> Understanding:
    """`read_bytes` for someone who can be asked."""
    attributes: tuple[str, ...] = ()
    try:
        raw = _read_raw(data, filename, options)
        attributes = numeric_attributes(raw)
        return Understanding(build(raw, options), None, attributes, tuple(raw.offers))
    except InputError as error:
        return Understanding(None, error, attributes, error.offers if isinstance(error, Ambiguity) else ())


def read_file(path: str | os.PathLike[str], options: ReadOptions = _DEFAULTS) -> Graph:
    name = os.fspath(path)
    try:
        if os.path.isdir(name):
            raise InputError(f"{name!r} is a directory, not a file.")
        check_size(os.path.getsize(name))
        with open(name, "rb") as file:
            data = file.read(MAX_BYTES + 1)  # a pipe has no size to check beforehand
    except FileNotFoundError:
        raise InputError(f"There is no file {name!r}.") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"The file {name!r} cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    return read_bytes(data, name, options)


def _read_raw(data: bytes, filename: str, options: ReadOptions) -> RawGraph:
    check_size(len(data))
    raw = _run_reader(data, PurePath(filename).suffix.lower(), options)
    raw.note_undeclared()
    raw.honour_promise()
    if not raw.ids and not raw.saved:
        raise InputError("The file holds no vertices and no edges.")
    return raw


def _run_reader(data: bytes, ending: str, options: ReadOptions) -> RawGraph:
    kind = options.format or _ENDINGS.get(ending)
    if ending == ".adjlist":
        options = replace(options, layout=options.layout or "adjacency")
    for start, what in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"The file is {what}.")
    if (kind == "xlsx" and data) or data.startswith(b"PK\x03\x04"):
        return xlsx.read(data, options)
    text, notes = decode(data, options.encoding)
    text = _without_fence(text)
    if not text.strip():
        raise InputError("The file is empty.")
    if kind == "gml" and not options.format and text.lstrip().startswith("<"):
        kind = None  # GraphML is often saved under this ending
    if kind == "csv" and not options.format and literals.recognises(text):
        kind = "json"
    reader, _ = _FORMATS[kind or _by_content(text)]
    raw = reader(text, options)
    raw.notes[:0] = notes
    return raw


def _without_fence(text: str) -> str:
    """Text copied from Markdown often comes with its code fence. The lines keep their numbers."""
    if (opening := re.match(r"(\s*+)```\w*", text)) and text.rstrip().endswith("```"):
        return opening[1] + text.rstrip()[opening.end() : -3]
    return text


def _by_content(text: str) -> str:
    head = re.sub(r"[ \t]+", " ", unix_lines(text.lstrip()[:20_000]))
    signed = (kind for kind, sign in _SIGNS.items() if re.search(sign, head, re.IGNORECASE | re.MULTILINE))
    return next(signed, "json" if literals.recognises(text) else "csv")
