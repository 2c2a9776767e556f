"""What a table is: where it starts, whether it has a header, and whether it lists edges or is a matrix."""

import re
from collections import Counter

from atsp_core.errors import InputError
from atsp_core.formats import edge_list, matrix, saved_table
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.table import HEADER_SEARCH, Row, Table, is_entry, is_numeric
from atsp_core.formats.wording import counted, shown

COMMENT_MARKS = ("#", "%", "//")


def read(table: Table, options: ReadOptions) -> RawGraph:
    if (start := saved_table.find_header(table)) is not None:
        return saved_table.read(table, start)
    rows = [Row(place, [cell.strip() for cell in cells]) for place, cells in table.rows]
    rows = _without_margin(_without_comments(table, rows))
    if not rows:
        raise InputError("The file holds no edges.")
    if options.layout != "matrix" and options.header != "no":
        for start, row in enumerate(rows[:HEADER_SEARCH]):
            if edge_list.end_columns(row.cells) and not _is_edge(row, rows[:start]):
                _note_title(table, rows[:start])
                return edge_list.read(table, row, rows[start + 1 :])
    rows = _without_title(table, rows)
    if options.layout != "edges":
        shape = matrix.shape(rows, options)
        if options.layout == "matrix" or _is_matrix(rows, shape):
            return matrix.read(table, rows, shape, options)
    if options.header == "yes" or (options.header is None and _has_header(table, rows)):
        return edge_list.read(table, rows[0], rows[1:])
    return edge_list.read(table, None, rows)


def _is_edge(row: Row, above: list[Row]) -> bool:
    """Vertices may be called `source` and `target`; a row with a weight, or with edges above it, is no header."""
    if row.width == 3 and is_numeric(row.cells[2]):
        return True
    ends = set(row.cells[:2])
    return any(other.width == row.width and ends & set(other.cells[:2]) for other in above)


def _without_comments(table: Table, rows: list[Row]) -> list[Row]:
    if not any(row.cells[0].startswith(COMMENT_MARKS) for row in rows):
        return rows
    # `#tag` is a name and not a comment if it also stands in another column.
    names = {cell for row in rows for cell in row.cells[1:] if cell.startswith(COMMENT_MARKS)} - {*COMMENT_MARKS}
    kept: list[Row] = []
    comments = []
    for row in rows:
        comment = row.cells[0].startswith(COMMENT_MARKS) and row.cells[0] not in names
        (comments if comment else kept).append(row)
    if kept and not any(edge_list.end_columns(row.cells) for row in kept[:HEADER_SEARCH]):
        for row in [row for row in comments if row.place < kept[0].place][-1:]:
            cells = row.cells[1:] if table.delimiter == " " and row.cells[0] in COMMENT_MARKS else row.cells
            if edge_list.end_columns(cells) and len(cells) == len(kept[0].cells):  # as NumPy writes a header
                kept.insert(0, Row(row.place, [re.sub(r"^[#%/ ]+", "", cell) for cell in cells]))
                comments.remove(row)
    if comments:
        table.notes.append(f"skipped {counted(len(comments), 'comment line')}")
    return kept


def _without_margin(rows: list[Row]) -> list[Row]:
    """A table in a spreadsheet need not start in column A."""
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(place, cells[margin:]) for place, cells in rows] if margin else rows


def _without_title(table: Table, rows: list[Row]) -> list[Row]:
    """Drop first rows that are not shaped like the rest and name none of its vertices."""
    usual = Counter(row.width for row in reversed(rows)).most_common(1)[0][0]
    start = 0
    for row in rows[: min(HEADER_SEARCH, len(rows) - 1)]:
        below = rows[start + 1 :]
        if row.width == 2 < usual and row.cells[0].isdigit() and row.cells[1] == str(len(below)):
            start += 1  # the numbers of vertices and edges
            break
        if row.width == usual > 1 or (len(row.cells) == len(rows[-1].cells) > 1 and all(map(is_entry, row.cells))):
            break
        names = {cell for other in below for cell in other.cells[:2]} - {""}
        if row.width > 1 and (not row.cells[0] or names & set(row.cells[:2])):
            break
        if row.width > 1 and (len(below) == row.width == usual - 1 or all(map(is_entry, row.cells[1:]))):
            break
        if row.width > 1 and len(row.cells) == len(rows[-1].cells) == len(below):
            break
        if row.width == 1 and len(row.cells) > 1 and row.cells[0] in {other.cell(1) for other in below}:
            break
        start += 1
    _note_title(table, rows[:start])
    return rows[start:]


def _note_title(table: Table, rows: list[Row]) -> None:
    if rows:
        lines = counted(len(rows), table.unit.lower())
        table.notes.append(f"skipped {lines} above the table, from {shown(' '.join(rows[0].cells).strip())}")


def _is_matrix(rows: list[Row], shape: matrix.Shape) -> bool:
    body = rows[shape.header :]
    n, first = len(body), int(shape.row_names)
    if shape.header and shape.row_names and (not rows[0].cells[0] or shape.names_agree):
        return n > 1 or all(map(is_entry, body[0].cells[1:])) if body else False
    cells = [cell for row in body[:20] for cell in row.cells[first : first + max(n, 5)]]
    filled = [cell for cell in cells if cell]
    if not filled or 4 * sum(map(is_entry, filled)) < 3 * len(filled):
        return False
    columns = max(row.width for row in rows if row is not rows[0] or not shape.header) - first
    square = columns <= n <= max(len(row.cells) for row in body) - first
    if columns + first <= 3 and not (square and all(map(is_entry, filled))):
        return False
    if square and (n > 3 or shape.row_names or not any(_is_loop(row.cell(i)) for i, row in enumerate(body))):
        return True
    if square:
        raise InputError(
            f"These {n} rows of {n} numbers could be a matrix or a list of edges. "
            "Say which with --layout matrix or --layout edges."
        )
    if columns > 4 or abs(columns - n) == 1:
        raise InputError(
            f"The table has {counted(n, 'row')} of {columns} numbers, so it is not a square matrix, and no header names "
            "a source and a target. If its first two columns are the ends of edges, give --layout edges."
        )
    return False


def _is_loop(cell: str) -> bool:
    return is_numeric(cell) and bool(cell.strip("0.,")) and not cell.startswith("999")


def _has_header(table: Table, rows: list[Row]) -> bool:
    """For a first row that does not use the usual column names."""
    first, rest = rows[0], rows[1:]
    names = {cell for row in rest for cell in row.cells[:2]}
    if not rest or any(map(is_numeric, first.cells)):
        return False
    above_numbers = any(cell and is_numeric(rest[0].cell(i)) for i, cell in enumerate(first.cells))
    if names & set(first.cells[:2]):
        return above_numbers and any(map(edge_list.is_weight_column, first.cells[2:]))
    if above_numbers:
        return True
    raise InputError(
        f"{table.unit} {first.place}: {shown(first.cell(0))} and {shown(first.cell(1))} could be column names or the "
        "ends of an edge. Say which with --header yes or --header no."
    )
