"""Reading that may be handed to a job. It imports no Streamlit, so that a worker starts quickly."""

from dataclasses import dataclass

from atsp_core.formats import ReadOptions, Understanding, understand
from atsp_core.saved_run import is_saved_run


@dataclass(frozen=True)
class ReadFile(Understanding):
    saved_run: bool = False


def is_slow_to_read(data: bytes) -> bool:
    """A workbook is packed, and a few coordinates stand for a complete graph."""
    light = 30_000 if data.startswith(b"PK") else 2_000 if b"NODE_COORD_SECTION" in data[:2_000] else 500_000
    return len(data) > light


def read(data: bytes, filename: str, options: ReadOptions) -> ReadFile:
    if is_saved_run(data):
        return ReadFile(saved_run=True)
    return ReadFile(**vars(understand(data, filename, options)))
