"""Rounding x* on the rings by hand: its fractional edges form two alternating cycles, and each is pushed one way."""

from fractions import Fraction
from itertools import product

from atsp_core.lesson.example import Example
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.markup import edge_subject
from atsp_core.scene.scene import ArrowRole, Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import num

# Each cycle has edges of the rings, and rungs. When the ones rise, the others fall.
ALTERNATING = (
    {"ring": ("p1 p2", "q2 q3", "p3 p4", "q4 q1"), "rung": ("q2 p2", "p3 q3", "q4 p4", "p1 q1")},
    {"ring": ("q1 q2", "p2 p3", "q3 q4", "p4 p1"), "rung": ("p2 q2", "q3 p3", "p4 q4", "q1 p1")},
)
SIDES = ("ring", "rung")
LOOKS: tuple[tuple[ArrowRole, str], ...] = (("next", "solid"), ("prepaid", "dashed"))
Raised = tuple[str, str]  # for each cycle, the side that has been raised, or ""
OUTCOMES: list[Raised] = list(product(SIDES, SIDES))


def flow_after(graph: Example, raised: Raised) -> dict[Edge, Fraction]:
    flow = dict(graph.run.x)
    for cycle, risen in zip(ALTERNATING, raised, strict=True):
        for side in SIDES if risen else ():
            flow |= dict.fromkeys(graph.edges(*cycle[side]), Fraction(side == risen))
    return {e: value for e, value in flow.items() if value}


def rounding_sketch(graph: Example, title: str, raised: Raised) -> Sketch:
    flow, sketch = flow_after(graph, raised), graph.bare(title, [], terminals=())
    for cycle, (role, name) in zip(ALTERNATING, LOOKS, strict=True):
        edges = graph.edges(*cycle["ring"], *cycle["rung"])
        sketch.edges({e: flow[e] for e in edges if e in flow}, "flow", role).meaning(role, f"{name} chain")
    return sketch


def rounding_game(screen: Screen, graph: Example, goal: Raised, only_goal_wins: bool) -> Game:
    """The reply to each of the four outcomes goes by its number of raised rungs."""
    heaviest = max(graph.instance.weight(flow_after(graph, raised)) for raised in OUTCOMES)

    def scene(raised: Raised) -> Scene:
        weight = graph.instance.weight(flow_after(graph, raised))
        bars = Bar("x*", float(graph.w_x), num(graph.w_x)), Bar("your flow", float(weight), num(weight), "focus")
        chart = Chart("Weight", bars, full_length=float(heaviest)) if only_goal_wins else None
        return graph.scene(rounding_sketch(graph, "Your flow", raised), chart)

    def move(raised: Raised, k: int, side: str) -> Move:
        after = (side, raised[1]) if k == 0 else (raised[0], side)
        picks = tuple(map(edge_subject, graph.edges(*ALTERNATING[k][side])))
        text = screen.say(side, chain=LOOKS[k][1].capitalize())
        return Move(f"{side}{k}", text, to=after, picks=picks, pressed=raised[k] == side)

    def position(raised: Raised) -> Position:
        moves = tuple(move(raised, k, side) for k in range(len(ALTERNATING)) for side in SIDES)
        if not all(raised):
            return Position(screen.say("half") if any(raised) else "", moves=moves, scene=lambda: scene(raised))
        reply = ("rings", "tour", "pairs")[raised.count("rung")]
        words = screen.say(reply, weight=graph.instance.weight(flow_after(graph, raised)))
        return Position(words, moves=moves, correct=raised == goal or not only_goal_wins, scene=lambda: scene(raised))

    return Game(("", ""), position, main_line=tuple(f"{side}{k}" for k, side in enumerate(goal)))
