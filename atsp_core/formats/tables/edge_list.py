"""A table with one edge in each row."""

from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables.table import Row, Table
from atsp_core.formats.weights import WEIGHT_COLUMNS, column_key
from atsp_core.model.errors import InputError

_PAIRS = (  # the earlier pair wins: in `from,to,start,end` the last two are times
    ("source src", "target tgt dst dest destination sink"),
    ("from", "to"),
    ("origin orig", "destination dest"),
    ("tail", "head"),
    ("node1 vertex1 nodea", "node2 vertex2 nodeb"),
    ("von quelle", "nach ziel"),
    ("start", "end ziel finish destination"),
)
_ARROWS = {"->": True, "→": True, "-->": True, "--": False, "<->": False}


def end_columns(header: list[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if the header uses names that are known."""
    keys = [column_key(cell) for cell in header[:200]]
    for suffix in ("", "id", "node", "nodeid", "vertex", "name", "city"):
        for pair in _PAIRS:
            tails, heads = ([i for i, key in enumerate(keys) if key in _spellings(words, suffix)] for words in pair)
            if tails and heads:
                return tails[0], heads[0]
    return None


def is_weight_column(name: str) -> bool:
    return column_key(name) in WEIGHT_COLUMNS


def read(table: Table, header: Row | None, rows: list[Row]) -> RawGraph:
    raw = table.new_graph()
    arrows = {row.place: _ARROWS[row.cell(1)] for row in rows if row.cell(1) in _ARROWS and row.width > 2}
    if header is None and len(arrows) == len(rows):
        rows = [Row(place, [cells[0], *cells[2:]]) for place, cells in rows]
    else:
        arrows = {}
    names = _column_names(table, header, rows)
    tail, head = _ends(table, header, names)
    others = [(i, name) for i, name in enumerate(names) if i not in (tail, head) and name]
    kind = next((i for i, name in others if column_key(name) == "type"), None)  # Gephi's Directed or Undirected
    for row in rows:
        place, cells = row
        if header and cells == header.cells:
            continue
        if len(cells) > len(names) and row.width > len(names):
            raise InputError(
                f"{table.unit} {place} has {row.width} cells, but the table has {len(names)} columns: "
                f"{shown(cells[len(names)])} is left over. A name or number with a separator in it needs quotes."
            )
        if not row.cell(tail) or not row.cell(head):
            raise InputError(
                f"{table.unit} {place}: {shown((table.delimiter or ',').join(cells))} is not an edge, since it has no "
                f"{'target' if row.cell(tail) else 'source'}."
            )
        directed = arrows.get(place, kind is None or row.cell(kind).lower() != "undirected")
        raw.add_edge(cells[tail], cells[head], {name: row.cell(i) for i, name in others}, place, directed)
    return raw


def _spellings(words: str, suffix: str) -> list[str]:
    return [word + suffix for word in words.split()]


def _column_names(table: Table, header: Row | None, rows: list[Row]) -> list[str]:
    if header:
        names = (
            header.cells if table.delimiter else header.cells + [""] * max(len(row.cells) for row in [header, *rows])
        )
        keys = [name.casefold() for name in names[:200]]
        for name in names[:200]:
            if keys.count(name.casefold()) > 1 and (is_weight_column(name) or column_key(name) in ("source", "target")):
                raise InputError(f"{table.unit} {header.place}: two columns are called {shown(name)}.")
        # A cell under no name may be the rest of a number with a decimal comma.
        return names[: header.width] if table.delimiter == "," else names
    width = max(row.width for row in rows)
    if table.delimiter in (",", " "):
        width = min(width, max(3, min(len(row.cells) for row in rows)))
    names = [f"column {i}" for i in range(1, max(width, 2) + 1)]
    if width == 3:
        names[2] = "weight"
    return names


def _ends(table: Table, header: Row | None, names: list[str]) -> tuple[int, int]:
    if header is None:
        return 0, 1
    if ends := end_columns(names):
        return ends
    keys = [column_key(name) for name in names]
    for tail, head in (("u", "v"), ("i", "j")):
        if tail in keys and head in keys:
            return keys.index(tail), keys.index(head)
    free = [i for i, key in enumerate(keys) if key not in WEIGHT_COLUMNS and key not in ("", "id", "index")]
    if len(free) < 2:
        raise InputError(
            f"{table.unit} {header.place}: the header has {counted(header.width, 'column')}, but no two for the ends "
            "of an edge. Call them 'source' and 'target'."
        )
    table.notes.append(f"read the edges as going from {shown(names[free[0]])} to {shown(names[free[1]])}")
    return free[0], free[1]
