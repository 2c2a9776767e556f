"""The side path on bottlenecks that overlap: a game whose only move turns the page."""

from collections.abc import Collection, Iterable
from fractions import Fraction

from atsp_core.lesson.diagram import Diagram, lettered
from atsp_core.lesson.example import Example, first_graph, plain_chart
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Chart, Scene

PAGES = ("border", "private", "two", "together", "deep", "cancel", "general", "room")
PETALS = Diagram(lettered({"r": (-1.6, -0.9), "s": (0, 1.6), "t": (1.6, -0.9), "u": (0, 0)}, cheap="ru"))
Sets = dict[Vertex, VertexSet]  # one for each terminal


def flow_on(graph: Example, edges: Iterable[Edge]) -> Fraction:
    return sum((graph.run.x[e] for e in edges), Fraction(0))


def expensive_in_use(graph: Example) -> list[Edge]:
    return [e for e in graph.run.x if e in graph.instance.expensive]


def ends_in(graph: Example, inside: Collection[Vertex]) -> Fraction:
    return flow_on(graph, (e for e in expensive_in_use(graph) for end in e if end in inside))


def _border(graph: Example, inside: Collection[Vertex]) -> Fraction:
    cheap = (e for e in graph.run.x if e not in graph.instance.expensive)
    return flow_on(graph, (e for e in cheap if (e[0] in inside) != (e[1] in inside)))


def _each_set(graph: Example, sets: Sets) -> Chart:
    values = {}
    for t, inside in sets.items():
        values[f"border for {graph.instance.names[t]}"] = _border(graph, inside)
        values[f"ends for {graph.instance.names[t]}"] = ends_in(graph, inside)
    return plain_chart("", values, full_length=ends_in(graph, range(graph.instance.n)))


def _chain(graph: Example, bottlenecks: Sets, private: Sets) -> Chart:
    private_ends = sum(ends_in(graph, inside) for inside in private.values())
    values = {
        "2 × terminals": Fraction(2 * len(private)),
        "the middle sum": sum((_border(graph, inside) for inside in private.values()), private_ends),
        "the last sum": sum((ends_in(graph, inside) for inside in bottlenecks.values()), private_ends),
    }
    return plain_chart("On this graph", {label: Fraction(value) for label, value in values.items()})


def _two_sets(page: str) -> Scene:
    graph = first_graph()
    bottlenecks = {trial.vertex: trial.cut for trial in reversed(graph.run.routing.trials) if trial.cut}
    shared = set.intersection(*map(set, bottlenecks.values()))
    private = {t: tuple(v for v in cut if v not in shared) for t, cut in bottlenecks.items()}
    title, sets = ("The two private sets", private) if page in ("private", "two") else ("Two bottlenecks", bottlenecks)
    sketch = graph.x_star(title, graph.run.routing.terminals).notes(dict.fromkeys(shared, "shared"))
    for k, (t, inside) in enumerate(sets.items()):
        sketch.region(inside, "cut", f"for {graph.instance.names[t]}", k)
    if page == "together":
        return graph.scene(sketch, _chain(graph, bottlenecks, private))
    return graph.scene(sketch, _each_set(graph, sets) if page else None)


def _three_sets(page: str) -> Scene:
    *terminals, u = PETALS.path("r s t u")
    sketch = PETALS.G("Three bottlenecks that share u", terminals).notes({u: "in 3"} | dict.fromkeys(terminals, "in 1"))
    sketch.regions([(t, u) for t in terminals], "cut")
    if page != "deep":
        sketch.edges(dict.fromkeys(PETALS.edges("r u"), ""))
    return PETALS.scene(sketch.mark([u]))


def overlap_game(screen: Screen) -> Game:
    def position(number: int) -> Position:
        more = (Move("more", screen.say("more" if number else "begin"), to=number + 1),)
        if not number:
            return Position(words="", moves=more, scene=lambda: _two_sets(page=""))
        page = PAGES[number - 1]
        is_deep = number > PAGES.index("deep")
        return Position(
            words="",
            title=screen.say("page", number=number, pages=len(PAGES)),
            caption=screen.about(PETALS if is_deep else first_graph()).say(page),
            moves=more if number < len(PAGES) else (),
            scene=lambda: _three_sets(page) if is_deep else _two_sets(page),
        )

    return Game(start=0, position=position, main_line=("more",) * len(PAGES))
