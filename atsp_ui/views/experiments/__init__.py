"""The Experiments page. It brings in matplotlib and pandas, so only its own page may import it."""

import streamlit as st

from atsp_core.experiments.series import Series
from atsp_core.experiments.worst import Search
from atsp_ui.state.session import Session
from atsp_ui.views.experiments.bench import Bench, Plan
from atsp_ui.views.experiments.series import series_tab
from atsp_ui.views.experiments.worst import worst_tab
from atsp_ui.widgets.binding import bound

TABS: dict[str, type[Plan]] = {"Many graphs": Series, "Find the worst": Search}


def experiments_page(session: Session) -> None:
    bench: Bench = st.session_state.setdefault("experiments", Bench(session))
    bench.follow_address()
    shown = next(label for label, kind in TABS.items() if kind is bench.kind)
    binding = bound("experiment-tabs", shown, lambda label: bench.turn_to(TABS[label]))
    binding["default"] = binding.pop("value")
    st.segmented_control("Experiment", list(TABS), required=True, label_visibility="collapsed", **binding)
    if bench.kind is Series:
        series_tab(bench)
    else:
        worst_tab(bench)
