"""The edits of a draft. Vertices are given by name, since their numbers shift when one is deleted."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from atsp_core.drawing.tuning import Places
from atsp_core.formats.build import check_name
from atsp_core.formats.limits import MAX_TEXT_LENGTH, check_edges, check_vertices
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Flow, Graph, Partition, Point, induced, singletons, strong_components
from atsp_core.model.instance import plain
from atsp_ui.draft.state import Draft, is_drawable, laid_out, two_weights, x_fault

EDITED = " (edited)"


def add_vertices(draft: Draft, names: Sequence[str], places: Sequence[Point] | None = None) -> Draft:
    graph = draft.graph
    if not names:
        return draft
    check_vertices(graph.n + len(names))
    all_names = _distinct([*graph.names, *names])
    positions = graph.positions
    if positions is not None:
        positions = (*positions, *(places or _free_places(draft, len(names))))
    partition = graph.partition and (*graph.partition, *singletons(len(all_names))[graph.n :])
    remarks = ["A new vertex is a class of its own in the partition."] if partition else []
    return _settled(draft, replace(graph, names=all_names, positions=positions, partition=partition), None, *remarks)


def rename_vertices(draft: Draft, new_names: Mapping[str, str]) -> Draft:
    names = list(draft.graph.names)
    for old, new in new_names.items():
        names[draft.vertex(old)] = new
    return _settled(draft, replace(draft.graph, names=_distinct(names)))


def move_vertex(draft: Draft, name: str, place: Point) -> Draft:
    positions = list(draft.graph.positions or ())
    if not positions:
        raise InputError("This graph is too large to be drawn, so its vertices cannot be moved.")
    positions[draft.vertex(name)] = place
    return replace(draft, graph=replace(draft.graph, positions=tuple(positions)), edited=True)


def delete_vertices(draft: Draft, names: Iterable[str]) -> Draft:
    gone = set(map(draft.vertex, names))
    keep = [v for v in range(draft.graph.n) if v not in gone]
    graph, new = induced(draft.graph, keep), {v: i for i, v in enumerate(keep)}
    expensive = {(new[u], new[v]) for u, v in draft.expensive if u in new and v in new}
    remarks = []
    if draft.graph.partition and not graph.partition:
        remarks.append("The partition had only one class left, so it is now single vertices.")
    return _settled(draft, graph, expensive, *remarks)


def keep_largest_component(draft: Draft) -> Draft:
    graph = draft.graph
    largest = max(map(frozenset, strong_components(graph.n, graph.weights)), key=len, default=frozenset())
    kept = delete_vertices(draft, (name for v, name in enumerate(graph.names) if v not in largest))
    return _remarked(kept, f"Kept the largest component: {len(largest)} of {graph.n} vertices.")


def add_edge(draft: Draft, tail: str, head: str, expensive: bool) -> Draft:
    edge = draft.vertex(tail), draft.vertex(head)
    if tail == head:
        raise InputError("An edge needs two different vertices: a loop is of no use to a tour.")
    if edge in draft.graph.weights:
        raise InputError(f"There is already an edge from {tail!r} to {head!r}.")
    return _weighed(draft, edge, expensive)


def switch_edge(draft: Draft, tail: str, head: str) -> Draft:
    """Make a cheap edge expensive, or an expensive one cheap."""
    edge = draft.edge(tail, head)
    if not draft.many_weights:
        return _weighed(draft, edge, edge not in draft.expensive)
    # Left to the least stretch, the threshold could jump when a weight disappears.
    switched = _weighed(set_threshold(draft, draft.w0), edge, edge not in draft.expensive)
    old, new = (plain(each.graph.weights[edge]) for each in (draft, switched))
    return _remarked(switched, f"That edge's own weight, {old}, is now {new}.")


def delete_edge(draft: Draft, tail: str, head: str) -> Draft:
    edge = draft.edge(tail, head)
    return set_edges(draft, {e: w for e, w in draft.graph.weights.items() if e != edge}, draft.expensive)


def reverse_edge(draft: Draft, tail: str, head: str) -> Draft:
    """Turn an edge round. If its opposite is there too, both turn."""
    u, v = draft.edge(tail, head)
    turn = {(u, v): (v, u), (v, u): (u, v)}
    weights = {turn.get(e, e): w for e, w in draft.graph.weights.items()}
    turned = set_edges(draft, weights, {turn.get(e, e) for e in draft.expensive})
    if (v, u) in draft.graph.weights:
        return _remarked(turned, "There are edges both ways, so the two have swapped weights.")
    return turned


def set_edges(draft: Draft, weights: Mapping[Edge, Fraction], expensive: Collection[Edge]) -> Draft:
    """Replace all edges. `expensive` counts only while w₀ = w₁; otherwise the weights say it."""
    check_edges(len(weights))
    x = {e: value for e, value in (draft.graph.x or {}).items() if e in weights}
    return _settled(draft, replace(draft.graph, weights=weights, x=x or None), expensive)


def set_weights(draft: Draft, w0: Fraction, w1: Fraction) -> Draft:
    """Give every edge w₀ or w₁. The one that was not changed gives way, so that either can be typed first."""
    remarks = []
    if draft.many_weights:
        remarks.append("Every edge now has one of two weights. Undo brings their own weights back.")
    if w0 > w1:
        w0 = w1 = w0 if w0 != draft.w0 else w1
        remarks.append(f"w₀ cannot exceed w₁, so both are now {plain(w0)}.")
    weights = {e: w1 if e in draft.expensive else w0 for e in draft.graph.weights}
    return _settled(replace(draft, w0=w0, w1=w1), replace(draft.graph, weights=weights), None, *remarks)


def set_threshold(draft: Draft, threshold: Fraction | None) -> Draft:
    graph = replace(draft.graph, threshold=threshold)
    w0, w1 = two_weights(graph)
    expensive = frozenset(e for e, w in graph.weights.items() if w > w0)
    return replace(draft, graph=graph, w0=w0, w1=w1, expensive=expensive, edited=True)


def set_partition(draft: Draft, partition: Partition) -> Draft:
    if len(partition) < 2 <= draft.graph.n:
        raise InputError(
            "That would leave one class. A partition needs at least two, since no edge can leave all of V."
        )
    kept = None if partition == singletons(draft.graph.n) else partition
    return replace(draft, graph=replace(draft.graph, partition=kept), edited=True)


def toggle_class(draft: Draft, name: str, member: str) -> Draft:
    """Put a vertex into the class of `member`; if it is there already, into a class of its own."""
    v, anchor = draft.vertex(name), draft.vertex(member)
    classes = [set(part) for part in draft.partition]
    target = next(part for part in classes if anchor in part)
    if v in target:
        classes.append(target := set())
    for part in classes:
        part.discard(v)
    target.add(v)
    return set_partition(draft, tuple(sorted(tuple(sorted(part)) for part in classes if part)))


def pin_x(draft: Draft, x: Flow | None) -> Draft:
    """An x that is not feasible is kept too, as the draft's fault, so that it can be mended."""
    return replace(draft, graph=replace(draft.graph, x=x or None), edited=True)


