"""Two-weight street grids up to 2,000 vertices: time, memory, and where the time goes.

Two graphs that are hard on the LP and the merge are held against them.
"""

from collections import Counter
from fractions import Fraction
from itertools import permutations

import networkx as nx

from atsp_core.formats import from_networkx
from atsp_core.model.graph import Graph
from benchmarks.report import Settings, Table, duration, excess, megabytes
from benchmarks.solver import Measured, fractional_graph, measure

SIZES, SEEDS = (500, 1000, 2000), range(3)
STAGE_TITLES = {
    "instance": "instance",
    "held_karp": "Held-Karp LP",
    "terminals": "terminals, lb and split graph",
    "local": "first local connectivity",
    "tour": "merge",
    "polish": "polishing",
}


def run(settings: Settings) -> list[Table]:
    groups = {
        f"street grids, {n:,} vertices": [fractional_graph("street_grid", n, seed) for seed in SEEDS] for n in SIZES
    }
    groups |= {title: [graph] for title, graph in _degenerate_graphs().items()}
    rows = [[title, *_cells([measure(graph) for graph in graphs])] for title, graphs in groups.items()]
    columns = ("Graphs", "Whole run", "Memory", "Longest stage", "Polished tour above LP")
    note = f"For street grids, time and memory are the most of {len(SEEDS)} graphs. Memory is the process's peak."
    return [Table("Large graphs", columns, rows, note)]


def _degenerate_graphs() -> dict[str, Graph]:
    """Their LPs have a great many optima, and many cuts that matter."""
    points = range(447)
    line = Graph(tuple(map(str, points)), {(u, v): Fraction(abs(u - v)) for u, v in permutations(points, 2)})
    return {"two-way unit grid, 2,000 vertices": from_networkx(nx.grid_2d_graph(40, 50)), "447 points on a line": line}


def _cells(runs: list[Measured]) -> list[str]:
    stages: Counter[str] = Counter()
    for each in runs:
        stages.update(each.stages)
    [(longest, seconds)] = stages.most_common(1)
    return [
        duration(max(each.seconds for each in runs)),
        megabytes(max((each.megabytes for each in runs if each.megabytes), default=None)),
        f"{STAGE_TITLES.get(longest, longest)}, {seconds / stages.total():.0%}",
        excess([each.polished / each.lp for each in runs]),
    ]
