"""Figures and steps as data for the graph view in the browser, built on pyvis and its bundled vis-network."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from pyvis.network import Network

from atsp_core.drawing import theme
from atsp_core.drawing.figure import Figure
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement
from atsp_core.story import Story
from atsp_core.story.step import Step

Json = dict[str, Any]

STYLE: Json = {
    "palettes": theme.PALETTES,
    "faint": theme.FAINT,
    "faintText": theme.FAINT_TEXT,
    "tint": theme.TINT,
    "halo": theme.HALO,
}


@cache
def vis_network() -> str:
    source = files("pyvis").joinpath("templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return source.partition("//# sourceMappingURL")[0]


@cache
def web_file(name: str) -> str:
    return files(__package__).joinpath("web", name).read_text("utf-8")


def player_script() -> str:
    """Defines `Picture` and `Player`, given vis-network."""
    return "\n".join(map(web_file, ("picture.js", "predict.js", "player.js")))


def chapters(story: Story) -> list[Json]:
    return [{"key": key, "title": chapter.title, "count": len(chapter.steps)} for key, chapter in story.items()]


def frame(step: Step, placement: Placement) -> Json:
    """All that the player needs to show one step."""
    data: Json = {
        "title": step.title,
        "caption": step.caption,
        "figure": network(lay_out(step.scene(), placement), placement.moved),
    }
    if (question := step.question) and (question.options or len(placement.places)):
        data["question"] = {
            "prompt": question.prompt,
            "figure": network(lay_out(question.scene(), placement), placement.moved),
            "options": [vars(option) for option in question.options],
            "flow": [[u, v, value] for (u, v), value in question.flow.items()],
        }
    return data


def network(figure: Figure, moved: Mapping[str, tuple[float, float]]) -> Json:
    """Colours stay palette keys, so that the browser can follow a change of theme by itself."""
    graph = Network(directed=True)
    for disc in figure.discs:
        graph.add_node(
            disc.id, label=" ", shape="square" if disc.square else "dot", color=disc.colour, size=disc.radius,
            x=disc.at[0], y=disc.at[1], title=disc.tip, fill=disc.fill, halo=disc.halo, subjects=disc.subjects,
            anchor=disc.anchor,
        )  # fmt: skip
    # Later edges are drawn on top, so those that recede go first.
    for curve in sorted(
        figure.curves, key=lambda curve: (bool(curve.halo), not curve.faint and curve.colour != "pale")
    ):
        smooth = {
            "enabled": bool(curve.bend),
            "type": "curvedCW" if curve.bend > 0 else "curvedCCW",
            "roundness": abs(curve.bend),
        }
        graph.add_edge(
            curve.tail, curve.head, id=curve.id, color=curve.colour, width=curve.width, dashes=curve.dashes or False,
            smooth=smooth, title=curve.tip, faint=curve.faint, halo=curve.halo, subjects=curve.subjects,
            arrows={"to": {"enabled": True, "scaleFactor": theme.ARROWHEAD / 15}},
        )  # fmt: skip
    rest = {name: [vars(shape) for shape in getattr(figure, name)] for name in ("blobs", "texts", "boxes", "legend")}
    return {
        "nodes": graph.nodes,
        "edges": graph.edges,
        **rest,
        "frame": figure.frame,
        "stretch": 1,
        "moved": moved,
    }
