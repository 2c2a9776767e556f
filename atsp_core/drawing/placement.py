"""Where a run's vertices are drawn. Each keeps its place from step to step, unless the user drags it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from threading import Lock
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from atsp_core.drawing.projection import Ground, Projection
from atsp_core.drawing.projection.flat import flat_projection
from atsp_core.drawing.projection.side_view import side_projection
from atsp_core.drawing.projection.two_levels import planes_projection
from atsp_core.drawing.tuning import Diagrams, Panels, Places
from atsp_core.drawing.vertex_positions import Points, vertex_places
from atsp_core.model.graph import Point, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, DEBT, FREE, Node, SplitEdge
from atsp_core.model.run import Run
from atsp_core.scene.scene import Dot, DotKey, OwnGraph, Scene, is_dense

NARROW = Panels.NARROW


class Viewing(NamedTuple):
    """How the viewer wants to see a picture."""

    aspect: float = Panels.WIDE  # of the space for it; below 1, as on a phone, its parts are stacked
    two_levels: bool | None = None  # G_sp on two planes, or compact; by default as the graph's size suggests


@dataclass(frozen=True, eq=False)
class Placement:
    places: Points  # per vertex, round the origin, y downwards; empty for a graph too large to draw
    split_edges: Collection[SplitEdge] = ()
    sinks: Sequence[VertexSet] = ()
    partners: Sequence[Sequence[Node]] = ()  # these three as in `Ground`
    moved: Mapping[str, Point] = field(default_factory=dict)  # how far the user has dragged each anchor
    viewing: Viewing = field(default_factory=Viewing)
    is_diagram: bool = False  # of no run; its A_i stand `among` vertices
    # Projections are the slow part, and depend on neither dragging nor the step, so copies of a placement share them.
    _projections: dict[tuple[float, bool, bool, bool], Projection] = field(default_factory=dict, repr=False)

    def dragged(self, moved: Mapping[str, Point]) -> "Placement":
        return replace(self, moved=dict(moved))

    def seen(self, viewing: Viewing) -> "Placement":
        return replace(self, viewing=viewing)

    def of_scene(self, scene: Scene) -> "Placement":
        """This one, unless the scene shows a graph of its own. Those are small, and are always seen on two levels."""
        return self if scene.own is None else _own_placement(scene.own).seen(self.viewing._replace(two_levels=True))

    @property
    def ground(self) -> Ground:
        return Ground(self.places, self.split_edges, self.sinks, self.partners)

    @property
    def two_levels(self) -> bool:
        wanted = self.viewing.two_levels
        return len(self.places) <= Places.SMALL if wanted is None else wanted

    def projection(self, aspect: float, copies: bool, with_A: bool) -> Projection:
        """For a panel of that shape, which may show the copies of vertices and the A_i."""
        ground = self.ground
        if copies and self.is_diagram:
            return side_projection(self.places)
        planes = copies and self.two_levels and ground.has_debt
        key = aspect, copies, with_A, planes
        if key not in self._projections:
            self._projections[key] = (
                planes_projection(ground, aspect, with_A) if planes else flat_projection(ground, aspect, copies, with_A)
            )
        return self._projections[key]

    def anchor(self, key: DotKey) -> str:
        """Dots with one anchor are dragged together."""
        v, level = key
        return f"A{self.sinks[v][0]}" if level == AUX and self.sinks else f"v{v}"

    def place(self, v: int) -> Points:
        return self.places[v] + self.moved.get(f"v{v}", (0, 0))

    def spot(self, dot: Dot, projection: Projection) -> Points:
        v, level = key = dot.key
        if dot.among:
            return projection.of_places(self.places[list(dot.among)].mean(axis=0))
        if level == AUX:
            return projection.A_spots[v] + projection.of_places(np.array(self.moved.get(self.anchor(key), (0, 0))))
        side = (level == DEBT) - (level == FREE)
        return projection.of_places(self.place(v)) + side * projection.lift


def placement_for(run: Run, places: Points | None = None) -> Placement:
    """Pass `places` to reuse those of another run of the same instance."""
    if places is None:
        places = vertex_places(run.instance.graph, run.x if is_dense(run) else run.instance.weights)
    partners = [[*(e[0] for e in each.entering), *(e[1] for e in each.leaving)] for each in run.local.bypasses]
    return Placement(places, run.x_sp, [graph.U for graph in run.local.auxiliary], partners)


def _own_placement(own: OwnGraph) -> Placement:
    _, placement = _remembered(own)
    return placement


# A run cannot be hashed. It is kept with its placement, so that its id is not used again meanwhile.
@cached(LRUCache(64), key=id, lock=Lock())
def _remembered(own: OwnGraph) -> tuple[OwnGraph, Placement]:
    if isinstance(own, Run):
        return own, placement_for(own)
    if isinstance(own, Instance):
        return own, Placement(vertex_places(own.graph, own.weights))
    places = np.array(own.positions) * (1, -1) * Diagrams.UNIT
    return own, Placement(places - (places.min(axis=0) + places.max(axis=0)) / 2, is_diagram=True)
