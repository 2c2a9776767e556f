"""Making the algorithm's free choices by hand, and the "what if" switches that leave it."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from atsp_core.examples.samples import load_sample
from atsp_core.model.graph import VertexSet
from atsp_core.model.records import Choices, Construction
from atsp_core.story.words import Names, nth
from atsp_ui.state.session import Session
from atsp_ui.widgets.binding import of_shown_run


class Switch(NamedTuple):
    label: str
    purpose: str  # what the step that it undoes was for
    sample: str  # where that shows
    stage: str
    step: str  # how the title of the step that shows it begins
    on: bool | Fraction = True


SWITCHES = {
    "natural_lb": Switch(
        "lb is the weight of x\\* leaving v",
        "The real lb saves up at terminals, so that whole expensive edges can be paid for.",
        "natural_lb", "patching", "Is it light?",
    ),
    "spare_terminals": Switch(
        "T is not minimal",
        "Each terminal rounds its debt up, so only a small T keeps lb below the LP.",
        "spare_terminals", "terminals", "The terminals",
    ),
    "non_sink": Switch(
        "Uᵢ is not a sink",
        "Only from a sink is the flow that leaves Uᵢ sure to leave the class too.",
        "wrong_sink", "patching", "Does it cross",
    ),
    "literal_walks": Switch(
        "Pᵢ follows the paper's wording",
        "An expensive exit starts a new debt, so the old one must be paid at a terminal first.",
        "expensive_exit", "patching", "Is it light?",
    ),
    "cycle_scale": Switch(
        "the merge's threshold for cycles is 1/1000",
        "The full threshold is what the proof of the final bound needs; a small one shows refusals.",
        "merging", "tour", "Round 1: refuse", Fraction(1, 1000),
    ),
}  # fmt: skip


def departures(choices: Choices) -> str:
    """The switches that are on, in words; one alone comes with what it undoes."""
    on = [switch for name, switch in SWITCHES.items() if _is_on(choices, name)]
    return f"{on[0].label}. {on[0].purpose}" if len(on) == 1 else "; ".join(switch.label for switch in on)


def choices_panel(session: Session) -> None:
    leaving, valid = st.tabs(["Leave the algorithm", "Valid choices"])
    with leaving:
        st.caption("The first four touch the displayed partition only, never the merge or the tour.")
        for name in SWITCHES:
            _switch(session, name)
    with valid:
        _terminal_order(session)
        _sinks(session)


def _is_on(choices: Choices, name: str) -> bool:
    return getattr(choices, name) != getattr(Choices(), name)


def _change(session: Session, **changes: Any) -> None:
    session.revise(choices=replace(session.run.choices, **changes))


def _switch(session: Session, name: str) -> None:
    switch, on = SWITCHES[name], _is_on(session.run.choices, name)
    flipped = {name: getattr(Choices(), name) if on else switch.on}

    def example() -> None:
        session.load(
            load_sample(switch.sample), switch.sample, choices=replace(Choices(), **dict[str, Any]({name: switch.on}))
        )
        steps = session.shown.presentation.story[switch.stage].steps
        session.go(switch.stage, next((k for k, step in enumerate(steps) if step.title.startswith(switch.step)), 0))
        st.session_state["panel-What if"] = False

    with st.container(gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            flip = of_shown_run(session, name, on, lambda _: _change(session, **flipped))
            st.toggle(switch.label, on, width="stretch", **flip)
            st.button("Show me", key=f"example-{name}", on_click=example, type="tertiary")
        st.caption(switch.purpose)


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
