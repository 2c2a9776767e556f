"""A table in which each row has a vertex and then its neighbours, perhaps each with its weight."""

from collections.abc import Iterator
from functools import partial

from atsp_core.formats.choice import Fit, Reading
from atsp_core.formats.limits import MAX_VERTICES
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.table import Row, Table, words
from atsp_core.model.errors import InputError


def readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    small = len(table.rows) <= MAX_VERTICES + 1
    first, *rest = rows = _unpacked(table.rows) if small else table.rows
    headed = small and not any(map(is_numeric, first.cells))
    headed = headed and set(filter(None, first.cells)).isdisjoint(cell for row in rest for cell in row.cells)
    for header, lists in ("no", rows), ("yes", rest):
        fit, weighted = _fit(lists, table.lists_neighbours), False
        if fit == Fit.GOOD and all(row.width <= 2 for row in table.rows):  # several vertices in one cell
            fit = Fit.CLEAR
        if fit < Fit.GOOD and _alternate(lists):
            fit, weighted = Fit.GOOD if is_numeric(lists[0].cells[0]) else Fit.CLEAR, True
        if (header == "yes") != bool(headed and rest):  # one reading at most is in play, unless --header asks
            fit = Fit.NONE
        read = partial(_read, table, lists, weighted)
        yield Reading("an adjacency list", {"layout": "adjacency", "header": header}, fit, read)


def _unpacked(rows: list[Row]) -> list[Row]:
    """Cells such as `b;c` and `b:3`, split where they start with a vertex and are none themselves."""
    tails = {row.cells[0] for row in rows}
    parts = {cell: words(cell) for row in rows for cell in row.cells[1:] if cell not in tails and not cell.isalnum()}
    if not parts or not all(found[0] in tails for found in parts.values() if found):
        return rows
    parts = {cell: found for cell, found in parts.items() if found}
    return [
        Row(place, [tail, *(word for cell in cells for word in parts.get(cell, [cell]))])
        for place, (tail, *cells) in rows
    ]


def _alternate(rows: list[Row]) -> bool:
    """Whether a weight follows each neighbour, as in `a b 3 c 4`."""
    if len(rows) > MAX_VERTICES or len(tails := {row.cells[0] for row in rows}) < len(rows):
        return False
    return any(row.width > 3 for row in rows) and all(
        row.width % 2
        and tails.issuperset(row.cells[1 : row.width : 2])
        and len({row.cells[0], *row.cells[1 : row.width : 2]}) == row.width // 2 + 1
        and all(map(is_numeric, row.cells[2 : row.width : 2]))
        for row in rows
    )


def _fit(rows: list[Row], announced: bool) -> Fit:
    if len(rows) > MAX_VERTICES or len(tails := {row.cells[0] for row in rows}) < len(rows):
        return Fit.NONE
    lists = [row.cells[: row.width] for row in rows]
    heads = {cell for cells in lists for cell in cells[1:]}
    if announced and heads <= tails:
        return Fit.DECLARED
    if "" in tails | heads or any(len(set(cells)) < len(cells) for cells in lists):
        return Fit.NONE
    if not (further := {cell for cells in lists for cell in cells[2:]}):
        return Fit.NONE  # the same as an edge list
    if heads <= tails:
        return Fit.GOOD
    # A vertex that no edge leaves needs no row. But numbers without one are weights.
    named = further & {cell for cells in lists for cell in cells[:2]}
    return Fit.POSSIBLE if 2 * len(named) > len(further) and not any(map(is_numeric, further)) else Fit.NONE


def _read(table: Table, rows: list[Row], weighted: bool) -> RawGraph:
    raw = table.new_graph()
    each = ", each with its weight," if weighted else ""
    raw.notes.append(f"read an adjacency list, with a vertex and then its neighbours{each} in each row")
    for place, (tail, *cells) in rows:
        if not tail:
            raise InputError(f"{table.unit} {place} does not start with a vertex.")
        raw.vertex(tail)
        rest = filter(None, cells)
        for head in rest:
            raw.add_edge(tail, head, {"weight": next(rest)} if weighted else {}, place)
    return raw