def _weighed(draft: Draft, edge: Edge, expensive: bool) -> Draft:
    weights = {**draft.graph.weights, edge: draft.w1 if expensive else draft.w0}
    return set_edges(draft, weights, draft.expensive | {edge} if expensive else draft.expensive - {edge})


def _settled(before: Draft, graph: Graph, expensive: Collection[Edge] | None = None, *remarks: str) -> Draft:
    """The draft after its graph has changed, with whatever else must change and a remark on each such thing."""
    if graph == before.graph and expensive in (None, before.expensive):
        return before
    said = [*before.remarks, *remarks]
    values = set(graph.weights.values())
    if graph.threshold is not None and (len(values) <= 2 or graph.threshold < min(values)):
        graph = replace(graph, threshold=None)
    w0, w1 = (before.w0, before.w1) if values <= {before.w0, before.w1} else two_weights(graph)
    if w0 < w1 or len(values) > 2:
        expensive = [e for e, w in graph.weights.items() if w > w0]
    if len(values) > 2 and not before.many_weights:
        said.append(f"There are now {len(values)} different weights; solving rounds them up to two.")
    if before.graph.x and (not graph.x or (x_fault(graph) and not x_fault(before.graph))):
        graph = replace(graph, x=None)
        said.append("The pinned x no longer fits the graph, so x* is used again. Undo brings it back.")
    if is_drawable(graph) and not before.drawable:
        graph = laid_out(graph)
    # The lesson and the notes were about the graph as it came.
    title = graph.title and graph.title.removesuffix(EDITED)[: MAX_TEXT_LENGTH - len(EDITED)] + EDITED
    graph = replace(graph, title=title, lesson="", notes=())
    marked = frozenset(e for e in (before.expensive if expensive is None else expensive) if e in graph.weights)
    return Draft(graph, w0, w1, marked, tuple(dict.fromkeys(said)), True, before.origin)


def _remarked(draft: Draft, remark: str) -> Draft:
    return replace(draft, remarks=(remark, *draft.remarks))


def _distinct(names: list[str]) -> tuple[str, ...]:
    seen = set()
    for name in names:
        check_name(name)
        if name in seen:
            raise InputError(f"There is already a vertex named {name!r}.")
        seen.add(name)
    return tuple(names)


def _free_places(draft: Draft, count: int) -> list[Point]:
    """The points of a grid that are nearest the middle and clear of every vertex."""
    positions = draft.graph.positions or ()
    if not draft.drawable:
        return [positions[0]] * count  # the file's own scale is unknown; drawing eases such vertices apart
    near = (-0.49, 0.49)
    taken = {
        (round(x / Places.SPACING + dx), round(y / Places.SPACING + dy))
        for x, y in positions
        for dx in near
        for dy in near
    }
    reach = math.isqrt(len(taken) + count) // 2 + 1
    cells = sorted(set(product(range(-reach, reach + 1), repeat=2)) - taken, key=lambda cell: (math.hypot(*cell), cell))
    return [(i * Places.SPACING, j * Places.SPACING) for i, j in cells[:count]]
