"""Excel workbooks, through openpyxl, once it is clear that they will not expand past the limits."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from atsp_core.formats.limits import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    MAX_WORDS,
    check_edges,
    check_items,
    check_size,
)
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables import detection
from atsp_core.formats.tables.table import HEADER_SEARCH, MAX_ROWS, Row, Table, filled_rows
from atsp_core.model.errors import InputError

_OTHER_THAN_CELLS = re.compile(rb"<(?!/|(?:\w{1,9}:)?(?:c|v|row|t|si|is|f)[ />])")
_UNCOMPUTED = re.compile(rb'<c (?![^<>]*t="str")[^<>]*+><f[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')
_MAX_SHEETS = 200
_MAX_SHEET_ROWS = 2**20  # Excel's own limit
_MAX_OTHERS = 100_000


def read(data: bytes, options: ReadOptions) -> RawGraph:
    notes: list[str] = []
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            uncomputed = _inspect(data)
            sheet = _choose(_open(data, values=True), options.sheet, notes)
            formulas = _open(data, values=False)[sheet.title] if uncomputed else None
            rows = filled_rows(_rows(sheet, formulas, options.decimal))
    except InputError:
        raise
    except Exception:  # zipfile and openpyxl raise a dozen kinds on a damaged file
        raise InputError("The file is not an .xlsx workbook, or is damaged. If it is an archive, unpack it.") from None
    width = max((row.width for row in rows), default=0)
    check_items(width * len(rows), "cells", MAX_CELLS)
    rows = [Row(place, cells[:width] + [""] * (width - len(cells))) for place, cells in rows]
    return detection.read(Table(rows, "Row", "", notes), options)


def _inspect(data: bytes) -> bool:
    """Refuse what openpyxl would take long over. Returns whether some formula has no saved result."""
    uncomputed = False
    elements = others = 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        check_items(len(parts), "parts", 10 * _MAX_SHEETS)
        check_size(sum(part.file_size for part in parts), "The workbook, once unpacked,", MAX_UNPACKED_BYTES)
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                content = file.read(part.file_size + 1)  # bounded, even if the part lies about its size
            if b"<!DOCTYPE" in content:
                raise InputError("The workbook declares XML entities, which could expand past the size limit.")
            if b"xmlns" not in content and b"x\0m\0l\0" not in content:  # a picture
                continue
            if content.count(b"</row>") > MAX_ROWS:
                check_edges(MAX_ROWS)
            elements += content.count(b"<") - content.count(b"</")
            check_items(elements, "XML elements", MAX_WORDS)
            others += sum(1 for _ in islice(_OTHER_THAN_CELLS.finditer(content), _MAX_OTHERS + 1))
            check_items(others, "styles and other XML elements besides cells", _MAX_OTHERS)
            check_items(content.count(b"<sheet "), "sheets", _MAX_SHEETS)
            uncomputed = uncomputed or (b"</f>" in content and _UNCOMPUTED.search(content) is not None)
    return uncomputed


def _open(data: bytes, values: bool) -> Any:
    import openpyxl  # slow to import, and seldom needed

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the size that a file declares is often wrong
    return book


def _choose(book: Any, wanted: str | None, notes: list[str]) -> Any:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if wanted is not None:
        if not (found := [name for name in sheets if name.casefold() == wanted.casefold()]):
            raise InputError(f"The workbook has no sheet {shown(wanted)} (--sheet). It has {listed(sheets)}.")
        return sheets[found[0]]
    if len(sheets) == 1:
        return book.worksheets[0]
    tables = [name for name, sheet in sheets.items() if sheet.sheet_state == "visible" and _has_table(sheet)]
    named = [name for name in tables if re.search("edge|link|arcs|matrix", name, re.IGNORECASE)]
    if len(candidates := named or tables or list(sheets)[:1]) > 1:
        raise InputError(f"Several sheets could hold the graph: {listed(candidates)}. Choose one with --sheet.")
    notes.append(f"read the sheet {shown(candidates[0])}; --sheet chooses another")
    return sheets[candidates[0]]


def _has_table(sheet: Any) -> bool:
    return any(len(row) - row.count(None) > 1 for row in sheet.iter_rows(max_row=HEADER_SEARCH, values_only=True))


def _rows(sheet: Any, formulas: Any, decimal: str | None) -> Iterator[tuple[int, list[str]]]:
    sources = formulas.iter_rows(values_only=True) if formulas else None
    size = 0
    for place, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if place > _MAX_SHEET_ROWS:
            check_items(place, "rows", _MAX_SHEET_ROWS)
        if sources:  # such a formula must not pass for an empty cell, which is "no edge"
            row = [source if value is None else value for value, source in zip(row, next(sources), strict=True)]
        cells = [_text(value, decimal) for value in row]
        check_size(size := size + sum(map(len, cells)), "The text of the sheet", MAX_UNPACKED_BYTES)
        yield place, cells


def _text(value: object, decimal: str | None) -> str:
    if isinstance(value, float):  # Excel keeps 15 digits; the rest is rounding noise
        return f"{value:.15g}".replace(".", "," if decimal == "comma" else ".")
    return "" if value is None else str(value)
