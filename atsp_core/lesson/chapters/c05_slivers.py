"""Chapter 5: the natural budgets cannot pay for a whole expensive edge."""

from fractions import Fraction

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.example import rings, weight_against_budget
from atsp_core.lesson.games.rounding import ALTERNATING, OUTCOMES, flow_after, rounding_game
from atsp_core.lesson.growing_rings import RING_SIZES, USUAL, growing_rings, lp_value
from atsp_core.lesson.screen import Screen
from atsp_core.scene.games import slider
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num

STAGE = "terminals"
PAIR = "p1 q1 p1"


def _natural_budget(graph: Diagram) -> Fraction:
    """All vertices are alike."""
    return lp_value(graph) / graph.instance.n


def _pair(graph: Diagram) -> tuple[Fraction, Fraction]:
    """Its weight and its budget."""
    return graph.weight(graph.edges(PAIR)), 2 * _natural_budget(graph)


def _ratio(graph: Diagram) -> str:
    weight, budget = _pair(graph)
    return f"{float(weight / budget):.1f}"


def slivers(screen: Screen) -> Step:
    graph = screen.on(rings())
    instance, x, budget = graph.instance, graph.run.x, decimal(_natural_budget(graph))
    ring, rung = graph.edges("p1 p2", "q2 p2")
    picture = graph.x_star("x*, and the natural budget of p2").mark(graph.path("p2"), [ring, rung])
    picture.notes({graph.vertex("p2"): budget}, "budget")
    return screen.showing(picture, w0=instance.w0, w1=instance.w1, ring=x[ring], sliver=x[rung], budget=budget)


def round_it_again(screen: Screen) -> Step:
    return screen.showing(game=rounding_game(screen, screen.on(rings()), ("rung", "rung"), only_goal_wins=True))


def four_outcomes(screen: Screen) -> Step:
    graph = screen.on(rings())
    on_side = {side: graph.run.x[graph.edges(walks[0])[0]] for side, walks in ALTERNATING[0].items()}
    bars = []
    for raised, name in zip(OUTCOMES, ("the rings", "a tour", "another tour", "the pairs"), strict=True):
        weight, share = graph.instance.weight(flow_after(graph, raised)), on_side[raised[0]] * on_side[raised[1]]
        bars.append(Bar(f"{name}, {num(share)}", float(weight), num(weight), "focus"))
    chart = Chart(
        "Each outcome's share, and weight", (*bars, Bar("their average, x*", float(graph.w_x), num(graph.w_x)))
    )
    picture = graph.weighed("The lightest outcome", list(flow_after(graph, OUTCOMES[0])), terminals=())
    return screen.showing(picture, chart=chart, rings_up=on_side["ring"], rungs_up=on_side["rung"])


def unlucky(screen: Screen) -> Step:
    graph = screen.on(rings())
    weight, budget = _pair(graph)
    picture = graph.weighed("The heaviest rounding", list(flow_after(graph, ("rung", "rung"))), terminals=())
    picture.notes(dict.fromkeys(graph.path("p1 q1"), decimal(_natural_budget(graph))), "budget")
    picture.mark(graph.path("p1 q1"), graph.edges(PAIR), how="fault")
    chart = weight_against_budget("One pair of rungs", weight, budget, can_pay=False)
    return screen.showing(picture, chart=chart, weight=weight, budget=decimal(budget), ratio=_ratio(graph))


def longer_rings(screen: Screen) -> Step:
    screen.on(rings())

    def words(k: int) -> str:
        graph = growing_rings(k)
        return screen.say("ratio", sliver=Fraction(1, k), weight=_pair(graph)[0], ratio=_ratio(graph))

    def scene(k: int) -> Scene:
        graph = growing_rings(k)
        picture = graph.weighed(f"Rings of {k}", graph.edges(PAIR)).mark(
            graph.path("p1 q1"), graph.edges(PAIR), "fault"
        )
        longest = float(_pair(growing_rings(RING_SIZES[-1]))[0])
        chart = weight_against_budget("One pair of rungs", *_pair(graph), can_pay=False, full_length=longest)
        return graph.scene(picture, chart)

    return screen.showing(game=slider("k", RING_SIZES, USUAL, words, scene))
