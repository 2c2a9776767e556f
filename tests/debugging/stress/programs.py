"""Commands for `stress` to run."""

import io
import sys
from contextlib import redirect_stdout
from dataclasses import replace
from functools import cache
from pathlib import Path
from unittest.mock import patch

from atsp_core.formats import write_json
from tests.debugging.stress.edits import edited


def outside(*edits):
    return [sys.executable, "-IS", str(Path(__file__).with_name("edits.py")), *edits]


def printed(graph, *edits):
    """What that command prints, without the cost of a process."""
    return _printed(write_json(replace(graph, partition=graph.classes)), edits)


@cache
def _printed(given, edits):
    with patch("sys.stdin", io.BytesIO(given)), redirect_stdout(io.StringIO()) as out:
        exec(edited(*edits), {})
    return out.getvalue().encode()


def script(code):
    """`given` is the instance, and `run` a run that only repeats it."""
    start = (
        "import json, sys, time; given = json.load(sys.stdin); "
        "run = {'format_version': 1, 'vertices': [node['id'] for node in given['nodes']], "
        "'edges': [list(edge.values()) for edge in given['edges']]}"
    )
    return [sys.executable, "-IS", "-c", f"{start}\n{code}"]
