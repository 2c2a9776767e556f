"""One class with flow of both kinds. The reader pairs an entry with an exit, and tries to lose a debt."""

from fractions import Fraction
from itertools import product

from atsp_core.lesson.games.walking import GIVEN_UP, giving_up
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.side_view import SideView
from atsp_core.model.records import DEBT, FREE, SplitEdge
from atsp_core.scene.games import Game, Move, Option, Position, State, choice
from atsp_core.scene.markup import split_edge_subject
from atsp_core.scene.sketch import Sketch

CORNER = SideView({
    "s": (0, 0), "u": (1, 0.36), "v": (3, 0.36), "t": (2, 0), "w": (3, 0.3), "j": (1, -0.36), "k": (3, -0.36),
    "e": (4, 0),
})  # fmt: skip
CLASS = "u v t w j k"
FREE_PATH, HIGH_PATH, PAYING_PATH = "s⁰ j⁰ k⁰ e⁰", "s¹ u¹ v¹ e¹", "s¹ u¹ t¹ t⁰ w⁰ e⁰"
PATHS = {FREE_PATH: Fraction(1, 2), HIGH_PATH: Fraction(1, 4), PAYING_PATH: Fraction(1, 4)}
ONE_EACH = SideView({"s": (0, 0), "u": (1.2, 0), "v": (2.6, 0), "e": (3.8, 0)})
ENTRIES, EXITS = {"debt": "s¹ u¹", "free": "s⁰ u⁰"}, {"debt": "v¹ e¹", "free": "v⁰ e⁰"}  # by the level inside
Pairing = tuple[str, str]  # the path whose entry is taken, and the one whose exit is; "" for none yet


def flow_on(*paths: str) -> dict[SplitEdge, Fraction]:
    flow: dict[SplitEdge, Fraction] = {}
    for path in paths:
        for e in CORNER.split_edges(path):
            flow[e] = flow.get(e, 0) + PATHS[path]
    return flow


def corner_sketch(title: str) -> Sketch:
    return CORNER.levels(title, flow_on(*PATHS), terminals="t").region(CORNER.path(CLASS), "class")


def _entry(path: str) -> SplitEdge:
    return CORNER.split_edges(path)[0]


def _exit(path: str) -> SplitEdge:
    return CORNER.split_edges(path)[-1]


def _outcome(entering: str, leaving: str) -> str:
    """The name of its words."""
    if _entry(entering)[1].level == FREE:
        return "no_debt"
    if _exit(leaving)[0].level == DEBT:
        return "carried_on"
    return "terminal_before" if leaving == PAYING_PATH else "lost"


def pairing_sketch(title: str, entering: str, leaving: str) -> Sketch:
    sketch = corner_sketch(title)
    if not leaving:
        return sketch.mark(lines=[_entry(entering)] if entering else [], fade_others=False)
    (start, arrival), (departure, end) = _entry(entering), _exit(leaving)
    sketch.links([(arrival, departure)], "vanish").meaning("vanish", "through the new vertex")
    sketch.mark(lines=[_entry(entering), _exit(leaving)]).mark(lines=[(arrival, departure)], how="kept")
    if _outcome(entering, leaving) == "lost":
        sketch.mark(lines=[(arrival, departure)], how="fault")
    if _outcome(entering, leaving) == "terminal_before":
        sketch.mark(CORNER.copies("t⁰"), CORNER.split_edges("t⁰ w⁰"))
    return sketch.travel([start, arrival, departure, end], "debt" if arrival.level == DEBT else "edge")


def losing_game(screen: Screen, one_kind: bool) -> Game:
    """With `one_kind`, the new vertex has only the exits that the flow of its entry takes."""
    keys = {FREE_PATH: "free", HIGH_PATH: "high", PAYING_PATH: "paying"}

    def move(key: str, words: str, edge: SplitEdge, to: Pairing, pressed: bool) -> Move:
        text = screen.say(words, edge=CORNER.name.split_edge(edge))
        return Move(key, text, to=to, picks=(split_edge_subject(edge),), pressed=pressed)

    def position(state: State) -> Position:
        if state == GIVEN_UP:
            return Position(screen.say("given_up"), correct=one_kind)
        entering, leaving = state
        exits = [path for path in PATHS if entering and (not one_kind or _entry(path) == _entry(entering))]
        moves = (
            *(move(f"in{keys[p]}", "enter", _entry(p), (p, ""), p == entering) for p in (HIGH_PATH, FREE_PATH)),
            *(move(f"out{keys[p]}", "leave", _exit(p), (entering, p), p == leaving) for p in exits),
            giving_up(screen),
        )
        outcome = _outcome(entering, leaving) if leaving else ""
        return Position(
            screen.say(outcome) if outcome else "",
            moves=moves,
            correct=outcome == "lost" or None,
            scene=lambda: CORNER.scene(pairing_sketch("One class, seen from the side", entering, leaving)),
        )

    main_line = ("inhigh", "outhigh", "outpaying", GIVEN_UP) if one_kind else ("inhigh", "outfree")
    return Game(("", ""), position, main_line=main_line)


def meeting_sketch(title: str, *walks: str) -> Sketch:
    """With these edges, or with all."""
    edges = ONE_EACH.split_edges(*(walks or (*ENTRIES.values(), *EXITS.values())))
    sketch = ONE_EACH.levels(title, edges, idle="s⁰ s¹ u⁰ u¹ v⁰ v¹ e⁰ e¹")
    return sketch.region(ONE_EACH.path("u v"), "sink", "a sink")


def meeting_game(screen: Screen) -> Game:
    """The four ways in which the levels of a new vertex's entry and exit can be paired."""

    def option(entering: str, leaving: str) -> Option:
        vanishes, name = (entering, leaving) == ("debt", "free"), f"{entering}_{leaving}"
        stops = ONE_EACH.copies(f"{ENTRIES[entering]} {EXITS[leaving]}")
        across = [(stops[1], stops[2])]
        sketch = meeting_sketch(screen.say(name), ENTRIES[entering], EXITS[leaving]).links(across, "vanish")
        sketch.meaning("vanish", "through the new vertex").travel(stops, "debt" if entering == "debt" else "edge")
        sketch.mark(lines=across if vanishes else [], how="fault", fade_others=False)
        return Option(screen.say(name), vanishes, screen.say(f"{name}_reply"), scene=lambda: ONE_EACH.scene(sketch))

    return choice([option(entering, leaving) for entering, leaving in product(ENTRIES, EXITS)])
