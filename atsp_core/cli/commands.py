"""What each subcommand does. Each returns the exit status."""

import json
import os
import sys
from argparse import Namespace
from pathlib import Path

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.checks import CheckedRun, first_failure
from atsp_core.cli import reports
from atsp_core.cli.reading import read_graph
from atsp_core.debugging import Review
from atsp_core.debugging.findings import review_text
from atsp_core.formats import parse_number, parse_partition
from atsp_core.model.errors import InputError
from atsp_core.model.instance import make_instance, require_tour
from atsp_core.pipeline import revise, solve_instance
from atsp_core.saved_run import MAX_RUN_BYTES, is_saved_run, read_run, write_run
from atsp_core.tours.exact import optimum


def solve(options: Namespace) -> int:
    seconds = float(parse_number(options.time_limit, "--time-limit"))
    run = _run(options)
    best = optimum(run.instance.graph, run.own_bound, run.polished, seconds) if options.exact else None
    if not options.json:
        print(reports.run_report(run, best))
    else:
        further = {"optimum": reports.optimum_json(run.instance.graph, best)} if best else {}
        sys.stdout.buffer.write(write_run(run, **further))
    return int(first_failure(run.checks) is not None)


def bound(options: Namespace) -> int:
    graph = read_graph(options)
    require_tour(graph)
    lp = held_karp(graph.n, dict(sorted(graph.weights.items())))
    print(json.dumps(reports.bound_json(graph, lp)) if options.json else reports.bound_report(graph, lp))
    return 0


def export(options: Namespace) -> int:
    # Only this command needs matplotlib and pyvis, which are slow to import.
    from atsp_core.export.files import exporter

    output = Path(options.output)
    is_lesson = options.file == "lesson" and not os.path.isfile(options.file)
    if options.screens is not None and not is_lesson:
        raise InputError("--screens belongs to `export lesson`.")
    if options.file == "worksheet" and not os.path.isfile(options.file):
        _write(output, _worksheets(options))
        return 0
    if options.seed is not None or options.count is not None or options.answers:
        raise InputError("--seed, --count and --answers belong to `export worksheet`.")
    if is_lesson:
        _write(output, _lesson_file(options, output.suffix))
        return 0
    make = exporter(output.suffix, options.stage, options.step)
    source = _saved_run(options) or _run(options)
    data = make(source)
    if isinstance(source, Review):
        print(review_text(source))
    _write(output, data)
    return int(first_failure(source.checks) is not None)


def _worksheets(options: Namespace) -> bytes:
    from atsp_core.export.worksheet import worksheet_pdf
    from atsp_core.practice import parse_seed

    if Path(options.output).suffix.lower() != ".pdf":
        raise InputError("Worksheets are for printing, so the file's name must end in .pdf.")
    if options.stage or options.step or options.partition:
        raise InputError("A worksheet has its own graph, so it takes no --stage, --step or --partition.")
    first_seed = parse_seed("1" if options.seed is None else options.seed)
    return worksheet_pdf(first_seed, 1 if options.count is None else options.count, options.answers)


def _lesson_file(options: Namespace, ending: str) -> bytes:
    from atsp_core.export.lesson import lesson_file, screen_file
    from atsp_core.lesson.selection import chosen_keys, screen_key

    if options.stage or options.partition:
        raise InputError("The lesson takes no --stage or --partition. Choose from it with --screens or --step.")
    if options.step is None:
        return lesson_file(ending, None if options.screens is None else chosen_keys(options.screens))
    if options.screens is not None:
        raise InputError("Give --step for one screen, or --screens for a list, but not both.")
    return screen_file(ending, screen_key(options.step))


def _write(output: Path, data: bytes) -> None:
    write_file(output, data)
    print(f"Wrote {output}")


def write_file(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {str(path)!r}: {error.strerror}.") from None


def _saved_run(options: Namespace) -> Review | CheckedRun | None:
    """None if FILE is no saved run. A pipe can be read only once, so it is taken for a graph."""
    try:
        if not os.path.isfile(options.file):
            return None
        with open(options.file, "rb") as file:
            data = file.read(MAX_RUN_BYTES + 1)
    except OSError:
        return None
    if not is_saved_run(data):
        return None
    review = Review.of(read_run(data))
    if options.partition is None:
        return review
    if not (review.whole and review.continued):
        raise InputError("--partition would replace the file's own records, which is done only for a whole, sound run.")
    partition = parse_partition(review.instance.graph, options.partition)
    return CheckedRun.of(revise(review.continued, partition, review.continued.choices))


def _run(options: Namespace) -> CheckedRun:
    graph = read_graph(options)
    instance = make_instance(graph)
    partition = None if options.partition is None else parse_partition(graph, options.partition)
    return CheckedRun.of(solve_instance(instance, partition))
