"""What the screens of Chapter 11 share: payers, their accounts, and pictures with lb or ranks."""

from fractions import Fraction

from atsp_core.lesson.example import Example
from atsp_core.model.graph import Multiset, Vertex
from atsp_core.scene.scene import Bar, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import decimal
from atsp_core.story.tour.merge_round import Round

ALLOWED = 3  # a piece may be charged for this many times its own lb


def payer_at(round_: Round, rank: int) -> Vertex:
    """Before a restart, each piece is one vertex."""
    (v,) = round_.phase.H[rank].vertices
    return v


def payers_of(round_: Round) -> list[Vertex]:
    return [payer_at(round_, rank) for rank in sorted(map(round_.low, round_.F_components))]


def limit(graph: Example, *vertices: Vertex) -> Fraction:
    return ALLOWED * graph.run.regime.alpha * graph.lb(vertices)


def account(label: str, weight: Fraction, most: Fraction) -> Bar:
    return gauge(label, weight, most, marked=True)


def charge(graph: Example, round_: Round, payer: Vertex) -> Fraction:
    """The weight of the payer's component of F."""
    component = next(C for C in round_.F_components if payer in C)
    return graph.instance.weight({e: copies for e, copies in round_.record.F.items() if e[0] in component})


def with_lb(graph: Example, title: str, edges: Multiset) -> Sketch:
    return _weighed(graph, title, edges).notes({v: decimal(graph.lb([v])) for v in range(graph.instance.n)}, "lb")


def with_ranks(graph: Example, title: str, edges: Multiset) -> Sketch:
    pieces = graph.run.merge.phases[0].H
    return _weighed(graph, title, edges).notes({H.vertices[0]: f"#{k}" for k, H in enumerate(pieces, 1)}, "rank")


def _weighed(graph: Example, title: str, edges: Multiset) -> Sketch:
    unused = (e for e in graph.instance.expensive if e not in edges)
    return graph.weighed(title, edges).weights(unused, "unused")
