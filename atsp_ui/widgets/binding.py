"""Widgets whose values live elsewhere. Streamlit forgets a widget's value whenever its panel is closed."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal

import streamlit as st

from atsp_core.model.errors import InputError
from atsp_ui.state.session import Session
from atsp_ui.widgets import text


def bound(key: str, value: object, changed: Callable[[Any], object], options: Sequence[object] = ()) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and pass each new one to `changed`. A choice gives its `options`.

    The value is the widget's default too. Streamlit announces a value set in the session state for one run only, and
    a widget that mounts after that would show its default and report it as a change.
    """
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    default = {"options": options, "index": options.index(value)} if options else {"value": value}
    return {"key": key, "on_change": lambda: changed(st.session_state[key]), **default}


def remembered(key: str, default: object, options: Sequence[object] = ()) -> dict[str, Any]:
    """The arguments that make a widget keep its value while its panel is closed."""
    return bound(key, st.session_state.get("remembered", {}).get(key, default), partial(remember, key), options)


def remembered_tab(
    label: str, key: str, options: Sequence[str], width: Literal["content", "stretch"] = "content"
) -> str:
    """One of `options`, at first the first, chosen on a row of buttons."""
    binding = remembered(key, options[0])
    binding["default"] = binding.pop("value")
    return str(
        st.segmented_control(label, options, required=True, label_visibility="collapsed", width=width, **binding)
    )


def remember(key: str, value: object) -> None:
    st.session_state.setdefault("remembered", {})[key] = value


def of_shown_run(session: Session, name: str, value: object, changed: Callable[[Any], object]) -> dict[str, Any]:
    """The key and callback of a widget that shows `value` of the present run, and is made anew for another.

    A message that the browser sends before it has removed a widget makes Streamlit call that widget's callback,
    touched or not. Hence the two conditions.
    """

    def key_now() -> str:
        return f"{name}-{session.shown.key}-{session.job is None}"

    def on_change() -> None:
        if key == key_now() and st.session_state[key] != value:
            changed(st.session_state[key])

    key = key_now()
    return {"key": key, "on_change": on_change}


def attempt(place: str, action: Callable[[], object]) -> None:
    """Run a widget's action. An InputError is kept for `show_failure`, which puts it beside the widget."""
    try:
        action()
    except InputError as error:
        fail(place, error)


def fail(place: str, error: InputError) -> None:
    st.session_state[f"failed-{place}"] = str(error)


def show_failure(place: str) -> str:
    """Shown until the next thing is done. The container keeps what follows from being mounted again."""
    with st.container(key=f"failure-{place}"):
        if message := st.session_state.pop(f"failed-{place}", ""):
            text.error(message)
    return message
