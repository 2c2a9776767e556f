"""A screen in the making: its words from the Markdown, with the picture and the values that its function gives.

The screen with the key `unpaid-cycle` is made by the function `unpaid_cycle` in its chapter's module:

    def unpaid_cycle(screen: Screen) -> Step:
        graph = screen.on(rings())
        cycle = graph.edges("p1 q1 p1")
        return screen.showing(graph.weighed("A cycle that cannot pay", cycle), weight=graph.weight(cycle))
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.text import ScreenText
from atsp_core.scene.games import Game
from atsp_core.scene.glossary import terms_in
from atsp_core.scene.markup import mention
from atsp_core.scene.scene import Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Lemma, Link, Step
from atsp_core.scene.words import num

Value = str | int | Fraction
D = TypeVar("D", bound=Diagram)

_MARKUP = re.compile(r"`(?P<thing>[^`]+)`|\{(?P<value>\w+)\}|\[(?P<words>[^]]+)]\((?P<things>[^)]+)\)|\*\*(?!\*)")
_NEW_TERM = re.compile(r"\*\*(.+?)\*\*(?!\*)")
_OPERATOR = re.compile(" ([+−×≤≥]) ")  # a line may break a formula only at its equals sign
TO_MAP = Link("Map", "lesson", "map")


class Screen:
    def __init__(self, text: ScreenText, stage: str) -> None:
        """`stage` is the page that shows in full what the chapter is about."""
        self.text, self.stage = text, stage
        self.graph: Diagram | None = None

    def on(self, graph: D, stage: str = "") -> D:
        """Says whose vertices the words name, and returns that graph."""
        self.graph, self.stage = graph, stage or self.stage
        return graph

    def say(self, name: str, /, **values: Value) -> str:
        """The words of a game that have this name."""
        return self._filled(self.text.fields[name], values)

    def showing(
        self,
        picture: Sketch | Scene | None = None,
        /,
        *,
        chart: Chart | None = None,
        game: Game | None = None,
        links: Sequence[Link] = (),
        **values: Value,
    ) -> Step:
        """The finished screen. Without a picture it shows its game's first, or its table."""
        text, graph = self.text, self.graph
        scene = Scene(panels=())
        if graph and picture:
            scene = graph.scene(picture, chart)
        elif game and (first := game.at(game.start).scene):
            scene = first()
        if graph and graph.address:
            links = (*links, Link("This stage in full", self.stage, "goal", graph.address))
        paper, caption = text.fields.get("Paper"), text.fields["caption"]
        return Step(
            self._filled(text.title, values),
            self._filled(caption, values),
            scene=lambda: scene,
            lemma=Lemma(f"In the paper: {paper}" if paper else "", lines=()),
            key=text.key,
            game=game,
            how=text.fields.get("How", ""),
            introduces=tuple(terms_in(", ".join(_NEW_TERM.findall(caption)), "lesson")),
            section=text.section,
            summary=tuple(tuple(self._filled(cell, values) for cell in row) for row in text.table),
            links=(*links, TO_MAP) if text.key != TO_MAP.step else tuple(links),
        )

    def _filled(self, words: str, values: dict[str, Value]) -> str:
        def replacement(found: re.Match[str]) -> str:
            if name := found["value"]:
                if name not in values:
                    raise self._error(f"there is no value {{{name}}}; it has {', '.join(values) or 'none'}")
                value = values[name]
                return value if isinstance(value, str) else num(value)
            if found[0] == "**":
                return ""
            if self.graph is None:
                raise self._error(f"there is no picture for {found[0]} to be in")
            try:
                if found["thing"]:
                    return self.graph.named(found["thing"])
                return mention(self._filled(found["words"], values), self.graph.subjects(found["things"]))
            except KeyError as error:
                raise self._error(f"its picture has no vertex {error}") from None

        return _MARKUP.sub(replacement, _OPERATOR.sub("\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", words))

    def _error(self, what: str) -> ValueError:
        return ValueError(f"{self.text.module}.md, screen {self.text.key}: {what}.")
