"""Reading that may be handed to a job. It imports no Streamlit, so that a worker starts quickly."""

import re
from dataclasses import dataclass

from atsp_core.formats import ReadOptions, Understanding, load_json, understand
from atsp_core.model.errors import InputError


@dataclass(frozen=True)
class Reading(Understanding):
    saved_run: bool = False


def is_slow_to_read(data: bytes) -> bool:
    """A workbook is packed, and a few coordinates stand for a complete graph."""
    light = 30_000 if data.startswith(b"PK") else 2_000 if b"NODE_COORD_SECTION" in data[:2_000] else 500_000
    return len(data) > light


def read(data: bytes, filename: str, options: ReadOptions) -> Reading:
    if _is_saved_run(data):
        return Reading(saved_run=True)
    return Reading(**vars(understand(data, filename, options)))


def _is_saved_run(data: bytes) -> bool:
    keys = ("vertices", "lp_value")
    if not re.match(rb"(\xef\xbb\xbf)?\s*\{", data) or not all(f'"{key}"'.encode() in data for key in keys):
        return False
    try:
        content = load_json(data)
    except InputError:
        return b'"nodes"' not in data  # a run may be larger than any graph file
    return all(key in content for key in keys)
