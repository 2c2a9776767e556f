"""Rounding by hand. On the rings, x* has two alternating cycles of fractions, and each is pushed one way."""

from fractions import Fraction
from itertools import product
from math import ceil, floor

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.example import Example
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Graph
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

# A vertex whose flow is no whole number, drawn as an edge, with a cycle through it above and another below.
_PLACES = {"in": (-1.0, 0.0), "out": (1.0, 0.0), "a": (0.0, 1.0), "b": (0.0, -1.0)}
_EDGES = (0, 1), (1, 2), (2, 0), (1, 3), (3, 0)
STRETCHED = Diagram(Graph(tuple(_PLACES), dict.fromkeys(_EDGES, Fraction(1)), tuple(_PLACES.values())))
THROUGH = Fraction(3, 2)
PUSHED = {"": THROUGH, "up": Fraction(ceil(THROUGH)), "down": Fraction(floor(THROUGH))}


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


def pushed_scene(way: str) -> Scene:
    graph, through, above = STRETCHED, PUSHED[way], floor(THROUGH)
    (inner,) = graph.edges("in out")
    chain = dict.fromkeys(graph.edges("out b in"), through - above) | {inner: through}
    sketch = graph.G(f"Pushed {way}" if way else "A vertex, stretched").edges(chain, "flow", "next")
    sketch.edges(dict.fromkeys(graph.edges("out a in"), above)).meaning("next", "the chain")
    amounts = {"rounded down": PUSHED["down"], "flow": through, "rounded up": PUSHED["up"]}
    bars = tuple(Bar(name, float(k), num(k), "focus" if name == "flow" else "plain") for name, k in amounts.items())
    return graph.scene(sketch.region(inner, "class", "vertex"), Chart("Through it", bars, countable=True))


def stretched_game(screen: Screen) -> Game:
    def position(way: str) -> Position:
        moves = tuple(Move(each, screen.say(each), to=each, pressed=each == way) for each in PUSHED if each)
        words = screen.say("whole", through=PUSHED[way]) if way else ""
        return Position(words, moves=moves, scene=lambda: pushed_scene(way))

    return Game("", position, main_line=("down", "up"))
