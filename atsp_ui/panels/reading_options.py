"""The reading options as widgets. Each label ends with the flag by which messages name it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from atsp_core.formats import CHOICES, ReadOptions, parse_number
from atsp_core.formats.options import flag
from atsp_ui.widgets.binding import bound

Settings = Mapping[str, Any]  # ReadOptions' fields as they were typed
Change = Callable[[str, Any], None]

SWITCHES = {"largest_component": "Keep only the largest component", "undirected": "Make every edge go both ways"}
LABELS = {
    "no_edge": ("No edge", "such as 9999"),
    "threshold": ("Cheap up to", "least stretch"),
    "format": ("Format", ""),
    "encoding": ("Code page", "such as cp1251"),
    "layout": ("Table", ""),
    "header": ("Header row", ""),
    "decimal": ("Decimal mark", ""),
    "sheet": ("Sheet", "its name"),
}


def read_options(settings: Settings) -> ReadOptions:
    given = {name: value for name, value in settings.items() if value and str(value).strip()}
    if "threshold" in given:
        given["threshold"] = parse_number(given["threshold"], "--threshold")
    return ReadOptions(**given)


def weight_choice(key: str, settings: Settings, attributes: Sequence[str], change: Change) -> None:
    chosen = settings.get("weight", "")
    st.selectbox(
        "Weight attribute or column `--weight`",
        format_func=_or_automatic,
        accept_new_options=True,
        **bound(
            f"{key}-weight", chosen, partial(change, "weight"), list(dict.fromkeys(["", *attributes, chosen, "none"]))
        ),
    )


def other_options(key: str, settings: Settings, change: Change, message: str) -> None:
    """They open by themselves when `message` names one of them."""
    wanted = any(flag(name) in message for name in LABELS)
    with st.expander("Reading options", expanded=wanted):
        for name, label in SWITCHES.items():
            binding = bound(f"{key}-{name}", bool(settings.get(name)), partial(change, name))
            st.checkbox(f"{label} `{flag(name)}`", **binding)
        names = sorted(LABELS, key=lambda name: flag(name) not in message)
        for row in range(0, len(names), 2):
            for column, name in zip(st.columns(2), names[row : row + 2], strict=True):
                label, placeholder = f"{LABELS[name][0]} `{flag(name)}`", LABELS[name][1]
                choices = ["", *CHOICES[name]] if name in CHOICES else []
                binding = bound(f"{key}-{name}", settings.get(name, ""), partial(change, name), choices)
                if name in CHOICES:
                    column.selectbox(label, format_func=_or_automatic, **binding)
                else:
                    column.text_input(label, placeholder=placeholder, **binding)


def _or_automatic(choice: str) -> str:
    """A choice of its own, because Escape would empty a box that may be empty, and so read the file again."""
    return choice or "automatic"
