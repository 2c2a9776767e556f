"""What a table is. Each layout says how well it fits, with and without a header."""

from atsp_core.formats.choice import Fit, choose
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.tables import adjacency, coordinates, edge_list, matrix, saved_table
from atsp_core.formats.tables.table import Table
from atsp_core.formats.tables.trimming import trim


def read(table: Table, options: ReadOptions) -> RawGraph:
    if (start := saved_table.find_header(table)) is not None:
        return saved_table.read(table, start)
    trim(table, options)
    readings = [reading for layout in (edge_list, matrix, adjacency) for reading in layout.readings(table, options)]
    if not options.layout and all(reading.fit < Fit.CLEAR for reading in readings) and coordinates.recognises(table):
        coordinates.refuse()
    return choose(readings, options)
