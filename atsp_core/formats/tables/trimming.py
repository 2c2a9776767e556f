"""Taking away what stands round a table: comments, a margin, titles, sizes and totals."""

import re
import unicodedata
from collections import Counter

from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.columns import end_columns, is_total, names_the_ends
from atsp_core.formats.tables.table import (
    HEADER_SEARCH,
    SAMPLE,
    Row,
    Table,
    is_count,
    is_entry,
    is_filler,
    sums_up,
    words,
)
from atsp_core.model.errors import InputError

COMMENT_MARKS = ("#", "%", "//")
_MOST_TOTALS = 5  # rows, such as a sum and a mean
_BOLD = re.compile(r"\A\*\*(.+)\*\*\Z")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]{3,6}[!?])")


def trim(table: Table, options: ReadOptions) -> None:
    rows = [Row(place, _tidied(cells)) for place, cells in table.rows]
    rows = _without_comments(table, rows)
    if table.delimiter == "|":
        rows = _without_markdown(table, rows)
    if not rows:
        raise InputError("The file holds no edges.")
    table.rows = _without_totals(table, _without_title(table, _without_margin(rows), options))


def _tidied(cells: list[str]) -> list[str]:
    # macOS may store an accent apart from its letter; that is the same name.
    return [cell.strip() if cell.isascii() else unicodedata.normalize("NFC", cell.strip()) for cell in cells]


def _without_markdown(table: Table, rows: list[Row]) -> list[Row]:
    """Markdown and databases draw rules in a table, and may go on with prose below it."""
    rows = [row for row in rows if not _is_rule(row)]
    last = max((i for i, row in enumerate(rows) if len(row.cells) > 1), default=len(rows))
    if (below := rows[last + 1 :]) and all(" " in row.cells[0] for row in below):
        table.notes.append(f"skipped {counted(len(below), 'line')} below the table, from {shown(below[0].cells[0])}")
        rows = rows[: last + 1]
    return [Row(place, [_BOLD.sub(r"\1", cell) for cell in cells]) for place, cells in rows]


def _is_rule(row: Row) -> bool:
    return all(re.fullmatch(r"[-+=:]*", cell) for cell in row.cells) and (
        any(len(cell) > 1 for cell in row.cells) or row.cells[-1] == ""
    )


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
    if kept and not any(end_columns(row.cells) for row in kept[:HEADER_SEARCH]):
        for row in [row for row in comments if row.place < kept[0].place][-1:]:
            cells = row.cells[1:] if table.delimiter == " " and row.cells[0] in COMMENT_MARKS else row.cells
            if end_columns(cells) and len(cells) == len(kept[0].cells):  # as NumPy writes a header
                kept.insert(0, Row(row.place, [re.sub(r"^[#%/ ]+", "", cell) for cell in cells]))
                comments.remove(row)
    if comments:
        table.notes.append(f"skipped {counted(len(comments), 'comment line')}")
    # networkx dates its adjacency lists in this way, and none of its other files.
    table.lists_neighbours |= any(" ".join(row.cells).startswith("# GMT ") for row in comments[:3])
    return kept


def _without_margin(rows: list[Row]) -> list[Row]:
    """A table in a spreadsheet need not start in column A."""
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(place, cells[margin:]) for place, cells in rows] if margin else rows


def _without_title(table: Table, rows: list[Row], options: ReadOptions) -> list[Row]:
    last = min(HEADER_SEARCH, len(rows) - 1)
    start = None
    if options.layout in (None, "edges") and options.header != "no":
        start = next((i for i in range(last + 1) if names_the_ends(rows[i], rows)), None)
    if start is None:
        usual = Counter(row.width for row in reversed(rows)).most_common(1)[0][0]
        start = next((i for i in range(last) if not _is_title(rows[i], rows[i + 1 :], usual)), last)
    titles = rows[:start]
    while titles and len(table.sizes) < 2 and _is_size(titles[-1], rows[start:]):
        table.sizes.insert(0, int(titles.pop().cells[0]))
    if titles:
        lines = counted(len(titles), table.unit.lower())
        table.notes.append(f"skipped {lines} above the table, from {shown(' '.join(titles[0].cells).strip())}")
    return rows[start:]


