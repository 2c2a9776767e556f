"""What a reader hands over: the graph as the file lists it, before anything is chosen, merged or dropped."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from atsp_core.formats.limits import MAX_CELLS, MAX_EDGES, MAX_NAME_LENGTH, check_edges, check_items, check_vertices
from atsp_core.formats.numbers import coordinate
from atsp_core.formats.options import Offer
from atsp_core.formats.quoting import counted, shown
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Point, Vertex, strong_components

FORMAT_VERSION = 1
Part = TypeVar("Part")


class RawEdge(NamedTuple):
    tail: Vertex
    head: Vertex
    attributes: Mapping[str, Any]
    place: int  # counted in RawGraph.unit
    directed: bool


@dataclass
class RawGraph:
    unit: str = "Line"  # what an edge's place counts
    ids: dict[Hashable, Vertex] = field(default_factory=dict)
    labels: dict[Vertex, str] = field(default_factory=dict)
    positions: dict[Vertex, Point] = field(default_factory=dict)
    edges: list[RawEdge] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)  # the keys of `graph` in a saved JSON file
    notes: list[str] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)  # other readings that the user may have meant
    promised: Sequence[int] = ()  # the numbers of vertices and of edges, as far as a table declares them
    visits_once: bool = False  # whether the file poses the problem of visiting each vertex exactly once
    from_python: bool = False  # then its edges are exactly those that the caller has
    declared: int = 0  # vertices that the file lists apart from its edges
    values: int = 0  # attributes on all edges, which defaults can multiply
    delimiter: str | None = None  # of a table, whose numbers are spelled as people type them

    @property
    def saved(self) -> bool:
        """Whether this program wrote the file, so that nothing in it needs second-guessing."""
        return "format_version" in self.settings

    def has_tour(self) -> bool:
        ways_back = [(edge.head, edge.tail) for edge in self.edges if not edge.directed]
        return len(strong_components(len(self.ids), [edge[:2] for edge in self.edges] + ways_back)) == 1

    def vertex(self, key: Hashable) -> Vertex:
        """The vertex with this id, added if it is new."""
        if (v := self.ids.get(key)) is None:
            check_vertices(len(self.ids) + 1)
            v = self.ids[key] = len(self.ids)
        return v

    def declare(self, key: Hashable, where: str) -> Vertex:
        if key in self.ids:
            raise InputError(f"{where}: the id {shown(key)} is used by an earlier vertex.")
        self.declared += 1
        return self.vertex(key)

    def declare_numbered(self, count: int, first: int = 1) -> None:
        """`count` vertices in a row, for formats that give only their number."""
        check_vertices(count)
        self.ids = {v + first: v for v in range(count)}

    def numbered(self, word: str, place: int) -> int:
        """The id of the numbered vertex that a word names."""
        if len(word) < 20 and word.isdecimal() and (number := int(word)) in self.ids:
            return number
        first = 0 if 0 in self.ids else 1
        last = first + len(self.ids) - 1
        raise InputError(f"Line {place}: {shown(word)} is not a vertex; they are numbered {first} to {last}.")

    def add_edge(
        self, tail: Hashable, head: Hashable, attributes: Mapping[str, Any], place: int, directed: bool = True
    ) -> None:
        self.values += len(attributes)
        if len(self.edges) >= MAX_EDGES or self.values > MAX_CELLS:
            check_edges(len(self.edges) + 1)
            check_items(self.values, "values on its edges", MAX_CELLS)
        self.edges.append(RawEdge(self.vertex(tail), self.vertex(head), attributes, place, directed))

    def first_graph(self, graphs: Sequence[Part]) -> Part:
        if not graphs:
            raise InputError("The file has no part called 'graph'.")
        if len(graphs) > 1:
            self.notes.append(f"read only the first of the file's {len(graphs)} graphs")
        return graphs[0]

    def note_undeclared(self) -> None:
        """Say if edges brought in vertices beyond the declared ones, since that is often a misspelling."""
        if self.declared and (others := list(self.ids)[self.declared :]):
            added = counted(len(others), "vertex", "vertices")
            self.notes.append(f"added {added} that only edges name, such as {shown(others[0])}")

    def honour_promise(self) -> None:
        """Add the numbered vertices that the first line promises and no edge names, and note any other mismatch."""
        sizes, edges = list(self.promised), len(self.edges)
        if not sizes or sizes == [edges]:
            return
        n, found = sizes[0], len(self.ids)
        if found != n:
            self.notes.append(
                f"the first line promises {counted(n, 'vertex', 'vertices')}, but the rest names {found:,}"
            )
        if found < n and all(str(key).isascii() and str(key).isdigit() and len(str(key)) < 10 for key in self.ids):
            numbers = {int(str(key)) for key in self.ids}
            first = 0 if 0 in numbers else 1
            if max(numbers, default=0) < first + n:
                for number in range(first, first + n):
                    if number not in numbers:
                        self.vertex(str(number))
        if len(sizes) > 1 and sizes[1] != edges:
            self.notes.append(f"the first line promises {counted(sizes[1], 'edge')}, but the rest has {edges:,}")

    def locate(self, v: Vertex, x: object, y: object, y_down: bool = False) -> None:
        across, up = coordinate(x), coordinate(y)
        if across is not None and up is not None:
            self.positions[v] = (across, 0.0 - up if y_down else up)

    def locate_by(self, v: Vertex, attributes: Mapping[Any, Any]) -> None:
        """Take the position from whichever of the usual attributes a vertex has."""
        values = {key.lower(): value for key, value in attributes.items() if isinstance(key, str) and len(key) < 10}
        pair: Any = values.get("pos", values.get("position"))
        if isinstance(pair, str):
            pair = pair[:200].strip("()[]! ").replace(",", " ").split()
        elif isinstance(pair, dict):
            pair = [pair.get("x"), pair.get("y")]
        elif hasattr(pair, "tolist"):
            pair = pair.tolist()
        if isinstance(pair, list | tuple) and len(pair) >= 2:
            self.locate(v, pair[0], pair[1])
        for x, y in (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude")):
            if v not in self.positions and x in values and y in values:
                self.locate(v, values[x], values[y])

    def describe(self, v: Vertex, attributes: Mapping[str, Any]) -> None:
        """Take the label and the position from a vertex's attributes."""
        self.locate_by(v, attributes)
        for key in ("label", "Label", "name", "Name"):
            if isinstance(label := attributes.get(key), str) and len(label) < MAX_NAME_LENGTH and label.strip():
                self.labels[v] = label.strip()
                break


def check_version(version: object) -> None:
    """Refuse a file from a later release before anything else in it is misread."""
    if version is None:
        return
    number = coordinate(version)
    if number is None or number < 1 or number % 1:
        raise InputError(f"The format version {shown(version)} is not a whole number from 1 up.")
    if number > FORMAT_VERSION:
        raise InputError(
            f"This was saved in format version {number:g} by a newer ATSP Explorer, and this one reads up to version "
            f"{FORMAT_VERSION}. Update ATSP Explorer to open it."
        )
