"""The scripts and styles that the player and the editor share."""

from functools import cache
from importlib.resources import files

import streamlit as st

from atsp_core.player.network import vis_network
from atsp_core.player.scripts import GLOSSARY, STYLE, linked, script_json, web_file
from atsp_core.story import TITLES
from atsp_ui.state.navigation import TOOLS


def load_library() -> None:
    """Sets `window.vis` and `window.atsp`. It never changes, so it travels to a browser only once."""
    # Sent by themselves, the styles could come after the first picture, which would then jump from under the pointer.
    library = st.components.v2.component("atsp_library", js=library_script(), css=_styles(), isolate_styles=False)
    library(key="library")


def mounting(call: str) -> str:
    """A component's script, which makes that call on `window.atsp` once the library is there."""
    return (
        f"export default function (component) {{ const mount = () => window.atsp.{call}; "
        'if (window.atsp) mount(); else addEventListener("atsp-ready", mount, { once: true }); }'
    )


@cache
def library_script() -> str:
    arguments = ", ".join(map(script_json, (STYLE, GLOSSARY, [*TITLES, *TOOLS])))
    install = f"{linked('atsp_ui/player/library.mjs')}.install({arguments});"
    return "\n".join([vis_network(), install, "export default function () {}"])


@cache
def _styles() -> str:
    own = (files(__package__).joinpath(name).read_text("utf-8") for name in ("app.css", "streamlit.css"))
    return "".join([web_file("player.css"), *own])
