"""How many planted bugs the default `stress` finds, and how long it takes to pass a correct program."""

import io
import json
import sys
import tempfile
import time
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from runpy import run_path

from atsp_core.cli.parser import main
from atsp_core.debugging.stress.processes import cores
from atsp_core.model.records import STAGES
from benchmarks.report import Settings, Table, duration

ROOT = Path(__file__).resolve().parents[1]
EDITS = ROOT / "tests" / "debugging" / "stress" / "edits.py"
# The same program with other free choices. It ignores a pinned x, too.
OTHER_CHOICES = ("own_lp", "reversed_order", "lightest_rounding", "no_labels")


def run(settings: Settings) -> list[Table]:
    return [_bugs(), _clean_pass()]


def _bugs() -> Table:
    stage_of = {name: bug.stage for name, bug in run_path(str(EDITS))["BUGS"].items()}
    planted = Counter(stage_of.values())
    rows: list[list[object]] = []
    for label, choices in (("the first at hand", ()), ("others, and its own LP", OTHER_CHOICES)):
        program = [sys.executable, "-IS", str(EDITS), *choices]
        if _stress(program) is not None:
            raise RuntimeError(f"the correct program fails with {choices}")
        sizes = {name: _stress([*program, name]) for name in stage_of}
        found = [size for size in sizes.values() if size is not None]
        missed = ", ".join(name for name, size in sizes.items() if size is None)
        small = sum(size <= 6 for size in found)
        rows.append([label, f"{len(found)} of {len(sizes)}", missed or "none", small, max(found)])
    stages = ", ".join(f"{planted[stage]} in {stage}" for stage in STAGES if planted[stage])
    note = (
        f"Each bug is planted alone in the tests' second implementation: {stages}. The seeded graphs were designed "
        "with these bugs in view, so other bugs may be found less often."
    )
    columns = ("Free choices", "Found", "Missed", "Shrunk to 6 vertices or fewer", "Most vertices left")
    return Table("Bugs that `stress` finds", columns, rows, note)


def _clean_pass() -> Table:
    times = []
    for jobs in (1, cores()):
        start = time.perf_counter()
        if _stress([sys.executable, str(ROOT / "docs" / "starter.py")], "--jobs", str(jobs)) is not None:
            raise RuntimeError("the starter fails")
        times.append(duration(time.perf_counter() - start))
    return Table("A clean pass of `stress`", ("Program", "`--jobs 1`", f"{cores()} cores"), [["starter.py", *times]])


def _stress(program: list[str], *options: str) -> int | None:
    """The vertices of the failing graph that it saves; None for a pass."""
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        output = Path(folder) / "run.json"
        if main(["stress", "-o", str(output), *options, "--", *program]) == 0:
            return None
        return len(json.loads(output.with_suffix(".instance.json").read_bytes())["nodes"])
