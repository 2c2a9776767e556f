"""The `atsp-explorer` command. Exit status: 0, 1 for a failed check, 2 for bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version

from atsp_core.cli.serve import serve
from atsp_core.model.errors import InputError, NotStronglyConnected


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Names and the paper's symbols must not stop a console with a narrow code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parse(arguments)
    try:
        status: int = options.command(options)
        sys.stdout.flush()
        return status
    except InputError as error:
        offer = isinstance(error, NotStronglyConnected) and error.largest > 1 and options.subcommand != "check"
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


def _parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    app = argparse.ArgumentParser("atsp-explorer", add_help=False, allow_abbrev=False, exit_on_error=False)
    app.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    app.add_argument("--host", metavar="H", help="the address to listen on (default: 127.0.0.1)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    app.set_defaults(command=serve, subcommand=None)
    with suppress(argparse.ArgumentError):  # the whole parser reports it
        options, others = app.parse_known_args(arguments)
        if not others:
            return options

    from atsp_core.cli.subcommands import add_subcommands  # they import the library, which would delay the app

    parser = argparse.ArgumentParser(
        prog="atsp-explorer",
        description="The Svensson-Tarnawski-Végh algorithm for two-weight ATSP. With no command, starts the app.",
        parents=[app],
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=_version())
    add_subcommands(parser)
    return parser.parse_args(arguments)


def _version() -> str:
    try:
        return version("atsp-explorer")
    except PackageNotFoundError:
        return "not installed"
