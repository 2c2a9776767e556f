"""A table with one edge in each row."""

from collections.abc import Iterator
from functools import partial

from atsp_core.formats.choice import Fit, Reading
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables import columns
from atsp_core.formats.tables.table import SAMPLE, Row, Table, counts_up, is_count, is_entry
from atsp_core.formats.weights import column_key, is_weight_name
from atsp_core.model.errors import InputError


def readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    first, *rest = table.rows
    if columns.names_the_ends(first, table.rows):
        # `source, a, sink` may as well be the vertices above a matrix.
        certain = first.width == 2 or any(map(is_weight_name, first.cells))
        as_header, as_edge = Fit.DECLARED if certain else Fit.CLEAR, Fit.NONE
    else:
        as_header, as_edge = _first_row_fits(table, first, rest)
        named = columns.letter_columns(first.cells) or any(map(is_weight_name, first.cells))
        as_header = min(as_header, Fit.GOOD if named else _shape_fit(rest, indexed=not first.cells[0]))
        as_edge = min(as_edge, _shape_fit(table.rows))
    what = "an edge list with no header"
    yield Reading(what, {"layout": "edges", "header": "no"}, as_edge, partial(_read, table, what, False))
    top = "the numbers of vertices and edges" if _sizes(first, rest) else "a header"
    what = f"an edge list under {top}, {shown(' '.join(first.cells).strip())}"
    yield Reading(what, {"layout": "edges", "header": "yes"}, as_header, partial(_read, table, what, True))


def _shape_fit(rows: list[Row], indexed: bool = False) -> Fit:
    """Whether rows look like edges, with or without weights."""
    sample = [row.cells[indexed:] for row in rows[:SAMPLE]]
    width = max((row.width - indexed for row in rows[:SAMPLE]), default=0)
    numeric = sum(all(map(is_entry, cells[1:])) for cells in sample)
    if width > 3 and (width > 4 or len(rows) < 6) and 2 * numeric > len(sample):
        return Fit.NONE  # far more often a matrix that has lost a row or a column
    if any(len(cells) < min(max(width, 2), 3) for cells in sample):
        return Fit.FAULTY
    weighted = sum(any(map(is_numeric, cells[2:])) for cells in sample)
    return Fit.GOOD if width <= 2 or 2 * weighted > len(sample) else Fit.FAULTY


def _first_row_fits(table: Table, first: Row, rest: list[Row]) -> tuple[Fit, Fit]:
    """How well a first row without the usual column names fits as a header, and as an edge."""
    if not first.cells[0]:  # above the index that pandas and R write
        indexed = all(is_count(row.cells[0]) and row.cell(1) and row.cell(2) for row in rest)
        heads_columns = _numbers_columns(first) or not any(map(is_numeric, first.cells))
        return Fit.GOOD if indexed and heads_columns and first.width > 2 else Fit.NONE, Fit.NONE
    own = first.cell(0), first.cell(1)
    pairs = {(row.cell(0), row.cell(1)) for row in rest}
    names = {name for pair in pairs for name in pair}
    as_edge = Fit.GOOD if names >= set(own) and own not in pairs and own[0] != own[1] else Fit.POSSIBLE
    if sizes := _sizes(first, rest):
        n, m = sizes
        if m == len(rest) and n >= len(names):
            return Fit.GOOD if m >= n or as_edge < Fit.GOOD else Fit.POSSIBLE, as_edge
        if n == len(names) and as_edge < Fit.GOOD and own not in pairs:
            return Fit.POSSIBLE, as_edge
    elif _numbers_columns(first) and table.delimiter != " " and rest:  # as pandas writes a header
        if as_edge < Fit.GOOD:
            return Fit.GOOD, as_edge
        # Many lists start with the edge 0,1, and far fewer give it the weight 2.
        completes_symmetry = {(v, u) for u, v in pairs} - pairs == {own}
        return Fit.POSSIBLE if first.width == 2 or completes_symmetry else Fit.GOOD, as_edge
    if any(map(is_numeric, first.cells)):
        return Fit.NONE, Fit.GOOD
    if not rest:
        return (Fit.GOOD, Fit.NONE) if first.width > 3 else (Fit.NONE, Fit.GOOD)
    above_numbers = any(cell and is_numeric(rest[0].cell(i)) for i, cell in enumerate(first.cells))
    if names & set(own):
        is_header = above_numbers and any(map(is_weight_name, first.cells[2:]))
    elif not (is_header := above_numbers or columns.letter_columns(first.cells) is not None):
        return Fit.POSSIBLE, Fit.POSSIBLE
    return (Fit.GOOD, Fit.NONE) if is_header else (Fit.NONE, Fit.GOOD)


def _numbers_columns(row: Row) -> bool:
    cells = row.cells[not row.cells[0] : row.width]
    return counts_up(cells) and cells[0] == "0"


