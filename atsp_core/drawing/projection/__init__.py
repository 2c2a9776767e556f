"""How the places of G become spots in a panel. flat.py and two_levels.py choose a projection."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from atsp_core.drawing.tuning import Crowding
from atsp_core.drawing.vertex_positions import Points
from atsp_core.model.graph import VertexSet
from atsp_core.model.records import DEBT, Node, SplitEdge


@dataclass(frozen=True, eq=False)
class Ground:
    """All that a projection depends on. It belongs to a run, so no step moves a vertex."""

    places: Points  # per vertex; empty for a graph too large to draw
    split_edges: Collection[SplitEdge] = ()  # which the copies and the A_i keep clear of
    sinks: Sequence[VertexSet] = ()  # A_i lives by sinks[i]
    partners: Sequence[Sequence[Node]] = ()  # and towards the far ends of its edges

    @property
    def nodes(self) -> list[Node]:
        """The copies that have edges."""
        return sorted({node for e in self.split_edges for node in e})

    @property
    def has_debt(self) -> bool:
        return any(head.level == DEBT for _, head in self.split_edges)


@dataclass(frozen=True, eq=False)
class Projection:
    """A vertex is at `matrix` times its place. Its debt copy is `lift` from there, and its free copy the other way."""

    matrix: Points  # 2 × 2, upper triangular
    lift: Points
    A_spots: Points
    plane: Points | None = None  # the corners of a level's plane before it is lifted, clockwise from the top left
    from_the_side: bool = False  # the planes are bands, which hold only the copies that are drawn

    def of_places(self, places: Points) -> Points:
        return places @ self.matrix.T

    def of_copies(self, places: Points, nodes: Iterable[Node]) -> Points:
        vertices, levels = np.array(list(nodes), dtype=int).reshape(-1, 2).T
        return self.of_places(places[vertices]) + np.where(levels == DEBT, 1, -1)[:, None] * self.lift

    def along_edges(self, ground: Ground) -> Points:
        """Points along each edge of G_sp, if it were straight."""
        tails, heads = (self.of_copies(ground.places, ends)[:, None] for ends in zip(*ground.split_edges, strict=True))
        return tails + Crowding.SAMPLES[:, None] * (heads - tails)

    def crowding(self, ground: Ground) -> float:
        """How far straight edges would cut into other copies, and how much too short they would be."""
        nodes, lines = ground.nodes, self.along_edges(ground)
        distance = np.hypot(*(lines[:, :, None] - self.of_copies(ground.places, nodes)).T).min(axis=1)
        own = np.array([[node in e for e in ground.split_edges] for node in nodes])
        lengths = np.hypot(*(lines[:, 0] - lines[:, -1]).T) / Crowding.SAMPLED_SHARE
        short = np.maximum(Crowding.SHORTEST_EDGE - lengths, 0)
        return float(np.where(own, 0, np.maximum(Crowding.CLEARANCE - distance, 0)).sum() + short.sum())


NO_LIFT, NO_SPOTS = np.zeros(2), np.zeros((0, 2))
