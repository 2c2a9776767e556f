"""Run benchmarks and print Markdown: `python -m benchmarks [names…]`."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from benchmarks.report import Report, Settings, hardware, summary

# Each name is a module of this package with `run(settings: Settings) -> Report`.
BENCHMARKS = {
    "small": "whole checked runs at 8 to 12 vertices, beside networkx's asadpour_atsp",
    "medium": "whole checked runs at 200 vertices, beside elkai",
    "real": "TSPLIB and other files in their own weights, beside elkai",
    "large": "street grids up to 2,000 vertices: time, memory, each stage's share and growth",
    "keys": "a key press to the repainted picture in Chromium",
    "edits": "an edit or a new partition to the solved picture in Chromium",
    "visitors": "thirty visitors on one server for three minutes",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        epilog="benchmarks:\n" + "\n".join(f"  {name:10}{about}" for name, about in BENCHMARKS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="name", help="which to run; all if none is given")
    parser.add_argument(
        "--real",
        type=Path,
        default=Path(__file__).resolve().parents[2] / "shared" / "real",
        metavar="DIR",
        help="the folder with TSPLIB's .atsp files",
    )
    parser.add_argument("--no-peers", action="store_true", help="measure only this project")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]!r}; choose from {', '.join(BENCHMARKS)}")
    settings = Settings(real=arguments.real, peers=not arguments.no_peers)
    reports: list[Report] = []
    for name in arguments.names or BENCHMARKS:
        print(f"running {name}: {BENCHMARKS[name]}", file=sys.stderr)
        reports.append(import_module(f"benchmarks.{name}").run(settings))
    tables = [summary(reports), *(table for report in reports for table in report.tables)]
    print(*(table.markdown() for table in tables), hardware(), sep="\n\n")


if __name__ == "__main__":
    main()
