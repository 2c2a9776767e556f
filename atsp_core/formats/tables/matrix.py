"""An adjacency matrix: the entry in row u and column v is the weight of the edge from u to v."""

from collections.abc import Iterator
from functools import partial

from atsp_core.formats.choice import Fit, Reading
from atsp_core.formats.limits import MAX_VERTICES, check_edges, check_vertices
from atsp_core.formats.numbers import coordinate, matcher
from atsp_core.formats.options import Offer, ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric, respelling
from atsp_core.formats.tables.grid import Grid, cut
from atsp_core.formats.tables.table import BLANKS, NO_EDGE_MARKS, SAMPLE, Row, Table, are_names, counts_up, is_entry
from atsp_core.model.errors import InputError


def readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    enough = MAX_VERTICES + 50  # to be refused
    rows = [Row(place, cells[:enough]) for place, cells in table.rows[:enough]]
    bare, headed = cut(rows, has_header=False), cut(rows, has_header=True)
    most_bare, most_headed = _first_row_fits(rows, headed)
    for header, grid, most in (("no", bare, most_bare), ("yes", headed, most_headed)):
        what = f"a matrix {'with names in' if header == 'yes' else 'that starts in'} its first row"
        fit = min(most, _fit(grid))
        yield Reading(what, {"layout": "matrix", "header": header}, fit, partial(_read, table, grid, options))


def _first_row_fits(rows: list[Row], headed: Grid) -> tuple[Fit, Fit]:
    """The most that the first row allows, as entries and as names."""
    first = rows[0].cells[: rows[0].width]
    if (
        are_names(first[1:])
        or (are_names(first) and not headed.side)
        or (not all(map(is_entry, first)) and headed.names_agree)
        or (headed.diagonal_added and headed.names_agree)
    ):
        return Fit.NONE, Fit.CLEAR
    # The first row equals the first column when they are names, but also in any symmetric matrix without names.
    if headed.names_agree and len(set(headed.top)) == len(headed.top) > 1:
        counting = counts_up(headed.top) and len(headed.top) > 2
        blank_corner, no_corner = not first[0], len(first) == len(headed.top)
        if no_corner or (blank_corner and (counting or any(row.cell(i) for i, row in enumerate(rows)))):
            return Fit.NONE, Fit.CLEAR
        return (Fit.GOOD, Fit.GOOD) if blank_corner or counting else (Fit.CLEAR, Fit.NONE)
    if counts_up(first) and len(first) == len(rows) - 1 > 2 and (len(first) > 3 or headed.hollow):
        return Fit.NONE, Fit.CLEAR  # as pandas writes a header
    return Fit.CLEAR, Fit.NONE


def _fit(grid: Grid) -> Fit:
    sample = [cell for i, row in enumerate(grid.rows[:SAMPLE]) for j, cell in enumerate(row.cells) if i != j and cell]
    odd = [cell for cell in sample if not is_entry(cell)]
    strange = 1 if len(set(odd)) == 1 else len(odd)  # one word, however often, may mean "no edge"
    named = grid.names_agree and not all(map(is_entry, grid.top)) and 2 * strange < len(sample)
    # A narrow table with a word in it is an edge list.
    narrow = len(grid.rows) + bool(grid.side) <= 3 and any(row.cell(i) != "0" for i, row in enumerate(grid.rows))
    slips_allowed = 0 if narrow else len(sample) / 4
    if not named and (not any(map(is_numeric, sample)) or strange > slips_allowed or not grid.square):
        return Fit.FAULTY
    return Fit.CLEAR if named or (grid.hollow and not grid.diagonal_added) else Fit.GOOD


def _read(table: Table, grid: Grid, options: ReadOptions) -> RawGraph:
    n = len(grid.rows)
    check_vertices(n)
    raw = table.new_graph()
    raw.notes += grid.notes
    tails, heads = _names(raw, grid, table.rows[0].place)
    for name, row in zip(tails, grid.rows, strict=True):
        raw.declare(name, f"{table.unit} {row.place if grid.side else table.rows[0].place}")
    _check_square(table, grid)
    column_of = {name: j for j, name in enumerate(heads)}
    columns = [column_of[name] for name in tails]
    entries = [[row.cells[j] for j in columns] for row in grid.rows]
    triangular = _mirror(entries, options.no_edge)
    places: dict[str, int] = {}
    for row, cells in zip(reversed(grid.rows), reversed(entries), strict=True):
        places |= dict.fromkeys(cells, row.place)
        check_edges(len(places) - 2 * MAX_VERTICES)
    respell = respelling(places, table.unit, table.delimiter, options.decimal, raw.notes)
    plain = {cell: respell(cell) for cell in places}
    between = {cell for i, cells in enumerate(entries) for cell in cells[:i] + cells[i + 1 :]}
    what = "a triangle as a symmetric matrix" if triangular else "a matrix"
    marks = {cell for cell in plain if cell.lower() in (NO_EDGE_MARKS if cell in between else BLANKS)}
    if options.no_edge != "none":
        marks |= _shown_by_diagonal({cells[i] for i, cells in enumerate(entries)}, plain)
    absent, zeros = _absent(raw, what, plain, between, marks, options)
    raw.delimiter = None  # the entries are in plain spelling from here on
    for tail, row, cells in zip(tails, grid.rows, entries, strict=True):
        for head, cell in zip(tails, cells, strict=True):
            # People fill the diagonal with 0, x or NA and mean nothing by it.
            if cell not in absent and (tail != head or (is_numeric(cell) and cell.strip("0.,") and cell[0] != "-")):
                raw.add_edge(tail, head, {"weight": plain[cell]}, row.place)
    # A few zeros among many different weights are more likely to be short distances than missing edges.
    if zeros and len(between - absent) > 1 and 4 * len(raw.edges) >= 3 * n * (n - 1):
        pairs = [
            f"{tail} → {head}"
            for tail, cells in zip(tails, entries, strict=True)
            for head, cell in zip(tails, cells, strict=True)
            if cell in zeros and tail != head
        ]
        raw.notes.append(f"left out {counted(len(pairs), 'zero')} off the diagonal: {listed(pairs)}")
    return raw


