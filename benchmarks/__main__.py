"""Run benchmarks and print the tables of docs/performance.md: `python -m benchmarks [names…]`."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from atsp_core.deferred import import_deferred
from benchmarks.report import Settings, hardware

# Each name is a module of this package with `run(settings: Settings) -> list[Table]`.
BENCHMARKS = {
    "small": "whole checked runs at 8 to 12 vertices, beside networkx's asadpour_atsp",
    "medium": "whole checked runs at 200 vertices, beside elkai",
    "real": "TSPLIB and other files in their own weights, beside elkai",
    "large": "street grids up to 2,000 vertices: time, memory, and where the time goes",
    "start": "the command to the first picture, beside an empty Streamlit app",
    "keys": "key presses and motion in Chromium, and the messages that they cause",
    "lesson": "a move in a lesson game to its picture, in the app and in the exported file, and the files' sizes",
    "edits": "an edit or a new partition to the solved picture in Chromium",
    "stress": "the planted bugs that `stress` finds, and the time of a clean pass",
    "experiments": "an experiment on 200 graphs while a visitor steps, and the search for the worst gap",
    "practice": "200 seeds: the time to each graph, and the decisions that come up on it",
    "visitors": "200 visitors on one server",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        epilog="benchmarks:\n" + "\n".join(f"  {name:13}{about}" for name, about in BENCHMARKS.items()),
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
    print(hardware())
    for name in arguments.names or BENCHMARKS:
        print(f"running {name}: {BENCHMARKS[name]}", file=sys.stderr)
        benchmark = import_module(f"benchmarks.{name}")
        import_deferred()  # or its first measurement would include that
        for table in benchmark.run(settings):
            print(f"\n{table.markdown()}", flush=True)


if __name__ == "__main__":
    main()
