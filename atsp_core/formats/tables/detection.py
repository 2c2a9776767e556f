"""What a table is. Each layout says how well it fits, with and without a header."""

from atsp_core.formats.choice import choose
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables import adjacency, coordinates, edge_list, matrix, saved_table
from atsp_core.formats.tables.table import Table
from atsp_core.formats.tables.trimming import trim


def read(table: Table, options: ReadOptions) -> RawGraph:
    if (start := saved_table.find_header(table)) is not None:
        return saved_table.read(table, start)
    trim(table, options)
    layouts = (edge_list, matrix, adjacency, coordinates)
    raw = choose([reading for layout in layouts for reading in layout.readings(table, options)], options)
    _honour_sizes(raw)
    return raw


def _honour_sizes(raw: RawGraph) -> None:
    """Add the numbered vertices that the first line promises and no edge names, and note any other mismatch."""
    sizes = list(raw.promised)
    if not sizes or sizes == [len(raw.edges)]:
        return
    n, found = sizes[0], len(raw.ids)
    if found != n:
        raw.notes.append(f"the first line promises {counted(n, 'vertex', 'vertices')}, but the rest names {found:,}")
    if found < n and all(str(key).isascii() and str(key).isdigit() and len(str(key)) < 10 for key in raw.ids):
        numbers = {int(str(key)) for key in raw.ids}
        first = 0 if 0 in numbers else 1
        if max(numbers, default=0) < first + n:
            for number in range(first, first + n):
                if number not in numbers:
                    raw.vertex(str(number))
    if len(sizes) > 1 and sizes[1] != len(raw.edges):
        raw.notes.append(f"the first line promises {counted(sizes[1], 'edge')}, but the rest has {len(raw.edges):,}")
