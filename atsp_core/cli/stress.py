"""The `stress` subcommand: its options, its progress and its report."""

import argparse
import shlex
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable
from contextlib import closing, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from atsp_core.cli.check import add_require_option
from atsp_core.cli.commands import write_file
from atsp_core.cli.reading import add_reading_options, read_graph
from atsp_core.debugging import Review
from atsp_core.debugging.findings import notes, printable, review_text
from atsp_core.debugging.stress.cases import HARD_CASES, as_input, hard_cases, samples, seeded
from atsp_core.debugging.stress.processes import cores, exiting_on_signals
from atsp_core.debugging.stress.program import Outcome, Program
from atsp_core.debugging.stress.shrinking import shrink
from atsp_core.formats import format_partition, parse_number, parse_partition, write_json
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance, plain
from atsp_core.scene.words import count

MOST_EDGES = 60  # that a report lists


def add_stress_command(subparsers: Any) -> None:
    summary = "run your own program on many graphs, and shrink the first that it gets wrong"
    parser: argparse.ArgumentParser = subparsers.add_parser(
        "stress",
        help=summary,
        description=f"{summary}. It gets a saved instance on standard input, and prints a run, whole or partial.",
        usage="%(prog)s [OPTIONS] -- COMMAND...",
        allow_abbrev=False,
    )
    parser.add_argument(
        "-o", "--output", default="failing_run.json", metavar="RUN.json", help="for its run (default: %(default)s)"
    )
    parser.add_argument("--count", type=int, default=100, metavar="N", help="graphs after the samples (default: 100)")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="of those graphs (default: 0)")
    parser.add_argument("--time-limit", default="10", metavar="SECONDS", help="for one graph (default: 10)")
    parser.add_argument("--jobs", type=int, default=cores(), metavar="N", help="calls at a time (default: one a core)")
    add_require_option(parser)
    parser.add_argument("--graph", dest="file", metavar="FILE", help="try only this graph file, or sample")
    parser.add_argument("--partition", metavar="'a,b|c,d'", help="for --graph (default: its own, or single vertices)")
    parser.add_argument("program", nargs="+", metavar="COMMAND", help="the program and its arguments; no shell runs it")
    add_reading_options(parser)
    parser.set_defaults(command=stress)


def stress(options: Namespace) -> int:
    _require_sense(options)
    program = Program(options.program, float(parse_number(options.time_limit, "--time-limit")), options.require)
    if options.file is None:
        first, more = samples(), options.count
        tried = f"{count(len(first), 'sample')} and {count(more, 'seeded graph')}"
    else:
        first, more, tried = [_own_graph(options)], 0, options.file
    total, progress, passes = len(first) + more, _Progress(), _Passes()
    graphs = chain(first, islice(seeded(options.seed), more))
    with exiting_on_signals(), closing(program.on_each(graphs, min(options.jobs, total))) as outcomes:
        progress.show(f"Trying 1 of {total}", routine=False)
        for number, outcome in enumerate(outcomes, 1):
            graph = outcome.graph
            if outcome.kind:
                after = f", after passing {count(number - 1, 'graph')}" if total > 1 else ""
                progress.say(f"It fails on {graph.title}, {_size(graph)}{after}.")
                smallest = _smallest(outcome, program, progress, own_graph=options.file is not None)
                _report(smallest, Path(options.output), options.program)
                return 1
            if outcome.remark:
                progress.say(outcome.remark)
            passes.add(graph, outcome.review)
            progress.show(f"Passed {number} of {total}: {graph.title}", routine=number % 10 != 0)
    progress.clear()
    if not passes.with_a_stage:
        _print([*passes.remarks(), f"Nothing was checked: it printed no stage on {tried}. Begin with the key x."])
        return 1
    _print([*passes.remarks(), passes.hard_cases(), f"No check failed on {tried}."])
    return 0


def _require_sense(options: Namespace) -> None:
    output = Path(options.output)
    if options.count < 0:
        raise InputError("--count cannot be negative.")
    if options.jobs < 1:
        raise InputError("--jobs must be at least 1.")
    if not parse_number(options.time_limit, "--time-limit"):
        raise InputError("--time-limit must be more than 0.")
    if options.partition is not None and options.file is None:
        raise InputError("--partition needs --graph.")
    if output.is_dir() or not output.parent.is_dir():
        raise InputError(f"Cannot write {options.output!r}: it must be a file in a folder that exists.")


