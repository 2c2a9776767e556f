"""Files that other people wrote, in their own weights, beside elkai."""

from statistics import mean

from atsp_core.formats import ReadOptions, read_file
from atsp_core.model.instance import plain
from benchmarks import peers
from benchmarks.report import Report, Settings, Table, Target, duration, megabytes
from benchmarks.solver import measure

# TSPLIB95's published optima. Only the .atsp files count towards the target.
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


def run(settings: Settings) -> Report:
    rows, excesses = [], []
    for name, options in (dict.fromkeys(OPTIMA, ReadOptions()) | STREET_MAPS).items():
        if not (settings.real / name).is_file():
            continue
        graph = read_file(settings.real / name, options)
        ours, answer = measure(graph), peers.elkai(graph, settings)
        above = "–"
        if name in OPTIMA:
            excess = float(ours.polished / OPTIMA[name] - 1)
            above = f"{excess:.2%}"
            if name.endswith(".atsp"):
                excesses.append(excess)
        theirs = [duration(answer.seconds), plain(answer.weight)] if answer else ["–", "–"]
        cost = [duration(ours.seconds), megabytes(ours.megabytes)]
        known = [name, graph.n, f"{float(ours.lp):.2f}", OPTIMA.get(name, "–")]
        rows.append([*known, *cost, plain(ours.polished), above, *theirs])
    measured = "no files: give their folder with `--real`"
    if excesses:
        measured = f"{mean(excesses):.2%} on average over {len(excesses)} files, {max(excesses):.2%} at worst"
    target = Target(
        "TSPLIB .atsp files, original weights",
        "polished within 3% of the published optimum on average",
        measured,
        mean(excesses) <= 0.03 if excesses else None,
    )
    columns = ("File", "n", "LP", "Optimum", "Our time", "Memory", "Our tour", "Above optimum", "elkai", "Its tour")
    note = "Our time is the whole checked run, with one LP in the file's weights and one in the two rounded weights."
    return Report([target], [Table("Real files", columns, rows, note)] if rows else [])
