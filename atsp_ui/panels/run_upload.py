"""Checking an uploaded saved run, and opening it in the stage pages."""

from dataclasses import dataclass

import streamlit as st

from atsp_core.debugging import Review
from atsp_core.debugging.pictures.placement import review_placement
from atsp_core.debugging.pictures.steps import checks_chapter, opening
from atsp_core.model.errors import InputError
from atsp_core.model.records import STAGES
from atsp_ui.state import cache
from atsp_ui.state.presentation import Presentation
from atsp_ui.state.session import Session, is_heavy
from atsp_ui.widgets.binding import remember
from atsp_ui.work import runs

LIGHT_FILE = 150_000  # bytes
OWN, SAVED = "This run", "A saved run"


@dataclass(frozen=True)
class CheckedUpload:
    name: str
    review: Review
    presentation: Presentation


def check_file(session: Session, name: str, data: bytes) -> None:
    """Check a saved run, and show the result on the Checks page."""

    def go_on(review: Review) -> None:
        heavy = is_heavy(review.evidence.instance.graph)
        session.work("Running on from the file", runs.continued, review, heavy=heavy, then=show, failed=failed)

    def show(review: Review) -> None:
        key, failure = cache.digest(data), review.first_failure
        presentation = Presentation(key, key, {"checks": checks_chapter(review)}, review_placement(review))
        st.session_state["checked-upload"], session.problem = CheckedUpload(name, review, presentation), ""
        remember("whose-checks", SAVED)
        session.go("checks", review.checks.index(failure) if failure else 0)

    def failed(error: InputError) -> None:
        session.problem = f"{name}: {error}"

    session.work("Checking", runs.checked_file, data, heavy=len(data) > LIGHT_FILE, then=go_on, failed=failed)


def open_upload(session: Session, upload: CheckedUpload) -> None:
    """Show the file's own records in the stage pages, at its first failure if it has one."""
    session.adopt(cache.shown_review(upload.presentation.key, upload.review), None, opening(upload.review))
    if upload.review.whole:
        remember("whose-checks", OWN)


def run_on(session: Session) -> None:
    """Leave the file that is shown for the run that goes on from it, at the first stage that is not the file's."""
    stage = next((stage for stage in STAGES if not session.shown.tells_run(stage)), "tour")
    session.adopt(cache.continuation(session.shown), None, (stage, 0))
