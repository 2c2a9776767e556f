"""One receipt for each vertex: what it pays for F, line by line, against the most that each line could be."""

from fractions import Fraction
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from atsp_core.algorithm.bill import Payment, payments
from atsp_core.algorithm.lower_bound import inflow
from atsp_core.lesson.example import Example
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Vertex
from atsp_core.scene.games import Game, Move, Position, State
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import decimal

LINES = ROUNDED, NEW_VERTEX, PATCH = "rounded", "new_vertex", "patch"


class Line(NamedTuple):
    cheap: list[Payment]
    expensive: list[Payment]
    most_cheap: Fraction
    most_expensive: int


def shares(graph: Example, v: Vertex) -> tuple[Fraction, int]:
    """Its r and its k: its budget is r cheap edges and k expensive ones."""
    n, routing = graph.instance.n, graph.run.routing
    return inflow(n, graph.run.x)[v], ceil(inflow(n, routing.f)[v]) if v in routing.terminals else 0


def receipt(graph: Example, v: Vertex) -> dict[str, Line]:
    local, (r, k) = graph.run.local, shares(graph, v)
    put_back = [(patch.entry[0].v, patch.entry[1].v) for patch in local.patches]
    lines = {
        ROUNDED: Line([], [], 2 * r + 2, 2 * k),
        NEW_VERTEX: Line([], [], Fraction(1), 1 if k else 0),
        PATCH: Line([], [], Fraction(4), 2 if k else 0),
    }
    for payment in (payment for payment in payments(graph.instance, local) if payment.payer == v):
        is_cheap = payment.reason == "cheap"
        if payment.walk is not None:
            line = lines[PATCH]
        elif payment.reason == "loose end" or (is_cheap and payment.edge in put_back):
            line = lines[NEW_VERTEX]
        else:
            line = lines[ROUNDED]
        (line.cheap if is_cheap else line.expensive).append(payment)
    return lines


def F_sketch(graph: Example, title: str) -> Sketch:
    local = graph.run.local
    sketch = graph.weighed(title, local.y)
    return sketch.weights((e for patch in local.patches for e in pairwise(patch.walk)), "walk")


def receipt_scene(graph: Example, v: Vertex, lines: int) -> Scene:
    """Its first lines as two stacks, with the edges of the last one lit."""
    so_far = list(receipt(graph, v).values())[:lines]
    bars = [gauge("cheap", sum(len(each.cheap) for each in so_far), sum(each.most_cheap for each in so_far), True)]
    if most := sum(each.most_expensive for each in so_far):
        bars.append(gauge("expensive", sum(len(each.expensive) for each in so_far), most, marked=True))
    longest = max(sum(each.most_cheap for each in receipt(graph, u).values()) for u in range(graph.instance.n))
    chart = Chart(
        f"What {graph.name(v)} pays for, against our bound", tuple(bars), False, float(longest), countable=True
    )
    lit = [payment.edge for payment in (*so_far[-1].cheap, *so_far[-1].expensive)]
    return graph.scene(F_sketch(graph, "F").mark([v], lit), chart)


def receipt_game(screen: Screen, graph: Example, example: Vertex) -> Game:
    """A state is a vertex, and how many of its lines are shown."""
    vertices = range(graph.instance.n)

    def position(state: State) -> Position:
        v, lines = state
        moves = tuple(
            Move(str(u), graph.name(u), to=(u, 1), picks=(vertex_subject(u),), pressed=u == v) for u in vertices
        )
        if v is None:
            return Position(words="", moves=moves)
        if lines < len(LINES):
            moves += (Move("more", screen.say("more"), to=(v, lines + 1)),)
        paid = [p.edge for line in receipt(graph, v).values() for p in (*line.cheap, *line.expensive)]
        (r, k), budget = shares(graph, v), decimal(graph.budget([v]))
        words = screen.say(LINES[lines - 1], r=r, k=k, bill=graph.weight(paid), budget=budget)
        return Position(words, moves=moves, scene=lambda: receipt_scene(graph, v, lines))

    return Game((None, 0), position, main_line=(str(example), "more", "more"))
