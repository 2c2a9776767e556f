"""What each subcommand does. Each returns the exit status."""

import json
import sys
from argparse import Namespace
from dataclasses import fields
from importlib.resources import files
from pathlib import Path
from runpy import run_module

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.checks import CheckedRun, check_evidence, first_failure
from atsp_core.cli import reports
from atsp_core.examples.samples import FOLDER, sample_names
from atsp_core.formats import ReadOptions, parse_number, parse_partition, read_file
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance, require_tour
from atsp_core.pipeline import solve_instance
from atsp_core.saved_run import MAX_RUN_BYTES, read_run, run_to_dict, write_run
from atsp_core.tours.exact import optimum


def serve(options: Namespace) -> int:
    if options.port is not None and not 0 < options.port < 65536:
        raise InputError(f"--port is {options.port}, but must be between 1 and 65535.")
    sys.argv = ["streamlit", "run", str(files("atsp_ui").joinpath("site/app.py")), "--server.address", options.host]
    if not Path(sys.argv[2]).is_file():  # in a checkout it is beside the packages
        sys.argv[2] = str(FOLDER.parent / "app.py")
    if options.port is not None:
        sys.argv += ["--server.port", str(options.port)]
    if options.no_browser:
        sys.argv += ["--server.headless", "true"]
    run_module("streamlit", run_name="__main__")
    return 0


def solve(options: Namespace) -> int:
    seconds = float(parse_number(options.time_limit, "--time-limit"))
    run = _run(options)
    best = optimum(run.instance.graph, run.own_bound, run.polished, seconds) if options.exact else None
    if not options.json:
        print(reports.run_report(run, best))
    elif best:
        _print_json(run_to_dict(run) | {"optimum": reports.optimum_json(run.instance.graph, best)})
    else:
        sys.stdout.buffer.write(write_run(run))
    return int(first_failure(run.checks) is not None)


def bound(options: Namespace) -> int:
    graph = _graph(options)
    require_tour(graph)
    lp = held_karp(graph.n, dict(sorted(graph.weights.items())))
    if options.json:
        _print_json(reports.bound_json(graph, lp))
    else:
        print(reports.bound_report(graph, lp))
    return 0


def check(options: Namespace) -> int:
    try:
        with open(options.file, "rb") as file:
            evidence = read_run(file.read(MAX_RUN_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {options.file!r}: {error.strerror}.") from None
    checks = check_evidence(evidence)
    if options.json:
        _print_json(reports.checks_json(evidence, checks))
    else:
        print(reports.checks_report(checks, evidence.absent_stages, every=True))
    return int(first_failure(checks) is not None)


def export(options: Namespace) -> int:
    # Only this command needs matplotlib and pyvis, which are slow to import.
    from atsp_core.export.files import exporter

    output = Path(options.output)
    make = exporter(output.suffix, options.stage, options.step)
    run = _run(options)
    try:
        output.write_bytes(make(run))
    except OSError as error:
        raise InputError(f"Cannot write {options.output!r}: {error.strerror}.") from None
    print(f"Wrote {output}")
    return int(first_failure(run.checks) is not None)


def _graph(options: Namespace) -> Graph:
    reading = {field.name: getattr(options, field.name) for field in fields(ReadOptions)}
    if options.threshold is not None:
        reading["threshold"] = parse_number(options.threshold, "--threshold")
    path = Path(options.file)
    if options.file in sample_names() and not path.is_file():
        path = FOLDER / f"{options.file}.json"
    elif options.file.isidentifier() and len(options.file) < 100 and not path.exists():
        raise InputError(
            f"There is no file or sample named {options.file!r}. The samples are: {', '.join(sample_names())}."
        )
    return read_file(path, ReadOptions(**reading))


def _run(options: Namespace) -> CheckedRun:
    graph = _graph(options)
    instance = make_instance(graph)
    partition = None if options.partition is None else parse_partition(graph, options.partition)
    return CheckedRun.of(solve_instance(instance, partition))


def _print_json(data: object) -> None:
    print(json.dumps(data))
