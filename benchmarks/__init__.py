"""Measurements against the project's targets. Run them with `python -m benchmarks`."""
