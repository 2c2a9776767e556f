"""The game of finding a set that less than 1 leaves. Any such set is right, not only those that the solver found."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.model.graph import Edge, VertexSet
from atsp_core.scene.games import Game, Move, Position, toggled
from atsp_core.scene.markup import edge_subject, vertex_subject
from atsp_core.scene.words import num
from atsp_core.story.run_view import RunView, leaving


def cut_game(view: RunView, flow: Mapping[Edge, Fraction], violated: VertexSet) -> Game:
    """A state is the set so far. In a crowded graph it is picked in the picture only."""
    vertices = range(view.instance.n)

    def position(inside: VertexSet) -> Position:
        moves = tuple(
            Move(
                str(v),
                "" if view.crowded else view.name(v),
                to=toggled(inside, v),
                picks=(vertex_subject(v),),
                pressed=v in inside,
            )
            for v in vertices
        )
        if not inside:
            return Position(words="", moves=moves)
        edges = leaving(flow, inside)
        out = sum(flow[e] for e in edges)
        if len(inside) == len(vertices):
            words, correct = "The set must leave some vertex outside.", False
        elif out < 1:
            words, correct = f"{num(out)} leaves {view.name.set(inside)}, but a tour must leave it at least once.", True
        else:
            words, correct = f"{num(out)} leaves {view.name.set(inside)}, which is enough.", None
        picked = (*map(vertex_subject, inside), *map(edge_subject, edges))
        return Position(words, moves=moves, correct=correct, picked=picked)

    return Game(start=(), position=position, main_line=tuple(map(str, violated)))
