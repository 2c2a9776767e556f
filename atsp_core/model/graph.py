"""A directed graph as the user gave it: any weights, and perhaps no tour yet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import lcm

import numpy as np

from atsp_core.deferred.scipy import connected_components, csr_array
from atsp_core.model.errors import InputError

Vertex = int  # the place in the input order, which settles every tie
Edge = tuple[Vertex, Vertex]
VertexSet = tuple[Vertex, ...]  # ascending
Partition = tuple[VertexSet, ...]
Path = tuple[Vertex, ...]  # the vertices of a walk, in order
Flow = Mapping[Edge, Fraction]  # non-zero entries only
Multiset = Mapping[Edge, int]  # edge -> copies, non-zero entries only
Point = tuple[float, float]  # any scale; y grows upwards

MAX_DENOMINATOR_DIGITS = 600  # the solver counts in units of the common denominator


@dataclass(frozen=True)
class Graph:
    """Distinct names, no self-loops, one non-negative weight per ordered pair."""

    names: tuple[str, ...]
    weights: Mapping[Edge, Fraction]
    positions: tuple[Point, ...] | None = None
    partition: Partition | None = None
    x: Flow | None = None  # a pinned solution, used in place of the LP's optimum
    threshold: Fraction | None = None  # for rounding to two weights; None takes the least stretch
    title: str = ""
    lesson: str = ""
    notes: tuple[str, ...] = ()  # what reading changed

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def classes(self) -> Partition:
        """Its own partition, or else single vertices."""
        return self.partition or singletons(self.n)

    @cached_property
    def index(self) -> dict[str, Vertex]:
        return {name: v for v, name in enumerate(self.names)}


def check_denominators(graph: Graph) -> None:
    """Raise if the weights, or the pinned x, have a common denominator past the limit."""
    bound = 10**MAX_DENOMINATOR_DIGITS
    for what, values in (("the weights", graph.weights), ("the pinned x", graph.x or {})):
        common = 1
        for (u, v), value in values.items():
            if (common := lcm(common, value.denominator)) >= bound:
                raise InputError(
                    f"The common denominator of {what} passes the limit of {MAX_DENOMINATOR_DIGITS} digits, at the "
                    f"edge from {graph.names[u]!r} to {graph.names[v]!r}. Write the fractions as decimals."
                )


def is_fractional(x: Flow) -> bool:
    return any(value.denominator > 1 for value in x.values())


def strong_components(n: int, edges: Iterable[Edge]) -> Partition:
    """The strong components of a graph on 0..n-1, in the order of their first vertices."""
    # SciPy, because the checks use networkx and must share nothing.
    if n == 0:
        return ()
    ends = np.fromiter(chain.from_iterable(edges), dtype=np.int32).reshape(-1, 2)
    matrix = csr_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(n, n))
    return _grouped(connected_components(matrix, connection="strong")[1].tolist())


def weak_components(n: int, edges: Iterable[Edge]) -> Partition:
    """The paper's C(E′), isolated vertices included, in the order of their first vertices."""
    # Our own, as it is asked for very often, and on a small graph SciPy takes tens of times as long.
    members = [[v] for v in range(n)]
    for u, v in edges:
        larger, smaller = members[u], members[v]
        if larger is not smaller:
            if len(larger) < len(smaller):
                larger, smaller = smaller, larger
            larger += smaller
            for moved in smaller:
                members[moved] = larger
    return _grouped(component[0] for component in members)


def _grouped(labels: Iterable[int]) -> Partition:
    groups: dict[int, list[Vertex]] = {}
    for v, label in enumerate(labels):
        groups.setdefault(label, []).append(v)
    return tuple(map(tuple, groups.values()))


def induced(graph: Graph, keep: Sequence[Vertex]) -> Graph:
    """The graph on `keep`, renumbered. A pinned x is kept only if it loses no edge, a partition if two classes stay."""
    new = {v: i for i, v in enumerate(keep)}

    def inside(values: Mapping[Edge, Fraction]) -> dict[Edge, Fraction]:
        return {(new[u], new[v]): value for (u, v), value in values.items() if u in new and v in new}

    classes = (tuple(sorted(new[v] for v in part if v in new)) for part in graph.partition or ())
    partition = tuple(part for part in classes if part)
    x = inside(graph.x or {})
    return replace(
        graph,
        names=tuple(graph.names[v] for v in keep),
        weights=inside(graph.weights),
        positions=graph.positions and tuple(graph.positions[v] for v in keep),
        partition=partition if len(partition) > 1 else None,
        x=x if graph.x and len(x) == len(graph.x) else None,
    )


def largest_component(graph: Graph) -> Graph:
    """The largest strong component, with a note if that is not the whole graph."""
    largest = max(strong_components(graph.n, graph.weights), key=len, default=())
    if len(largest) == graph.n:
        return graph
    part = induced(graph, largest)
    notes = [f"kept the largest strongly connected component: {part.n} of {graph.n} vertices"]
    if 2 * part.n < graph.n:
        notes.append("that is under half of the graph, so check that the edges and their directions were read as meant")
    if graph.x and not part.x:
        notes.append("dropped the pinned x, which uses edges outside that component")
    if graph.partition and not part.partition:
        notes.append("dropped the partition, which has one class in that component")
    return replace(part, notes=(*graph.notes, *notes))


def partition_by_name(graph: Graph, classes: Iterable[Iterable[str]]) -> Partition:
    """Classes of names as a partition of V, or an error that names the class and the vertex at fault."""
    seen: dict[str, int] = {}
    partition = []
    for i, members in enumerate(map(list, classes), 1):
        if not members:
            raise InputError(f"Class {i} of the partition is empty.")
        for name in members:
            if name not in graph.index:
                raise InputError(f"Class {i} of the partition names {name!r}, which is not a vertex.")
            if name in seen:
                where = f"twice in class {i}" if seen[name] == i else f"in class {seen[name]} and in class {i}"
                raise InputError(f"The partition has vertex {name!r} {where}.")
            seen[name] = i
        partition.append(tuple(sorted(graph.index[name] for name in members)))
    if missing := [name for name in graph.names if name not in seen]:
        more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
        raise InputError(f"The partition leaves out {', '.join(map(repr, missing[:5]))}{more}.")
    if len(partition) < 2 <= graph.n:
        raise InputError("The partition has one class. It needs at least two, since no edge can leave all of V.")
    return tuple(partition)


def singletons(n: int) -> Partition:
    return tuple((v,) for v in range(n))
