"""The cube, on which plain rounds pay three times over."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from atsp_core.formats import to_link
from atsp_core.lesson.diagram import Diagram, both_ways, lettered
from atsp_core.model.graph import Edge

POSITIONS = {
    "a": (-1.7, 1.7), "b": (1.7, 1.7), "c": (-1.7, -1.7), "d": (1.7, -1.7),
    "e": (-0.65, 0.65), "f": (0.65, 0.65), "g": (-0.65, -0.65), "h": (0.65, -0.65),
}  # fmt: skip
# Some ways to cover it with cycles, by the names of their words in the Markdown.
DIRECTIONS = {"across": "aba cdc efe ghg", "upright": "aca bdb ege fhf", "slanted": "aea bfb cgc dhd"}
COVERS = DIRECTIONS | {"squares": "abdca efhge", "long": "abdcghfea"}


@cache
def cube() -> Diagram:
    graph = lettered(POSITIONS, both_ways("abdca efhge ae bf cg dh"), title="Cube")
    graph = replace(graph, x=dict.fromkeys(graph.weights, Fraction(1, 3)))
    return Diagram(graph, {"g": to_link(graph)})


def cover(name: str) -> list[Edge]:
    return cube().edges(*(" ".join(cycle) for cycle in COVERS[name].split()))
