"""Checks as a verdict and as a table."""

from collections.abc import Callable, Mapping, Sequence

import streamlit as st

from atsp_core.debugging import Review, findings
from atsp_core.model.records import Check
from atsp_core.scene.words import num, sides, subscripted
from atsp_core.story import TITLES
from atsp_ui.widgets import text

FAILS = "✗ FAILS"


def verdict(checks: Sequence[Check], whose: str) -> None:
    if failed := [check for check in checks if not check.holds]:
        first = subscripted(failed[0].title)
        text.error(f"Failed: {len(failed)} of the {len(checks)} checks {whose}. The first is “{first}”.")
    else:
        st.success(
            text.markdown_safe(
                f"All {len(checks)} checks {whose} hold." if len(checks) > 1 else f"The check {whose} holds."
            )
        )


def review_verdict(review: Review, whose: str) -> None:
    """As `verdict`, but a misspelt key withholds the all-clear."""
    if review.holds and any(key.meant for key in review.evidence.ignored):
        st.warning(text.markdown_safe(findings.verdict(review)))
    else:
        verdict(review.checks, whose)


def check_table(checks: Sequence[Check], key: str | None = None, choose: Callable[[int], None] | None = None) -> None:
    """Failures come first, so that they are seen without scrolling. `choose` gets the index of a clicked check."""
    order = sorted(range(len(checks)), key=lambda k: checks[k].holds)
    rows = [_row(checks[k]) for k in order]
    if len({check.stage for check in checks}) == 1:
        for row in rows:
            del row["stage"]
    if not (choose and key):
        text.table(rows, failed=sum(not check.holds for check in checks))
        return
    import pandas as pd  # slow to import, and only this page needs it

    frame = pd.DataFrame(rows)
    data = frame if checks[order[0]].holds else frame.style.apply(_red_if_failed, axis=1)

    def chosen() -> None:
        for row, _ in st.session_state[key].selection.cells:
            choose(order[row])

    st.dataframe(data, hide_index=True, height=470, key=key, on_select=chosen, selection_mode="single-cell")


def _row(check: Check) -> dict[str, str]:
    return {
        "holds": "✓" if check.holds else FAILS,
        "stage": TITLES[check.stage],
        "check": subscripted(check.title),
        "here": sides(check) if check.holds else findings.comparison(check, "the run"),
        "slack": num(check.slack),
        "claim": subscripted(check.statement),
        "at": check.where,
    }


def _red_if_failed(row: Mapping[str, str]) -> list[str]:
    return [("background-color: #ff3b3040" if row["holds"] == FAILS else "")] * len(row)
