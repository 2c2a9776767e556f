"""The tasks in which the reader walks along edges: a tour, and a cycle that cannot pay."""

from collections.abc import Sequence
from fractions import Fraction

import networkx as nx

from atsp_core.lesson.example import Example, cycle_edges
from atsp_core.model.graph import Vertex
from atsp_core.scene.markup import edge_subject, node_subject, split_edge_subject, vertex_subject
from atsp_core.scene.tasks import BuildTour, CloseCycle, Move, Reply, Stop
from atsp_core.scene.words import count, decimal, num


def tour_task(graph: Example, best: Fraction) -> BuildTour:
    return BuildTour(*_in_G(graph), best)


def cycle_task_in_G(graph: Example) -> CloseCycle:
    stops, moves = _in_G(graph)
    return _cycle_task(graph, stops, moves, range(graph.instance.n), "")


def cycle_task_on_levels(graph: Example) -> CloseCycle:
    nodes, weights = graph.nodes, graph.instance.weights
    stops = tuple(Stop(graph.name.node(node), node_subject(node)) for node in nodes)
    moves = tuple(
        Move(
            nodes.index(tail),
            nodes.index(head),
            weights.get((tail.v, head.v), Fraction(0)),
            split_edge_subject((tail, head)),
        )
        for tail, head in graph.run.x_sp
    )
    return _cycle_task(graph, stops, moves, [node.v for node in nodes], " It had to come down there.")


def _in_G(graph: Example) -> tuple[tuple[Stop, ...], tuple[Move, ...]]:
    stops = tuple(Stop(graph.name(v), vertex_subject(v)) for v in range(graph.instance.n))
    return stops, tuple(Move(*e, weight, edge_subject(e)) for e, weight in graph.instance.weights.items())


def _cycle_task(
    graph: Example, stops: tuple[Stop, ...], moves: tuple[Move, ...], vertex_of: Sequence[Vertex], why_terminal: str
) -> CloseCycle:
    """The reader wins with a cycle that weighs more than a component of F may."""
    weights = {(move.tail, move.head): move.weight for move in moves}

    def reply(cycle: Sequence[int]) -> Reply:
        vertices = sorted({vertex_of[stop] for stop in cycle})
        weight, budget = sum(weights[e] for e in cycle_edges(cycle)), graph.budget(vertices)
        terminals = [v for v in vertices if v in graph.run.routing.terminals]
        expensive = sum(weights[e] == graph.instance.w1 for e in cycle_edges(cycle))
        facts = f"Your cycle weighs {num(weight)}, and its budget is {decimal(budget)}."
        if weight > graph.promise * budget:
            return Reply(
                True, f"{facts} It has {count(expensive, 'expensive edge')} and no terminal, so it cannot pay."
            )
        if not expensive:
            return Reply(False, f"{facts} It has no expensive edge, so it can pay.")
        return Reply(False, f"{facts} It can pay, as it passes {graph.name.list(terminals)}.{why_terminal}")

    replies = {}
    for cycle in nx.simple_cycles(nx.DiGraph(list(weights))):
        first = cycle.index(min(cycle))
        replies[*cycle[first:], *cycle[:first]] = reply(cycle)
    return CloseCycle(stops, moves, dict(sorted(replies.items())))
