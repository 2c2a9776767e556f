"""A table in which each row has a vertex and then its neighbours."""

from collections.abc import Iterator
from functools import partial

from atsp_core.formats.choice import Fit, Reading
from atsp_core.formats.limits import MAX_VERTICES
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.table import Row, Table
from atsp_core.model.errors import InputError


def readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    first, *rest = table.rows
    fit = _fit(table.rows, table.lists_neighbours)
    headed = len(rest) <= MAX_VERTICES and not any(map(is_numeric, first.cells))
    headed = headed and set(filter(None, first.cells)).isdisjoint(cell for row in rest for cell in row.cells)
    # One reading at most is in play, unless --header asks for the other.
    fits = (Fit.NONE, _fit(rest, table.lists_neighbours)) if headed and rest else (fit, Fit.NONE)
    for header, rows, fit in zip(("no", "yes"), (table.rows, rest), fits, strict=True):
        yield Reading("an adjacency list", {"layout": "adjacency", "header": header}, fit, partial(_read, table, rows))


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


def _read(table: Table, rows: list[Row]) -> RawGraph:
    raw = table.new_graph()
    raw.notes.append("read an adjacency list, with a vertex and then its neighbours in each row")
    for place, (tail, *heads) in rows:
        if not tail:
            raise InputError(f"{table.unit} {place} does not start with a vertex.")
        raw.vertex(tail)
        for head in filter(None, heads):
            raw.add_edge(tail, head, {}, place)
    return raw
