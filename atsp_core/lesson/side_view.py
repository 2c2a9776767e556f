"""Made-up corners of a split graph, seen from the side. Their edges are whatever a screen supposes."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from atsp_core.lesson.diagram import HEAVY, Diagram
from atsp_core.model.graph import Graph, Point
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Node, SplitEdge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import Number

A = Node(0, AUX)


class SideView(Diagram):
    def __init__(self, positions: Mapping[str, Point]) -> None:
        super().__init__(Graph(tuple(positions), {(0, 1): Fraction(1)}, tuple(positions.values())))

    def levels(
        self,
        title: str,
        edges: Mapping[Any, Number | str] | Iterable[SplitEdge],
        terminals: str = "",
        idle: str = "",
    ) -> Sketch:
        """Edges of G_sp or G′_sp, with their ends and the `idle` copies. An edge that leads up is expensive."""
        values: Mapping[Any, Number | str] = edges if isinstance(edges, Mapping) else dict.fromkeys(edges, "")
        origins = (line.origin if isinstance(line, Arc) else line for line in values)
        weights = {
            (tail.v, head.v): Fraction(HEAVY if (tail.level, head.level) == (FREE, DEBT) else 1)
            for tail, head in origins
        }
        instance = Instance(replace(self.instance.graph, weights=weights), weights, Fraction(1), Fraction(HEAVY))
        ends = {node for line in values for node in line[:2]}.union(self.copies(idle))
        sketch = Sketch(instance, title, self.path(terminals)).copies(sorted(n for n in ends if n.level != AUX))
        for line in values:  # the new vertex stands between the copies of t
            if line[1].level == AUX:
                sketch.A(line[1].v, line.origin[1].level, among=self.path("t"))
        return sketch.split_edges(values, "flow").meaning("debt", "").meaning("payoff", "")

    def into_A(self, edge: str) -> Arc:
        (origin,) = self.split_edges(edge)
        return Arc(origin[0], A, origin)

    def out_of_A(self, edge: str) -> Arc:
        (origin,) = self.split_edges(edge)
        return Arc(A, origin[1], origin)
