"""Excel workbooks, through openpyxl, once it is clear that they will not expand past the limits."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import islice, product
from typing import Any, NamedTuple

from atsp_core.formats.limits import MAX_CELLS, MAX_UNPACKED_BYTES, MAX_WORDS, check_edges, check_items, check_size
from atsp_core.formats.options import Ambiguity, Offer, ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_amount
from atsp_core.formats.tables import detection
from atsp_core.formats.tables.table import HEADER_SEARCH, MAX_ROWS, Row, Table, filled_rows
from atsp_core.formats.weights import UNCOMPUTED
from atsp_core.model.errors import InputError

_OTHER_THAN_CELLS = re.compile(rb"<(?!/|(?:\w{1,9}:)?(?:c|v|row|t|si|is|f)[ />])")
_UNCOMPUTED = re.compile(rb'<c (?![^<>]*t="str")[^<>]*+><f[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')
_COMPUTED = re.compile(rb"</f><v>(?!0?</v>)")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_MAX_SHEETS = 200
_ESCAPED = re.compile(r"_x(000[9ADad])_")
_MAX_SHEET_ROWS = 2**20  # Excel's own limit
_MAX_OTHERS = 100_000


def read(data: bytes, options: ReadOptions) -> RawGraph:
    notes: list[str] = []
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            survey = _inspect(data)
            sheet = _choose(_open(data, values=True), options.sheet, notes)
            formulas = _open(data, values=False)[sheet.title] if survey.uncomputed else None
            rows = filled_rows(_rows(sheet, formulas, options.decimal))
            merged = _merged_ranges(sheet) if survey.merged else []
    except InputError:
        raise
    except Exception:  # zipfile and openpyxl raise a dozen kinds on a damaged file
        raise InputError("The file is not an .xlsx workbook, or is damaged. If it is an archive, unpack it.") from None
    width = max((row.width for row in rows), default=0)
    check_items(width * len(rows), "cells", MAX_CELLS)
    rows = [Row(place, cells[:width] + [""] * (width - len(cells))) for place, cells in rows]
    if spread := _spread_merged(rows, merged):
        notes.append(f"gave the value of {counted(spread, 'merged cell')} to each cell that it covers")
    raw = detection.read(Table(rows, "Row", "", notes), options)
    if formulas and (name := next((key for key in raw.ids if str(key).startswith("=")), None)):
        raise InputError(f"The name {shown(name)} has no value.{UNCOMPUTED}")
    return raw


class _Survey(NamedTuple):
    uncomputed: bool  # whether formulas lack their results
    merged: bool


def _inspect(data: bytes) -> _Survey:
    """Refuse what openpyxl would take long over, and see whether its slower ways are needed."""
    blank = zero = other = stale = merged = False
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
            merged = merged or b"mergeCell" in content
            stale = stale or b'fullCalcOnLoad="1"' in content
            if b"</f>" in content:
                blank = blank or _UNCOMPUTED.search(content) is not None
                zero = zero or b"</f><v>0</v>" in content
                other = other or _COMPUTED.search(content) is not None
    # XlsxWriter stores 0 for every formula, and asks the spreadsheet program to compute them on loading.
    return _Survey(blank or (stale and zero and not other), merged)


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
        offers = [Offer(f"the sheet {shown(name)}", {"sheet": name}) for name in candidates[:8]]
        raise Ambiguity(f"Several sheets could hold the graph: {listed(candidates)}. Choose one with --sheet.", offers)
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
            pairs = zip(row, next(sources), strict=True)
            row = [getattr(source, "text", source) if value in (None, 0) else value for value, source in pairs]
        cells = [_text(value, decimal) for value in row]
        check_size(size := size + sum(map(len, cells)), "The text of the sheet", MAX_UNPACKED_BYTES)
        yield place, cells


def _merged_ranges(sheet: Any) -> list[tuple[int, int, int, int]]:
    """Each one's first column and row and last column and row, from 1. A read-only sheet does not offer them."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:
        return [range_boundaries(match[1].decode()) for match in _MERGED.finditer(source.read())]


def _spread_merged(rows: list[Row], ranges: list[tuple[int, int, int, int]]) -> int:
    """Copy a merged cell's value down, and a number also across: text that is wide is a heading. Returns how many."""
    places = [row.place for row in rows]
    spread = covered = 0
    for left, top, right, bottom in ranges:
        block = rows[bisect_left(places, top) : bisect_right(places, bottom)]
        if not block or block[0].place != top or not (value := block[0].cell(left - 1)):
            continue
        is_weight = is_amount(value) and sum(map(bool, block[0].cells)) > 1
        columns = range(left - 1, min(right, len(block[0].cells)) if is_weight else left)
        check_items(covered := covered + len(block) * len(columns) + len(block[0].cells), "cells", MAX_CELLS)
        spread += len(block) * len(columns) > 1
        for row, column in product(block, columns):
            row.cells[column] = value
    return spread


def _text(value: object, decimal: str | None) -> str:
    if isinstance(value, float):  # Excel keeps 15 digits; the rest is rounding noise
        return f"{value:.15g}".replace(".", "," if decimal == "comma" else ".")
    if isinstance(value, str) and "_x" in value:  # such as _x000D_, for a carriage return
        return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), value).replace("\r\n", "\n")
    return "" if value is None else str(value)
