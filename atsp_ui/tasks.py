"""The work that may be handed to a job. It imports no Streamlit, so that a worker starts quickly."""

from collections.abc import Callable

from atsp_core.checks import Evidence, check_evidence
from atsp_core.graph import Partition
from atsp_core.instance import Instance
from atsp_core.pipeline import revise, solve_instance
from atsp_core.records import Check, Choices
from atsp_core.render.board import Board
from atsp_core.run import Run
from atsp_core.saved_run import read_run
from atsp_core.story import Story, tell_story

RunWriter = Callable[[Run, Story, Board], bytes]


def checked_run(start: Instance | Run, partition: Partition | None, choices: Choices) -> Run:
    """A run with its checks already computed; from an earlier run of the instance, where there is one."""
    run = revise(start, partition, choices) if isinstance(start, Run) else solve_instance(start, partition, choices)
    _ = run.checks
    return run


def checked_file(data: bytes) -> tuple[Evidence, tuple[Check, ...]]:
    evidence = read_run(data)
    return evidence, check_evidence(evidence)


def told_file(write: RunWriter, run: Run, all_edges: bool, board: Board) -> bytes:
    """A story cannot be sent to another process, so it is told again there."""
    return write(run, tell_story(run, all_edges), board)
