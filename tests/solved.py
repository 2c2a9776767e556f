"""Runs that several test files look at."""

from functools import cache
from pathlib import Path

import pytest

from atsp_core.examples.samples import load_sample
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from atsp_core.results import Result

ROOT = Path(__file__).parent.parent
REAL = ROOT.parent / "shared" / "real"
needs_real_files = pytest.mark.skipif(not REAL.is_dir(), reason="other people's files are not beside the checkout")
AWKWARD_NAMES = ("<img src=x onerror=window.hacked=1>", "href", "$x$", "**a**", "=1+1", "</script><b>:smile:")


def solve_checked(instance, *arguments, **options):
    return Result.of(solve_instance(instance, *arguments, **options))


def run_of(graph):
    return solve_checked(make_instance(graph))


@cache
def sample_run(name):
    return run_of(load_sample(name))


def failed(run):
    return [check.id for check in run.checks if not check.holds]
