"""The games in which the reader walks along edges: a tour, and a cycle that cannot pay."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.example import Example, weight_against_budget
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Path, Vertex, VertexSet
from atsp_core.model.records import Node, Tour
from atsp_core.scene.games import Game, Move, Position, State
from atsp_core.scene.markup import edge_subject, node_subject, split_edge_subject, vertex_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.words import decimal

Stop = Any  # a vertex, or a copy of one
GIVEN_UP = "cannot"  # the key of that move, and the state after it
TOUR_SLACK = 3  # a walk ends once it is this much heavier than the best tour, so that the game can be listed
FAR_TOO_HEAVY = 10  # times its budget


def stop_key(stop: Stop) -> str:
    return f"{stop.v}l{stop.level}" if isinstance(stop, Node) else str(stop)


def walking_moves(
    graph: Diagram, edges: Iterable[tuple[Stop, Stop]], here: Stop, to: Callable[[Stop], State]
) -> tuple[Move, ...]:
    """One for each edge out of `here`. A click on the edge or on its head makes it."""

    def move(head: Stop) -> Move:
        if isinstance(head, Node):
            text, picks = graph.name.node(head), (node_subject(head), split_edge_subject((here, head)))
        else:
            text, picks = graph.name(head), (vertex_subject(head), edge_subject((here, head)))
        return Move(stop_key(head), text, to=to(head), picks=picks)

    return tuple(move(head) for tail, head in edges if tail == here)


def giving_up(screen: Screen) -> Move:
    return Move(GIVEN_UP, screen.say("cannot"), to=GIVEN_UP)


class _Walked(NamedTuple):
    """As little of a walk as its picture needs, so that many walks share a state."""

    last: Path  # its last edge, or only its start
    visited: VertexSet
    weight: int


def tour_game(screen: Screen, graph: Example, best: Tour) -> Game:
    home, weights = best.walk[0], graph.instance.weights

    def position(walked: _Walked) -> Position:
        last, visited, weight = walked
        here = last[-1]
        missed = [v for v in range(graph.instance.n) if v not in visited]

        def scene() -> Scene:
            notes = dict.fromkeys(visited, "visited") | {here: "you are here"}
            sketch = graph.weighed("Your tour", list(weights), terminals=()).weights(pairwise(last), "next")
            return graph.scene(sketch.meaning("next", "your last edge").mark([here]).notes(notes).travel(last, "next"))

        def on_to(head: Vertex) -> _Walked:
            return _Walked((here, head), tuple(sorted({*visited, head})), weight + int(weights[here, head]))

        if here == home and not missed:
            is_best = weight == best.weight
            return Position(screen.say("best" if is_best else "heavier", weight=weight), correct=is_best, scene=scene)
        if weight >= best.weight + TOUR_SLACK:
            return Position(screen.say("too_heavy", weight=weight), correct=False, scene=scene)
        words = screen.say("so_far" if missed else "go_home", weight=weight, missed=graph.name.list(missed))
        moves = walking_moves(graph, weights, here, on_to)
        return Position(words if weight else "", moves=moves, lead=screen.say("go_to"), scene=scene)

    return Game(_Walked((home,), visited=(home,), weight=0), position, main_line=tuple(map(stop_key, best.walk[1:])))


def cycle_game(screen: Screen, graph: Example, attempt: Sequence[Stop]) -> Game:
    """Walk until a cycle closes; one that weighs far more than its budget wins. A state is the walk.

    It is played in G, or in the split graph if `attempt`, which is the main line, goes through copies.
    """
    on_levels = isinstance(attempt[0], Node)
    edges: list[tuple[Stop, Stop]] = list(graph.run.x_sp if on_levels else graph.instance.weights)

    def vertex(stop: Stop) -> Vertex:
        return stop.v if on_levels else stop

    def weight_and_budget(walk: Sequence[Stop]) -> tuple[Fraction, Fraction]:
        vertices = [vertex(stop) for stop in walk]
        return graph.weight((u, v) for u, v in pairwise(vertices) if u != v), graph.budget(set(vertices))

    def scene(walk: Sequence[Stop], closed: bool) -> Scene:
        if on_levels:
            sketch = graph.on_levels("The split graph", edges)
        else:
            sketch = graph.with_budgets(graph.weighed("Weights and budgets", edges))
        weight, budget = weight_and_budget(walk)
        can_pay = weight <= FAR_TOO_HEAVY * budget
        sketch.mark(walk if closed else walk[-1:], pairwise(walk), how="focus" if can_pay or not closed else "fault")
        if not closed:
            sketch.mark(lines=[e for e in edges if e[0] == walk[-1] or len(walk) == 1], how="kept")
        longest = float(max(weight, graph.budget(range(graph.instance.n))))
        what = "This cycle" if closed else "Your walk so far"
        return graph.scene(sketch, weight_against_budget(what, weight, budget, can_pay=can_pay, full_length=longest))

    def closing(cycle: Sequence[Stop], more: tuple[Move, ...]) -> Position:
        weight, budget = weight_and_budget(cycle)
        terminals = sorted(set(map(vertex, cycle)).intersection(graph.run.routing.terminals))
        won = weight > FAR_TOO_HEAVY * budget
        reply = "won" if won else "pays"
        words = screen.say(reply, weight=weight, budget=decimal(budget), terminals=graph.name.list(terminals))
        return Position(words, moves=() if won else more, correct=won or None, scene=lambda: scene(cycle, closed=True))

    def position(walk: State) -> Position:
        if walk == GIVEN_UP:
            shown = partial(scene, attempt, closed=True) if on_levels else None
            return Position(screen.say("given_up"), correct=on_levels, scene=shown)
        more = (giving_up(screen),)
        if walk[-1] in walk[:-1]:
            return closing(walk[walk.index(walk[-1]) :], more)
        moves = walking_moves(graph, edges, walk[-1], lambda head: (*walk, head)) + more
        return Position(words="", moves=moves, lead=screen.say("go_to"), scene=lambda: scene(walk, closed=False))

    main_line = (*map(stop_key, attempt[1:]), *([GIVEN_UP] if on_levels else []))
    return Game((attempt[0],), position, main_line=main_line)
