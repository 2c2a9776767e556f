"""Measures this project's whole run: the instance, the LP, the algorithm, polishing and every check."""

import time
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from atsp_core.checks import check_run
from atsp_core.examples.generators import generate
from atsp_core.model import progress
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from benchmarks.isolation import isolated, peak_megabytes

KINDS = ("random", "street_grid")


@dataclass(frozen=True)
class Measured:
    seconds: float
    stages: dict[str, float]  # seconds, by the names that the stages report
    megabytes: float | None  # the process's peak, Python and the libraries included
    lp: Fraction  # this and the next in the graph's own weights
    polished: Fraction


def fractional_graph(kind: str, n: int, seed: int) -> Graph:
    """A generated graph with a fractional x*, since an integral one is a tour already."""
    return generate(kind, n, seed)


def measure(graph: Graph, repeats: int = 1) -> Measured:
    """The run of median time among `repeats`, in a fresh process. A failed check is an error."""
    return isolated(_median_run, graph, repeats)


def _median_run(graph: Graph, repeats: int) -> Measured:
    return sorted((_one_run(graph) for _ in range(repeats)), key=lambda run: run.seconds)[repeats // 2]


def _one_run(graph: Graph) -> Measured:
    marks = [("instance", time.perf_counter())]
    with progress.listening(lambda stage, _detail: marks.append((stage, time.perf_counter()))):
        instance = make_instance(graph)
        progress.report("held_karp")
        run = solve_instance(instance)
        progress.report("checks")
        checks = check_run(run)
        progress.report("done")
    if failed := [check.id for check in checks if not check.holds]:
        raise AssertionError(f"{graph.title}: these checks fail: {', '.join(failed)}")
    stages: defaultdict[str, float] = defaultdict(float)
    for (stage, start), (_, end) in pairwise(marks):
        stages[stage] += end - start
    return Measured(sum(stages.values()), dict(stages), peak_megabytes(), run.own_bound.value, run.polished.weight)
