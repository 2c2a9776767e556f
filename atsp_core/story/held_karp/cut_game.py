"""The game of finding a set that less than 1 leaves. Any such set is right, not only those that the solver found."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.model.graph import Edge, VertexSet
from atsp_core.scene.games import Game, Move, Position, toggled
from atsp_core.scene.markup import edge_subject, vertex_subject
from atsp_core.story.judging import judge_cut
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
        verdict = judge_cut(view.name, flow, inside)
        picked = (*map(vertex_subject, inside), *map(edge_subject, leaving(flow, inside)))
        may_grow = not verdict.correct and len(inside) < len(vertices)
        return Position(verdict.why, moves=moves, correct=None if may_grow else verdict.correct, picked=picked)

    return Game(start=(), position=position, main_line=tuple(map(str, violated)))
