"""Checking an uploaded saved run, for the Checks page to show."""

from dataclasses import dataclass

import streamlit as st

from atsp_core.checks import Evidence, first_failure
from atsp_core.drawing.placement import Placement, vertex_places
from atsp_core.model.errors import InputError
from atsp_core.model.records import Check
from atsp_core.story.evidence import evidence_chapter
from atsp_ui.state import cache
from atsp_ui.state.presentation import Presentation
from atsp_ui.state.session import Session
from atsp_ui.widgets.binding import remember
from atsp_ui.work import tasks

LIGHT_FILE = 150_000  # bytes
OWN, SAVED = "This run", "A saved run"


@dataclass(frozen=True)
class CheckedUpload:
    name: str
    evidence: Evidence
    checks: tuple[Check, ...]
    presentation: Presentation


def check_file(session: Session, name: str, data: bytes) -> None:
    """Check a saved run, and show the result on the Checks page."""

    def then(result: tuple[Evidence, tuple[Check, ...]]) -> None:
        evidence, checks = result
        key, graph = cache.digest(data), evidence.instance.graph
        placement = Placement(vertex_places(graph, evidence.x or graph.weights))
        presentation = Presentation(key, key, {"checks": evidence_chapter(evidence, checks)}, placement)
        st.session_state["checked-upload"], session.problem = CheckedUpload(name, evidence, checks, presentation), ""
        remember("whose-checks", SAVED)
        failure = first_failure(checks)
        session.go("checks", checks.index(failure) if failure else 0)

    def failed(error: InputError) -> None:
        session.problem = f"{name}: {error}"

    session.work("Checking", tasks.checked_file, data, heavy=len(data) > LIGHT_FILE, then=then, failed=failed)
