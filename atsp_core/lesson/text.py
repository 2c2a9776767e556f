"""The lesson's words, read from the Markdown files in chapters/.

    # 6. Terminals                      a section, for the list of contents
    ## Pool the slivers {#debt}         a screen, with its key; one that has a game says {#key .game}
    The caption, in plain lines.
    How: Click a vertex.                shown in the player only, so that no slide speaks of clicks or keys
    Paper: Lemma 3.4                    where the paper has it
    - name: Words that a game says.     they may go on in indented lines
    | a table | takes the picture's place |

Within any of these, {name} is a value that the chapter's module computes, and **a term** is where the lesson introduces
it. `a`, `a→b`, `a¹→b¹` and `{a, b}` are things in the picture, and [these words](a b→c) stand for such things.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

_HEADING = re.compile(r"## (?P<title>.*) \{#(?P<key>[a-z0-9-]+)(?P<game> \.game)?\}")
_FIELD = re.compile(r"(?:(?P<field>How|Paper)|- (?P<field_of_game>[a-z_]+)): (?P<words>.*)")


@dataclass
class ScreenText:
    key: str
    title: str
    has_game: bool
    chapter: int  # its number, from 1
    module: str  # in chapters/
    section: str  # the title of the one that it opens, if any
    fields: dict[str, str] = field(default_factory=dict)  # "caption", "How", "Paper", and the words of its game
    table: list[list[str]] = field(default_factory=list)


@cache
def screen_texts() -> dict[str, ScreenText]:
    """By key, in the lesson's order."""
    folder = files("atsp_core.lesson").joinpath("chapters")
    names = sorted(file.name.removesuffix(".md") for file in folder.iterdir() if file.name.endswith(".md"))
    texts: dict[str, ScreenText] = {}
    for number, name in enumerate(names, 1):
        for text in parse_chapter(folder.joinpath(f"{name}.md").read_text("utf-8"), number, name):
            if texts.setdefault(text.key, text) is not text:
                raise ValueError(f"{name}.md: an earlier screen has the key {text.key!r} too.")
    return texts


def parse_chapter(markdown: str, number: int, module: str) -> list[ScreenText]:
    screens: list[ScreenText] = []
    section, open_field = "", "caption"
    for place, line in enumerate(map(str.strip, markdown.splitlines()), 1):
        if not line or line.startswith("|---"):
            open_field = "caption"
        elif line.startswith("# "):
            section = line.removeprefix("# ")
        elif heading := _HEADING.fullmatch(line):
            screens.append(ScreenText(heading["key"], heading["title"], bool(heading["game"]), number, module, section))
            section, open_field = "", "caption"
        elif line.startswith("#") or not screens:
            raise ValueError(f"{module}.md, line {place}: a screen must begin with '## Its title {{#its-key}}'.")
        elif line.startswith("|"):
            screens[-1].table.append([cell.strip() for cell in line[1:-1].split("|")])
        else:
            words = line
            if found := _FIELD.fullmatch(line):
                open_field, words = found["field"] or found["field_of_game"], found["words"]
            fields = screens[-1].fields
            fields[open_field] = f"{fields.get(open_field, '')} {words}".strip()
    return screens
