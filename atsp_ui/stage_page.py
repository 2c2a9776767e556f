"""The lower part of a stage page: the stage in a few sentences, and its checks."""

from collections.abc import Sequence

import streamlit as st

from atsp_core.records import Check
from atsp_core.story import TITLES
from atsp_core.story.teller import MOST_EDGES, is_dense
from atsp_core.story.words import num
from atsp_ui import text
from atsp_ui.session import Session


def stage_page(session: Session, stage: str, explanation: str) -> None:
    run = session.run
    st.subheader(text.markdown_safe(TITLES[stage]), anchor=False)
    text.say(explanation if run.instance.n > 1 else "The graph has one vertex, so this stage has nothing to do.")
    if is_dense(run) and len(session.show.board.places):
        edges, shown = len(run.instance.weights), session.show.all_edges
        label = f"Draw all {edges:,} edges, not only those that x\\* uses"
        if edges > MOST_EDGES:
            label += f" (possible up to {MOST_EDGES:,}; more would stall the browser)"
        st.toggle(label, shown, on_change=session.revise, kwargs={"all_edges": not shown}, disabled=edges > MOST_EDGES)
    if checks := [check for check in run.checks if check.stage == stage]:
        verdict(checks, "of this stage")
        text.table(check_rows(checks))


def verdict(checks: Sequence[Check], whose: str) -> None:
    if failed := [check for check in checks if not check.holds]:
        text.error(
            f"{len(failed)} of the {len(checks)} checks {whose} fail{'s' * (len(failed) == 1)}. {failed[0].title}."
        )
    else:
        st.success(f"All {len(checks)} checks {whose} hold." if len(checks) > 1 else f"The check {whose} holds.")


def check_rows(checks: Sequence[Check]) -> list[dict[str, str]]:
    return [
        {
            "holds": "✓" if check.holds else "✗ FAILS",
            "check": check.title,
            "claim": check.statement,
            "here": f"{num(check.left)} {check.relation} {num(check.right)}",
            "slack": num(check.slack),
            "at": check.where,
        }
        for check in checks
    ]
