"""Whole checked runs at 8 to 12 vertices, beside networkx's asadpour_atsp."""

from itertools import product

from benchmarks import peers
from benchmarks.report import Report, Settings, Table, Target, duration
from benchmarks.solver import KINDS, fractional_graph, measure

SIZES, REPEATS = (8, 10, 12), 5


def run(settings: Settings) -> Report:
    rows, times, speedups = [], [], []
    for kind, n in product(KINDS, SIZES):
        graph = fractional_graph(kind, n, seed=0)
        ours = measure(graph, REPEATS)
        times.append(ours.seconds)
        theirs = ["–", "–", "–"]
        if settings.peers:
            try:
                answer = peers.asadpour(graph)
                speedups.append(answer.seconds / ours.seconds)
                theirs = [duration(answer.seconds), str(answer.weight), f"{speedups[-1]:,.0f}"]
            except TimeoutError:
                speedups.append(peers.ASADPOUR_CAP / ours.seconds)
                theirs = [f"over {duration(peers.ASADPOUR_CAP)}", "–", f"over {speedups[-1]:,.0f}"]
            except Exception as error:  # a peer's failure is a result too
                theirs[0] = f"raised {type(error).__name__}"
        rows.append([graph.title, ours.lp, duration(ours.seconds), ours.polished, *theirs])
    measured = f"{duration(min(times))} to {duration(max(times))}"
    target = Target(
        "whole checked run, 8 to 12 vertices",
        "100 times faster than `asadpour_atsp`",
        measured + (f"; at least {min(speedups):,.0f} times faster" if speedups else ""),
        min(speedups) >= 100 if speedups else None,
    )
    columns = ("Graph", "LP", "Our time", "Our tour", "`asadpour_atsp`", "Its tour", "Times faster")
    note = f"Each graph has a fractional x\\*. Our time is the median of {REPEATS} runs, and our tour the polished one."
    return Report([target], [Table("Small graphs", columns, rows, note)])
