"""The reader picks the terminals; the debt flows to them or piles up, and the budgets follow."""

from collections import Counter
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from atsp_core.algorithm.lower_bound import inflow, lb_bar
from atsp_core.algorithm.residual import ResidualNetwork
from atsp_core.algorithm.walks import path_to, search
from atsp_core.lesson.example import Example
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.scene.games import Game, Move, Position, toggled
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import num

MOST_TERMINALS = 4  # in the game, so that it can be listed


class Routed(NamedTuple):
    f: dict[Edge, Fraction]
    collected: dict[Vertex, Fraction]  # by each terminal
    stuck: dict[Vertex, Fraction]  # where debt arrived that reaches no terminal


def routed(graph: Example, T: VertexSet) -> Routed:
    """A maximum flow of debt to T."""
    network = ResidualNetwork(graph.instance.n, graph.run.x, graph.instance.expensive)
    flow, left, collected = Counter[Edge](), Counter(network.supply), Counter[Vertex]()
    for v in sorted(left):
        while left[v]:
            tree, terminal = search(partial(network.heads, flow), [v], T.__contains__)
            if terminal is None:
                break
            amount, _ = network.augment(flow, path_to(tree, terminal), left[v])
            left[v] -= amount
            collected[terminal] += amount
    return Routed(
        dict(network.exact({**network.sources, **flow})),
        {t: Fraction(collected[t], network.unit) for t in T},
        {v: Fraction(amount, network.unit) for v, amount in left.items() if amount},
    )


def budgets(graph: Example, debt: Routed) -> list[Fraction]:
    instance = graph.instance
    through = enumerate(inflow(instance.n, graph.run.x))
    return [lb_bar(instance, amount, debt.collected.get(v, 0)) for v, amount in through]


def debt_sketch(graph: Example, title: str, debt: Routed) -> Sketch:
    sketch = graph.G(title, debt.collected).edges(debt.f, "debt", "debt").backdrop(graph.instance.weights)
    sketch.notes({t: f"collects {num(amount)}" for t, amount in debt.collected.items()})
    return sketch.notes({v: f"{num(amount)} stuck" for v, amount in debt.stuck.items()}).meaning("debt", "")


def terminals_game(screen: Screen, graph: Example, answer: VertexSet) -> Game:
    """A state is the set of terminals."""
    vertices = range(graph.instance.n)
    most = sum(budgets(graph, routed(graph, tuple(vertices)[:MOST_TERMINALS])))

    def scene(T: VertexSet) -> Scene:
        debt = routed(graph, T)
        total = sum(budgets(graph, debt))
        bars = Bar("the LP", float(graph.w_x), num(graph.w_x)), Bar("all budgets", float(total), num(total), "focus")
        sketch = debt_sketch(graph, "Debt, and your terminals", debt).mark(debt.stuck, how="fault")
        return graph.scene(sketch, Chart("Weight", bars, full_length=float(most)))

    def position(T: VertexSet) -> Position:
        moves = tuple(
            Move(str(v), graph.name(v), to=toggled(T, v), picks=(vertex_subject(v),), pressed=v in T)
            for v in vertices
            if v in T or len(T) < MOST_TERMINALS
        )
        stuck = sum(routed(graph, T).stuck.values())
        spare = [t for t in T if not routed(graph, toggled(T, t)).stuck]
        if stuck:
            words, correct = screen.say("stuck", stuck=stuck) if T else "", None
        elif spare:
            words, correct = screen.say("spare", spare=graph.name(spare[0])), False
        else:
            words, correct = screen.say("minimal"), True
        return Position(words, moves=moves, correct=correct, scene=lambda: scene(T))

    return Game(start=(), position=position, main_line=tuple(map(str, answer)))
