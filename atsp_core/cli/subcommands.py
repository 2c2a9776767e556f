"""The subcommands and their options."""

import argparse

from atsp_core.cli import commands
from atsp_core.cli.check import add_check_command
from atsp_core.cli.reading import add_reading_options
from atsp_core.cli.stress import add_stress_command
from atsp_core.model.records import STAGES


def add_subcommands(parser: argparse.ArgumentParser) -> None:
    subparsers = parser.add_subparsers(title="commands", dest="subcommand", metavar="COMMAND")

    def command(name: str, summary: str, file: str = "a graph file, or a sample's name") -> argparse.ArgumentParser:
        sub = subparsers.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("file", metavar="FILE", help=file)
        sub.set_defaults(command=getattr(commands, name))
        return sub

    solve = command("solve", "run the whole algorithm, and check every lemma")
    solve.add_argument("--exact", action="store_true", help="also find the optimum, by integer programming")
    solve.add_argument("--time-limit", default="60", metavar="SECONDS", help="for --exact (default: %(default)s)")
    bound = command("bound", "the Held-Karp bound in the file's own weights")
    add_check_command(subparsers)
    export = command(
        "export",
        "write a figure, a handout, a walkthrough, the lesson or worksheets",
        "a graph file, a sample's name, a saved run, 'lesson' or 'worksheet'",
    )
    export.add_argument("-o", "--output", required=True, metavar="OUT", help=".svg, .png, .tex, .pdf or .html")
    export.add_argument(
        "--stage", metavar="NAME", help=f"{', '.join(STAGES)} or flow_theorem; without it a .pdf is the handout"
    )
    export.add_argument(
        "--step",
        metavar="N",
        help="of that stage: its number from 1, or its key (default: the one with its result); of the lesson: a key",
    )
    export.add_argument(
        "--screens", metavar="LIST", help="of the lesson: keys, ranges and chapter numbers, as in 1,debt..two-levels"
    )
    sheets = export.add_argument_group("for 'worksheet'")
    sheets.add_argument("--seed", metavar="S", help="of the first sheet's graph, as in practice (default: 1)")
    sheets.add_argument("--count", type=int, metavar="N", help="sheets, for the seeds from S on (default: 1)")
    sheets.add_argument("--answers", action="store_true", help="add the answers, after all the sheets")
    add_stress_command(subparsers)
    for sub in (solve, bound):
        sub.add_argument("--json", action="store_true", help="print JSON instead of a report")
    for sub in (solve, export):
        sub.add_argument(
            "--partition", metavar="'a,b|c,d'", help="the classes to show (default: the file's, or single vertices)"
        )
    for sub in (solve, bound, export):
        add_reading_options(sub)
