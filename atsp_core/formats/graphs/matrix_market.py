"""Matrix Market. SciPy's reader would round the weights to floats."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from atsp_core.formats.decoding import content_lines
from atsp_core.formats.limits import check_edges, check_vertices
from atsp_core.formats.numbers import parse_count
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables import detection
from atsp_core.formats.tables.table import Row, Table
from atsp_core.model.errors import InputError

Lines = Iterator[tuple[int, list[str]]]


def read(text: str, options: ReadOptions) -> RawGraph:
    place, first = next(content_lines(text))
    banner = first.lower().split() if first.startswith("%") else []
    if odd := {"complex", "skew-symmetric", "hermitian", "vector"}.intersection(banner):
        raise InputError(f"The Matrix Market file is {shown(odd.pop())}, so its entries are no weights.")
    lines = ((place, line.split()) for place, line in content_lines(text, ("%",)))
    place, words = next(lines, (place + 1, []))
    dense = "array" in banner
    if len(words) != (2 if dense else 3):
        raise InputError(f"Line {place}: expected the size of the matrix, but found {shown(' '.join(words))}.")
    n, columns, *count = (parse_count(word, f"Line {place}") for word in words)
    if n != columns:
        raise InputError(f"Line {place}: the matrix has {n:,} rows and {columns:,} columns, so it is not square.")
    check_vertices(n)
    symmetric = "symmetric" in banner
    return _read_dense(lines, n, symmetric, options) if dense else _read_sparse(lines, n, count[0], symmetric)


def _read_sparse(lines: Lines, n: int, promised: int, symmetric: bool) -> RawGraph:
    check_edges(promised)
    raw = RawGraph()
    raw.declare_numbered(n)
    for place, words in lines:
        if len(words) not in (2, 3):
            raise InputError(f"Line {place}: expected 'ROW COLUMN VALUE', but found {shown(' '.join(words))}.")
        ends = raw.numbered(words[0], place), raw.numbered(words[1], place)
        raw.add_edge(*ends, {"weight": words[2]} if words[2:] else {}, place, not symmetric)
    _check_count(len(raw.edges), promised)
    return raw


def _read_dense(lines: Lines, n: int, symmetric: bool, options: ReadOptions) -> RawGraph:
    """The entries come column by column; of a symmetric matrix, from the diagonal down."""
    entries = [word for _, words in lines for word in words]
    _check_count(len(entries), n * (n + 1) // 2 if symmetric else n * n)
    rows = [[""] * n for _ in range(n)]
    spots = ((i, j) for j, i in product(range(n), repeat=2) if i >= j or not symmetric)
    for (i, j), entry in zip(spots, entries, strict=True):
        rows[i][j] = entry
        if symmetric:
            rows[j][i] = entry
    table = Table([Row(place, cells) for place, cells in enumerate(rows, 1)], "Row", " ")
    return detection.read(table, replace(options, layout="matrix", header="no"))


def _check_count(found: int, promised: int) -> None:
    if found != promised:
        raise InputError(f"The size line promises {counted(promised, 'entry', 'entries')}, but the file has {found:,}.")
