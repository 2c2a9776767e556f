"""Chapter 1: the problem, and the LP that a tour is measured against."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import factorial

from atsp_core.deferred import nx
from atsp_core.lesson.example import first_graph, first_graph_unsolved
from atsp_core.lesson.games.walking import tour_game
from atsp_core.lesson.parts import the_map
from atsp_core.lesson.screen import Screen
from atsp_core.model.records import Tour
from atsp_core.scene.step import Step
from atsp_core.scene.words import num
from atsp_core.story.held_karp.cut_game import cut_game
from atsp_core.story.run_view import leaving
from atsp_core.tours.exact import optimum

STAGE = "instance"


@cache
def _best() -> Tour:
    run = first_graph().run
    return optimum(run.instance.graph, run.own_bound, run.polished, 60).tour


def title(screen: Screen) -> Step:
    graph = screen.on(first_graph_unsolved())
    return screen.showing(graph.bare("Visit every vertex, and come back", graph.instance.weights, terminals=()))


def map(screen: Screen) -> Step:
    return the_map(screen)


def problem(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    picture = graph.weighed("The graph", list(graph.instance.weights), terminals=())
    return screen.showing(picture, w0=graph.instance.w0, w1=graph.instance.w1)


def build_a_tour(screen: Screen) -> Step:
    return screen.showing(game=tour_game(screen, screen.on(first_graph()), _best()))


def best_tour(screen: Screen) -> Step:
    graph, best = screen.on(first_graph()), _best()
    picture = graph.weighed("A best tour", Counter(pairwise(best.walk)), terminals=())
    picture.travel(best.walk, "walk", draws=True)
    orders = factorial(graph.instance.n - 1)
    return screen.showing(picture, best=best.weight, walk=graph.name.walk(best.walk, 12), orders=orders)


def shortcuts(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    trip = graph.path("d h p b")
    order = {v: f"stop {k}" for k, v in enumerate(dict.fromkeys(_best().walk), 1)}
    picture = graph.weighed("The same tour, as an order of stops", Counter(pairwise(_best().walk)), terminals=())
    picture.notes(order).mark([trip[0], trip[-1]], pairwise(trip)).travel(trip, "walk")
    return screen.showing(picture, distance=graph.weight(pairwise(trip)))


def distances(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    m, weights = graph.vertex("m"), graph.instance.weights
    far = nx.single_source_dijkstra_path_length(nx.DiGraph(list(weights)), m, weight=lambda u, v, _: weights[u, v])
    picture = graph.weighed("Distances from m", list(weights), terminals=()).mark([m])
    return screen.showing(picture.notes({v: num(far[v]) for v in far if v != m}, "distance from m"))


def tour_is_a_flow(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "held_karp")
    times, inside = Counter(pairwise(_best().walk)), graph.path("a c")
    picture = graph.flow("The best tour, as a flow", times, "times taken", terminals=()).region(inside, "cut", "a set")
    return screen.showing(picture.mark(lines=leaving(times, inside), fade_others=False))


def find_a_cut(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "held_karp")
    first = graph.run.held_karp.rounds[0]
    flow = {e: Fraction(round(value)) for e, value in first.x.items()}
    picture = graph.flow("The lightest flow that leaves every single vertex", flow, "flow", terminals=())
    return screen.showing(picture, game=cut_game(graph, flow, first.cuts[0]), weight=graph.instance.weight(flow))


def lp(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "held_karp")
    inside = graph.path("d h")
    picture = graph.x_star(f"x*, of weight {num(graph.w_x)}").region(inside, "cut", "now left")
    return screen.showing(picture.mark(lines=leaving(graph.run.x, inside), fade_others=False), lp=graph.w_x)
