"""The work that may be handed to a job. It imports no Streamlit, so that a worker starts quickly."""

from collections.abc import Callable

from atsp_core.checks import CheckedRun, Evidence, check_evidence
from atsp_core.drawing.placement import Placement
from atsp_core.model.graph import Partition
from atsp_core.model.instance import Instance
from atsp_core.model.records import Check, Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.saved_run import read_run
from atsp_core.story import Story, tell_story

RunWriter = Callable[[CheckedRun, Story, Placement], bytes]


def checked_run(start: Instance | CheckedRun, partition: Partition | None, choices: Choices) -> CheckedRun:
    """A run with its checks already computed; from an earlier run of the instance, where there is one."""
    run = (
        revise(start, partition, choices)
        if isinstance(start, CheckedRun)
        else solve_instance(start, partition, choices)
    )
    checked = CheckedRun.of(run)
    _ = checked.checks
    return checked


def checked_file(data: bytes) -> tuple[Evidence, tuple[Check, ...]]:
    evidence = read_run(data)
    return evidence, check_evidence(evidence)


def told_file(write: RunWriter, run: CheckedRun, all_edges: bool, placement: Placement) -> bytes:
    """A story cannot be sent to another process, so it is told again there."""
    return write(run, tell_story(run, all_edges), placement)
