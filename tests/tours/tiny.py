"""Tiny graphs, and what brute force says about them."""

from fractions import Fraction
from itertools import pairwise, permutations, product
from random import Random

import networkx as nx

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples.generators import generate
from atsp_core.model.graph import Graph
from atsp_core.model.records import Tour

WEIGHT_SETS = {
    "one weight": [1],
    "two weights": [1, 5],
    "free edges": [0, 1],
    "ratio of a billion": [1, 10**9],
    "sixty orders apart": [Fraction(1, 10**30), 10**30],
    "tiny": [Fraction(k, 10**30) for k in (2, 3, 7)],
    "huge": [k * 10**30 for k in (2, 3, 7)],
    "long decimals": [Fraction("0.7071067811865476"), 1],
    "many weights": [Fraction(k, 10) for k in range(10, 30)],
}


def graph_of(n, weights):
    return Graph(tuple(map(str, range(n))), {e: Fraction(w) for e, w in sorted(weights.items())})


def fractional_cases(values, wanted, seed=0):
    """Graphs of 5 to 7 vertices with their LPs. Only a fractional x* leaves anything to search for."""
    rng = Random(seed)
    half = (len(values) + 1) // 2
    while wanted:
        # Islands, with the lighter values inside them, are fractional far more often than random graphs.
        shape = generate("islands", rng.randint(5, 7), rng.randrange(10**9), fractional=False)
        weights = {e: rng.choice(values[:half] if w == 1 else values[-half:]) for e, w in shape.weights.items()}
        graph = graph_of(shape.n, weights)
        bound = held_karp(graph.n, graph.weights)
        if any(value.denominator > 1 for value in bound.x.values()):
            wanted -= 1
            yield graph, bound


def brute_force(graph):
    """The optimum, over all orders of the vertices."""
    vertices = range(graph.n)
    far = sum(graph.weights.values()) + 1
    d = {(u, v): graph.weights.get((u, v), far) if u != v else 0 for u, v in product(vertices, repeat=2)}
    for via, u, v in product(vertices, repeat=3):
        d[u, v] = min(d[u, v], d[u, via] + d[via, v])
    return min(sum(d[e] for e in pairwise((0, *order, 0))) for order in permutations(vertices[1:]))


def clumsy_tour(graph):
    """The vertices in input order, joined by paths that ignore the weights."""
    digraph = nx.DiGraph(list(graph.weights))
    walk = [0]
    for v in [*range(1, graph.n), 0] if graph.n > 1 else []:
        walk += nx.shortest_path(digraph, walk[-1], v)[1:]
    return Tour(tuple(walk), sum((graph.weights[e] for e in pairwise(walk)), Fraction(0)))


def assert_is_tour(graph, tour):
    assert tour.walk[0] == tour.walk[-1] == 0
    assert set(tour.walk) == set(range(graph.n))
    assert all(type(v) is int for v in tour.walk)
    assert isinstance(tour.weight, Fraction)
    assert tour.weight == sum(graph.weights[e] for e in pairwise(tour.walk))
