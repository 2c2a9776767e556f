"""Commands for `stress` to run."""

import sys
from pathlib import Path


def outside(*bug):
    return [sys.executable, "-IS", str(Path(__file__).with_name("outside_program.py")), *bug]


def script(code):
    """`given` is the instance, and `run` a run that only repeats it."""
    start = (
        "import json, sys, time; given = json.load(sys.stdin); "
        "run = {'format_version': 1, 'vertices': [node['id'] for node in given['nodes']], "
        "'edges': [list(edge.values()) for edge in given['edges']]}"
    )
    return [sys.executable, "-IS", "-c", f"{start}\n{code}"]
