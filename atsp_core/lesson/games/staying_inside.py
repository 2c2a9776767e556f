"""The reader tries to keep F inside its class: with a part that is no sink they win, and with a sink they cannot."""

from itertools import pairwise
from typing import NamedTuple

from atsp_core.lesson.example import Example
from atsp_core.lesson.games.walking import GIVEN_UP, giving_up, stop_key, walking_moves
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.side_view import SideView
from atsp_core.model.graph import Path
from atsp_core.scene.games import Game, Move, Position, State
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch

HALVES = SideView({"t": (0, 0), "v": (1.1, 0), "w": (2.6, 0), "z": (3.7, 0)})
SINK, REST = "t v", "w z"
EXITS = "v⁰ w⁰", "v⁰ w¹"  # a cheap one, and an expensive one
ALL_COPIES = "t⁰ v⁰ w⁰ z⁰ t¹ v¹ w¹ z¹"


def wrong_part_game(screen: Screen, graph: Example, win: Path) -> Game:
    """`graph` has a part that is no sink as the U of its first class. A state is the walk."""
    local = graph.run.local
    whole, part = local.partition[0], local.auxiliary[0].U

    def scene(walk: Path) -> Scene:
        sketch = graph.bare("The edges of that graph", graph.instance.weights).mark(walk[-1:])
        sketch.edges(dict.fromkeys(pairwise(walk), ""), role="next").meaning("next", "your walk")
        return graph.scene(sketch.region(whole, "class", "the class").region(part, "part", "the part"))

    def position(walk: State) -> Position:
        if walk == GIVEN_UP:
            return Position(screen.say("given_up"), correct=False)
        if walk[-1] not in whole:
            return Position(screen.say("left"), moves=(giving_up(screen),), scene=lambda: scene(walk))
        if len(walk) > 1 and walk[-1] in part:
            return Position(screen.say("won"), correct=True, scene=lambda: scene(walk))
        moves = (*walking_moves(graph, graph.run.x, walk[-1], lambda head: (*walk, head)), giving_up(screen))
        return Position(words="", moves=moves, lead=screen.say("go_to"), scene=lambda: scene(walk))

    return Game(win[:1], position, main_line=tuple(map(stop_key, win[1:])))


def halves_sketch(title: str, *walks: str, terminals: str = "", move: str = "", entry: str = "") -> Sketch:
    """The sink on the left and the rest of its class on the right. `move` is one that would leave the sink."""
    labels = dict.fromkeys(HALVES.split_edges(*walks, move, entry), "")
    labels |= {e: "exit" for e in HALVES.split_edges(*EXITS) if e in labels}
    labels |= dict.fromkeys(HALVES.split_edges(entry), "entry")
    sketch = HALVES.levels(title, labels, terminals, idle=ALL_COPIES).counting("")
    sketch.region(HALVES.path(SINK), "sink", "the sink").region(HALVES.path(REST), "part", "the rest")
    if move:
        first, *_, last = HALVES.copies(move)
        sketch.mark([first, last], HALVES.split_edges(move), how="fault", fade_others=False)
        sketch.notes({first: "move from", last: "to"})
    return sketch


class _Attempt(NamedTuple):
    walks: tuple[str, ...]
    terminals: str = ""
    move: str = ""  # that ends it
    entry: str = ""
    ways_on: tuple[str, ...] = ()


# By the names of their words: the button is "to_<name>", and the reply "<name>".
_ATTEMPTS = {
    "start": _Attempt((), ways_on=("cheap", "expensive")),
    "cheap": _Attempt((), move="v⁰ w⁰"),
    "expensive": _Attempt(("v⁰ w¹",), ways_on=("down_outside", "into_new_vertex", "return")),
    "down_outside": _Attempt((), "z", move="v⁰ w¹ z¹ z⁰"),
    "into_new_vertex": _Attempt((), "t", move="t⁰ v⁰ w¹", entry="w¹ v¹"),
    "return": _Attempt(("v⁰ w¹ v¹",), ways_on=("cheap_again", "expensive_again")),
    "cheap_again": _Attempt(("v⁰ w¹ v¹ t¹",), move="t¹ z¹"),
    "expensive_again": _Attempt(("v⁰ w¹ v¹ t¹ t⁰",), "t", move="t⁰ z¹"),
}


def sink_game(screen: Screen) -> Game:
    """The reader makes up the edges. A failed attempt leaves its alternatives open."""

    def scene(name: str) -> Scene:
        attempt = _ATTEMPTS[name]
        sketch = halves_sketch(
            "Your walk", *attempt.walks, terminals=attempt.terminals, move=attempt.move, entry=attempt.entry
        )
        if name == "start":
            sketch.mark(HALVES.copies("v⁰")).notes({HALVES.copies("v⁰")[0]: "say, from here"})
        return HALVES.scene(sketch)

    def position(name: str) -> Position:
        if name == GIVEN_UP:
            return Position(screen.say("given_up"), correct=True)
        attempt = _ATTEMPTS[name]
        ways_on = attempt.ways_on or next(each.ways_on for each in _ATTEMPTS.values() if name in each.ways_on)
        moves = (Move(way.replace("_", ""), screen.say(f"to_{way}"), to=way, pressed=way == name) for way in ways_on)
        return Position(
            "" if name == "start" else screen.say(name),
            moves=(*moves, giving_up(screen)),
            correct=False if attempt.move else None,
            scene=lambda: scene(name),
        )

    return Game("start", position, main_line=("cheap", "expensive", "downoutside", "intonewvertex", GIVEN_UP))
