"""An adjacency matrix: the entry in row u and column v is the weight of the edge from u to v."""

from typing import NamedTuple

from atsp_core.formats.limits import MAX_VERTICES, check_edges, check_vertices
from atsp_core.formats.numbers import matcher
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric, respelling
from atsp_core.formats.tables.table import NO_EDGE_MARKS, Row, Table, is_entry
from atsp_core.model.errors import InputError


class Shape(NamedTuple):
    header: bool
    row_names: bool
    names_agree: bool  # the header has the same names as the first column


def with_names_first(rows: list[Row]) -> list[Row]:
    """Move the names of the rows to the first column, if they stand in the last."""
    n = len(rows) - 1
    names = sorted(row.cell(n) for row in rows[1:])
    if n < 2 or names != sorted(rows[0].cells[:n]) or any(map(is_entry, names)):
        return rows
    return [Row(row.place, [row.cell(n), *row.cells[:n], *row.cells[n + 1 :]]) for row in rows]


def shape(rows: list[Row], options: ReadOptions) -> Shape:
    """Which names a table has, if it is a matrix."""
    top = rows[0].cells[: rows[0].width]
    down = [row.cells[0] for row in rows[1:]]
    corner = top[: len(top) - len(down)]
    agree = len(top) - len(down) in (0, 1) and sorted(top[len(corner) :]) == sorted(down) and all(down)
    if agree and options.header != "no" and (not all(map(is_entry, top)) or _numbers_are_names(rows, corner, options)):
        return Shape(True, True, True)
    width = max(row.width for row in rows)
    worded = 2 * sum(not is_entry(cell) for cell in top[1:]) > len(top) - 1
    hollow = all(row.cell(i) == "0" for i, row in enumerate(rows[1:]))
    counting = _counts_up(top) and len(down) == width and (width > 3 or hollow)  # as pandas writes a header
    header = options.header == "yes" or (options.header is None and (worded or counting))
    names = [row.cells[0] for row in rows[header:]]
    named = 2 * sum(not is_entry(name) for name in names) > len(names)
    return Shape(header, named or (header and not top[0] and width == len(names) + 1), False)


def read(table: Table, rows: list[Row], shape: Shape, options: ReadOptions) -> RawGraph:
    body = rows[shape.header :]
    n, first = len(body), int(shape.row_names)
    check_vertices(n)
    tails, heads = _names(table, rows, shape)
    raw = table.new_graph()
    for name, row in zip(tails, body, strict=True):
        raw.declare(name, f"{table.unit} {row.place if shape.row_names else rows[0].place}")
    places: dict[str, int] = {}
    for row in reversed(body):
        if not row.width - first <= n <= len(row.cells) - first and (table.delimiter or row.width - first > n):
            entries = counted(max(row.width, min(len(row.cells), n + first)) - first, "entry", "entries")
            raise InputError(f"{table.unit} {row.place} has {entries}, but the matrix has {counted(n, 'row')}.")
        places |= dict.fromkeys(row.cells[first : first + n], row.place)
        check_edges(len(places) - 2 * MAX_VERTICES)
    respell = respelling(places, table.unit, table.delimiter, options.decimal, table.notes)
    plain = {cell: respell(cell) for cell in places}
    absent = _absent(table, plain, options)
    raw.delimiter = None  # the entries are in plain spelling from here on
    for tail, row in zip(tails, body, strict=True):
        for head, cell in zip(heads, row.cells[first:], strict=False):
            # People fill the diagonal with 0, x or NA and mean nothing by it.
            if cell not in absent and (tail != head or (is_numeric(cell) and cell.strip("0.,") and cell[0] != "-")):
                raw.add_edge(tail, head, {"weight": plain[cell]}, row.place)
    return raw


def _counts_up(cells: list[str]) -> bool:
    return len(cells) > 2 and any(cells == [str(i + first) for i in range(len(cells))] for first in (0, 1))


def _numbers_are_names(rows: list[Row], corner: list[str], options: ReadOptions) -> bool:
    """The first row equals the first column when they are names, but also in any symmetric matrix without names."""
    down = [row.cells[0] for row in rows[1:]]
    if len(down) < 2 or len(set(down)) < len(down):
        return False
    if not corner:
        return len(rows[-1].cells) > len(rows[0].cells)
    blank, counting = corner == [""], _counts_up(down)
    if options.header == "yes" or (blank and (counting or any(row.cell(i) for i, row in enumerate(rows)))):
        return True
    if blank or counting:
        raise InputError(
            f"The first row and column of the matrix, {listed(down)}, could be names or weights. "
            "Say which with --header yes or --header no."
        )
    return False


def _names(table: Table, rows: list[Row], shape: Shape) -> tuple[list[str], list[str]]:
    """The names of the rows and of the columns."""
    body = rows[shape.header :]
    down = [row.cells[0] for row in body] if shape.row_names else [str(i) for i in range(1, len(body) + 1)]
    if "" in down:
        raise InputError(f"{table.unit} {body[down.index('')].place}: this row of the matrix has no name.")
    if not shape.header:
        return down, down
    top = rows[0].cells[: rows[0].width]
    if shape.row_names and (len(top) > len(body) or not top[0] or len(top) >= max(len(row.cells) for row in body)):
        top = top[1:]
    where = f"{table.unit} {rows[0].place}"
    if len(top) != len(body) or "" in top:
        named = counted(sum(map(bool, top)), "column")
        raise InputError(f"{where} names {named}, but the matrix has {counted(len(body), 'row')}.")
    if not shape.row_names:
        return top, top
    if sorted(top) == sorted(down):
        return down, top
    if set(top) & set(down):
        odd = [name for name in dict.fromkeys(top + down) if top.count(name) != down.count(name)]
        raise InputError(f"{where}: the rows and the columns of the matrix differ in their names: {listed(odd)}.")
    table.notes.append("the rows and columns have different names, so they were matched by their order")
    names = top if all(name.isdigit() for name in down) else down
    return names, names


def _absent(table: Table, plain: dict[str, str], options: ReadOptions) -> set[str]:
    """The entries that mean "no edge"."""
    marks = {cell for cell in plain if cell.lower() in NO_EDGE_MARKS}
    wanted = options.no_edge if options.no_edge is not None else "none" if marks else "0"
    is_wanted = matcher(wanted)
    chosen = {cell for cell in plain if cell not in marks and (is_wanted(cell) or is_wanted(plain[cell]))}
    words = [shown(cell) if cell else "an empty cell" for cell in sorted(marks)] + [shown(wanted)] * bool(chosen)
    note = f"read a matrix in which {' or '.join(words)} is no edge" if words else "read a matrix with every edge"
    is_zero = matcher("0")
    if any(cell[:1] in "0.," and is_zero(plain[cell]) for cell in plain if cell not in chosen):
        note += " and 0 is a weight" + ("; --no-edge 0 makes it no edge" if options.no_edge is None else "")
    elif chosen and options.no_edge is None:
        note += "; --no-edge none makes 0 a weight"
    table.notes.append(note)
    return marks | chosen
