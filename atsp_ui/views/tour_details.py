"""Below the Tour page's picture: the walks in full, the exact optimum, and the rounds of the merge."""

import streamlit as st

from atsp_core.model.run import Run
from atsp_core.scene.words import num
from atsp_core.story import summaries
from atsp_core.tours.exact import Optimum, optimum
from atsp_core.tours.summary import optimum_summary
from atsp_ui.state.session import Session
from atsp_ui.widgets import text

QUICK_OPTIMUM = 16  # vertices; the MILP of a graph this small needs no process of its own


def walks_panel(run: Run) -> None:
    with st.expander("The walks in full"):
        for title, tour in (("The algorithm's tour", run.tour), ("The polished tour", run.polished)):
            text.say(f"{title}, of weight {num(tour.weight)}", "atsp-heading")
            text.say(" → ".join(run.instance.names[v] for v in tour.walk))


def optimum_panel(session: Session) -> None:
    run, graph_key = session.run, session.shown.graph_key
    graph = run.instance.graph

    def keep(best: Optimum) -> None:
        st.session_state.optimum = graph_key, best

    def search() -> None:
        arguments = graph, run.own_bound, run.polished, st.session_state.seconds
        session.work("Finding the optimum", optimum, *arguments, heavy=graph.n > QUICK_OPTIMUM, then=keep)

    st.markdown("**The optimum**, by integer programming, in the graph's own weights")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Time limit in seconds", 1, 300, 30, width=200, key="seconds")
        st.button("Find the optimum", on_click=search)
    whose, best = st.session_state.get("optimum", (None, None))
    if whose == graph_key:
        text.say(optimum_summary(best), "atsp-heading")
        text.say(" → ".join(graph.names[v] for v in best.tour.walk))


def rounds_panel(session: Session) -> None:
    rounds = [each for phase in session.run.merge.phases for each in phase.rounds]
    if not rounds:
        return

    described = summaries.rounds(session.run)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        k = st.selectbox(
            "Follow one round of the merge through the stages",
            range(len(rounds)),
            format_func=described.__getitem__,
            width=420,
        )
        st.button(
            "Open its partition", on_click=session.revise, args=(rounds[k].partition,), kwargs={"at": ("auxiliary", 0)}
        )