def _sizes(first: Row, rest: list[Row]) -> list[int]:
    """The numbers of a first line `n m`, `n n m` as in Matrix Market, or `n m s` with a vertex to start at."""
    cells, m = first.cells[: first.width], str(len(rest))
    if cells == [cells[0], cells[0], m]:
        cells = cells[1:]
    elif len(cells) == 3 and cells[1] == m:
        names = {name for row in rest for name in row.cells[:2]}
        could_be_an_edge = m in names and cells[0] != m
        cells = cells[:2] if cells[0] == str(len(names)) and not could_be_an_edge else []
    return [int(cell) for cell in cells] if len(cells) == 2 and all(map(is_count, cells)) and cells[0] != "0" else []


def _read(table: Table, what: str, has_header: bool) -> RawGraph:
    raw = table.new_graph()
    raw.notes.append(f"read {what}")
    header, rows = (table.rows[0], table.rows[1:]) if has_header else (None, table.rows)
    if header and (sizes := _sizes(header, rows)):
        raw.promised, header = sizes, None
    if header and _numbers_columns(header):
        rows, header = [Row(place, cells[not header.cells[0] :]) for place, cells in rows], None
    if not rows:
        return raw
    if table.delimiter == " " and (not header or header.width == 3):
        rows = list(map(_with_unit_joined, rows))
    names = _header_names(table, header, rows) if header else _numbered_names(table, rows)
    tail, head = _ends(raw, header, names, rows)
    others = {name: i for i, name in enumerate(names) if i not in (tail, head) and name}
    if not header:
        later = {name: i for name, i in others.items() if i > head}
        others = dict.fromkeys(["weight"], head + 1) if len(later) == 1 else later
    for row in rows:
        if header and row.cells == header.cells:
            continue
        _check_row(table, row, len(names), tail, head)
        attributes = {name: row.cell(i) for name, i in others.items()}
        raw.add_edge(row.cells[tail], row.cells[head], attributes, row.place)
    return raw


def _with_unit_joined(row: Row) -> Row:
    """In `a b 2 min`, the last two words are one cell."""
    if len(row.cells) == 4 and is_numeric(amount := " ".join(row.cells[2:])) and not is_numeric(row.cells[3]):
        return Row(row.place, [*row.cells[:2], amount])
    return row


def _check_row(table: Table, row: Row, width: int, tail: int, head: int) -> None:
    if len(row.cells) > width and row.width > width:
        raise InputError(
            f"{table.unit} {row.place} has {row.width} cells, but the table has {width} columns: "
            f"{shown(row.cells[width])} is left over. A name or number with a separator in it needs quotes."
        )
    if not row.cell(tail) or not row.cell(head):
        raise InputError(
            f"{table.unit} {row.place}: {shown((table.delimiter or ',').join(row.cells))} is not an edge, since it has "
            f"no {'target' if row.cell(tail) else 'source'}."
        )


def _header_names(table: Table, header: Row, rows: list[Row]) -> list[str]:
    names = header.cells
    keys = [name.casefold() for name in names[:200]]
    for name in names[:200]:
        matters = is_weight_name(name) or column_key(name) in ("source", "target")
        if matters and keys.count(name.casefold()) > 1:
            raise InputError(f"{table.unit} {header.place}: two columns are called {shown(name)}.")
    if not table.delimiter:
        return names + [""] * max(len(row.cells) for row in rows)
    if table.delimiter == ",":  # a cell under no name may be the rest of a number with a decimal comma
        return names[: header.width]
    return names


def _numbered_names(table: Table, rows: list[Row]) -> list[str]:
    width = max(row.width for row in rows)
    usual = max(3, min(len(row.cells) for row in rows))
    # A word after the weight is a remark, but a number may be the rest of the weight.
    if table.delimiter in (",", " ") and any(is_numeric(row.cell(usual)) for row in rows):
        width = usual
    return [f"column {i}" for i in range(1, max(width, 2) + 1)]


def _ends(raw: RawGraph, header: Row | None, names: list[str], rows: list[Row]) -> tuple[int, int]:
    if header is None:
        numbered = len(names) > 2 and counts_up([row.cells[0] for row in rows])
        # Three columns of numbers are two ends and a weight, whatever the first one looks like.
        if not numbered or (len(names) == 3 and is_numeric(rows[0].cell(2))):
            return 0, 1
        if (ends := columns.likeliest_ends(names, [0, 1, 2], rows)) != (0, 1):
            raw.notes.append("skipped the first column, which numbers the rows")
        return ends
    if known := columns.end_columns(names) or columns.letter_columns(names):
        return known
    free = [i for i, name in enumerate(names) if not is_weight_name(name)]
    free = [i for i in free if column_key(names[i]) not in ("", "id", "index", "unnamed0")]
    if len(free) < 2:
        raise InputError(
            f"{raw.unit} {header.place}: the header has {counted(header.width, 'column')}, but no two for the ends "
            "of an edge. Call them 'source' and 'target'."
        )
    if len(names) == len(free) == 3 and is_numeric(rows[0].cell(2)):
        last_two_alike = columns.same_stem(*names[1:]) and not columns.same_stem(*names[:2])
        free = free if last_two_alike else free[:2]  # the third is the weight
    tail, head = columns.likeliest_ends(names, free, rows)
    raw.notes.append(f"read the edges as going from {shown(names[tail])} to {shown(names[head])}")
    names[:tail] = [name if is_weight_name(name) else "" for name in names[:tail]]
    return tail, head
