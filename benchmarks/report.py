"""What a benchmark is given, what it returns, and how that is printed."""

import os
import platform
import re
import statistics
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    real: Path  # files that other people wrote; the folder may be absent
    peers: bool


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    note: str = ""

    def markdown(self) -> str:
        lines = [f"| {' | '.join(map(str, row))} |" for row in (self.columns, ["---"] * len(self.columns), *self.rows)]
        return "\n\n".join(filter(None, [f"## {self.title}", "\n".join(lines), self.note]))


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def span(times: Sequence[float]) -> str:
    return f"{duration(min(times))} to {duration(max(times))}"


SPREAD = ("Median", "95% within", "Slowest")


def spread(times: Sequence[float]) -> list[str]:
    """The cells under the headings SPREAD."""
    if len(times) < 2:
        return ["–"] * len(SPREAD)
    slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
    return [duration(statistics.median(times)), duration(slow), duration(max(times))]


def excess(ratios: Sequence[Fraction]) -> str:
    """By how much some weights exceed those that they were divided by."""
    mean, worst = float(statistics.mean(ratios) - 1), float(max(ratios) - 1)
    return f"{mean:.2%} on average, {worst:.2%} at worst" if len(ratios) > 1 else f"{worst:.2%}"


def megabytes(size: float | None) -> str:
    return "–" if size is None else f"{size:.0f} MB"


def hardware() -> str:
    processor, memory, packages = platform.processor() or platform.machine(), "", []
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            processor = found[1]
    with suppress(AttributeError, ValueError):
        memory = f", {os.sysconf('SC_PHYS_PAGES') * os.sysconf('SC_PAGE_SIZE') / 1e9:.0f} GB"
    for package in ("numpy", "scipy", "highspy", "networkx", "streamlit", "elkai"):
        with suppress(PackageNotFoundError):
            packages.append(f"{package} {version(package)}")
    return (
        f"Hardware: {processor}, {os.cpu_count()} cores{memory}, {platform.system()}. "
        f"Python {platform.python_version()}, {', '.join(packages)}. Times are by the wall clock."
    )
