"""One visitor's draft, and how it and the instance on the stage pages follow each other."""

import threading
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from atsp_core.checks import CheckedRun
from atsp_core.model.graph import Graph, Partition, Point, singletons
from atsp_ui.draft import Draft, History, draft_of
from atsp_ui.draft.state import is_drawable
from atsp_ui.state import cache
from atsp_ui.state.session import Session, is_heavy

UNDOABLE = "This replaced your draft; Undo brings it back."


def shown_graph(session: Session, drawn_positions: bool) -> Graph:
    """The session's instance with its displayed partition, and if asked with its vertices where they are drawn."""
    graph, partition = session.run.instance.graph, session.run.local.partition
    if partition != graph.classes:
        graph = replace(graph, partition=None if partition == singletons(graph.n) else partition)
    if drawn_positions and len((placement := session.placement).places):
        spots = (placement.place(v).round().tolist() for v in range(graph.n))
        graph = replace(graph, positions=tuple((x + 0.0, 0.0 - y) for x, y in spots))
    return graph


def _session_draft(session: Session) -> Draft:
    return draft_of(shown_graph(session, is_drawable(session.run.instance.graph)), keep_positions=True)


@dataclass
class EditorState:
    session: Session
    history: History
    notice: str = ""  # what the last edit did besides, or why it was refused
    refused: bool = False
    handed: tuple[Graph, str] | None = None  # the draft's graph that the session last got, and its key there
    uploaded: str = ""  # the key of an upload, which replaces the draft once it is shown
    seen: tuple[str, Partition, dict[str, Point]] | None = None  # the session, when the draft last looked
    tool: tuple[str, str] = ("draw", "")  # a tool for the canvas to take up; the token tells requests apart
    received: tuple[str, int] = ("", 0)  # the canvas, and the last of its edits that has been made
    # A quick second run of the script can begin before the first has stopped.
    lock: threading.RLock = field(default_factory=threading.RLock)

    @property
    def draft(self) -> Draft:
        return self.history.draft

    @property
    def run(self) -> CheckedRun | None:
        """The session's run, if it is the draft's."""
        solved = self._in_session() and self.session.run.local.partition == self.draft.partition
        return self.session.run if solved else None

    def edit(self, edit: Callable[..., Draft], *arguments: Any) -> None:
        """Make an edit and solve the result. A refused edit raises InputError and changes nothing."""
        with self.lock:
            self.say(*self.history.apply(edit, *arguments))
            self.solve()

    def start(self, draft: Draft, *remarks: str) -> None:
        """Replace the draft, as one step that can be undone."""
        with self.lock:
            worth_keeping = self._holds_work() and self.draft.graph.n
            self.history.start(replace(draft, origin=object()))
            self.say(*remarks, UNDOABLE if worth_keeping else "")
            self.solve(however_heavy=True)

    def take_instance(self) -> None:
        """Start from what the stage pages show."""
        draft = _session_draft(self.session)
        self.handed = draft.graph, self.session.shown.graph_key
        self.start(draft)

    def step(self, back: bool) -> None:
        with self.lock:
            self.history.undo() if back else self.history.redo()
            self.say()
            self.solve()

    def say(self, *remarks: str, refused: bool = False) -> None:
        self.notice, self.refused = " ".join(filter(None, remarks)), refused

    def offer_tool(self, tool: str) -> None:
        self.tool = tool, uuid.uuid4().hex

    def solve(self, however_heavy: bool = False) -> None:
        """Hand a valid draft to the session, which computes only what has changed. A heavy one waits to be asked."""
        session, draft = self.session, self.draft
        graph = draft.graph
        if draft.fault or not self.handed:
            return
        moved = graph.positions != self.handed[0].positions
        if self._in_session() and (not moved or self._run_is_ours()):
            if moved:
                self._reposition()
            if session.run.local.partition != draft.partition and (however_heavy or not is_heavy(graph)):
                session.revise(draft.partition)
        elif however_heavy or not is_heavy(graph):
            self.handed = graph, cache.graph_digest(graph)
            with session.reporting():
                session.load(graph)
        self._look()

    def follow(self) -> None:
        """Take up what has been done on other pages. A draft that was worked on gives way only to an upload."""
        session, before = self.session, self.seen
        key = session.shown.graph_key
        self._look()
        if key == self.uploaded:
            self.uploaded = ""
            self.take_instance()
        elif not before or not self.handed or self.seen == before:
            return
        elif key not in (before[0], self.handed[1]):
            if not self._holds_work():
                self.take_instance()
        elif key == before[0] and self._in_session():
            shown = shown_graph(session, self.draft.drawable)
            positions = shown.positions if session.moved != before[2] else self.draft.graph.positions
            graph = replace(self.draft.graph, partition=shown.partition, positions=positions)
            self.history.apply(lambda draft: replace(draft, graph=graph))
            self.handed = graph, key

    def _holds_work(self) -> bool:
        return self.draft.edited or self.draft.fault is not None

    def _look(self) -> None:
        session = self.session
        self.seen = session.shown.graph_key, session.run.local.partition, dict(session.moved)

    def _in_session(self) -> bool:
        """Whether the session shows the draft, but for its positions and its partition."""
        if not self.handed or self.handed[1] != self.session.shown.graph_key:
            return False
        graph = self.handed[0]
        return graph == replace(self.draft.graph, positions=graph.positions, partition=graph.partition)

    def _run_is_ours(self) -> bool:
        """A file's run goes by the file's key. Under its graph's key, the cache would hand it to other visitors."""
        return self.session.shown.graph_key == cache.graph_digest(self.session.run.instance.graph)

    def _reposition(self) -> None:
        """No stage reads positions, so the run is kept as it is."""
        session, graph = self.session, self.draft.graph
        old, all_edges, graph_key = session.run, session.shown.all_edges, cache.graph_digest(graph)
        run = replace(old, instance=replace(old.instance, graph=graph))
        run.__dict__["checks"] = old.checks
        key = cache.shown_run_key(graph_key, run.local.partition, run.choices, all_edges)
        session.adopt(cache.make_shown_run(key, graph_key, run, all_edges), None)
        self.handed = graph, graph_key


def editor_state(session: Session) -> EditorState:
    if "editor_state" not in st.session_state:
        draft = _session_draft(session)
        st.session_state.editor_state = EditorState(
            session, History(draft), handed=(draft.graph, session.shown.graph_key)
        )
        st.session_state.editor_state.follow()
    return st.session_state.editor_state