def _is_size(row: Row, below: list[Row]) -> bool:
    """One whole number, or the `n n` above a matrix."""
    if row.width == 2:
        return row.cells[:2] == [str(len(below))] * 2 and below[0].width > 2
    return row.width == 1 and is_count(row.cells[0])


def _is_title(row: Row, below: list[Row], usual: int) -> bool:
    """A title is not shaped like the rows below it, and names none of their vertices."""
    if _tops_a_triangle(row, below):
        return False
    if _is_size(row, below) and (row.width == len(row.cells) or len(row.cells) != len(below) + 1):
        return True
    if row.cells[:2] == ["", ""] and row.width == 3 <= len(below):
        return all(other.width == 3 for other in below)  # pandas' stacked form names only the weights
    if len(row.cells) == len(below[-1].cells) > 1 and all(map(is_entry, row.cells)):
        return False  # a row of a matrix, which may end in empty cells
    if row.width == 1:
        named = any(row.cells[0] in other.cells[1:2] for other in below)
        return len(row.cells) == 1 or not named
    heads_a_matrix = len(below) == row.width == usual - 1 or len(row.cells) == len(below[-1].cells) == len(below)
    heads_a_triangle = row.width - len(below) in (0, 1) and len({other.width for other in below}) == len(below) > 1
    if row.width == usual or heads_a_matrix or heads_a_triangle:
        return False
    if not row.cells[0] or all(map(is_entry, row.cells[1:])):
        return False
    return {*row.cells[:2]}.isdisjoint(
        word for other in below for cell in other.cells[:2] for word in (cell, *words(cell))
    )


def _tops_a_triangle(row: Row, below: list[Row]) -> bool:
    """The first row of a lower triangle is one number, or a name alone where the diagonal is left out."""
    if any(other.width != width for width, other in enumerate([row, *below], 1)):
        return False
    if is_entry(below[0].cells[0]):
        return is_entry(row.cells[0])
    return not is_entry(row.cells[0]) and not all(is_filler(other.cells[other.width - 1]) for other in below)


def _without_totals(table: Table, rows: list[Row]) -> list[Row]:
    fewest = max(2, len(rows) - _MOST_TOTALS)
    while len(rows) > fewest and _is_totals(rows[-1], rows[:-1]):
        *rows, last = rows
        name, header = _label(last), rows[0].cells
        table.notes.append(f"skipped the {f'row {shown(name)}' if name else 'last row'}, which sums up the others")
        if name and name in header and len(header) == len(last.cells):
            table.notes.append(f"skipped the column {shown(name)}")
            column = header.index(name)
            rows = [Row(place, cells[:column] + cells[column + 1 :]) for place, cells in rows]
    return rows


def _label(row: Row) -> str:
    return next((cell for cell in row.cells if cell and not is_numeric(cell)), "")


def _is_totals(last: Row, above: list[Row]) -> bool:
    """By its name, or else by arithmetic. It must name no vertex."""
    numbers = [i for i, cell in enumerate(last.cells) if is_numeric(cell)]
    name = _label(last)
    ends = {name, *(cell for cell in last.cells[:2] if not is_entry(cell))} - {""}
    if not numbers or any(not ends.isdisjoint(row.cells) for row in above[1:]):
        return False
    if name in above[0].cells and name:
        if (corner := last.cell(above[0].cells.index(name))) and is_filler(corner):
            return False  # a vertex of that name, with its place on the diagonal
        if name in above[0].cells[:2] and len(numbers) < len(above) - 1:
            return False
    if is_total(name):
        return True
    could_be_an_edge = last.cell(0) and last.cell(1) and len(numbers) < (3 if name else 4)
    if could_be_an_edge or sum(not is_filler(last.cells[i]) for i in numbers) < min(3, len(numbers)):
        return False
    return any(
        sum(is_numeric(row.cell(numbers[-1])) and not is_filler(row.cell(numbers[-1])) for row in body[:SAMPLE]) > 1
        and all(sums_up(last.cells[i], (row.cell(i) for row in body)) for i in numbers)
        for body in (above, above[1:])
    )
