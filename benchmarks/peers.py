"""The other solvers, each in a process of its own and with its default settings."""

import time
from dataclasses import dataclass
from fractions import Fraction
from importlib.util import find_spec
from itertools import pairwise

import networkx as nx
import scipy.optimize  # noqa: F401  (asadpour_atsp would import it on the clock)

from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Graph
from benchmarks.isolation import isolated
from benchmarks.report import Settings

ASADPOUR_CAP = 3.0


@dataclass(frozen=True)
class Answer:
    seconds: float
    weight: Fraction


def asadpour(graph: Graph) -> Answer:
    """networkx's asadpour_atsp; TimeoutError after ASADPOUR_CAP seconds."""
    return isolated(_asadpour, graph, cap=ASADPOUR_CAP)


def elkai(graph: Graph, settings: Settings) -> Answer | None:
    """LKH on the shortest-path metric, which is built off the clock. None without peers or without the package."""
    return isolated(_elkai, graph) if settings.peers and find_spec("elkai") else None


def _asadpour(graph: Graph) -> Answer:
    digraph, _ = _whole_digraph(graph)
    start = time.perf_counter()
    walk = nx.approximation.traveling_salesman_problem(digraph, method=nx.approximation.asadpour_atsp, seed=0)
    return Answer(time.perf_counter() - start, sum((graph.weights[e] for e in pairwise(walk)), Fraction(0)))


def _elkai(graph: Graph) -> Answer:
    from elkai import DistanceMatrix

    digraph, unit = _whole_digraph(graph)
    distances = nx.floyd_warshall_numpy(digraph).astype(int)
    # LKH multiplies distances by 100 in 32 bits, so large ones are coarsened. The tour is still priced exactly.
    matrix = DistanceMatrix((distances // (1 + distances.max() // 10**6)).tolist())
    start = time.perf_counter()
    order = matrix.solve_tsp()
    return Answer(time.perf_counter() - start, Fraction(sum(distances.item(e) for e in pairwise(order)), unit))


def _whole_digraph(graph: Graph) -> tuple[nx.DiGraph, int]:
    weights, unit = in_units(graph.weights)
    digraph = nx.DiGraph()
    digraph.add_nodes_from(range(graph.n))
    digraph.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
    return digraph, unit
