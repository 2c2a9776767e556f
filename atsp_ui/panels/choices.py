"""Making the algorithm's free choices by hand, and the "what if" switches that leave it."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from atsp_core.examples.samples import load_sample
from atsp_core.model.graph import Partition, VertexSet, singletons
from atsp_core.model.records import Choices, Construction
from atsp_core.scene.words import Names, nth
from atsp_ui.panels.what_ifs import SWITCHES, THE_GRAPH, Sight
from atsp_ui.state.session import Session
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import of_shown_run


def departures(choices: Choices) -> str:
    """The switches that are on, in words; one alone comes with what it undoes."""
    on = [switch for name, switch in SWITCHES.items() if _is_on(choices, name)]
    return f"{on[0].label}. {on[0].purpose}" if len(on) == 1 else "; ".join(switch.label for switch in on)


def departure_notice(session: Session) -> bool:
    """Say which switches are on, if any. On a switch's own example, also lead through it."""
    on = [name for name in SWITCHES if _is_on(session.run.choices, name)]
    if not on:
        return False
    st.warning(f"**Not the algorithm:** {'; '.join(SWITCHES[name].label for name in on)}.")
    switch = SWITCHES[on[0]]
    if (session.sample, session.run.local.partition, session.run.choices) == _example(on[0]):
        if session.page == "instance":
            text.say(switch.setup, "atsp-aside")
        with st.container(horizontal=True, gap="small", key="what-if-stops"):
            for label, stop in (
                ("The graph", THE_GRAPH),
                ("What changes", switch.change),
                ("What breaks", switch.harm),
            ):
                st.button(
                    f":primary[**{label}**]", f"stop-{label}", on_click=_go, args=(session, stop), type="tertiary"
                )
    return True


def choices_panel(session: Session) -> None:
    leaving, valid = st.tabs(["Leave the algorithm", "Valid choices"])
    with leaving, st.container(key="what-ifs"):
        text.say("All but the last touch the displayed partition only, never the merge or the tour.", "atsp-aside")
        for name in SWITCHES:
            _switch(session, name)
    with valid:
        _terminal_order(session)
        _sinks(session)


def _is_on(choices: Choices, name: str) -> bool:
    return getattr(choices, name) != getattr(Choices(), name)


def _change(session: Session, **changes: Any) -> None:
    session.revise(choices=replace(session.run.choices, **changes))


def _example(name: str) -> tuple[str, Partition, Choices]:
    switch = SWITCHES[name]
    graph = load_sample(switch.sample)
    partition = singletons(graph.n) if switch.single_vertices else graph.classes
    return switch.sample, partition, Choices(**dict[str, Any]({name: switch.on}))


def _go(session: Session, stop: Sight) -> None:
    session.go(stop.stage, session.shown.presentation.story[stop.stage].keys.index(stop.key))


def _switch(session: Session, name: str) -> None:
    switch, on = SWITCHES[name], _is_on(session.run.choices, name)
    flipped = {name: getattr(Choices(), name) if on else switch.on}

    def example() -> None:
        sample, partition, choices = _example(name)
        session.load(load_sample(sample), sample, partition, choices)
        _go(session, THE_GRAPH)
        st.session_state["panel-What if"] = False

    with st.container(gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            flip = of_shown_run(session, name, on, lambda _: _change(session, **flipped))
            st.toggle(switch.label, on, width="stretch", **flip)
            st.button(":primary[Show me]", key=f"example-{name}", on_click=example, type="tertiary")
        text.say(switch.purpose, "atsp-purpose")


def _terminal_order(session: Session) -> None:
    run, order = session.run, list(session.run.choices.terminal_order)
    st.multiselect(
        "Vertices to try first for dropping from T, in this order",
        range(run.instance.n),
        order,
        format_func=run.instance.names.__getitem__,
        placeholder="Input order",
        disabled=run.regime.construction is not Construction.TERMINALS,
        **of_shown_run(session, "order", order, lambda new: _change(session, terminal_order=tuple(new))),
    )


def _sinks(session: Session) -> None:
    run, name = session.run, Names(session.run.instance.names)
    several = [i for i, graph in enumerate(run.local.auxiliary) if len(graph.sinks) > 1]
    if not several:
        st.caption("Every class of this partition has just one sink, so there is no choice of Uᵢ.")

    def choose(i: int, sink: VertexSet) -> None:
        others = [v for v in run.choices.sinks if v not in run.local.partition[i]]
        _change(session, sinks=tuple(sorted([*others, sink[0]])))

    for i in several:
        graph = run.local.auxiliary[i]
        index = graph.sinks.index(graph.U) if graph.U in graph.sinks else 0
        binding = of_shown_run(session, f"sink-{i}", graph.sinks[index], partial(choose, i))
        st.selectbox(f"The sink that is {nth('U', i)}", graph.sinks, index, name.set, **binding)
