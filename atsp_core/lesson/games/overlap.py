"""The side path on bottlenecks that overlap: a game whose only move turns the page."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from atsp_core.lesson.example import Example, first_graph, plain_chart
from atsp_core.lesson.screen import Screen
from atsp_core.model.graph import Edge, Path, Vertex, VertexSet
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import num
from atsp_core.story.debt import debts_and_exits
from atsp_core.story.run_view import leaving

CHEAP_TRIP = "b c m"
TRIPS = "m p", "h a c m", "b c a h", CHEAP_TRIP
Sets = dict[Vertex, VertexSet]  # one for each terminal


class DebtAt(NamedTuple):
    """The debt at a bottleneck."""

    arrives: Fraction  # on expensive edges
    enters: Fraction  # on cheap edges, as the next two
    leaves: Fraction
    free_leaves: Fraction

    @property
    def collects(self) -> Fraction:
        return self.arrives + self.enters - self.leaves


def flow_on(graph: Example, edges: Iterable[Edge]) -> Fraction:
    return sum((graph.run.x[e] for e in edges), Fraction(0))


def _bottlenecks() -> Sets:
    return {trial.vertex: trial.cut for trial in reversed(first_graph().run.routing.trials) if trial.cut}


def _private_sets() -> Sets:
    shared = set.intersection(*map(set, _bottlenecks().values()))
    return {t: tuple(v for v in cut if v not in shared) for t, cut in _bottlenecks().items()}


def _trips() -> dict[Path, Fraction]:
    """Each takes all the flow that those before it have left on its way."""
    left, amounts = dict(first_graph().run.x), {}
    for path in map(first_graph().path, TRIPS):
        amounts[path] = min(left[e] for e in pairwise(path))
        left |= {e: left[e] - amounts[path] for e in pairwise(path)}
    return amounts


def _debt_at(inside: VertexSet) -> DebtAt:
    graph = first_graph()
    f = graph.run.routing.f
    debts, exits = debts_and_exits(graph.instance, graph.run.x, inside)
    entries = [(u, v) for u, v in f if v in inside and u not in inside and (u, v) not in debts]
    enters, leaves = (Fraction(sum(f.get(e, 0) for e in edges)) for edges in (entries, exits))
    return DebtAt(flow_on(graph, debts), enters, leaves, flow_on(graph, exits) - leaves)


def _with_sets(sketch: Sketch, sets: Sets) -> Sketch:
    for k, (t, inside) in enumerate(sets.items()):
        sketch.region(inside, "cut", f"for {first_graph().instance.names[t]}", k)
    return sketch


def _x_star(title: str, sets: Sets) -> Sketch:
    return _with_sets(first_graph().x_star(title, sets), sets)


def _two_bottlenecks() -> Scene:
    graph, amounts = first_graph(), dict[str, Fraction]()
    for t, inside in _bottlenecks().items():
        at, name = _debt_at(inside), graph.instance.names[t]
        amounts |= {f"for {name}: debt arrives": at.arrives, f"for {name}: cheap out": at.leaves + at.free_leaves}
    return graph.scene(_x_star("Two bottlenecks", _bottlenecks()), plain_chart("", amounts))


def _private() -> Scene:
    graph, sets = first_graph(), _private_sets()
    out = {f"for {graph.instance.names[t]}": leaving(graph.run.x, inside) for t, inside in sets.items()}
    sketch = _x_star("The two private sets", sets).mark(lines=(e for edges in out.values() for e in edges))
    return graph.scene(sketch, plain_chart("Flow out", {name: flow_on(graph, edges) for name, edges in out.items()}))


def _by_sort(title: str, sets: Sets) -> Sketch:
    """x*, with the edges that carry debt set apart. Where one has both sorts, its debt comes first."""
    graph = first_graph()
    x, f = graph.run.x, graph.run.routing.f
    labels = {e: num(debt) if debt == x[e] else f"{num(debt)}, and {num(x[e] - debt)} free" for e, debt in f.items()}
    sketch = graph.x_star(title, graph.run.routing.terminals).edges(labels, role="debt").meaning("debt", "debt")
    return _with_sets(sketch, sets)


def _sorts() -> Scene:
    return first_graph().scene(_by_sort("Debt, and free flow", _private_sets()))


def _all_trips() -> Scene:
    graph, sketch = first_graph(), _by_sort("The trips", _private_sets())
    for path, amount in _trips().items():
        sketch.mark(lines=pairwise(path)).travel(path, "next", num(amount))
    names = graph.instance.names
    listed = {"→".join(names[v] for v in path): amount for path, amount in _trips().items()}
    return graph.scene(sketch, plain_chart("Flow on each trip", listed))


def _trips_against_debt() -> Chart:
    graph = first_graph()
    cheap, debt = _trips()[graph.path(CHEAP_TRIP)], graph.run.regime.expensive_flow
    return plain_chart("", {"all debt": debt, "expensive trips": sum(_trips().values()) - cheap, "cheap trips": cheap})


def _expensive() -> Scene:
    graph = first_graph()
    sketch = _x_star("The expensive edges of the trips", _private_sets())
    return graph.scene(sketch.mark(lines=graph.instance.expensive & graph.run.x.keys()), _trips_against_debt())


def _cheap_trip(title: str, *labels: str) -> Scene:
    graph = first_graph()
    path = graph.path(CHEAP_TRIP)
    sketch = graph.bare(title, []).edges(dict(zip(pairwise(path), labels, strict=True)), role="next")
    return graph.scene(_with_sets(sketch, _bottlenecks()).meaning("next", "the trip").travel(path, "next"))


def _debt_at_p() -> Sketch:
    graph = first_graph()
    p = graph.vertex("p")
    inside = _bottlenecks()[p]
    return _by_sort("One bottleneck", {p: inside}).mark(lines=leaving(graph.run.x, inside), fade_others=False)


def _at_p() -> DebtAt:
    return _debt_at(_bottlenecks()[first_graph().vertex("p")])


def _collected() -> Scene:
    at = _at_p()
    amounts = {
        "arrives": at.arrives,
        "debt in (cheap)": at.enters,
        "debt out (cheap)": at.leaves,
        "collected": at.collects,
    }
    return first_graph().scene(_debt_at_p(), plain_chart("", amounts))


def _little() -> Scene:
    at = _at_p()
    amounts = {"debt in (cheap)": at.enters, "free out (cheap)": at.free_leaves, "collected": at.collects}
    return first_graph().scene(_debt_at_p(), plain_chart("", amounts, at.arrives))


def _together() -> Scene:
    notes = {t: f"collects {num(_debt_at(inside).collects)}" for t, inside in _bottlenecks().items()}
    return first_graph().scene(_x_star("The two private sets", _private_sets()).notes(notes), _trips_against_debt())


PAGES: dict[str, Callable[[], Scene]] = {
    "private": _private,
    "sorts": _sorts,
    "trips": _all_trips,
    "expensive": _expensive,
    "crossing": partial(_cheap_trip, "The cheap trip, and the two bottlenecks", "enters", "leaves"),
    "counted": partial(_cheap_trip, "Where the trip is counted", "if debt", "if free"),
    "collected": _collected,
    "little": _little,
    "together": _together,
}


def overlap_game(screen: Screen) -> Game:
    def position(number: int) -> Position:
        more = (Move("more", screen.say("more" if number else "begin"), to=number + 1),)
        if not number:
            return Position(words="", moves=more, scene=_two_bottlenecks)
        page, at = list(PAGES)[number - 1], _at_p()
        return Position(
            words="",
            title=screen.say("page", number=number, pages=len(PAGES)),
            caption=screen.say(page, collects=at.collects, **at._asdict()),
            moves=more if number < len(PAGES) else (),
            scene=PAGES[page],
        )

    return Game(start=0, position=position, main_line=("more",) * len(PAGES))