def _own_graph(options: Namespace) -> Graph:
    graph = read_graph(options)
    if graph.n < 2:
        raise InputError("--graph needs at least two vertices, since one has no class to cross.")
    if options.partition is not None:
        graph = replace(graph, partition=parse_partition(graph, options.partition))
    _print(f"Note: {note}" for note in make_instance(graph).notes)
    return as_input(graph, options.file)


class _Passes:
    """What the passes so far vouch for, and what they do not."""

    def __init__(self) -> None:
        self._runs, self.with_a_stage = 0, 0
        self._met, self._remarks = Counter[str](), Counter[str]()

    def add(self, graph: Graph, review: Review | None) -> None:
        self._runs += 1
        self._met.update(hard_cases(graph))
        if review:
            self.with_a_stage += review.has_a_stage
            for note in notes(review):
                quotes_a_float = note in review.evidence.remarks
                self._remarks["Floats were read as nearby fractions." if quotes_a_float else note] += 1

    def remarks(self) -> list[str]:
        return [f"{remark} ({times} of {self._runs} runs)" for remark, times in self._remarks.most_common(8)]

    def hard_cases(self) -> str:
        return f"Hard cases among the graphs: {', '.join(f'{name} ({self._met[name]})' for name in HARD_CASES)}."


def _smallest(outcome: Outcome, program: Program, progress: "_Progress", own_graph: bool) -> Outcome:
    tries = 0

    def attempt(graph: Graph) -> Outcome:
        nonlocal tries
        tries += 1
        progress.show(f"Shrinking, try {tries}: it still fails on {_size(outcome.graph)}", routine=tries % 10 != 1)
        return program.on(graph)

    with suppress(KeyboardInterrupt):  # whoever is tired of waiting gets the smallest so far
        for smaller in shrink(outcome, attempt, own_graph):
            outcome = smaller
    progress.clear()
    return outcome


def _report(outcome: Outcome, output: Path, command: list[str]) -> None:
    graph, names = outcome.graph, outcome.graph.names
    instance_file = output.with_name(f"{output.stem}.instance.json")
    lines = ["", f"The smallest graph found has {_size(graph)}:"]
    for (u, v), weight in sorted(graph.weights.items())[:MOST_EDGES]:
        pinned = f", pinned x = {graph.x.get((u, v), 0)}" if graph.x else ""
        lines.append(f"  {names[u]} -> {names[v]}  weight {plain(weight)}{pinned}")
    if len(graph.weights) > MOST_EDGES:
        lines.append(f"  and {len(graph.weights) - MOST_EDGES} more")
    _print([*lines, f"  partition {format_partition(graph, graph.classes)}", ""])
    if outcome.review:
        print(review_text(outcome.review))
    else:
        errors = [f"  {line}" for line in outcome.errors.splitlines()]
        _print([outcome.fault, *(["From its standard error:", *errors] if errors else [])])
    write_file(instance_file, write_json(graph))
    lines = ["", f"Saved that graph as {instance_file}. To run your program on it again:"]
    lines.append(f"  {shlex.join(command)} < {shlex.quote(str(instance_file))}")
    if outcome.review:
        write_file(output, outcome.output)
        lines.append(f"Saved its run as {output}. To see the fault, upload that on the app's Checks page, or:")
        lines.append(
            f"  {shlex.join(['atsp-explorer', 'export', str(output), '-o', str(output.with_suffix('.html'))])}"
        )
    else:
        if outcome.output.strip():
            write_file(output, outcome.output)
            lines.append(f"Saved what it printed as {output}.")
        lines.append("To see our own run on that graph, upload the graph in the app, or:")
        lines.append(f"  {shlex.join(['atsp-explorer', 'export', str(instance_file), '-o', 'walkthrough.html'])}")
    _print(lines)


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
        text = printable(text)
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
        print(printable(text), flush=True)
