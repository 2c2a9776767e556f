"""The work that may be handed to a job. It imports no Streamlit, so that a worker starts quickly."""

from collections.abc import Callable

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review
from atsp_core.debugging.pictures.steps import review_story
from atsp_core.drawing.placement import Placement
from atsp_core.lesson.selection import chosen_keys
from atsp_core.model.graph import Partition
from atsp_core.model.instance import Instance
from atsp_core.model.records import Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.saved_run import read_run
from atsp_core.story import Story, tell_story

RunWriter = Callable[[CheckedRun | Review, Story, Placement], bytes]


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


def checked_file(data: bytes) -> Review:
    return Review.of(read_run(data))


def continued(review: Review) -> Review:
    """The review with the run that goes on from it, and that run's checks, already computed."""
    _ = review.continued and review.continued.checks
    return review


def told_file(write: RunWriter, source: CheckedRun | Review, all_edges: bool, placement: Placement) -> bytes:
    """A story cannot be sent to another process, so it is told again there."""
    story = review_story(source, all_edges) if isinstance(source, Review) else tell_story(source, all_edges)
    return write(source, story, placement)


def worksheets(first_seed: int, count: int, answers: bool) -> bytes:
    from atsp_core.export.worksheet import worksheet_pdf  # matplotlib is slow to import, and only the worker needs it

    return worksheet_pdf(first_seed, count, answers)


def lesson_screens(kind: str, screens: str) -> bytes:
    """Without a list of screens, the whole lesson."""
    from atsp_core.export.lesson import lesson_file  # matplotlib is slow to import

    return lesson_file(f".{kind}", chosen_keys(screens) if screens else None)