def _check_square(table: Table, grid: Grid) -> None:
    n = len(grid.rows)
    if len(widths := {len(row.cells) for row in grid.rows}) == 1 and not grid.square and not grid.top:
        raise InputError(
            f"The table has {counted(n, 'row')} of {counted(widths.pop(), 'number')}, so it is not a square matrix, "
            "and no header names a source and a target. If its first two columns are the ends of edges, give "
            "--layout edges."
        )
    for row in grid.rows:
        if not row.width <= n <= len(row.cells):
            entries = counted(max(row.width, min(len(row.cells), n)), "entry", "entries")
            raise InputError(f"{table.unit} {row.place} has {entries}, but the matrix has {counted(n, 'row')}.")


def _mirror(entries: list[list[str]], no_edge: str | None) -> bool:
    """Copy one triangle into the other, if that is all blank, in a way that the first nowhere is."""
    n = len(entries)
    below = {cell for i, cells in enumerate(entries) for cell in cells[:i]}
    above = {cell for i, cells in enumerate(entries) for cell in cells[i + 1 :]}
    if n < 3 or below & above:
        return False
    is_wanted = matcher("0" if no_edge is None else no_edge)
    blank_below, blank_above = (
        all(cell.lower() in NO_EDGE_MARKS or is_wanted(cell) for cell in cells) for cells in (below, above)
    )
    if blank_below == blank_above:
        return False
    for i in range(n):
        for j in range(i):
            entries[i][j] = entries[j][i] = entries[j][i] if blank_below else entries[i][j]
        entries[i][i] = entries[i][i] or "0"
    return True


def _names(raw: RawGraph, grid: Grid, first_place: int) -> tuple[list[str], list[str]]:
    """The names of the rows and of the columns."""
    top, n = grid.top, len(grid.rows)
    side = grid.side or [str(i) for i in range(1, n + 1)]
    if "" in side:
        raise InputError(f"{raw.unit} {grid.rows[side.index('')].place}: this row of the matrix has no name.")
    if not top:
        return side, side
    where = f"{raw.unit} {first_place}"
    if len(top) != n or "" in top:
        named = counted(sum(map(bool, top)), "column")
        raise InputError(f"{where} names {named}, but the matrix has {counted(n, 'row')}.")
    if not grid.side:
        return top, top
    if grid.names_agree:
        return side, top
    if set(top) & set(side):
        odd = [name for name in dict.fromkeys(top + side) if top.count(name) != side.count(name)]
        raise InputError(f"{where}: the rows and the columns of the matrix differ in their names: {listed(odd)}.")
    raw.notes.append("the rows and columns have different names, so they were matched by their order")
    names = top if all(name.isdigit() for name in side) else side
    return names, names


def _shown_by_diagonal(diagonal: set[str], plain: dict[str, str]) -> set[str]:
    """A diagonal that is −1 or 9999 throughout shows what stands for no edge. One of ordinary weights holds loops."""
    values = {cell: value for cell in plain if (value := coordinate(plain[cell].replace("−", "-"))) is not None}
    mark, *others = {values.get(cell, 0) for cell in diagonal} or {0}
    stands_out = mark < 0 or 99 <= mark == max(values.values())
    return {cell for cell in values if values[cell] == mark} if stands_out and not others else set()


def _absent(
    raw: RawGraph, what: str, plain: dict[str, str], between: set[str], marks: set[str], options: ReadOptions
) -> tuple[set[str], set[str]]:
    """The entries that mean "no edge", and the zeros among them that no option asked to drop.

    `between` has the entries off the diagonal, and `marks` those that mean "no edge" by themselves.
    """
    wanted = options.no_edge if options.no_edge is not None else "none" if marks else "0"
    is_wanted, is_zero = matcher(wanted), matcher("0")
    chosen = {cell for cell in plain if cell not in marks and (is_wanted(cell) or is_wanted(plain[cell]))}
    words = [shown(cell) if cell else "an empty cell" for cell in sorted(marks)]
    if chosen & between:
        words.append(shown(wanted))
    note = f"read {what} in which {' or '.join(words)} is no edge" if words else f"read {what} with every edge"
    zeros = {cell for cell in between if plain[cell][:1] in "0." and is_zero(plain[cell])}
    if zeros - chosen:
        note += " and 0 is a weight"
    if zeros and options.no_edge is None:
        other, meaning = ("none", "a weight") if chosen else ("0", "no edge")
        note += f"; --no-edge {other} makes 0 {meaning}"
        raw.offers.append(Offer(f"a matrix in which 0 is {meaning}", {"no_edge": other}))
    raw.notes.append(note)
    return marks | chosen, zeros & chosen if options.no_edge is None else set()
