"""Plain rounds on the cube: the reader picks each F, and every component is kept."""

from collections import Counter
from collections.abc import Sequence

from atsp_core.lesson.cube import COVERS, DIRECTIONS, cover, cube
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.scripted_merge import ACCOUNT
from atsp_core.model.graph import Edge, Partition, Vertex, weak_components
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import count
from atsp_core.story.run_view import leaving

Picks = tuple[str, ...]  # the names of the covers so far
ALL_DIRECTIONS: Picks = tuple(DIRECTIONS)


def _edges(picks: Picks) -> list[Edge]:
    return [e for name in picks for e in cover(name)]


def _components(picks: Picks) -> Partition:
    return weak_components(cube().instance.n, _edges(picks))


def _next_moves(screen: Screen, picks: Picks, menu: Sequence[str]) -> tuple[Move, ...]:
    """The covers that leave every class."""
    open_ = [name for name in menu if all(leaving(cover(name), part) for part in _components(picks))]
    return tuple(Move(name, screen.say(name), to=(*picks, name)) for name in open_)


def _after(picks: Picks) -> Sketch:
    title = f"After {count(len(picks), 'round')}" if picks else "Before the first round"
    sketch = cube().G(title).backdrop(cube().instance.weights)
    sketch.edges(dict.fromkeys(_edges(picks[:-1]), ""), role="chosen").meaning("chosen", "earlier rounds")
    sketch.edges(dict.fromkeys(_edges(picks[-1:]), ""), role="next").meaning("next", "this round's F")
    for component in _components(picks):  # in one colour, since there are more of them than colours
        sketch.region(component, "class")
    return sketch


def entries_scene(picks: Picks) -> Scene:
    n, entered = cube().instance.n, Counter(head for _, head in _edges(picks))
    sketch = _after(picks).notes({v: f"{entered[v]}×" for v in range(n)}, "times entered")
    total = len(_edges(picks))
    bars = Bar("the LP", n, str(n)), Bar("all rounds", total, str(total), "fault" if total > n else "focus")
    return cube().scene(sketch, Chart("Weight", bars, full_length=len(_edges(ALL_DIRECTIONS)), countable=True))


def running_up_game(screen: Screen) -> Game:
    worst = len(_edges(ALL_DIRECTIONS))

    def position(picks: Picks) -> Position:
        total, classes = len(_edges(picks)), len(_components(picks))
        if classes == 1:
            words = screen.say("worst" if total == worst else "done", total=total)
            return Position(words, correct=total == worst, scene=lambda: entries_scene(picks))
        words = screen.say("so_far", total=total, classes=classes) if picks else ""
        moves = _next_moves(screen, picks, list(COVERS))
        return Position(words, moves=moves, lead=screen.say("pick"), scene=lambda: entries_scene(picks))

    return Game(start=(), position=position, main_line=ALL_DIRECTIONS)


def paid_by_leaders(picks: Picks) -> Counter[Vertex]:
    """Vertices rank by their numbers, and a cycle weighs as much as it has vertices."""
    paid = Counter[Vertex]()
    for name in picks:
        paid.update({cycle[0]: len(cycle) for cycle in _components((name,))})
    return paid


def leaders_scene(picks: Picks) -> Scene:
    paid, leaders = paid_by_leaders(picks), paid_by_leaders(picks[-1:])
    sketch = (
        _after(picks).notes({v: f"+{weight}" for v, weight in leaders.items()}, "what a leader pays now").mark(leaders)
    )
    sketch.mark([v for v in leaders if paid[v] > ACCOUNT], how="fault")
    payers = sorted(paid_by_leaders(ALL_DIRECTIONS))
    bars = tuple(gauge(cube().name(v), paid[v], ACCOUNT, marked=v in leaders) for v in payers if paid[v] or not v)
    return cube().scene(sketch, Chart("Accounts", bars, full_length=2 * ACCOUNT, countable=True))


def overdrawing_game(screen: Screen) -> Game:
    def position(picks: Picks) -> Position:
        payer, most = max(paid_by_leaders(picks).items(), key=lambda pair: pair[1], default=(0, 0))
        overdrawn = most > ACCOUNT
        words = screen.say("overdrawn" if overdrawn else "fine", payer=cube().name(payer), paid=most, limit=ACCOUNT)
        moves = _next_moves(screen, picks, ALL_DIRECTIONS)
        return Position(
            words if picks else "",
            moves=moves,
            lead=screen.say("pick") if moves else "",
            correct=overdrawn or None,
            scene=lambda: leaders_scene(picks),
        )

    return Game(start=(), position=position, main_line=ALL_DIRECTIONS)
