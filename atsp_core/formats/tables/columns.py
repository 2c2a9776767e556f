"""What the columns of a table are, by their names and by what they hold."""

import re
from collections.abc import Sequence

from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.table import Row
from atsp_core.formats.weights import column_key

_PAIRS = (  # the earlier pair wins: in `from,to,start,end` the last two are times
    ("source src", "target tgt dst dest destination sink"),
    ("from", "to"),
    ("origin orig", "destination dest"),
    ("tail", "head"),
    ("node1 vertex1 nodea", "node2 vertex2 nodeb"),
    ("von quelle", "nach ziel"),
    ("start", "end ziel finish destination"),
)
_TOTALS = frozenset(
    {"total", "totals", "subtotal", "grandtotal", "rowtotal", "columntotal", "sum", "mean", "average"}
    | {"summe", "gesamt", "somme", "totale", "suma", "σ"}
)


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if the header uses names that are known."""
    keys = [column_key(cell) for cell in header[:200]]
    for suffix in ("", "id", "node", "nodeid", "vertex", "name", "city"):
        for pair in _PAIRS:
            spellings = ({word + suffix for word in words.split()} for words in pair)
            tails, heads = ([i for i, key in enumerate(keys) if key in words] for words in spellings)
            if tails and heads:
                return tails[0], heads[0]
    return None


def letter_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """`u` and `v`, or `i` and `j`. These are as often vertices, so they declare nothing."""
    keys = [column_key(cell) for cell in header[:200]]
    pairs = ((keys.index(tail), keys.index(head)) for tail, head in ("uv", "ij") if tail in keys and head in keys)
    return next(pairs, None)


def names_the_ends(row: Row, rows: list[Row]) -> bool:
    """Whether a row is the header of an edge list. Vertices may be called `source` and `target` too."""
    if not (ends := end_columns(row.cells)) or (row.width == 3 and is_numeric(row.cells[2])):
        return False
    words = {row.cells[column] for column in ends}
    above = {cell for other in rows if other.place < row.place and other.width == row.width for cell in other.cells[:2]}
    below = {other.cells[0] for other in rows if other.place > row.place and other.cells != row.cells}
    return not words & above and not words <= below


def likeliest_ends(names: list[str], free: list[int], rows: list[Row]) -> tuple[int, int]:
    """The first two of the `free` columns, or the next two if the first only numbers the rows."""

    def likeness(pair: tuple[int, int]) -> tuple[float, bool, bool]:
        tails, heads = ([row.cell(column) for row in rows] for column in pair)
        shared = len(set(tails) & set(heads)) / len({*tails, *heads})
        return shared, tails != heads, same_stem(names[pair[0]], names[pair[1]])

    if len(free) < 3 or not len({row.cell(free[0]) for row in rows}) == len(rows) > 1:
        return free[0], free[1]
    return max((free[0], free[1]), (free[1], free[2]), key=likeness)


def same_stem(one: str, other: str) -> bool:
    """As in `City A` and `City B`."""
    return len(one) > 1 and one[:-1] == other[:-1]


def is_total(name: str) -> bool:
    """Such as `Sum`, `Grand total` and `Total cost`."""
    words = re.findall(r"\w+", name[:100].casefold())
    return column_key(name) in _TOTALS or (len(words) == 2 and not _TOTALS.isdisjoint(words))
