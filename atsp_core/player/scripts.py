"""The browser's modules, as one script that needs no build step and no further request."""

import json
import posixpath
import re
from functools import cache
from importlib.resources import files
from typing import Any

from atsp_core.drawing import theme
from atsp_core.scene.glossary import PLAIN, TERMS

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
GLOSSARY = {key: {"name": term.name, "meaning": term.meaning} for key, term in (TERMS | PLAIN).items()}
_IMPORT = re.compile(r'^import (?P<names>\{[^}]*\}) from "(?P<path>[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (async function|function|class|const) (\w+)", re.MULTILINE)


@cache
def web_file(name: str) -> str:
    return files(PACKAGE).joinpath("web", name).read_text("utf-8")


def linked(entry: str) -> str:
    """Statements that run the module at the path `entry`. The last is left open, and stands for what that exports.

    Each module becomes a function, since a content security policy may forbid importing from any address that a
    single file can make. So modules import by name only, export declarations only, and form no cycle.
    """
    definitions: dict[str, str] = {}

    def define(path: str) -> str:
        def binding(match: re.Match[str]) -> str:
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), match["path"]))
            return f"const {match['names'].replace(' as ', ': ')} = {define(imported)};"

        module = f'modules["{path}"]'
        if path not in definitions:
            package, _, rest = path.partition("/")
            source = _IMPORT.sub(binding, files(package).joinpath(rest).read_text("utf-8"))
            body, exports = _EXPORT.sub(r"\1 \2", source), ", ".join(name for _, name in _EXPORT.findall(source))
            definitions[path] = f"{module} = (() => {{\n{body}return {{ {exports} }};\n}})();"
        return module

    result = define(entry)
    return "\n".join(["const modules = {};", *definitions.values(), result])


def script_json(data: object) -> str:
    """With "<" escaped, no text in it can end a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
