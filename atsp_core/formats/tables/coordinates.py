"""A table of points, which is no graph, and must not be taken for one."""

import re
from collections.abc import Iterator
from typing import NoReturn

from atsp_core.formats.choice import Fit, Reading
from atsp_core.formats.limits import MAX_VERTICES
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.columns import end_columns
from atsp_core.formats.tables.table import SAMPLE, Row, Table, is_filler, words
from atsp_core.formats.weights import column_key, is_weight_name
from atsp_core.model.errors import InputError

_AXES = (
    (
        {"x", "xcoord", "xcoordinate", "coordx", "posx", "easting"},
        {"y", "ycoord", "ycoordinate", "coordy", "posy", "northing"},
    ),
    ({"lon", "lng", "long", "longitude"}, {"lat", "latitude"}),
)


def readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    first, *rest = table.rows
    if options.layout or end_columns(first.cells):
        return
    rows = table.rows if any(map(is_numeric, first.cells)) else rest
    if _names_axes(first, rest) or _are_points(rows) or _are_points(_unpacked(table.rows)):
        yield Reading("a list of coordinates", {}, Fit.DECLARED, refuse)


def _unpacked(rows: list[Row]) -> list[Row]:
    """`A (0, 3)` and `A: 0, 3` as three cells. Empty for a table that is too long to be of that kind."""
    if len(rows) > MAX_VERTICES or not any(re.search("[(:=]", cell) for cell in rows[0].cells):
        return []
    return [Row(place, [word for cell in cells for word in words(cell)]) for place, cells in rows]


def axis_columns(names: list[str]) -> tuple[int, int] | None:
    keys = [column_key(name) for name in names[:200]]
    for axes in _AXES:
        x, y = (next((i for i, key in enumerate(keys) if key in spellings), None) for spellings in axes)
        if x is not None and y is not None:
            return x, y
    return None


def _names_axes(header: Row, rows: list[Row]) -> bool:
    if not rows or not (axes := axis_columns(header.cells)):
        return False
    x, y = axes
    if not all(is_numeric(row.cell(x)) and is_numeric(row.cell(y)) for row in rows[:SAMPLE]):
        return False
    if _is_hollow_square(header, rows) or any(row.cell(0) == header.cells[x] for row in rows):
        return False  # x and y are vertices of a matrix
    if min(x, y) > 0:  # after the points' names
        return True
    across, up = ({row.cell(column) for row in rows} for column in axes)
    ends_of_edges = across == up and all(row.cell(x) != row.cell(y) for row in rows)
    return not (ends_of_edges or any(map(is_weight_name, header.cells)))


def _is_hollow_square(header: Row, rows: list[Row]) -> bool:
    return len(rows) == header.width and all(is_filler(row.cell(i)) for i, row in enumerate(rows))


def _are_points(rows: list[Row]) -> bool:
    """Rows that end in two numbers and would, as edges, hardly ever meet."""
    if len(rows) < 3 or (len(rows) == 3 and is_numeric(rows[0].cells[0])):
        return False
    if rows[0].width not in (2, 3) or _is_hollow_square(rows[0], rows[1:]):
        return False
    if not all(
        row.width == rows[0].width and all(map(is_numeric, row.cells[: row.width][-2:])) for row in rows[:SAMPLE]
    ):
        return False
    tails, heads = ({row.cell(column) for row in rows} for column in (0, 1))
    return len(tails) == len(rows) <= 2 * len(heads) and 4 * len(tails & heads) <= len(rows)


def refuse() -> NoReturn:
    raise InputError(
        "This is a list of coordinates, which does not say which edges there are or what they weigh. Give an edge "
        "list, a matrix of distances, or a TSPLIB file with a NODE_COORD_SECTION. If these are edges after all, give "
        "--layout edges."
    )
