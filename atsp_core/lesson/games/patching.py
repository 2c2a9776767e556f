"""The reader walks a patch, edge by edge, and sees what F then weighs."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from atsp_core.lesson.example import Example, weight_against_budget
from atsp_core.lesson.games.walking import stop_key, walking_moves
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Path, Vertex
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Scene
from atsp_core.scene.words import decimal

DONE = "done"


def patched_scene(
    graph: Example, title: str, walks: dict[int, Path], here: bool = False, notes: Mapping[Vertex, str] | None = None
) -> Scene:
    """The rounded edges, with these walks as the patches of their classes. `here` marks where each has got to.

    `notes` take the place of the budgets.
    """
    local = graph.run.local
    sketch = graph.weighed(title, local.y)
    F = Counter(local.y)
    for i, walk in walks.items():
        F.update(pairwise(walk))
        sketch.weights((e for e in graph.instance.weights if set(e) <= set(local.partition[i])), "unused")
        sketch.weights(pairwise(walk), "walk").region(local.partition[i], "class")
        if here:
            sketch.mark(walk[-1:])
        else:
            sketch.travel(walk, "walk", together=True, draws=True)
    if notes:
        return graph.scene(sketch.notes(notes))
    weight, budget = graph.weight(F), graph.budget({v for e in F for v in e})
    chart = weight_against_budget("F", weight, budget, can_pay=weight <= graph.promise * budget)
    return graph.scene(graph.with_budgets(sketch), chart)


def patch_game(
    screen: Screen, graph: Example, i: int, payer: Vertex, notes: Mapping[Vertex, str] | None = None
) -> Game:
    """The patch must pass `payer`. A state is the walk, and whether it has been handed in. No edge is offered twice."""
    local = graph.run.local
    ours, inside = local.patches[i].walk, set(local.partition[i])
    edges = [e for e in graph.instance.weights if set(e) <= inside]

    def position(state: tuple[Path, bool]) -> Position:
        walk, stopped = state

        def scene() -> Scene:
            return patched_scene(graph, "The rounded edges, and your patch", {i: walk}, here=True, notes=notes)

        if stopped or (len(walk) > 1 and walk[-1] == ours[-1]):
            F = Counter(local.y) + Counter(pairwise(walk))
            budget = decimal(graph.budget({v for e in F for v in e}))
            words = screen.say("paid" if payer in walk else "unpaid", weight=graph.weight(F), budget=budget)
            return Position(words, correct=payer in walk, scene=scene)
        unused = [e for e in edges if e not in pairwise(walk)]
        moves = walking_moves(graph, unused, walk[-1], lambda head: ((*walk, head), False))
        if not moves:
            return Position(screen.say("circling"), correct=False, scene=scene)
        if walk[-1] == ours[-1]:
            moves += (Move(DONE, screen.say("stay"), to=(walk, True)),)
        return Position(words="", moves=moves, lead=screen.say("go_to"), scene=scene)

    return Game((ours[:1], False), position, main_line=tuple(map(stop_key, ours[1:])))
