"""Chapter 2: cycles that leave every class, repeated, give a tour; but it may cost log n times the LP."""

from atsp_core.lesson.cube import cube as the_cube
from atsp_core.lesson.example import rings
from atsp_core.lesson.games.rounds import ALL_DIRECTIONS, entries_scene, running_up_game
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import weak_components
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step

STAGE = "tour"
RINGS = "p1 p2 p3 p4 p1", "q1 q2 q3 q4 q1"
CROSSING = "p2 q2 p2"


def _joined(title: str) -> Sketch:
    graph = rings()
    sketch = graph.bare(title, [], terminals=()).edges(dict.fromkeys(graph.edges(*RINGS), ""), role="chosen")
    return sketch.edges(dict.fromkeys(graph.edges(CROSSING), ""), role="next")


def cycles(screen: Screen) -> Step:
    graph = screen.on(rings(), "instance")
    picture = graph.weighed("The lightest cycles through all vertices", graph.edges(*RINGS), terminals=())
    picture.weights(graph.instance.expensive, "unused")
    for ring in RINGS:
        picture.travel(graph.path(ring), "walk", together=True, draws=True)
    weight = graph.weight(graph.edges(*RINGS))
    return screen.showing(picture, w1=graph.instance.w1, rings=weight, best=graph.run.polished.weight)


def euler(screen: Screen) -> Step:
    graph, walk = screen.on(rings()), "p1 p2 q2 q3 q4 q1 q2 p2 p3 p4 p1"
    order = {e: k for k, e in enumerate(graph.edges(walk), 1)}
    picture = graph.flow("Three cycles, walked as one", order, "move", terminals=())
    return screen.showing(picture.travel(graph.path(walk), "walk", draws=True))


def classes(screen: Screen) -> Step:
    graph = screen.on(rings(), "instance")
    F, parts = graph.edges(CROSSING), graph.instance.graph.classes
    picture = graph.bare("Two classes, and an F that leaves both", [], terminals=()).regions(parts, "class")
    picture.edges(dict.fromkeys(F, ""), role="next").meaning("next", "F")
    return screen.showing(picture.travel(graph.path(CROSSING), "next", draws=True))


def rounds(screen: Screen) -> Step:
    graph = screen.on(rings())
    so_far = {"at first": [], "after round 1": graph.edges(*RINGS), "after round 2": graph.edges(*RINGS, CROSSING)}
    counts = {label: len(weak_components(graph.instance.n, edges)) for label, edges in so_far.items()}
    chart = Chart("Components", tuple(Bar(label, k, str(k), "focus") for label, k in counts.items()), countable=True)
    picture = _joined("A second F, on top of the first").meaning("chosen", "round 1").meaning("next", "round 2")
    return screen.showing(picture, chart=chart)


def cube(screen: Screen) -> Step:
    graph = screen.on(the_cube())
    x = graph.instance.graph.x or {}
    picture = graph.G("x* on the cube").edges(x, "x*")
    return screen.showing(picture, w=graph.instance.w0, x=max(x.values()), lp=graph.instance.weight(x))


def run_up(screen: Screen) -> Step:
    graph = screen.on(the_cube())
    return screen.showing(game=running_up_game(screen), lp=graph.instance.weight(graph.instance.graph.x or {}))


def log_n(screen: Screen) -> Step:
    graph = screen.on(the_cube())
    return screen.showing(entries_scene(ALL_DIRECTIONS), lp=graph.instance.weight(graph.instance.graph.x or {}))
