"""A run as versioned JSON, and back again as evidence for the checks."""

from atsp_core.saved_run.reading import MAX_RUN_BYTES, is_saved_run, read_run, read_run_file
from atsp_core.saved_run.writing import run_to_dict, write_run

__all__ = ["MAX_RUN_BYTES", "is_saved_run", "read_run", "read_run_file", "run_to_dict", "write_run"]
