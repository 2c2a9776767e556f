"""Random instances and partitions for property tests.

Most small random graphs have an integral x*, on which the later stages have little to do. So besides plain graphs
there are graphs that pin a fractional x, and graphs drawn again until their optimum is fractional.
"""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise
from random import Random

import networkx as nx
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.model.graph import Edge, Graph, Partition

WEIGHTS = [
    (Fraction(w0), Fraction(w1))
    for w0, w1 in [(1, 5), (1, 2), (0, 1), (1, 10**9), (1, 1000), ("2/3", "7/10"), (1, 1), (0, 0)]
]


def seeded(examples: int) -> settings:
    return settings(
        max_examples=examples, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
    )


def graph_of(n: int, weights: dict[Edge, Fraction], **more: object) -> Graph:
    return Graph(tuple(f"v{v}" for v in range(n)), weights, **more)


def _cycle(vertices: list[int]) -> list[Edge]:
    return list(pairwise([*vertices, vertices[0]])) if len(vertices) > 1 else []


def _strong_edges(rng: Random, n: int, extra: int) -> list[Edge]:
    """An ear decomposition, which unlike one long cycle need not be Hamiltonian, and `extra` random edges."""
    order = rng.sample(range(n), n)
    edges, placed = set(), 1
    while placed < n:
        ear = order[placed : placed + rng.randint(1, 4)]
        edges.update(pairwise([rng.choice(order[:placed]), *ear, rng.choice(order[:placed])]))
        placed += len(ear)
    edges.update(tuple(rng.sample(range(n), 2)) for _ in range(extra if n > 1 else 0))
    return sorted(edges)


def _two_weights(rng: Random, edges: list[Edge], pair: tuple[Fraction, Fraction]) -> dict[Edge, Fraction]:
    share = rng.choice([0.05, 0.2, 0.4, 0.6, 0.85])
    return {e: pair[rng.random() < share] for e in edges}


def plain_graph(rng: Random, n: int, pair: tuple[Fraction, Fraction]) -> Graph:
    return graph_of(n, _two_weights(rng, _strong_edges(rng, n, rng.randint(0, 2 * n)), pair))


def many_weights_graph(rng: Random, n: int) -> Graph:
    edges = _strong_edges(rng, n, 2 * n)
    return graph_of(n, {e: Fraction(rng.randint(0, 40), rng.choice([1, 2, 10])) for e in edges})


def fractional_graph(rng: Random, n: int, pair: tuple[Fraction, Fraction]) -> Graph:
    """The first of some graphs, on five or more vertices, whose x* is fractional; else the last."""
    for _ in range(40):
        graph = graph_of(n, _two_weights(rng, _strong_edges(rng, n, 3 * n // 2), pair))
        if any(value.denominator > 1 for value in held_karp(n, graph.weights).x.values()):
            break
    return graph


def pinned_graph(rng: Random, n: int, pair: tuple[Fraction, Fraction]) -> Graph:
    """A sum of random cycles, scaled so that its minimum cut is 1, on a graph with some unused edges. n ≥ 2."""
    amounts: Counter[Edge] = Counter()
    network = nx.empty_graph(n)
    for _ in range(rng.randint(1, 3)):
        while True:
            cycle = _cycle(rng.sample(range(n), rng.randint(2, n)))
            amounts.update(dict.fromkeys(cycle, rng.randint(1, 4)))
            network.add_weighted_edges_from((u, v, amounts[u, v] + amounts[v, u]) for u, v in cycle)
            if nx.is_connected(network):
                break
    cut = nx.stoer_wagner(network)[0] // 2
    edges = sorted({*amounts, *(tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(0, n)))})
    x = {e: Fraction(amount, cut) for e, amount in sorted(amounts.items())}
    return replace(graph_of(n, _two_weights(rng, edges, pair)), x=x)


def little_expensive_flow_graph(rng: Random, n: int) -> Graph:
    """A pinned x with as many of its edges expensive as keep x(E₁) below 1: the case of Lemma 3.3, if there is one."""
    graph = pinned_graph(rng, n, (Fraction(1), Fraction(1)))
    w0, w1 = rng.choice(WEIGHTS[:-2])
    weights, room = dict.fromkeys(graph.weights, w0), Fraction(1)
    for e, value in rng.sample(sorted(graph.x.items()), len(graph.x)):
        if value < room:
            weights[e], room = w1, room - value
    return replace(graph, weights=weights)


def ring_of_islands(rng: Random, islands: int, pair: tuple[Fraction, Fraction]) -> Graph:
    """Short cheap cycles on a one-way ring, all in use. The way between them is long, so the merge refuses cycles."""
    ends = [0, *accumulate(rng.choice([1, 1, 1, 2]) for _ in range(islands))]
    # The vertices on the ring come last in the input order, so that F prefers the islands' own cycles.
    parts = [[*range(start, end), ends[-1] + i] for i, (start, end) in enumerate(pairwise(ends))]
    weights = {e: pair[0] for part in parts for e in _cycle(part)}
    x = dict.fromkeys(weights, Fraction(1))
    share = rng.choice([0, 0.2, 0.6])
    for e in _cycle([part[-1] for part in parts]):
        weights[e], x[e] = pair[rng.random() < share], Fraction(1)
    return replace(graph_of(ends[-1] + islands, weights), x=x)


def random_partition(rng: Random, n: int) -> Partition:
    """At least two classes, unless n = 1, in any order. Few large classes are the likeliest."""
    order = rng.sample(range(n), n)
    breaks = sorted(rng.sample(range(1, n), min(n - 1, rng.choice([1, 1, 2, 3, rng.randint(1, n)]))))
    return tuple(tuple(sorted(order[a:b])) for a, b in pairwise([0, *breaks, n]))


_RANDOMS = st.integers(0, 2**32).map(Random)
_PAIRS = st.sampled_from(WEIGHTS)


def plain_graphs(most: int = 12) -> st.SearchStrategy[Graph]:
    return st.builds(plain_graph, _RANDOMS, st.integers(1, most), _PAIRS)


def many_weights_graphs(most: int = 10) -> st.SearchStrategy[Graph]:
    return st.builds(many_weights_graph, _RANDOMS, st.integers(2, most))


def fractional_graphs(most: int = 14) -> st.SearchStrategy[Graph]:
    return st.builds(fractional_graph, _RANDOMS, st.integers(7, most), st.sampled_from(WEIGHTS[:-1]))


def pinned_graphs(most: int = 12) -> st.SearchStrategy[Graph]:
    return st.builds(pinned_graph, _RANDOMS, st.integers(2, most), _PAIRS)


def little_expensive_flow_graphs(most: int = 12) -> st.SearchStrategy[Graph]:
    return st.builds(little_expensive_flow_graph, _RANDOMS, st.integers(3, most))


def island_graphs(most: int = 24) -> st.SearchStrategy[Graph]:
    return st.builds(ring_of_islands, _RANDOMS, st.integers(2, most), _PAIRS)


def partitions(n: int) -> st.SearchStrategy[Partition]:
    return st.builds(random_partition, _RANDOMS, st.just(n))
