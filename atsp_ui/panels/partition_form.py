"""A partition by typing or from presets, for the draft and for the instance that is shown."""

from collections.abc import Callable

import streamlit as st

from atsp_core.examples.generators import cheap_components, random_partition
from atsp_core.formats import format_partition, parse_partition
from atsp_core.model.graph import Graph, Partition, singletons
from atsp_core.model.instance import Instance
from atsp_ui.state import cache
from atsp_ui.state.session import current
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import attempt, of_shown_run, remembered, show_failure


def partition_form(
    graph: Graph,
    partition: Partition,
    own: Partition | None,
    instance: Callable[[], Instance],
    choose: Callable[[Partition], object],
) -> None:
    if graph.n < 2:
        text.say("A partition needs at least two vertices.")
        return
    typed = format_partition(graph, partition)

    def action(make: Callable[[], Partition]) -> Callable[[], None]:
        return lambda: attempt("partition", lambda: choose(make()))

    def at_random() -> Partition:
        return random_partition(graph.n, st.session_state["partition-classes"], st.session_state["partition-seed"])

    def parse(text: str) -> None:
        action(lambda: parse_partition(graph, text))()

    binding = of_shown_run(current(), f"partition-{cache.digest(typed)}", typed, parse)
    st.text_input("Classes, typed as `a,b|c,d`", typed, **binding)
    show_failure("partition")
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Single vertices", on_click=action(lambda: singletons(graph.n)))
        st.button("Cheap strong components", on_click=action(lambda: cheap_components(instance())))
        if own:
            st.button("The instance's own", on_click=action(lambda: own))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.number_input("Number of classes", 2, **remembered("partition-classes", 2))
        st.number_input("Seed", 0, 10**9, **remembered("partition-seed", 1))
        st.button("Random", on_click=action(at_random))
