"""A draft: a graph that need not have a tour yet, with the two weights that new edges get."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from atsp_core.drawing.vertex_positions import canvas_positions
from atsp_core.model.cuts import require_feasible
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph, Partition, Vertex
from atsp_core.model.instance import cheap_weight, distinct_weights, require_tour
from atsp_core.scene.scene import MOST_DRAWN

MOST_EDITED_EDGES = 1000  # among more, a single edge can no longer be clicked


@dataclass(frozen=True)
class Draft:
    graph: Graph  # if it is drawable, its positions are the canvas's own units
    w0: Fraction
    w1: Fraction
    expensive: frozenset[Edge]  # kept apart from the weights, so that it outlasts a spell of w₀ = w₁
    remarks: tuple[str, ...] = field(default=(), compare=False)  # what the last edit did besides what was asked
    edited: bool = field(default=False, compare=False)  # since it was started, generated or loaded
    origin: object = field(default_factory=object, compare=False)  # shared by all drafts that one start led to

    @cached_property
    def many_weights(self) -> bool:
        return not set(self.graph.weights.values()) <= {self.w0, self.w1}

    @property
    def drawable(self) -> bool:
        return is_drawable(self.graph)

    @property
    def partition(self) -> Partition:
        return self.graph.classes

    @cached_property
    def fault(self) -> InputError | None:
        """Why it cannot be solved, if it cannot."""
        try:
            require_tour(self.graph)
        except InputError as error:
            return error
        return x_fault(self.graph)

    def vertex(self, name: str) -> Vertex:
        if name not in self.graph.index:
            raise InputError(f"The draft has no vertex {name!r}.")
        return self.graph.index[name]

    def edge(self, tail: str, head: str) -> Edge:
        edge = self.vertex(tail), self.vertex(head)
        if edge not in self.graph.weights:
            raise InputError(f"The draft has no edge from {tail!r} to {head!r}.")
        return edge


EMPTY = Draft(Graph((), {}, ()), Fraction(1), Fraction(5), frozenset())


def draft_of(graph: Graph, keep_positions: bool = False) -> Draft:
    """A draft of `graph`, laid out for the canvas unless its positions are the canvas's already."""
    w0, w1 = two_weights(graph)
    expensive = frozenset(e for e, w in graph.weights.items() if w > w0)
    return Draft(graph if keep_positions else laid_out(graph), w0, w1, expensive)


def is_drawable(graph: Graph) -> bool:
    return graph.n <= MOST_DRAWN and len(graph.weights) <= MOST_EDITED_EDGES


def laid_out(graph: Graph) -> Graph:
    if not is_drawable(graph):
        return graph
    return replace(graph, positions=canvas_positions(graph))


def two_weights(graph: Graph) -> tuple[Fraction, Fraction]:
    """The w₀ and w₁ that the graph is rounded to. With one weight, w₁ is only a proposal for new edges."""
    values = distinct_weights(graph)
    if len(values) == 1:
        return values[0], 5 * values[0] or Fraction(1)
    return cheap_weight(values, graph.threshold), values[-1]


def x_fault(graph: Graph) -> InputError | None:
    try:
        if graph.x is not None:
            require_feasible(graph, graph.x)
    except InputError as error:
        return error
    return None
