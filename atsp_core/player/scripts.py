"""The browser's modules, as one script that needs no build step and no further request."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from atsp_core.drawing import theme
from atsp_core.scene.glossary import TERMS

PACKAGE = "atsp_core.player"
STYLE: dict[str, Any] = {
    "palettes": theme.PALETTES,
    "faint": theme.FAINT,
    "faintText": theme.FAINT_TEXT,
    "tint": theme.TINT,
    "planeTint": theme.PLANE_TINT,
    "planeRim": theme.PLANE_RIM,
    "halo": theme.HALO,
    "arrowhead": theme.ARROWHEAD,
}
GLOSSARY = {key: {"name": term.name, "meaning": term.meaning} for key, term in TERMS.items()}


@cache
def web_file(name: str) -> str:
    return files(PACKAGE).joinpath("web", name).read_text("utf-8")


def modules_in(folder: str) -> dict[str, str]:
    """The sources of a folder's modules by their paths, where `folder` begins with the name of a package."""
    package, _, rest = folder.partition("/")
    found = sorted(files(package).joinpath(rest).iterdir(), key=lambda file: file.name)
    return {f"{folder}/{file.name}": file.read_text("utf-8") for file in found if file.name.endswith(".mjs")}


def importing(entry: str, *more_folders: str) -> str:
    """The text of a module that defines `imported`, a promise of the module at the path `entry`."""
    sources = {
        path: text for folder in ("atsp_core/player/web", *more_folders) for path, text in modules_in(folder).items()
    }
    return f"{web_file('load.mjs')}\nconst imported = load({script_json(sources)}, {script_json(entry)});\n"


def script_json(data: object) -> str:
    """With "<" escaped, no text in it can end a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
