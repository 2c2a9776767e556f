"""Whatever a reader can do on a step is a game: a pure function from the moves so far to a position.

The player knows no rules. It shows a position's picture and words, and offers its moves as buttons and as marks to
click. Undoing, starting again and the motion between positions are the same for every game.

The moves so far are summed up in a *state*, so that two ways to one position share it. A state is made of numbers,
strings, None and tuples of these, because its `repr` names the position in the browser.

>>> def counting(count: int) -> Position:
...     return Position(f"That makes {count}.", moves=(Move("more", "One more", to=count + 1),) if count < 2 else ())
>>> game = Game(start=0, position=counting, main_line=("more", "more"))
>>> game.after(["more"]).words
'That makes 1.'
>>> game.states()
[0, 1, 2]

In a game that `is_kept`, the moves are a record: the app keeps them in the address, and none can be taken back. Such a
game brings its own Undo and "Show me", as moves.

The app asks for a position when it is near. An export lists all that can be reached, so a lesson's game must be small.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from atsp_core.model.errors import InputError
from atsp_core.scene.markup import hold_prose
from atsp_core.scene.scene import Scene

State = Any
MOST_POSITIONS = 1000  # in an exported game
# For one game. A line of moves is replayed from the start each time that it grows.
REMEMBERED_POSITIONS, REMEMBERED_MOVES = 256, 4096


@dataclass(frozen=True)
class Move:
    key: str  # names it among the moves of its position, in letters and digits
    text: str  # on its button; a move without one is made in the picture only
    _: KW_ONLY
    to: State
    picks: tuple[str, ...] = ()  # subjects; a click on one of them in the picture makes this move
    pressed: bool = False  # its button shows that it is switched on, or is the answer given
    is_tool: bool = False  # its button stands with Undo, and its key is the letter that presses it

    def __post_init__(self) -> None:
        hold_prose(self, "text")


@dataclass(frozen=True)
class Position:
    words: str  # what the last move came to
    _: KW_ONLY
    moves: tuple[Move, ...] = ()
    lead: str = ""  # stands before the buttons, as "Go to" does
    correct: bool | None = None  # None where there is no right or wrong, or not yet
    scene: Callable[[], Scene] | None = None  # by default the picture is the step's own
    picked: tuple[str, ...] = ()  # subjects to light in whichever picture that is
    faults: tuple[str, ...] = ()
    title: str = ""  # with `caption`, in place of the step's own
    caption: str = ""
    table: tuple[tuple[str, ...], ...] = ()  # under the words, with its heading first

    def __post_init__(self) -> None:
        hold_prose(self, "words", "lead", "title", "caption")


@dataclass(frozen=True, eq=False)
class Game:
    start: State
    position: Callable[[State], Position]
    _: KW_ONLY
    main_line: tuple[str, ...] = ()  # the keys of the moves that "Show me" makes, and that slides show
    slider: str = ""  # the name of a quantity, if each position's moves are all its values, in order
    is_kept: bool = False

    @cached_property
    def at(self) -> Callable[[State], Position]:
        return lru_cache(REMEMBERED_POSITIONS)(self.position)

    @cached_property
    def open_move(self) -> Callable[[State, str], Move | None]:
        @lru_cache(REMEMBERED_MOVES)
        def find(state: State, key: str) -> Move | None:
            return next((move for move in self.at(state).moves if move.key == key), None)

        return find

    def state_after(self, keys: Iterable[str]) -> State:
        state = self.start
        for number, key in enumerate(keys, 1):
            move = self.open_move(state, key)
            if move is None:
                raise InputError(f"Move {number}, {key[:20]!r}, is not open at that point of the game.")
            state = move.to
        return state

    def after(self, keys: Iterable[str]) -> Position:
        return self.at(self.state_after(keys))

    def states(self) -> list[State] | None:
        """All that can be reached, nearest first; None if they are too many to list."""
        found, seen = [self.start], {self.start}
        for state in found:
            for move in self.at(state).moves:
                if move.to not in seen:
                    seen.add(move.to)
                    found.append(move.to)
            if len(found) > MOST_POSITIONS:
                return None
        return found


class Verdict(NamedTuple):
    """On an answer."""

    correct: bool
    why: str
    faults: tuple[str, ...] = ()  # the subjects that are to blame
    scene: Callable[[], Scene] | None = None  # in place of the question's picture


class Option(NamedTuple):
    """An answer to a `choice`."""

    text: str
    correct: bool | None
    why: str
    picks: tuple[str, ...] = ()
    scene: Callable[[], Scene] | None = None


def choice(options: Sequence[Option]) -> Game:
    """One question. Every answer has its reply, and the others stay open after it."""

    def position(chosen: int | None) -> Position:
        moves = tuple(
            Move(str(k), option.text, to=k, picks=option.picks, pressed=k == chosen) for k, option in enumerate(options)
        )
        if chosen is None:
            return Position(words="", moves=moves)
        answer = options[chosen]
        picked = () if answer.scene else answer.picks
        return Position(answer.why, moves=moves, correct=answer.correct, scene=answer.scene, picked=picked)

    right = [str(k) for k, option in enumerate(options) if option.correct]
    return Game(start=None, position=position, main_line=tuple(right[:1]))


def yes_or_no(yes: bool, why: str) -> Game:
    return choice((Option("Yes", yes, why), Option("No", not yes, why)))


def slider(
    name: str, values: Sequence[int], start: int, words: Callable[[int], str], scene: Callable[[int], Scene]
) -> Game:
    """A picture and its words for each value. Its main line goes to the last."""

    def position(value: int) -> Position:
        moves = tuple(Move(str(each), str(each), to=each, pressed=each == value) for each in values)
        return Position(words(value), moves=moves, scene=lambda: scene(value))

    return Game(start, position, main_line=(str(values[-1]),), slider=name)


def toggled(chosen: tuple[int, ...], item: int) -> tuple[int, ...]:
    """The state of a game in which a set is picked, after a click on `item`."""
    return tuple(sorted(set(chosen) ^ {item}))
