"""The `atsp-explorer` command. Exit status: 0, 1 for a failed check, 2 for bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version

from atsp_core.cli import commands
from atsp_core.cli.reading import add_reading_options
from atsp_core.cli.serve import serve
from atsp_core.cli.stress import add_stress_command
from atsp_core.model.errors import InputError, NotStronglyConnected
from atsp_core.model.records import STAGES


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Names and the paper's symbols must not stop a console with a narrow code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        status: int = options.command(options)
        sys.stdout.flush()
        return status
    except InputError as error:
        offer = isinstance(error, NotStronglyConnected) and error.largest > 1 and options.command is not commands.check
        advice = " Add --largest-component to use it." if offer else ""
        print(f"atsp-explorer: {error}{advice}", file=sys.stderr)
        return 2
    except ArithmeticError as error:
        print(f"atsp-explorer: no exact result: {error}.", file=sys.stderr)
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="atsp-explorer",
        description="The Svensson-Tarnawski-Végh algorithm for two-weight ATSP. With no command, starts the app.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=_version())
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    parser.add_argument("--host", metavar="H", help="the address to listen on (default: 127.0.0.1)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(command=serve)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, summary: str, file: str = "a graph file, or a sample's name") -> argparse.ArgumentParser:
        sub = subparsers.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("file", metavar="FILE", help=file)
        sub.set_defaults(command=getattr(commands, name))
        return sub

    solve = command("solve", "run the whole algorithm, and check every lemma")
    solve.add_argument("--exact", action="store_true", help="also find the optimum, by integer programming")
    solve.add_argument("--time-limit", default="60", metavar="SECONDS", help="for --exact (default: %(default)s)")
    bound = command("bound", "the Held-Karp bound in the file's own weights")
    check = command("check", "recompute every check of a saved run", "a run saved as JSON")
    export = command(
        "export",
        "write a figure, a handout, a walkthrough or the lesson",
        "a graph file, a sample's name, a saved run, or 'lesson'",
    )
    export.add_argument("-o", "--output", required=True, metavar="OUT", help=".svg, .png, .tex, .pdf or .html")
    export.add_argument(
        "--stage", metavar="NAME", help=f"{', '.join(STAGES)} or flow_theorem; without it a .pdf is the handout"
    )
    export.add_argument(
        "--step", metavar="N", help="of that stage: its number from 1, or its key (default: the one with its result)"
    )
    add_stress_command(subparsers)
    for sub in (solve, bound, check):
        sub.add_argument("--json", action="store_true", help="print JSON instead of a report")
    for sub in (solve, export):
        sub.add_argument(
            "--partition", metavar="'a,b|c,d'", help="the classes to show (default: the file's, or single vertices)"
        )
    for sub in (solve, bound, export):
        add_reading_options(sub)
    return parser


def _version() -> str:
    try:
        return version("atsp-explorer")
    except PackageNotFoundError:
        return "not installed"
