"""Many graphs: the form, the two plots and the table."""

from io import StringIO

import pandas as pd
import streamlit as st

from atsp_core.examples.families import FAMILIES
from atsp_core.examples.generators import GENERATORS
from atsp_core.experiments.plots import quality_plot, tightness_plot
from atsp_core.experiments.table import MOST_GRAPHS, MOST_VERTICES, MOST_VERTICES_IN_ALL, QUICK_OPTIMUM
from atsp_core.scene.words import count
from atsp_ui.views.experiments.bench import Attempt, Bench
from atsp_ui.views.experiments.picture import themed_svg
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import show_failure

PLOTS = {
    "How good is it?": (
        quality_plot,
        "No tour weighs less than the LP. The algorithm is built for a guarantee on every graph, and simpler methods "
        "often beat it. Its tour is shown as it comes, without shortcuts, and so is that of the repeated cycle covers, "
        "the log n algorithm. Polishing is a local search that the paper does not have.",
    ),
    "How tight is each bound?": (
        tightness_plot,
        "A dot is a graph. The first three measures exist only where x* puts at least 1 on expensive edges. The bill "
        "is for the classes that a row opens with; the paper proves its 10 for a whole component. The bounds marked "
        "“ours” rest on our own arguments, which are not peer-reviewed.",
    ),
}


def series_tab(bench: Bench) -> None:
    fixed = bench.form["family"] not in GENERATORS
    with st.container(horizontal=True, vertical_alignment="bottom"):
        bench.choice("family", FAMILIES, width=200)
        bench.box("sizes", width=160)
        bench.box("count", width=100, disabled=fixed)
        bench.box("seed", width=80, disabled=fixed)
        bench.box("w0", width=100)
        bench.box("w1", width=100)
        with st.container(width="content", gap=None):
            bench.switch("fractional", "Most random graphs have a whole x\\*, which is a tour already.", disabled=fixed)
            bench.switch("optimum", f"By integer programming, up to {QUICK_OPTIMUM} vertices.")
        bench.start_button("Run")
    show_failure("experiment")
    attempt = bench.attempt
    if attempt and attempt.job is not bench.session.job:
        _results(bench, attempt)
    elif not attempt:
        text.say(
            "Run the algorithm on many graphs, to see how good its tours are and how near it comes to its bounds. "
            f"The limits are {MOST_GRAPHS:,} graphs, {MOST_VERTICES} vertices in one, and {MOST_VERTICES_IN_ALL:,} "
            "in all."
        )


def _results(bench: Bench, attempt: Attempt) -> None:
    found, wanted = list(attempt.job.found), len(attempt.plan.members)
    if len(found) < wanted:
        st.warning(f"The experiment was stopped after {len(found)} of its {count(wanted, 'graph')}.")
    if not found:
        return
    rows = [row for _, row in found]
    table = pd.DataFrame(rows)
    for question, (plot, reading) in PLOTS.items():
        if (key := (question, len(rows))) not in attempt.drawn:
            plot(table, attempt.plan.description(rows)).savefig(svg := StringIO(), format="svg")
            attempt.drawn[key] = svg.getvalue()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(question, anchor=False)
            name = f"{plot.__name__}.svg"
            st.download_button("Save as SVG", attempt.drawn[key], name, "image/svg+xml", key=name, on_click="ignore")
        themed_svg(attempt.drawn[key], question, least_width=900)
        text.say(reading, "atsp-aside")

    def open_row() -> None:
        graph, _ = found[st.session_state["experiment-row"].row]
        bench.session.load(graph, at=("instance", 0))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("The table", anchor=False)
        st.download_button("Save as CSV", table.to_csv(index=False), "experiment.csv", "text/csv", on_click="ignore")
    button = st.column_config.ButtonColumn("stages", pinned=True, on_click=open_row, key="experiment-row")
    st.dataframe(table.assign(stages="Open"), hide_index=True, column_config={"stages": button}, placeholder="–")
