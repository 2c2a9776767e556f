"""A draft as two tables of text, and the draft that changes to their cells lead to."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypedDict

from atsp_core.formats import parse_number
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Flow
from atsp_core.model.instance import plain
from atsp_ui.draft import edits
from atsp_ui.draft.state import Draft

Row = dict[str, Any]


class Changes(TypedDict):
    """Rows are counted from 0, in the table as it was shown."""

    edited_rows: Mapping[int, Row]
    added_rows: Sequence[Row]
    deleted_rows: Sequence[int]


def edge_rows(draft: Draft, x: Flow) -> list[Row]:
    names = draft.graph.names
    return [
        {
            "from": names[u],
            "to": names[v],
            "expensive": (u, v) in draft.expensive,
            "weight": plain(weight),
            "x": str(x.get((u, v), "")),
        }
        for (u, v), weight in sorted(draft.graph.weights.items())
    ]


def vertex_rows(draft: Draft) -> list[Row]:
    number = {v: i for i, part in enumerate(draft.partition, 1) for v in part}
    return [{"name": name, "class": str(number[v])} for v, name in enumerate(draft.graph.names)]


def edit_edges(draft: Draft, x: Flow, changes: Changes) -> Draft:
    """A new name makes a new vertex, and a change in the column x pins the whole column."""
    rows = list(_after(edge_rows(draft, x), changes))
    ends = [[_name(draft, row, side, where) for side in ("from", "to")] for where, row, _ in rows]
    new_names = dict.fromkeys(name for pair in ends for name in pair if name not in draft.graph.index)
    draft = edits.add_vertices(draft, list(new_names))
    weights: dict[Edge, Fraction] = {}
    values: dict[Edge, Fraction] = {}
    expensive = set()
    for (where, row, changed), (tail, head) in zip(rows, ends, strict=True):
        edge = draft.vertex(tail), draft.vertex(head)
        if tail == head:
            raise InputError(f"{where}: the edge leads from {tail!r} to itself.")
        if edge in weights:
            raise InputError(f"{where}: the edge from {tail!r} to {head!r} is in the table twice.")
        if row.get("expensive"):
            expensive.add(edge)
        if _text(row, "weight") and ("weight" in changed or "expensive" not in changed):
            weights[edge] = parse_number(row["weight"], f"{where}, weight")
        else:
            weights[edge] = draft.w1 if edge in expensive else draft.w0
        if _text(row, "x") and (value := parse_number(row["x"], f"{where}, x")):
            values[edge] = value
    if any(changed.get("x") for _, _, changed in rows) or any("x" in row for row in changes["edited_rows"].values()):
        return edits.pin_x(edits.set_edges(edits.pin_x(draft, None), weights, expensive), values)
    return edits.set_edges(draft, weights, expensive)


def edit_vertices(draft: Draft, changes: Changes) -> Draft:
    """Vertices with the same text under "class" form a class; one with none is a class of its own."""
    names, deleted = draft.graph.names, set(changes["deleted_rows"])
    rows = list(_after(vertex_rows(draft), changes))
    new_names = [_name(draft, row, "name", where) for where, row, _ in rows]
    if deleted:
        draft = edits.delete_vertices(draft, [names[v] for v in deleted])
    draft = edits.rename_vertices(draft, dict(zip(draft.graph.names, new_names, strict=False)))
    regrouped = any("class" in changed for _, _, changed in rows)
    draft = edits.add_vertices(draft, new_names[draft.graph.n :])
    if not regrouped:
        return draft
    classes: dict[str | int, list[int]] = {}
    for v, (_, row, _) in enumerate(rows):
        classes.setdefault(_text(row, "class") or v, []).append(v)
    return edits.set_partition(draft, tuple(map(tuple, classes.values())))


def _after(rows: list[Row], changes: Changes) -> Iterator[tuple[str, Row, Row]]:
    """Each row that is left: its place for a message, its cells, and those of them that were changed."""
    deleted = set(changes["deleted_rows"])
    kept = [(row, changes["edited_rows"].get(k, {})) for k, row in enumerate(rows) if k not in deleted]
    added: list[tuple[Row, Row]] = [({}, row) for row in changes["added_rows"] if any(row.values())]
    for number, (row, changed) in enumerate([*kept, *added], 1):
        yield f"Row {number}", row | changed, changed


def _text(row: Row, column: str) -> str:
    return str(row.get(column) or "").strip()


def _name(draft: Draft, row: Row, column: str, where: str) -> str:
    """A name that a file gave with outer spaces keeps them; a typed one loses them."""
    if row.get(column) in draft.graph.index:
        return row[column]
    if not (name := _text(row, column)):
        raise InputError(f"{where}: the cell under “{column}” is empty.")
    return name
