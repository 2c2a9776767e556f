"""Whole checked runs at 8 to 12 vertices, beside networkx's asadpour_atsp."""

from itertools import product

from atsp_core.model.graph import Graph
from benchmarks import peers
from benchmarks.report import Settings, Table, duration, span
from benchmarks.solver import KINDS, fractional_graph, measure

SIZES, REPEATS = (8, 10, 12), 5


def run(settings: Settings) -> list[Table]:
    graphs = [fractional_graph(kind, n, seed=0) for kind, n in product(KINDS, SIZES)]
    ours = span([measure(graph, REPEATS).seconds for graph in graphs])
    row = [f"{len(graphs)} of {SIZES[0]} to {SIZES[-1]} vertices", ours, _asadpour(graphs) if settings.peers else "–"]
    note = (
        "A whole run is the LP, the algorithm, polishing and every check, in a fresh process and without imports. "
        "Generated graphs are random ones and one-way street grids, each with a fractional x\\*. "
        f"Here each time is the median of {REPEATS} runs."
    )
    return [Table("Small graphs", ("Graphs", "Whole run", "networkx's `asadpour_atsp`"), [row], note)]


def _asadpour(graphs: list[Graph]) -> str:
    times, stopped, failed = [], 0, 0
    for graph in graphs:
        try:
            times.append(peers.asadpour(graph).seconds)
        except TimeoutError:
            stopped += 1
        except Exception:  # a peer's failure is a result too
            failed += 1
    outcomes = [
        f"{len(times)} took {span(times)}" if times else "",
        f"{stopped} unfinished after {duration(peers.ASADPOUR_CAP)}" if stopped else "",
        f"{failed} raised an error" if failed else "",
    ]
    return "; ".join(filter(None, outcomes))
