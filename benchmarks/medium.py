"""Whole checked runs at 200 vertices, beside elkai."""

from benchmarks import peers
from benchmarks.report import Settings, Table, excess, span
from benchmarks.solver import KINDS, fractional_graph, measure

VERTICES, SEEDS = 200, range(2)


def run(settings: Settings) -> list[Table]:
    rows = []
    for kind in KINDS:
        graphs = [fractional_graph(kind, VERTICES, seed) for seed in SEEDS]
        ours = [measure(graph) for graph in graphs]
        theirs = ["–", "–"]
        if answers := [answer for graph in graphs if (answer := peers.elkai(graph, settings))]:
            ratios = [run.polished / answer.weight for run, answer in zip(ours, answers, strict=True)]
            theirs = [span([answer.seconds for answer in answers]), excess(ratios)]
        rows.append([f"{len(graphs)} × {kind.replace('_', ' ')}", span([run.seconds for run in ours]), *theirs])
    columns = ("Graphs", "Whole run", "elkai", "Polished tour above elkai's")
    note = "elkai wraps LKH. It makes its default 10 runs, and is handed the distances ready made."
    return [Table(f"{VERTICES} vertices", columns, rows, note)]
