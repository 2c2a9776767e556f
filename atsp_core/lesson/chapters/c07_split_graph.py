"""Chapter 7: two levels make every cycle with an expensive edge pass a terminal."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.rounding import degree_caps
from atsp_core.lesson.example import rings, weight_against_budget
from atsp_core.lesson.games.walking import FAR_TOO_HEAVY, cycle_game
from atsp_core.lesson.screen import Screen
from atsp_core.model.records import DEBT, FREE, Node
from atsp_core.scene.step import Step
from atsp_core.scene.words import num
from atsp_core.story.split_graph import lifted

STAGE = "split_graph"
PAIR = "p1 q1 p1"
SAME_RUNGS = "p1⁰ q1¹ q2¹ q3¹ q4¹ q4⁰ q1⁰ p1¹ p2¹ p3¹ p4¹ p4⁰ p1⁰"


def find_cycle(screen: Screen) -> Step:
    graph = screen.on(rings())
    return screen.showing(game=cycle_game(screen, graph, graph.path(PAIR)), far=FAR_TOO_HEAVY)


def unpaid_cycle(screen: Screen) -> Step:
    graph = screen.on(rings())
    pair, cycle = graph.path("p1 q1"), graph.edges(PAIR)
    weight, budget = graph.weight(cycle), graph.budget(pair)
    picture = graph.with_budgets(graph.weighed("A cycle that cannot pay", cycle)).mark(pair, cycle, how="fault")
    chart = weight_against_budget("The cycle", weight, budget, can_pay=False)
    return screen.showing(picture, chart=chart, weight=weight, budget=budget)


def two_levels(screen: Screen) -> Step:
    graph = screen.on(rings())
    debt = next(debt for debt in graph.run.routing.paths if debt.path[:2] == graph.path("q1 p1"))
    way = lifted(debt)
    picture = graph.on_levels("One debt, on two levels", dict.fromkeys(pairwise(way), debt.amount), "debt")
    return screen.showing(picture.travel(way, "debt", num(debt.amount), draws=True))


def split_flow(screen: Screen) -> Step:
    graph = screen.on(rings())
    x_sp, at_p2 = graph.run.x_sp, graph.split_edges("p1¹ p2¹", "q2⁰ p2¹", "p2¹ p3¹")
    picture = graph.on_levels("The split graph", {e: x_sp[e] if e in at_p2 else "" for e in x_sp})
    along, up, out = (x_sp[e] for e in at_p2)
    return screen.showing(picture.mark(graph.copies("p2¹"), at_p2), along=along, up=up, out=out)


def find_cycle_again(screen: Screen) -> Step:
    graph = screen.on(rings())
    return screen.showing(game=cycle_game(screen, graph, graph.copies(SAME_RUNGS)))


def no_such_cycle(screen: Screen) -> Step:
    graph = screen.on(rings())
    cycle = graph.copies(SAME_RUNGS)
    weight = graph.weight((tail.v, head.v) for tail, head in pairwise(cycle) if tail.v != head.v)
    budget = graph.budget({node.v for node in cycle})
    picture = graph.on_levels("A cycle through the same two rungs as before", pairwise(cycle))
    chart = weight_against_budget("The cycle", weight, budget, can_pay=True)
    return screen.showing(picture.travel(cycle, "walk", draws=True), chart=chart, weight=weight, budget=budget)


def visit_all(screen: Screen) -> Step:
    graph, through = screen.on(rings()), defaultdict[Node, Fraction](Fraction)
    for (_, head), value in graph.run.x_sp.items():
        through[head] += value
    busier = (max(Node(v, DEBT), Node(v, FREE), key=through.__getitem__) for v in range(graph.instance.n))
    picture = graph.on_levels("For each vertex, a copy with at least 1/2", []).mark(busier)
    notes = {copy: num(flow) for copy, flow in through.items()}
    return screen.showing(picture.notes(notes, "flow through it, before doubling"))


def entered(screen: Screen) -> Step:
    graph = screen.on(rings())
    caps, shown = degree_caps(graph.run.x_sp, Fraction(1, 2)), graph.copies("p2⁰ p2¹ p4⁰")
    at_them = {e: value for e, value in graph.run.x_sp.items() if e[1] in (*shown, *graph.copies("p4¹"))}
    picture = graph.on_levels("The flow of x* into p2 and into p4", at_them).mark(shown)
    return screen.showing(picture.notes({copy: f"limit {caps[copy]}" for copy in shown}))


def single_classes(screen: Screen) -> Step:
    graph = screen.on(rings())
    cycle = graph.copies("p1⁰ p2⁰ q2¹ q3¹ q4¹ q4⁰ q1⁰ q2⁰ p2¹ p3¹ p4¹ p4⁰ p1⁰")
    picture = graph.on_levels("One rounding of the doubled flow", pairwise(cycle))
    picture.notes(dict.fromkeys(graph.copies("p4⁰ q4⁰"), "pays 1 debt"))
    return screen.showing(picture.travel(cycle, "walk", draws=True))
