"""Whole checked runs at 200 vertices, beside elkai."""

from itertools import product
from statistics import mean

from benchmarks import peers
from benchmarks.report import Report, Settings, Table, Target, duration, megabytes
from benchmarks.solver import KINDS, fractional_graph, measure

VERTICES, SEEDS = 200, range(5)


def run(settings: Settings) -> Report:
    rows, shares, excesses = [], [], []
    for kind, seed in product(KINDS, SEEDS):
        graph = fractional_graph(kind, VERTICES, seed)
        ours = measure(graph)
        theirs = ["–"] * 4
        if answer := peers.elkai(graph, settings):
            shares.append(ours.seconds / answer.seconds)
            excesses.append(float(ours.polished / answer.weight - 1))
            theirs = [duration(answer.seconds), str(answer.weight), f"{shares[-1]:.0%}", f"{excesses[-1]:+.2%}"]
        lp = f"{float(ours.lp):.2f}"
        rows.append([graph.title, lp, duration(ours.seconds), megabytes(ours.megabytes), ours.polished, *theirs])
    work = f"whole checked run with polishing, {VERTICES} vertices"
    quick, light = "at most half of elkai's time", "weight within 2% of elkai's on average, 5% at worst"
    targets = [Target(work, quick, peers.NO_ELKAI, None), Target(work, light, peers.NO_ELKAI, None)]
    if shares:
        targets = [
            Target(work, quick, f"{mean(shares):.0%} on average, {max(shares):.0%} at worst", max(shares) <= 0.5),
            Target(
                work,
                light,
                f"{mean(excesses):+.2%} on average, {max(excesses):+.2%} at worst",
                mean(excesses) <= 0.02 and max(excesses) <= 0.05,
            ),
        ]
    columns = ("Graph", "LP", "Our time", "Memory", "Our tour", "elkai", "Its tour", "Share of its time", "Heavier by")
    note = "Each graph has a fractional x\\*. elkai makes its default 10 runs, and is handed the distances ready made."
    return Report(targets, [Table(f"{VERTICES} vertices", columns, rows, note)])
