"""The reader against the merge: they choose each F, and the real merge answers."""

from atsp_core.lesson.cube import DIRECTIONS, cube
from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.merge_pictures import RoundPicture, buying, charging
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.scripted_merge import Cycles, Script, Turn, every_F, turn_after
from atsp_core.model.graph import VertexSet
from atsp_core.scene.games import Game, Move, Position, State
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.words import listed

CHOOSING, OFFERED, BOUGHT, CHARGED = range(4)  # the moments of a round


def cycles_of(graph: Diagram, words: str) -> Cycles:
    """Such as "aba cdc"."""
    return tuple(sorted(graph.path(" ".join(cycle)) for cycle in words.split()))


def cube_turn(direction: str) -> Turn:
    return turn_after(cube(), (cycles_of(cube(), DIRECTIONS[direction]),), rounds=0)


def buying_game(screen: Screen) -> Game:
    """The reader picks an F on the cube, then each buyer. A state is that F, the cycles so far, and a wrong pick."""
    graph = cube()

    def position(state: State) -> Position:
        direction, bought, wrong = state
        if not direction:
            moves = tuple(Move(name, screen.say(name), to=(name, 0, False)) for name in DIRECTIONS)
            return Position(words="", moves=moves, lead=screen.say("pick"))
        turn = cube_turn(direction)
        components = turn.components(bought)

        def scene() -> Scene:
            return buying(graph, turn, "F, and the cycles bought", bought).scene()

        if len(components) == 1:
            assert turn.record is not None
            return Position(screen.say("done", total=graph.weight(turn.record.added)), correct=True, scene=scene)

        def move(component: VertexSet) -> Move:
            after = (bought + 1, False) if component == components[-1] else (bought, True)
            picks = tuple(map(vertex_subject, component))
            return Move(str(component[0]), graph.name(component[0]), to=(direction, *after), picks=picks)

        words = screen.say("wrong") if wrong else screen.say("bought") if bought else ""
        moves = tuple(map(move, components))
        return Position(words, moves=moves, lead=screen.say("buyer"), correct=False if wrong else None, scene=scene)

    buyers = (str(cube_turn("across").components(bought)[-1][0]) for bought in range(3))
    return Game(("", 0, False), position, main_line=("across", *buyers))


def merge_game(screen: Screen, graph: Diagram, main_line: Script) -> Game:
    """A state is the script so far, and the moment in its last round."""

    def text(F: Cycles) -> str:
        return ", ".join("".join(graph.instance.names[v] for v in cycle[:-1]) for cycle in F)

    def key(F: Cycles) -> str:
        return text(F).replace(", ", "0")

    def choosing(script: Script) -> Position:
        turn = turn_after(graph, script, len(script))

        def scene() -> Scene:
            picture = RoundPicture(graph, turn, "The edges so far" if turn.record else "The tour")
            picture.spend("own edges", turn.own_edges, marked=False)
            return picture.scene()

        if turn.record is None:
            return Position(screen.say("done", total=len(turn.in_pieces + turn.kept)), correct=True, scene=scene)
        offered = every_F(graph, turn.record.partition)
        if not offered:
            return Position(screen.say("dead_end"), scene=scene)
        moves = tuple(Move(key(F), text(F), to=((*script, F), OFFERED)) for F in offered)
        return Position(words="", moves=moves, lead=screen.say("pick"), scene=scene)

    def position(state: State) -> Position:
        script, moment = state
        if moment == CHOOSING:
            return choosing(script)
        turn = turn_after(graph, script, len(script) - 1)
        record = turn.record
        assert record is not None

        def going_on(words: str, label: str, picture: RoundPicture, to: int) -> Position:
            return Position(words, moves=(Move("on", screen.say(label), to=(script, to)),), scene=picture.scene)

        if moment == OFFERED:
            picture = buying(graph, turn, "Your F", cycles=0)
            return going_on("", "buy" if record.cycles else "charge", picture, BOUGHT if record.cycles else CHARGED)
        if moment == BOUGHT:
            picture = buying(graph, turn, "Cycles", len(record.cycles))
            reports = [
                screen.say(
                    "buys" if cycle.taken else "refuses", piece=picture.piece_name(cycle.low), weight=cycle.weight
                )
                for cycle in record.cycles
            ]
            return going_on(f"{listed(reports)}.", "charge", picture, CHARGED)
        reply = "restart" if record.restart else "kept"
        return going_on(screen.say(reply), "go_on", charging(graph, turn, "The charges"), CHOOSING)

    keys: list[str] = []
    for k, F in enumerate(main_line):
        record = turn_after(graph, main_line, k).record
        keys += [key(F), *["on"] * (3 if record and record.cycles else 2)]
    return Game(((), CHOOSING), position, main_line=tuple(keys))
