"""What the player shows beside the picture about the thing that was picked, or the check that led there."""

import re

from atsp_core.debugging.findings import comparison
from atsp_core.model.run import Run
from atsp_core.player.frames import Json
from atsp_core.scene.words import sides, subscripted
from atsp_core.story.trace import A_trace, Trace, edge_trace, vertex_trace
from atsp_ui.state.session import Session


def cards(session: Session) -> list[Json]:
    if check := session.marked:
        here = sides(check) if check.holds else comparison(check, "the run")
        rows = {"claim": subscripted(check.statement), "here": here, "at": check.where}
        heading = f"{'✓' if check.holds else '✗'} {subscripted(check.title)}"
        return [{"heading": heading, "rows": [row for row in rows.items() if row[1]]}]
    if not session.picked:
        return []
    if session.shown.review or session.page == "checks":  # the values would be ours, not the file's
        return []
    traces = filter(None, (_trace(session.run, subject) for subject in session.picked[:2]))
    return [{"heading": heading, "rows": rows} for heading, rows in traces]


def _trace(run: Run, subject: str) -> Trace | None:
    kind, numbers = subject[:1], tuple(map(int, re.findall(r"\d{1,6}", subject)))
    if kind == "e" and numbers in run.instance.weights:
        return edge_trace(run, (numbers[0], numbers[1]))
    if kind == "e" and len(numbers) == 2 and numbers[0] == numbers[1] < run.instance.n:  # an edge (t¹, t⁰)
        return vertex_trace(run, numbers[0])
    if kind == "v" and numbers and numbers[0] < run.instance.n:
        return vertex_trace(run, numbers[0])
    if kind == "A" and numbers and numbers[0] < len(run.local.bypasses):
        return A_trace(run, numbers[0])
    return None
