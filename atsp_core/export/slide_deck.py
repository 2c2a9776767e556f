"""Which slides a step becomes. One with a game becomes its question, and then its main line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple, TypeVar

from atsp_core.drawing.figure import Curve, Disc, Figure
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Step

Mark = TypeVar("Mark", Disc, Curve)

FEW_PICKS = 3  # more in a row are one answer, such as a walk, and share a slide
PAGE_TURNS = ("more", "on")  # the keys of moves that decide nothing
NO_GAME = Position(words="")


@dataclass(frozen=True)
class Slide:
    step: Step
    scene: Scene
    position: Position = NO_GAME
    options: tuple[str, ...] = ()  # for the audience to choose from
    answer: str | None = None  # the moves since the slide before; None on a step's first slide

    def lit(self, figure: Figure) -> Figure:
        """With the lights that the player would put on it."""
        position = self.position

        def lit(mark: Mark) -> Mark:
            names = {*mark.subjects, *(subject.partition(".")[0] for subject in mark.subjects)}
            if names.intersection(position.faults):
                return replace(mark, halo="fault")
            return replace(mark, halo="picked") if names.intersection(position.picked) else mark

        return replace(figure, discs=tuple(map(lit, figure.discs)), curves=tuple(map(lit, figure.curves)))


class _Turn(NamedTuple):
    before: Position
    move: Move
    after: Position


def slides_of(step: Step) -> Iterator[Slide]:
    yield opening_slide(step)
    if game := step.game:
        for turns in _answers(game):
            position = turns[-1].after
            yield Slide(step, (position.scene or step.scene)(), position, answer=_said(game, turns))


def opening_slide(step: Step) -> Slide:
    if not (game := step.game):
        return Slide(step, step.scene())
    position = game.at(game.start)
    # The picture offers its vertices by itself.
    options = tuple(move.text for move in position.moves if move.text and not _picks_a_vertex(move))
    is_choice = len(options) > 1 and not game.slider
    return Slide(step, (position.scene or step.scene)(), position, options if is_choice else ())


def _picks_a_vertex(move: Move) -> bool:
    return sum(subject.startswith("v") for subject in move.picks) == 1


def _answers(game: Game) -> Iterator[list[_Turn]]:
    """The main line, cut after each move that comes to something worth a slide."""
    line = game.main_line
    turns = []
    for k, key in enumerate(line):
        before = game.after(line[:k])
        move = next(move for move in before.moves if move.key == key)
        turns.append(_Turn(before, move, game.at(move.to)))
    answer: list[_Turn] = []
    for are_picks, group in groupby(turns, lambda turn: bool(turn.move.picks)):
        run = list(group)
        is_one_answer = are_picks and len(run) > FEW_PICKS
        for turn in run:
            answer.append(turn)
            says_something = turn.after.words or turn.after.caption
            if says_something and (turn is run[-1] or not is_one_answer):
                yield answer
                answer = []
    if answer:
        yield answer


def _said(game: Game, turns: Sequence[_Turn]) -> str:
    if game.slider:
        return f"{game.slider} = {turns[-1].move.text}"
    chosen = [move.text for move in turns[-1].after.moves if move.pressed and _picks_a_vertex(move)]
    if len(chosen) > 1:  # a set, of which the last move added only one
        return ", ".join(chosen)
    decisions = [turn for turn in turns if turn.move.text and turn.move.key not in PAGE_TURNS]
    by_lead = groupby(decisions, lambda turn: turn.before.lead)
    return ". ".join(f"{lead} {', '.join(turn.move.text for turn in same)}".strip() for lead, same in by_lead)
