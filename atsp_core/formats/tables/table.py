"""Rows of cells, as CSV files and workbooks both give them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import nan
from typing import NamedTuple

from atsp_core.formats.limits import MAX_CELLS, MAX_EDGES, MAX_VERTICES, check_edges, check_items
from atsp_core.formats.numbers import coordinate
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_amount, is_numeric
from atsp_core.formats.units import split_unit

BLANKS = frozenset({"", "-", "–", "—", "inf", "+inf", "infinity", "∞"})
NO_EDGE_MARKS = BLANKS | {"x", "×", "na", "n/a", "nan", "null", "none"}  # on a diagonal, the further ones say nothing
SAMPLE = 20  # rows by which a layout is judged
HEADER_SEARCH = 50  # rows of title and comments that may stand above a table
MAX_ROWS = MAX_EDGES + MAX_VERTICES + HEADER_SEARCH


class Row(NamedTuple):
    place: int
    cells: list[str]

    @property
    def width(self) -> int:
        """The number of cells, less the empty ones at the end."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Table:
    rows: list[Row]
    unit: str
    delimiter: str  # empty for a workbook
    notes: list[str] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)  # the numbers of vertices and edges, as far as it declares them
    lists_neighbours: bool = False  # whether it came as an adjacency list

    def new_graph(self) -> RawGraph:
        return RawGraph(unit=self.unit, delimiter=self.delimiter, notes=list(self.notes), promised=self.sizes)


def filled_rows(rows: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """The rows that hold anything, refused as soon as they pass the limits."""
    kept: list[Row] = []
    total = 0
    for place, cells in rows:
        total += len(cells) or 1
        if total > MAX_CELLS:
            check_items(total, "cells", MAX_CELLS)
        if any(map(str.strip, cells)):
            kept.append(Row(place, cells))
            if len(kept) > MAX_ROWS:
                check_edges(len(kept))
    return kept


def is_entry(cell: str) -> bool:
    """Whether a cell could be an entry of a matrix."""
    return cell.lower() in NO_EDGE_MARKS or is_amount(cell)


def are_names(cells: list[str]) -> bool:
    """Whether a row or a column holds names and not entries. `x` and `NA` may be either."""
    words = sum(not is_entry(cell) for cell in cells)
    return 2 * words > len(cells) or (
        words > 0 and all(cell and not is_numeric(cell) and cell not in BLANKS for cell in cells)
    )


def is_filler(cell: str) -> bool:
    """Whether a cell is what people put on a diagonal: anything but an ordinary weight."""
    return not is_numeric(cell) or not split_unit(cell)[0].strip("0.,eE+") or cell.startswith(("999", "-"))


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 10


def sums_up(total: str, cells: Iterable[str]) -> bool:
    """Whether a cell is the sum of the numbers among others."""
    if not is_numeric(total):
        return False
    numbers = [coordinate(split_unit(cell)[0].replace(",", ".")) for cell in (total, *filter(is_numeric, cells))]
    wanted, *values = (nan if number is None else number for number in numbers)  # such as 1/3, which no sheet sums
    return abs(wanted - sum(values)) <= 1e-6 * wanted


def words(cell: str) -> list[str]:
    """What is packed into a cell such as `b, c`, `b:3` or `A (0`."""
    return [word for word in map(str.strip, re.split(r"[,;:=()\[\]]", cell)) if word]


def counts_up(cells: list[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    return len(cells) > 1 and any(all(cell == str(i) for i, cell in enumerate(cells, first)) for first in (0, 1))
