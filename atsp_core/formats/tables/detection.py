"""What a table is: where it starts, whether it has a header, and whether it lists edges or is a matrix."""

import re
import unicodedata
from collections import Counter

from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables import edge_list, matrix, saved_table
from atsp_core.formats.tables.table import HEADER_SEARCH, Row, Table, is_entry
from atsp_core.model.errors import InputError

COMMENT_MARKS = ("#", "%", "//")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]{3,6}[!?])")


def read(table: Table, options: ReadOptions) -> RawGraph:
    if (start := saved_table.find_header(table)) is not None:
        return saved_table.read(table, start)
    rows = [Row(place, _tidied(cells)) for place, cells in table.rows]
    rows = _without_margin(_without_comments(table, rows))
    if table.delimiter == "|":  # a Markdown table has a rule under its header, and a bar after each row
        rows = [row for row in rows if not all(re.fullmatch(r"(:?-{3,}:?)?", cell) for cell in row.cells)]
    if not rows:
        raise InputError("The file holds no edges.")
    if options.layout != "matrix" and options.header != "no":
        for start, row in enumerate(rows[:HEADER_SEARCH]):
            if edge_list.end_columns(row.cells) and not _is_edge(row, rows[:start]):
                _note_title(table, rows[:start])
                return edge_list.read(table, row, rows[start + 1 :])
    rows = _without_title(table, rows)
    if options.layout != "edges":
        rows = matrix.with_names_first(rows)
        shape = matrix.shape(rows, options)
        if options.layout == "matrix" or _is_matrix(rows, shape):
            return matrix.read(table, rows, shape, options)
    if options.header == "yes" or (options.header is None and _has_header(table, rows)):
        return edge_list.read(table, rows[0], rows[1:])
    return edge_list.read(table, None, rows)


def _tidied(cells: list[str]) -> list[str]:
    # macOS may store an accent apart from its letter; that is the same name.
    return [cell.strip() if cell.isascii() else unicodedata.normalize("NFC", cell.strip()) for cell in cells]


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
    comments: list[Row] = []
    for row in rows:
        comment = row.cells[0].startswith(COMMENT_MARKS) and row.cells[0] not in names
        comment = comment and not _SPREADSHEET_ERROR.fullmatch(row.cells[0])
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
    usual = Counter(row.width for row in reversed(rows)).most_common(1)[0][0]
    last = min(HEADER_SEARCH, len(rows) - 1)
    start = next((i for i in range(last) if not _is_title(rows[i], rows[i + 1 :], usual)), last)
    first, below = rows[start], rows[start + 1 :]
    gives_counts = first.width == 2 < usual and first.cells[0].isdigit() and first.cells[1] == str(len(below))
    if gives_counts and first.cells[:2] != [row.cells[0] for row in below]:  # of vertices and edges
        start += 1
    _note_title(table, rows[:start])
    return rows[start:]


def _is_title(row: Row, below: list[Row], usual: int) -> bool:
    """A title is not shaped like the rows below it, and names none of their vertices."""
    if len(row.cells) == len(below[-1].cells) > 1 and all(map(is_entry, row.cells)):
        return False  # a row of a matrix, which may end in empty cells
    if row.width == 1:
        named = any(row.cells[0] in other.cells[1:2] for other in below)
        return len(row.cells) == 1 or not named
    heads_a_matrix = len(below) == row.width == usual - 1 or len(row.cells) == len(below[-1].cells) == len(below)
    if row.width == usual or heads_a_matrix or not row.cells[0] or all(map(is_entry, row.cells[1:])):
        return False
    return not any(row.cells[0] in other.cells[:2] or row.cells[1] in other.cells[:2] for other in below)


def _note_title(table: Table, rows: list[Row]) -> None:
    if rows:
        lines = counted(len(rows), table.unit.lower())
        table.notes.append(f"skipped {lines} above the table, from {shown(' '.join(rows[0].cells).strip())}")


def _is_matrix(rows: list[Row], shape: matrix.Shape) -> bool:
    body = rows[shape.header :]
    n, first = len(body), int(shape.row_names)
    if shape.header and shape.row_names and (not rows[0].cells[0] or shape.names_agree):
        return n > 1 or all(map(is_entry, body[0].cells[1:])) if body else False
    sample = (enumerate(row.cells[first : first + max(n, 5)]) for row in body[:20])
    filled = [cell for i, cells in enumerate(sample) for j, cell in cells if cell and (i != j or is_entry(cell))]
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
            f"The table has {counted(n, 'row')} of {columns} numbers, so it is not a square matrix, and no header "
            "names a source and a target. If its first two columns are the ends of edges, give --layout edges."
        )
    return False


def _is_loop(cell: str) -> bool:
    return is_numeric(cell) and bool(cell.strip("0.,")) and not cell.startswith("999")


def _has_header(table: Table, rows: list[Row]) -> bool:
    """For a first row that does not use the usual column names."""
    first, rest = rows[0], rows[1:]
    names = {cell for row in rest for cell in row.cells[:2]}
    if any(map(is_numeric, first.cells)):
        return False
    if not rest:
        return first.width > 3
    above_numbers = any(cell and is_numeric(rest[0].cell(i)) for i, cell in enumerate(first.cells))
    if names & set(first.cells[:2]):
        return above_numbers and any(map(edge_list.is_weight_column, first.cells[2:]))
    if above_numbers:
        return True
    raise InputError(
        f"{table.unit} {first.place}: {shown(first.cell(0))} and {shown(first.cell(1))} could be column names or the "
        "ends of an edge. Say which with --header yes or --header no."
    )
