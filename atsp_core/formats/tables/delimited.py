"""CSV, TSV and plain text: find the separator, and split into a table."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from atsp_core.formats.decoding import content_lines, split_words
from atsp_core.formats.limits import MAX_VERTICES
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables import detection
from atsp_core.formats.tables.table import Row, Table, counts_up, filled_rows, is_count, is_entry, is_filler
from atsp_core.formats.tables.trimming import COMMENT_MARKS
from atsp_core.model.errors import InputError

_DELIMITERS = "\t;,|"  # in the order that settles a tie: a comma may be a decimal mark, a tab may not
_DECIMAL_COMMAS = re.compile(r"([^\s,;|]+ +){2,}\d+(,\d+)?|(\d+(,\d+)? +)+\d+(,\d+)?")
_LABELLED = re.compile(r"([^:,;\t|]{1,200}):\s*+([^:]++)")


def read(text: str, options: ReadOptions, sizes: list[int]) -> RawGraph:
    if re.match(r"\s*+\[,1\]", text):  # as R prints a matrix
        text = re.sub(r"\[,?(\d+),?\]", r"\1", text)
    if declared := re.match(r'"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):  # Excel's own hint
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    try:
        rows = filled_rows(_split(text, delimiter))
    except _QuoteError:
        padding = '(?<=") +(?=[\r\n' + re.escape(delimiter) + r"]|\Z)"
        rows = filled_rows(_split(re.sub(padding, "", text), delimiter))
    if rows and _lacks_corner(rows[0], rows[1:]):
        rows[0].cells.insert(0, "")
    return detection.read(Table(rows, "Line", delimiter, sizes=sizes), options)


def labelled_matrix(text: str) -> Table | None:
    """Rows such as `0: 0 1 4`. As lists of neighbours, the diagonal would make loops or repeats of them."""
    rows: list[Row] = []
    for place, line in content_lines(text, COMMENT_MARKS) if ":" in text[:1000] else ():
        if len(rows) > MAX_VERTICES or not (match := _LABELLED.fullmatch(line)):
            return None
        entries = re.split(r",?\s+|,", match[2].strip("[] "))
        if not all(map(is_entry, set(entries))) or not is_filler(Row(place, entries).cell(len(rows))):
            return None
        rows.append(Row(place, [match[1].strip(), *entries]))
    if len(rows) < 2 or any(len(row.cells) <= min(3, len(rows)) for row in rows):
        return None
    return Table([Row(rows[0].place, ["", *(row.cells[0] for row in rows)]), *rows], "Line", " ")


def _lacks_corner(header: Row, rows: list[Row]) -> bool:
    """R's write.table, and any printed data frame, gives its row numbers no heading."""
    if not rows or any(len(row.cells) != len(header.cells) + 1 or not is_count(row.cells[0]) for row in rows):
        return False
    numbered = header.width > 2 and header.cells[0] == "0" and counts_up(header.cells)
    return len({row.cells[0] for row in rows}) == len(rows) and (numbered or not any(map(is_numeric, header.cells)))


class _QuoteError(InputError):
    """Perhaps no more than spaces after a closing quote, which the csv module refuses."""


def _split(text: str, delimiter: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text, newline="")
    if delimiter == " ":
        for place, line in enumerate(lines, 1):
            yield place, split_words(line)
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    place = 1
    try:
        for cells in reader:
            yield place, cells
            place = reader.line_num + 1
    except csv.Error as error:
        if "limit" in str(error):
            raise InputError(
                f"Line {place}: a cell is longer than the limit of {csv.field_size_limit():,} characters. "
                "Is a quote not closed?"
            ) from None
        raise _QuoteError(f"Line {place}: a quote is not closed, or text follows the closing quote.") from None


def _delimiter(text: str) -> str:
    """The separator that gives the most rows of one width. csv.Sniffer is misled by titles and decimal commas."""
    head = text[:100_000]
    if head.startswith("source,target,weight"):  # as saved, where names may hold any number of other separators
        return ","
    scores = {}
    for delimiter in _DELIMITERS:
        rows = [cells for _, cells in islice(_split(head, delimiter, strict=False), 300) if "".join(cells).strip()]
        rows = [cells for cells in rows if not cells[0].startswith((*COMMENT_MARKS, "+--"))] or rows
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        # Titles stand above a table, so its separator must reach the last rows.
        if widths and (2 * widths.total() > len(rows) or all(len(cells) > 1 for cells in rows[-2:])):
            scores[delimiter] = (widths.total(), max(widths.values()))
    if not scores:
        return " "
    best = max(scores, key=lambda delimiter: scores[delimiter])
    with_comma = [line.strip() for line in head.splitlines()[:300] if "," in line and len(line) < 2000]
    if best == "," and with_comma and all(_DECIMAL_COMMAS.fullmatch(line) for line in with_comma):
        return " "
    return best
