"""Where a check looked, in the instance's own names."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from atsp_core.model.graph import Edge, Path, Vertex
from atsp_core.model.records import AUX, Arc, Node, SplitEdge

_LISTED = 8


class Place(NamedTuple):
    where: str
    vertices: Collection[Vertex] = ()
    edges: Collection[Edge] = ()
    nodes: tuple[Node, ...] = ()

    def within(self, context: str) -> "Place":
        return self._replace(where=f"{context}: {self.where}" if self.where else context)

    def that(self, fault: str) -> "Place":
        return self._replace(where=f"{self.where} {fault}")


class Places:
    """Classes and the like are counted from 1 here, as in the paper."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names

    def vertex(self, v: Vertex) -> Place:
        return Place(f"vertex {self.names[v]}", (v,))

    def edge(self, e: Edge) -> Place:
        return Place(f"edge {self.names[e[0]]} → {self.names[e[1]]}", e, (e,))

    def group(self, label: str, vertices: Iterable[Vertex], edges: Iterable[Edge] = ()) -> Place:
        members = sorted(set(vertices))
        listed = ", ".join(self.names[v] for v in members[:_LISTED])
        more = f" and {len(members) - _LISTED} more" if len(members) > _LISTED else ""
        return Place(f"{label} {{{listed}{more}}}", members, tuple(edges))

    def walk(self, label: str, walk: Path) -> Place:
        listed = " → ".join(self.names[v] for v in walk[:_LISTED]) + (" → …" if len(walk) > _LISTED else "")
        return Place(f"{label} ({listed})", walk, tuple(pairwise(walk)))

    def node(self, node: Node) -> Place:
        if node.level == AUX:
            return Place(f"A_{node.v + 1}", nodes=(node,))
        return Place(self.names[node.v] + "⁰¹"[node.level], (node.v,), nodes=(node,))

    def split_edge(self, e: SplitEdge) -> Place:
        return self.arc(Arc(*e, e))

    def arc(self, arc: Arc) -> Place:
        u, v = arc.origin[0].v, arc.origin[1].v
        where = f"edge {self.node(arc.tail).where} → {self.node(arc.head).where}"
        return Place(where, (u, v), [(u, v)] if u != v else [], (arc.tail, arc.head))
