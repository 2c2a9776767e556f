"""Two-weight street grids up to 2,000 vertices: time, memory, and each stage's share and growth.

Two graphs that are hard on the LP and the merge are held against them.
"""

from fractions import Fraction
from itertools import permutations
from math import log
from statistics import linear_regression, mean

import networkx as nx

from atsp_core.formats import from_networkx
from atsp_core.model.graph import Graph
from benchmarks.report import Report, Settings, Table, Target, duration, megabytes
from benchmarks.solver import Measured, fractional_graph, measure

SIZES, SEEDS = (250, 500, 1000, 2000), range(3)
MOST_SECONDS, MOST_MEGABYTES = {500: 5, 2000: 120}, 1000
STAGE_TITLES = {
    "instance": "instance",
    "held_karp": "Held-Karp LP",
    "terminals": "terminals, lb and split graph",
    "local": "first local connectivity",
    "tour": "merge",
    "polish": "polishing",
}


def run(settings: Settings) -> Report:
    runs = {n: [measure(fractional_graph("street_grid", n, seed)) for seed in SEEDS] for n in SIZES}
    rows = [
        [n, seed, duration(m.seconds), megabytes(m.megabytes), f"{float(m.polished / m.lp - 1):.2%}"]
        for n in SIZES
        for seed, m in zip(SEEDS, runs[n], strict=True)
    ]
    table = Table("Street grids", ("Vertices", "Seed", "Whole checked run", "Memory", "Polished tour above LP"), rows)
    targets = [_target(n, runs[n]) for n in MOST_SECONDS]
    street = max(m.seconds for m in runs[2000])
    targets += [_against(street, title, measure(graph)) for title, graph in _degenerate_graphs().items()]
    return Report(targets, [table, _stages(runs)])


def _degenerate_graphs() -> dict[str, Graph]:
    """Their LPs have a great many optima, and many cuts that matter."""
    points = range(447)
    line = Graph(tuple(map(str, points)), {(u, v): Fraction(abs(u - v)) for u, v in permutations(points, 2)})
    return {"two-way unit grid, 2,000 vertices": from_networkx(nx.grid_2d_graph(40, 50)), "447 points on a line": line}


def _against(street: float, title: str, run: Measured) -> Target:
    return Target(
        title,
        "under twice the slowest street grid of 2,000 vertices",
        f"{duration(run.seconds)}, {run.seconds / street:.2f} times that",
        run.seconds < 2 * street,
    )


def _target(n: int, runs: list[Measured]) -> Target:
    seconds = max(m.seconds for m in runs)
    memory = max((m.megabytes for m in runs if m.megabytes), default=None)
    return Target(
        f"two-weight street grid, {n:,} vertices",
        f"about {MOST_SECONDS[n]} s, under 1 GB",
        f"{duration(seconds)} and {megabytes(memory)}, the most of {len(runs)} graphs",
        seconds <= MOST_SECONDS[n] and (memory is None or memory < MOST_MEGABYTES),
    )


def _stages(runs: dict[int, list[Measured]]) -> Table:
    totals = [mean(m.seconds for m in group) for group in runs.values()]
    times = {
        STAGE_TITLES.get(stage, stage): [mean(m.stages.get(stage, 0) for m in group) for group in runs.values()]
        for stage in dict.fromkeys(stage for group in runs.values() for m in group for stage in m.stages)
    }
    rows = []
    for title, seconds in (times | {"whole run": totals}).items():
        cells = [f"{duration(s)} ({s / total:.0%})" for s, total in zip(seconds, totals, strict=True)]
        growth = "–"
        if all(seconds):
            growth = f"n^{linear_regression(list(map(log, runs)), list(map(log, seconds))).slope:.1f}"
        rows.append([title, *cells, growth])
    note = f"Means over {len(SEEDS)} graphs. Growth is the least-squares slope of log time against log n."
    return Table("Stages on street grids", ("Stage", *(f"{n:,} vertices" for n in runs), "Growth"), rows, note)
