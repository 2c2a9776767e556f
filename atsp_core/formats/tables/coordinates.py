"""A table of points, which is no graph, and must not be taken for one."""

import re
from typing import NoReturn

from atsp_core.formats.limits import MAX_VERTICES
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.columns import letter_columns
from atsp_core.formats.tables.table import SAMPLE, Row, Table, words
from atsp_core.formats.weights import column_key, is_weight_name
from atsp_core.model.errors import InputError

_AXES = (
    (r"(coord|pos)?x|xcoord(inate)?|easting", r"(coord|pos)?y|ycoord(inate)?|northing"),
    (r"lon|lng|long(itude)?", r"lat(itude)?"),
)


def recognises(table: Table) -> bool:
    first, *rest = table.rows
    rows = table.rows if any(map(is_numeric, first.cells)) else rest
    names_edges = letter_columns(first.cells) or any(map(is_weight_name, first.cells))
    return _names_axes(first, rest) or (not names_edges and (_are_points(rows) or _are_points(_unpacked(table.rows))))


def _unpacked(rows: list[Row]) -> list[Row]:
    """`A (0, 3)` and `A: 0, 3` as three cells. Empty for a table that is too long to be of that kind."""
    if len(rows) > MAX_VERTICES or not any(re.search("[(:=]", cell) for cell in rows[0].cells):
        return []
    return [Row(place, [word for cell in cells for word in words(cell)]) for place, cells in rows]


def axis_columns(names: list[str]) -> tuple[int, int] | None:
    keys = [column_key(name) for name in names[:200]]
    for axes in _AXES:
        x, y = (next((i for i, key in enumerate(keys) if re.fullmatch(axis, key)), None) for axis in axes)
        if x is not None and y is not None:
            return x, y
    return None


def _names_axes(header: Row, rows: list[Row]) -> bool:
    if not rows or not (axes := axis_columns(header.cells)):
        return False
    x, y = axes
    if not all(is_numeric(row.cell(x)) and is_numeric(row.cell(y)) for row in rows[:SAMPLE]):
        return False
    if min(x, y) > 0:  # after the points' names
        return True
    across, up = ({row.cell(column) for row in rows} for column in axes)
    ends_of_edges = across == up and all(row.cell(x) != row.cell(y) for row in rows)
    return not (ends_of_edges or any(map(is_weight_name, header.cells)))


def _are_points(rows: list[Row]) -> bool:
    """Rows that end in two numbers and would, as edges, hardly ever meet."""
    if len(rows) < 3 or (len(rows) == 3 and is_numeric(rows[0].cells[0])) or (width := rows[0].width) not in (2, 3):
        return False
    if not all(row.width == width and all(map(is_numeric, row.cells[width - 2 : width])) for row in rows[:SAMPLE]):
        return False
    tails, heads = ({row.cell(column) for row in rows} for column in (0, 1))
    too_few_to_connect = len(rows) + 1 < len(tails | heads) and width == 2
    return (too_few_to_connect or len(tails) == len(rows) <= 2 * len(heads)) and 4 * len(tails & heads) <= len(rows)


def refuse() -> NoReturn:
    raise InputError(
        "This is a list of coordinates, which does not say which edges there are or what they weigh. Give an edge "
        "list, a matrix of distances, or a TSPLIB file with a NODE_COORD_SECTION. If these are edges after all, give "
        "--layout edges."
    )
