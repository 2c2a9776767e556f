"""Rows of cells, as CSV files and workbooks both give them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from atsp_core.formats.limits import MAX_CELLS, MAX_EDGES, MAX_VERTICES, check_edges, check_items
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric

NO_EDGE_MARKS = frozenset({"", "-", "–", "—", "inf", "+inf", "infinity", "∞"})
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

    def new_graph(self) -> RawGraph:
        return RawGraph(unit=self.unit, delimiter=self.delimiter, notes=self.notes)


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
    return cell.lower() in NO_EDGE_MARKS or is_numeric(cell)
