"""The Checks page's two lists: the current run's, and an uploaded run's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import streamlit as st

from atsp_core.checks import Evidence, first_failure
from atsp_core.errors import InputError
from atsp_core.records import Check
from atsp_core.render.board import Board, vertex_places
from atsp_core.render.panels import edge_subject, vertex_subject
from atsp_core.story import TITLES
from atsp_core.story.evidence import evidence_chapter
from atsp_ui import shows, tasks, text
from atsp_ui.graph_view import graph_view
from atsp_ui.session import Session
from atsp_ui.shows import Deck
from atsp_ui.stage_page import check_rows, verdict
from atsp_ui.walkthrough import clamp

LIGHT_FILE = 150_000  # bytes


@dataclass(frozen=True)
class Upload:
    name: str
    evidence: Evidence
    checks: tuple[Check, ...]
    deck: Deck


def current_checks(session: Session) -> None:
    checks = session.run.checks

    def open_stage(k: int) -> None:
        check = session.marked = checks[k]
        session.picked = (*map(vertex_subject, check.vertices), *map(edge_subject, check.edges))
        session.go(check.stage, session.show.deck.story[check.stage].summary)

    verdict(checks, "of this run")
    st.caption(
        "Each is recomputed from the records, and shown where it is tightest. Choose one to see it in its stage."
    )
    _list(checks, f"checks-{session.jump}", open_stage)


def uploaded_checks(session: Session) -> None:
    st.file_uploader(
        "A run saved as JSON, by this program or by your own; its first stages are enough. No verdict in it is trusted.",
        key="saved-run",
        on_change=_read,
        args=(session,),
    )
    upload: Upload | None = st.session_state.get("checked-upload")
    if not upload:
        return
    verdict(upload.checks, f"of {upload.name}")
    if failure := first_failure(upload.checks):
        text.say(f"The first stage that goes wrong: {TITLES[failure.stage]}.", "atsp-heading")
    elif run := upload.evidence.to_run():
        if st.button("Open it in the walkthrough", type="primary"):
            graph_key = shows.graph_digest(run.instance.graph)
            session.adopt(shows.make_show(upload.deck.key + "-run", graph_key, run, False), None, ("instance", 0))
    if absent := upload.evidence.absent_stages:
        text.say(f"Not in the file, so not checked: {'; '.join(TITLES[stage] for stage in absent)}.")
    clamp(session, upload.deck)
    graph_view(session, upload.deck)
    _list(upload.checks, f"uploaded-{upload.deck.key}", lambda k: session.go("checks", k))


def _read(session: Session) -> None:
    if not (file := st.session_state["saved-run"]):
        return
    data = file.getvalue()

    def then(result: tuple[Evidence, tuple[Check, ...]]) -> None:
        evidence, checks = result
        key, graph = shows.digest(data), evidence.instance.graph
        board = Board(vertex_places(graph, evidence.x or graph.weights))
        deck = Deck(key, key, {"checks": evidence_chapter(evidence, checks)}, board)
        st.session_state["checked-upload"], session.problem = Upload(file.name, evidence, checks, deck), ""
        failure = first_failure(checks)
        session.go("checks", checks.index(failure) if failure else 0)

    def failed(error: InputError) -> None:
        session.problem = f"{file.name}: {error}"

    session.work("Checking", tasks.checked_file, data, heavy=len(data) > LIGHT_FILE, then=then, failed=failed)


def _list(checks: Sequence[Check], key: str, choose: Callable[[int], None]) -> None:
    """Failures come first, so that they are seen without scrolling."""
    order = sorted(range(len(checks)), key=lambda k: checks[k].holds)

    def chosen() -> None:
        for row, _ in st.session_state[key].selection.cells:
            choose(order[row])

    rows = [
        {"stage": TITLES[checks[k].stage], **row}
        for k, row in zip(order, check_rows([checks[k] for k in order]), strict=True)
    ]
    st.dataframe(rows, hide_index=True, height=470, key=key, on_select=chosen, selection_mode="single-cell")
