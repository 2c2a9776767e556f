"""An SVG in the light theme's colours, shown in whichever theme the page has."""

import re

import streamlit as st

from atsp_core.drawing.theme import PALETTES

# Streamlit changes theme without running the script, so the browser has to choose the colours.
_EITHER = {light: f"light-dark({light}, {PALETTES['dark'][key]})" for key, light in PALETTES["light"].items()}
_SCRIPT = 'export default ({ data, parentElement }) => { parentElement.querySelector(".frame").innerHTML = data; }'


def themed_svg(svg: str, key: str, least_width: int, height: str = "auto") -> None:
    """It goes into the page as it is, so it must hold no user's text. A narrow screen scrolls sideways."""
    svg = re.sub("#[0-9a-f]{6}", lambda colour: _EITHER.get(colour[0], colour[0]), svg[svg.index("<svg") :])
    style = f"width: 100%; min-width: {least_width}px; height: {height}"
    svg = svg.replace("<svg", f'<svg role="img" aria-label="{key}" style="{style}"', 1)
    component = st.components.v2.component(
        "atsp_svg", html='<div class="frame" style="overflow-x: auto"></div>', js=_SCRIPT
    )
    component(key=key, data=svg)
