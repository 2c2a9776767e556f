"""A table cut into the parts of a matrix: the names above, the names at the side, and the entries."""

import re
from dataclasses import dataclass, field

from atsp_core.formats.quoting import shown
from atsp_core.formats.tables.columns import is_total
from atsp_core.formats.tables.table import Row, are_names, counts_up, is_entry, is_filler, sums_up


@dataclass
class Grid:
    top: list[str]  # empty if there are no such names
    side: list[str]
    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    diagonal_added: bool = False

    @property
    def names_agree(self) -> bool:
        return bool(self.top) and all(self.top) and sorted(self.top) == sorted(self.side)

    @property
    def square(self) -> bool:
        return all(row.width <= len(self.rows) <= len(row.cells) for row in self.rows)

    @property
    def hollow(self) -> bool:
        """Whether the diagonal holds no weights."""
        return all(is_filler(row.cell(i)) for i, row in enumerate(self.rows))

    @property
    def is_staggered(self) -> bool:
        """As R prints distances: a lower triangle with no row for the first vertex, and no column for the last."""
        return self.top[1:] == self.side[:-1] and all(row.width == i for i, row in enumerate(self.rows, 1))


def cut(rows: list[Row], has_header: bool) -> Grid:
    """The grid may still be far from square; that is for its reader to report."""
    grid = _cut(rows, has_header)
    footer = next((i for i, row in enumerate(reversed(rows[-4:])) if not _is_remark(row)), 0)
    if footer and len(rows) - footer > 2 and not grid.square:
        shorter = _cut(rows[:-footer], has_header)
        if shorter.square and shorter.hollow:
            shorter.notes.append(f"skipped what follows the matrix, from {shown(rows[-footer].cells[0])}")
            return shorter
    return grid


def _is_remark(row: Row) -> bool:
    """Such as `EOF`, or the optimum with or without its name."""
    return row.width == 1 or (row.width == 2 and not is_entry(row.cells[0]))


def _cut(rows: list[Row], has_header: bool) -> Grid:
    rows = _with_names_first(rows) if has_header else rows
    top = rows[0].cells[: rows[0].width] if has_header else []
    body = rows[has_header:]
    side = [row.cells[0] for row in body]
    grid = Grid(top, side, [Row(place, cells[1:]) for place, cells in body])
    widest = max((row.width for row in body), default=0)
    if not _names_rows(grid, widest):
        grid = Grid(top, [], body)
    elif top and (not top[0] or (top[0] not in side and len(top) >= widest) or top[1:] == side):
        grid.top = top[1:]  # without the corner
    _drop_further_columns(grid)
    _respell_top(grid)
    _fill_triangle(grid)
    return grid


def _with_names_first(rows: list[Row]) -> list[Row]:
    """Move the names of the rows to the first column, if they follow the entries or stand beside other labels."""
    n = len(rows) - 1
    for column, start in [(n, 0), *((column, labels) for labels in (2, 3, 4) for column in range(labels))]:
        names = sorted(row.cell(column).casefold() for row in rows[1:])
        agree = n > 1 and names == sorted(map(str.casefold, rows[0].cells[start : start + n]))
        if agree and all(names) and (start or not all(map(is_entry, names))):
            order = [column, *range(start, start + n), *(i for i in range(start) if i != column)]
            return [Row(row.place, [*map(row.cell, order), *row.cells[len(order) :]]) for row in rows]
    return rows


def _names_rows(grid: Grid, widest: int) -> bool:
    """Whether the first column holds names."""
    top, side, n = grid.top, grid.side, len(grid.side)
    if are_names(side):
        return True
    if not top:  # pandas' index, written without its header
        return n > 2 and counts_up(side) and grid.square and grid.hollow
    if not top[0] or sorted(top[1:]) == sorted(side) or (n > 1 and grid.is_staggered):
        return True
    return (counts_up(side) and widest > n) or (sorted(top) == sorted(side) and len(grid.rows[-1].cells) >= n)


def _drop_further_columns(grid: Grid) -> None:
    """Remarks and totals to the right of a matrix."""
    n = len(grid.rows)
    width = max([len(grid.top), *(row.width for row in grid.rows)])
    names = grid.top + [""] * (width - len(grid.top))
    further = range(n, width)
    if n < 2 or not further or width > n + 20:
        return
    for column in further:
        cells = [cell for row in grid.rows if (cell := row.cell(column))]
        sums = n > 2 and all(sums_up(row.cell(column), row.cells[:n]) for row in grid.rows)
        if not sums and not is_total(names[column]) and 2 * sum(map(is_entry, cells)) >= max(1, len(cells)):
            return
    grid.notes += [
        f"skipped the column {shown(names[column]) if names[column] else 'to the right of the matrix'}"
        for column in further
    ][:3]
    grid.top, grid.rows = grid.top[:n], [Row(place, cells[:n]) for place, cells in grid.rows]


def _respell_top(grid: Grid) -> None:
    """R turns the columns `Brook St` and `7` into `Brook.St` and `X7`, and leaves the rows alone."""
    as_in_r = {re.sub(r"^(?=[\d_])", "X", re.sub(r"[^\w.]", ".", name)): name for name in grid.side}
    if not grid.names_agree and sorted(as_in_r) == sorted(grid.top):
        grid.top = [as_in_r[name] for name in grid.top]


def _fill_triangle(grid: Grid) -> None:
    """Pad the short rows of a triangle with empty cells, and add the diagonal if it was left out."""
    n = len(grid.rows)
    lengths = [len(row.cells) for row in grid.rows]
    if lengths in (list(range(1, n + 1)), list(range(n))):
        grid.rows = [Row(place, cells + [""] * (n - len(cells))) for place, cells in grid.rows]
    elif lengths[::-1] in (list(range(1, n + 1)), list(range(n))):
        grid.rows = [Row(place, [""] * (n - len(cells)) + cells) for place, cells in grid.rows]
    full_diagonal = not grid.hollow and all(row.cell(i) for i, row in enumerate(grid.rows))
    if n < 2 or not grid.square or grid.names_agree or not full_diagonal:
        return
    top, side = grid.top, grid.side
    nameless = not side and len(top) in (0, n + 1)
    if all(row.width == i + 1 for i, row in enumerate(grid.rows)) and (nameless or top[1:] == side[:-1]):
        grid.rows = [Row(grid.rows[0].place, [""] * (n + 1)), *(Row(p, [*cells[:n], ""]) for p, cells in grid.rows)]
        names = top + side[-1:]
    elif not any(any(row.cells[:i]) for i, row in enumerate(grid.rows)) and (nameless or side[1:] == top[:-1]):
        grid.rows = [*(Row(p, ["", *cells[:n]]) for p, cells in grid.rows), Row(grid.rows[-1].place, [""] * (n + 1))]
        names = side[:1] + top
    else:
        return
    grid.top, grid.side, grid.diagonal_added = names, names if side else [], True
