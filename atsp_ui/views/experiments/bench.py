"""One visitor's experiments. The form and the address hold the same texts, one for each field of a plan."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from atsp_core.experiments.series import Series
from atsp_core.experiments.worst import Search
from atsp_core.formats.numbers import parse_count, parse_number
from atsp_core.model.instance import plain
from atsp_ui.state.session import Session
from atsp_ui.widgets.binding import attempt, bound
from atsp_ui.work.jobs import Job

Plan = Series | Search
LABELS = {
    "family": "Family",
    "sizes": "Sizes",
    "count": "Graphs a size",
    "worst": "Make this large",
    "n": "Vertices",
    "steps": "Steps",
    "seed": "Seed",
    "w0": "Cheap w₀",
    "w1": "Expensive w₁",
    "fractional": "Only fractional x\\*",
    "optimum": "With the optimum",
}


def texts_of(plan: Plan) -> dict[str, str]:
    def written(value: object) -> str:
        match value:
            case bool():
                return str(int(value))
            case tuple():
                return ",".join(map(str, value))
            case Fraction():
                return plain(value)
        return str(value)

    return {name: written(value) for name, value in vars(plan).items()}


def plan_of(kind: type[Plan], texts: Mapping[str, str]) -> Plan:
    """A field that is not given keeps its default. Raises InputError if the plan cannot be run."""

    def read(text: str, default: object, where: str) -> Any:
        match default:
            case bool():
                return text != "0"
            case tuple():
                return tuple(sorted({parse_count(part, where) for part in text.replace(",", " ").split()}))
            case Fraction():
                return parse_number(text, where)
            case int():
                return parse_count(text, where)
        return text

    given = [each for each in fields(kind) if each.name in texts]
    plan = kind(**{each.name: read(texts[each.name], each.default, LABELS[each.name]) for each in given})
    plan.check()
    return plan


@dataclass
class Attempt:
    """A plan that was started. Its job has what it found, also if it was cancelled."""

    plan: Any
    job: Job
    drawn: dict[object, str] = field(default_factory=dict)  # pictures, which are slow to make


@dataclass
class Bench:
    session: Session
    kind: type[Plan] = Series  # of the tab on show
    forms: dict[type[Plan], dict[str, str]] = field(default_factory=dict)
    attempts: dict[type[Plan], Attempt] = field(default_factory=dict)  # the last of each kind

    @property
    def form(self) -> dict[str, str]:
        return self.forms.setdefault(self.kind, texts_of(self.kind()))

    @property
    def attempt(self) -> Attempt | None:
        return self.attempts.get(self.kind)

    def follow_address(self) -> None:
        """Run what the address asks for, unless that is on show or is the other tab's."""
        asked = self.session.experiment
        if not asked:
            return
        kind = Search if "worst" in asked else Series
        with self.session.reporting():
            plan, earlier = plan_of(kind, asked), self.attempts.get(kind)
            if not earlier or earlier.plan != plan:
                self._start(plan)
            self.kind = kind
        self.turn_to(self.kind)

    def turn_to(self, kind: type[Plan]) -> None:
        self.kind = kind
        self.session.experiment = texts_of(self.attempt.plan) if self.attempt else {}

    def _start(self, plan: Plan) -> None:
        kind, session = type(plan), self.session
        session.work("Experiment" if kind is Series else "Searching", plan.run, heavy=True, then=lambda _: None)
        assert session.job
        session.problem = ""
        self.attempts[kind], self.forms[kind] = Attempt(plan, session.job), texts_of(plan)
        self.turn_to(kind)

    def choice(self, name: str, titles: Mapping[str, str], width: int) -> None:
        st.selectbox(LABELS[name], format_func=titles.__getitem__, width=width, **self._binding(name, list(titles)))

    def box(self, name: str, width: int, disabled: bool = False) -> None:
        st.text_input(LABELS[name], width=width, disabled=disabled, **self._binding(name))

    def switch(self, name: str, why: str, disabled: bool = False) -> None:
        form = self.form
        binding = bound(f"experiment-{name}", form[name] == "1", lambda on: form.update({name: str(int(on))}))
        st.checkbox(LABELS[name], help=why, disabled=disabled, **binding)

    def start_button(self, label: str) -> None:
        def start() -> None:
            self._start(plan_of(self.kind, self.form))

        st.button(label, type="primary", on_click=attempt, args=("experiment", start))

    def _binding(self, name: str, options: Sequence[str] = ()) -> dict[str, Any]:
        key = f"experiment-{self.kind.__name__}-{name}"
        return bound(key, self.form[name], partial(self.form.__setitem__, name), options)
