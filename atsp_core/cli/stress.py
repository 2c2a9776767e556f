"""The `stress` subcommand: its options, its progress and its report."""

import argparse
import shlex
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

from atsp_core.debugging.findings import notes, printable, review_text
from atsp_core.debugging.stress.cases import HARD_CASES, hard_cases, samples, seeded
from atsp_core.debugging.stress.program import Outcome, Program
from atsp_core.debugging.stress.shrinking import shrink
from atsp_core.formats import format_partition, parse_number, write_json
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.instance import plain
from atsp_core.scene.words import count


def add_stress_command(subparsers: Any) -> None:
    summary = "run your own program on many graphs, and shrink the first that it gets wrong"
    parser: argparse.ArgumentParser = subparsers.add_parser(
        "stress",
        help=summary,
        description=f"{summary}. It gets a saved instance on standard input, and prints a run, whole or partial.",
        usage="%(prog)s [-o RUN.json] [--count N] [--seed S] [--time-limit SECONDS] -- COMMAND...",
        allow_abbrev=False,
    )
    parser.add_argument(
        "-o", "--output", default="failing_run.json", metavar="RUN.json", help="for its run (default: %(default)s)"
    )
    parser.add_argument("--count", type=int, default=100, metavar="N", help="graphs after the samples (default: 100)")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="of those graphs (default: 0)")
    parser.add_argument("--time-limit", default="10", metavar="SECONDS", help="for one graph (default: 10)")
    parser.add_argument("program", nargs="+", metavar="COMMAND", help="the program and its arguments; no shell runs it")
    parser.set_defaults(command=stress)


def stress(options: Namespace) -> int:
    seconds, output = float(parse_number(options.time_limit, "--time-limit")), Path(options.output)
    if options.count < 0 or not seconds:
        raise InputError("--count cannot be negative." if seconds else "--time-limit must be more than 0.")
    if output.is_dir() or not output.parent.is_dir():
        raise InputError(f"Cannot write {options.output!r}: it must be a file in a folder that exists.")
    program, first = Program(options.program, seconds), samples()
    total, met, progress = len(first) + options.count, Counter[str](), _Progress()
    remarks = Counter[str]()
    for number, graph in enumerate(chain(first, islice(seeded(options.seed), options.count)), 1):
        progress.show(f"Trying {number} of {total}: {graph.title}", routine=number % 10 != 1)
        outcome = program.on(graph)
        if outcome.kind:
            progress.say(f"It fails on {graph.title}, {_size(graph)}, after passing {count(number - 1, 'graph')}.")
            _report(_smallest(outcome, program, progress), output, options.program)
            return 1
        met.update(hard_cases(graph))
        remarks.update(_remarks(outcome))
    progress.clear()
    _print(f"{remark} ({times} of {total} runs)" for remark, times in remarks.most_common(8))
    _print([f"Hard cases among the graphs: {', '.join(f'{name} ({met[name]})' for name in HARD_CASES)}."])
    print(f"No check failed on {count(len(first), 'sample')} and {count(options.count, 'seeded graph')}.")
    return 0


def _remarks(outcome: Outcome) -> list[str]:
    """What a pass does not vouch for."""
    if outcome.review is None:
        return []
    evidence = outcome.review.evidence
    found = [note for note in notes(outcome.review) if note not in evidence.remarks]
    if evidence.remarks:
        found.append("Floats were read as nearby fractions.")
    if evidence.partition and _classes(evidence.instance.graph, evidence.partition) != _classes(outcome.graph):
        found.append('The run is for another partition than the one given; does it state "local.partition"?')
    return found


def _classes(graph: Graph, partition: Iterable[Iterable[int]] = ()) -> set[frozenset[str]]:
    return {frozenset(graph.names[v] for v in part) for part in partition or graph.classes}


def _smallest(outcome: Outcome, program: Program, progress: "_Progress") -> Outcome:
    tries = 0

    def attempt(graph: Graph) -> Outcome:
        nonlocal tries
        tries += 1
        progress.show(f"Shrinking, try {tries}: it still fails on {_size(outcome.graph)}", routine=tries % 10 != 1)
        return program.on(graph)

    with suppress(KeyboardInterrupt):  # whoever is tired of waiting gets the smallest so far
        for smaller in shrink(outcome, attempt):
            outcome = smaller
    progress.clear()
    return outcome


def _report(outcome: Outcome, output: Path, command: list[str]) -> None:
    graph, names = outcome.graph, outcome.graph.names
    instance_file = output.with_name(f"{output.stem}.instance.json")
    lines = ["", f"The smallest graph found has {_size(graph)}:"]
    for (u, v), weight in sorted(graph.weights.items()):
        pinned = f", pinned x = {graph.x.get((u, v), 0)}" if graph.x else ""
        lines.append(f"  {names[u]} -> {names[v]}  weight {plain(weight)}{pinned}")
    _print([*lines, f"  partition {format_partition(graph, graph.classes)}", ""])
    if outcome.review:
        print(review_text(outcome.review))
    else:
        errors = [f"  {line}" for line in outcome.errors.splitlines()]
        _print([outcome.fault, *(["The end of its standard error:", *errors] if errors else [])])
    _write(instance_file, write_json(graph))
    lines = ["", f"Saved that graph as {instance_file}. To run your program on it again:"]
    lines.append(f"  {shlex.join(command)} < {shlex.quote(str(instance_file))}")
    if outcome.review:
        _write(output, outcome.output)
        lines.append(f"Saved its run as {output}. To see the fault, upload that on the app's Checks page, or:")
        lines.append(
            f"  {shlex.join(['atsp-explorer', 'export', str(output), '-o', str(output.with_suffix('.html'))])}"
        )
    else:
        if outcome.output.strip():
            _write(output, outcome.output)
            lines.append(f"Saved what it printed as {output}.")
        lines.append("To see our own run on that graph, upload the graph in the app, or:")
        lines.append(f"  {shlex.join(['atsp-explorer', 'export', str(instance_file), '-o', 'walkthrough.html'])}")
    _print(lines)


def _write(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {str(path)!r}: {error.strerror}.") from None


def _size(graph: Graph) -> str:
    return f"{count(graph.n, 'vertex', 'vertices')} and {count(len(graph.weights), 'edge')}"


def _print(lines: Iterable[str]) -> None:
    for line in lines:
        print(printable(line))


class _Progress:
    """One line on standard error that a terminal rewrites. A log gets only the lines that are not routine."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, text: str, routine: bool) -> None:
        if sys.stderr.isatty():
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(text)
        elif not routine:
            print(text, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def say(self, text: str) -> None:
        self.clear()
        print(text, flush=True)
