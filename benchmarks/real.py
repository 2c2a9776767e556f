"""Files that other people wrote, in their own weights, beside elkai."""

from atsp_core.formats import ReadOptions, read_file
from benchmarks import peers
from benchmarks.report import Settings, Table, duration, excess
from benchmarks.solver import measure

# TSPLIB95's published optima.
OPTIMA = {
    "br17.atsp": 39,
    "ftv33.atsp": 1286,
    "ftv35.atsp": 1473,
    "p43.atsp": 5620,
    "ftv47.atsp": 1776,
    "ftv70.atsp": 1950,
    "ftv170.atsp": 2755,
    "gr17.tsp": 2085,
    "berlin52.tsp": 7542,
}
STREET_MAPS = {"campolide_graph.graphml": ReadOptions(weight="length", largest_component=True)}


def run(settings: Settings) -> list[Table]:
    rows = []
    for name, options in (dict.fromkeys(OPTIMA, ReadOptions()) | STREET_MAPS).items():
        if not (settings.real / name).is_file():
            continue
        graph = read_file(settings.real / name, options)
        ours, answer = measure(graph), peers.elkai(graph, settings)
        best = OPTIMA.get(name, ours.lp)
        theirs = [duration(answer.seconds), excess([answer.weight / best])] if answer else ["–", "–"]
        rows.append([name, graph.n, duration(ours.seconds), excess([ours.polished / best]), *theirs])
    columns = ("File", "Vertices", "Whole run", "Polished tour above optimum", "elkai", "Its tour above optimum")
    note = "Tours are in the file's own weights. The optima are TSPLIB's; for the street map, the LP's bound stands in."
    return [Table("Real files", columns, rows, note)] if rows else []
