"""From the graph as a file lists it to a Graph, with a note for everything that changes on the way."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from atsp_core.formats.doubts import doubts
from atsp_core.formats.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH, check_edges
from atsp_core.formats.numbers import BadNumber, exact, parse_number
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph, check_version
from atsp_core.formats.weights import weighted_edges
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Flow, Graph, check_denominators, largest_component, partition_by_name

# What XML cannot hold, so that every graph that loads can be saved in every format.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def build(raw: RawGraph, options: ReadOptions) -> Graph:
    check_version(raw.settings.get("format_version"))
    names = _names(raw)
    weights = _weights(raw, names, options)
    positions = tuple(raw.positions[v] for v in range(len(names)) if v in raw.positions)
    if 0 < len(positions) < len(names):
        raw.notes.append(f"ignored the positions, since only {len(positions)} of {len(names)} vertices have one")
    elif len(set(positions)) == 1 < len(names) and not raw.saved:
        positions = ()  # some writers put every vertex at the origin when they have no positions
    graph = Graph(names, weights, positions if len(positions) == len(names) > 0 else None)
    graph = _with_settings(graph, raw)
    check_denominators(graph)
    if not raw.saved:
        raw.notes += doubts(graph, raw)
    graph = replace(graph, notes=tuple(raw.notes))
    if options.threshold is not None:
        graph = replace(graph, threshold=parse_number(options.threshold, "The threshold"))
    return largest_component(graph) if options.largest_component else graph


def check_name(name: str) -> None:
    if not name:
        raise InputError("A vertex has an empty name.")
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(f"The name {shown(name)} is longer than the limit of {MAX_NAME_LENGTH:,} characters.")
    if match := UNWRITABLE.search(name):
        raise InputError(f"The name {shown(name)} holds the character {match[0]!r}, which is not text.")


def flow_by_name(graph: Graph, entries: Iterable[tuple[str, str, str, object]]) -> Flow:
    """Entries (place, tail, head, value) as a flow on the graph's edges."""
    flow: dict[Edge, Fraction] = {}
    for where, tail, head, value in entries:
        for name in (tail, head):
            if name not in graph.index:
                raise InputError(f"{where}: {shown(name)} is not a vertex.")
        edge = graph.index[tail], graph.index[head]
        if edge in flow:
            raise InputError(f"{where}: the edge from {shown(tail)} to {shown(head)} already has a value.")
        flow[edge] = parse_number(value, where)
        if flow[edge] and edge not in graph.weights:
            raise InputError(f"{where}: the graph has no edge from {shown(tail)} to {shown(head)}.")
    return {edge: value for edge, value in flow.items() if value}


def _names(raw: RawGraph) -> tuple[str, ...]:
    ids = [str(key) for key in raw.ids]
    names = [raw.labels.get(v, key) for v, key in enumerate(ids)]
    counts = Counter(names)
    taken = set(names)
    seen = set()
    for v, name in enumerate(names):
        if counts[name] > 1 and (name in seen or name != ids[v]):
            names[v] = f"{name} ({ids[v]})" if name != ids[v] else name
            copy = 1
            while names[v] in taken:
                copy += 1
                names[v] = f"{name} ({copy})"
            taken.add(names[v])
        seen.add(name)
        check_name(names[v])
    if shared := [name for name, count in counts.items() if count > 1]:
        raw.notes.append(f"told apart vertices with the same name, such as {shown(shared[0])}, by a suffix")
    return tuple(names)


def _weights(raw: RawGraph, names: tuple[str, ...], options: ReadOptions) -> dict[Edge, Fraction]:
    weights: dict[Edge, Fraction] = {}
    loops = parallel = undirected = 0
    for (tail, head, _, _, directed), weight in weighted_edges(raw, names, options):
        if tail == head:
            loops += 1
            continue
        one_way = directed and not options.undirected
        undirected += not one_way
        for edge in [(tail, head)] if one_way else [(tail, head), (head, tail)]:
            if edge in weights:
                parallel += 1
                weights[edge] = min(weight, weights[edge])
            else:
                weights[edge] = weight
    check_edges(len(weights), ", since an undirected edge counts once each way")
    if undirected:
        raw.notes.append(f"made {counted(undirected, 'undirected edge')} go both ways")
    if loops:
        raw.notes.append(f"dropped {counted(loops, 'self-loop')}")
    if parallel:
        raw.notes.append(f"dropped {counted(parallel, 'parallel edge')}, keeping the cheapest between each pair")
    return weights


def _with_settings(graph: Graph, raw: RawGraph) -> Graph:
    def name(key: Any) -> str:
        try:
            return graph.names[raw.ids[tuple(key) if isinstance(key, list) else key]]
        except (KeyError, TypeError):
            return str(key)

    def text(key: str) -> str:
        value = raw.settings.get(key)
        return UNWRITABLE.sub(" ", value[:MAX_TEXT_LENGTH]) if isinstance(value, str) else ""

    def ours(key: str) -> Any:
        value = raw.settings.get(key)
        if value is None or raw.saved or _is_ours(key, value, graph, name):
            return value
        raw.notes.append(f"ignored the graph's attribute {key!r}, which seems to mean something else there")
        return None

    partition, x, threshold = map(ours, ("partition", "x", "threshold"))
    if partition is not None:
        classes = _lists(partition, "The partition must be a list of lists of vertices")
        partition = partition_by_name(graph, ([name(key) for key in members] for members in classes))
    if x is not None:
        if isinstance(x, dict) and all(isinstance(edge, tuple) for edge in x):
            x = [(*edge, value) for edge, value in x.items()]
        entries = _lists(x, "The pinned x must be a list of entries [from, to, value]", length=3)
        x = flow_by_name(
            graph,
            ((f"Entry {i} of the pinned x", name(u), name(v), value) for i, (u, v, value) in enumerate(entries, 1)),
        )
    if threshold is not None:
        threshold = parse_number(threshold, "The threshold")
    return replace(graph, partition=partition, x=x, threshold=threshold, title=text("title"), lesson=text("lesson"))


def _is_ours(key: str, value: Any, graph: Graph, name: Callable[[Any], str]) -> bool:
    """Whether an attribute of a graph from elsewhere is the setting of that name, be it with a slip in it."""
    if key == "threshold":
        try:
            return exact(value) >= min(graph.weights.values(), default=0)
        except BadNumber:
            return False
    first = next(iter(value), None) if isinstance(value, list | tuple | set | frozenset | dict) else None
    if not isinstance(first, list | tuple | set | frozenset):
        return False
    if key == "x":
        size = 2 if isinstance(value, dict) else 3
        return len(first) == size and all(name(end) in graph.index for end in list(first)[:2])
    return any(name(member) in graph.index for member in first)


def _lists(value: Any, rule: str, length: int | None = None) -> Any:
    kinds = list | tuple if length else list | tuple | set | frozenset
    if not isinstance(value, list | tuple | set | frozenset):
        raise InputError(f"{rule}, but is {shown(value)}.")
    for entry in value:
        if not isinstance(entry, kinds) or length not in (None, len(entry)):
            raise InputError(f"{rule}, but holds {shown(entry)}.")
    return value
