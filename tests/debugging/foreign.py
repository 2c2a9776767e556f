"""Runs that another implementation wrote, with SciPy and networkx."""

import json
from pathlib import Path

from atsp_core.debugging import Review
from atsp_core.saved_run import read_run

RUNS = Path(__file__).parent / "runs"


def foreign(name):
    return json.loads((RUNS / f"{name}.json").read_text())


def reviewed(saved):
    return Review.of(read_run(json.dumps(saved).encode()))
