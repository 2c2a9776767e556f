"""Chapter 1: the problem, and the LP that a tour is measured against."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from atsp_core.lesson.example import sample
from atsp_core.scene.step import Step
from atsp_core.scene.words import num
from atsp_core.tours.exact import optimum


def screens() -> Iterator[Step]:
    graph = sample("every_idea")
    run, instance = graph.run, graph.instance
    best = optimum(instance.graph, run.own_bound, run.polished, 60).tour
    yield graph.screen(
        "problem",
        "Visit every vertex, at the least cost",
        "A salesman must follow the arrows, visit every vertex and come back. The edges have just two weights: thin "
        f"ones are cheap and weigh {num(instance.w0)}, thick ones are expensive and weigh {num(instance.w1)}. This "
        "lesson shows why an algorithm of Svensson, Tarnawski and Végh always finds a good route. Press → or Next.",
        lambda: graph.weighed("The graph", instance.weights.keys(), ()),
        "instance",
        introduces=("cheap", "expensive"),
    )
    yield graph.screen(
        "build-a-tour",
        "Try it yourself",
        "Such a route is called a tour. It may use a vertex or an edge more than once. Click vertices, one after "
        "another, to build the lightest tour that you can. Any task can be skipped: → shows its answer.",
        lambda: graph.weighed("The graph", instance.weights.keys(), ()),
        "instance",
        introduces=("tour",),
    )
    yield graph.screen(
        "best-tour",
        f"The best tour weighs {num(best.weight)}",
        f"One best tour is {graph.name.walk(best.walk, 12)}. Finding the best is NP-hard, so on large graphs we settle "
        "for a tour that is provably not much heavier. But how can we prove that, without knowing the best?",
        lambda: graph.weighed("A best tour", Counter(pairwise(best.walk)), ()).travel(best.walk, "walk", draws=True),
        "instance",
    )
    yield graph.screen(
        "lp",
        "Compare with a linear program",
        "A tour is a flow: it enters each vertex as often as it leaves, and sends at least 1 out of every proper set "
        "of vertices. Allow fractions, and an LP finds the lightest such flow, x*. It weighs "
        f"{num(run.held_karp.value)}, so no tour weighs less. Our goal is a tour within a constant factor of the LP, "
        "on every graph.",
        lambda: graph.flow(f"x*, of weight {num(run.held_karp.value)}", run.x, "x*", ()),
        "held_karp",
        introduces=("lp", "x"),
        paper="the Held-Karp LP, Section 1.1",
    )
