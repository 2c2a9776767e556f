"""Where each vertex lives. It keeps that place in every picture, with its copies on either side."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

from atsp_core.model.graph import Edge, Graph, Point, VertexSet
from atsp_core.model.records import AUX, DEBT, FREE, Node, SplitEdge
from atsp_core.model.run import Run
from atsp_core.story.run_view import is_dense
from atsp_core.story.scene import MOST_DRAWN, DotKey

Points = NDArray[np.float64]

SPACING = 190.0  # from a vertex to its nearest neighbour, typically
LIFT = 44.0  # from a vertex's place to each of its copies
LIFT_ANGLES = np.radians([56, 124, 72, 108, 40, 140, 90])  # of the debt copy; the first is preferred
TUNED = 40  # vertices; larger graphs are often maps, which must keep their shape


@dataclass(frozen=True, eq=False)
class Placement:
    places: Points  # per vertex, round the origin, y downwards; empty for a graph too large to draw
    split_edges: Collection[SplitEdge] = ()  # which the copies and the A_i keep clear of
    sinks: Sequence[VertexSet] = ()  # A_i lives by sinks[i]
    partners: Sequence[Sequence[Node]] = ()  # and towards the far ends of its edges
    moved: Mapping[str, Point] = field(default_factory=dict)  # how far the user has dragged each anchor

    def dragged(self, moved: Mapping[str, Point]) -> "Placement":
        placement = replace(self, moved=dict(moved))
        # These do not depend on dragging, and are the slow part.
        placement.__dict__.update(lift=self.lift, A_places=self.A_places)
        return placement

    def anchor(self, key: DotKey) -> str:
        return f"A{self.sinks[key[0]][0]}" if key[1] == AUX else f"v{key[0]}"

    def spot(self, key: DotKey, stretch: float) -> Points:
        v, level = key
        home = (self.A_places if level == AUX else self.places)[v] + self.moved.get(self.anchor(key), (0, 0))
        return home * (stretch, 1) + (self.lift if level == DEBT else -self.lift if level == FREE else 0)

    @cached_property
    def stretch(self) -> float:
        """How much to widen a picture that has the screen to itself."""
        if not 0 < len(self.places) <= TUNED:
            return 1.0
        width, height = np.ptp(self.places, axis=0) + SPACING
        return float(np.clip(2.1 * height / width, 1, 1.9))

    @cached_property
    def lift(self) -> Points:
        """From every vertex's place to its debt copy: the direction in which edges need to bend least."""
        nodes = sorted({tail for tail, _ in self.split_edges})
        if not any(node.level == DEBT for node in nodes):
            return np.zeros(2)
        lifts = LIFT * np.column_stack([np.cos(LIFT_ANGLES), -np.sin(LIFT_ANGLES)])
        if not 0 < len(self.places) <= TUNED:
            return lifts[0]

        def crowding(lift: Points, stretch: float) -> float:
            lines = self._lines(lift, stretch)
            distance = np.hypot(*(lines[:, :, None] - self._copies(nodes, lift, stretch)).T).min(axis=1)
            own = np.array([[node in e for e in self.split_edges] for node in nodes])
            short = np.maximum(115 - np.hypot(*(lines[:, 0] - lines[:, -1]).T) / 0.8, 0)
            return float(np.where(own, 0, np.maximum(46 - distance, 0)).sum() + short.sum())

        return lifts[np.argmin([crowding(lift, 1) + crowding(lift, self.stretch) + k for k, lift in enumerate(lifts)])]

    @cached_property
    def A_places(self) -> Points:
        """For each U_i, a spot just outside it that is clear of vertices, edges and the other A_i."""
        if not len(self.places) or not self.sinks:
            return np.zeros((0, 2))
        places, nodes = self.places * (self.stretch, 1), sorted({tail for tail, _ in self.split_edges})
        taken = self._copies(nodes, self.lift, self.stretch)
        lines = KDTree(self._lines(self.lift, self.stretch).reshape(-1, 2))
        angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        around = np.column_stack([np.cos(angles), np.sin(angles)])
        side = np.array([abs(self.lift[1]), self.lift[0]]) / LIFT if self.lift.any() else np.array([0.8, 0.6])
        all_single = len(self.sinks) == len(places)
        top = np.abs(taken[:, 1]).max()
        for U, partners in zip(self.sinks, self.partners, strict=True):
            members, ends = places[list(U)], self._copies(partners, self.lift, self.stretch)
            spots = (members[:, None] + np.vstack([radius * around for radius in (100, 130, 165)])).reshape(-1, 2)
            beyond_hull = (spots @ around.T - (members @ around.T).max(axis=0)).max(axis=1)
            # If all classes are single vertices, the A_i keep to one side, and their edges repeat the shape of G.
            beside = (spots - members[0]) @ side if all_single else 0
            score = (
                4 * np.minimum(KDTree(taken).query(spots)[0], 112)
                + 1.2 * np.minimum(lines.query(spots)[0], 55)
                + 1.5 * np.minimum(beyond_hull, 100)
                - (0.6 if len(U) > 1 else 2.0) * KDTree(members).query(spots)[0]
                - (0.25 if len(U) > 1 else 0.05 if all_single else 0.8)
                * np.hypot(*(spots[:, None] - ends).T).mean(axis=0)
                + 0.9 * beside
                - 1.5 * np.maximum(np.abs(spots[:, 1]) - top, 0)  # screens are short of height
            )
            taken = np.vstack([taken, spots[np.argmax(score)]])
        return taken[len(nodes) :] / (self.stretch, 1)

    def _copies(self, nodes: Iterable[Node], lift: Points, stretch: float) -> Points:
        vertices, levels = np.array(list(nodes)).T
        return self.places[vertices] * (stretch, 1) + np.where(levels == DEBT, 1, -1)[:, None] * lift

    def _lines(self, lift: Points, stretch: float) -> Points:
        """Points along each edge of G_sp, if it were straight."""
        tails, heads = (self._copies(ends, lift, stretch)[:, None] for ends in zip(*self.split_edges, strict=True))
        return tails + np.linspace(0.1, 0.9, 17)[:, None] * (heads - tails)


def placement_for(run: Run, places: Points | None = None) -> Placement:
    """The placement of a run. Pass `places` to reuse those of another run of the same instance."""
    if places is None:
        places = vertex_places(run.instance.graph, run.x if is_dense(run) else run.instance.weights)
    partners = [[*(e[0] for e in each.entering), *(e[1] for e in each.leaving)] for each in run.local.bypasses]
    return Placement(places, run.x_sp, [graph.U for graph in run.local.auxiliary], partners)


def vertex_places(graph: Graph, edges: Collection[Edge]) -> Points:
    """The graph's own positions, or else a layout of `edges`, scaled and eased apart so that vertices can be read."""
    if graph.n > MOST_DRAWN:
        return np.zeros((0, 2))
    if graph.n < 2:
        return np.zeros((graph.n, 2))
    places = np.array(graph.positions or [(0, 0)], dtype=float) * (1, -1)
    if len(np.unique(places, axis=0)) < max(2, graph.n / 2):
        places = _by_distances(graph.n, edges)
    places = (places - places.min(axis=0)) / np.ptp(places, axis=0).max()
    # A few close pairs must not blow the whole picture up.
    nearest = max(float(np.median(KDTree(places).query(places, 2)[0][:, 1])), 0.85 / np.sqrt(graph.n))
    places = _eased_apart(places * SPACING / nearest, 0.72 * SPACING)
    return places - (places.min(axis=0) + places.max(axis=0)) / 2


def _by_distances(n: int, edges: Collection[Edge]) -> Points:
    """Stress majorisation from a classical-scaling start: no randomness, and quick where Kamada-Kawai takes seconds."""
    tails, heads = np.array(list(edges), dtype=np.int32).reshape(-1, 2).T
    far = shortest_path(csr_array((np.ones(len(tails)), (tails, heads)), (n, n)), directed=False, unweighted=True)
    far[np.isinf(far)] = far[np.isfinite(far)].max() + 1
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(-centring @ far**2 @ centring / 2)
    places = vectors[:, :-3:-1] * np.sqrt(np.abs(values[:-3:-1])) + 0.05 * _spiral(n)
    weight = 1 / np.maximum(far, 1) ** 2 - np.eye(n)
    inverse = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight, hermitian=True)
    for _ in range(120):
        pull = weight * far / np.maximum(squareform(pdist(places)), 1e-9)
        places = inverse @ (pull.sum(axis=1)[:, None] * places - pull @ places)
    return places


def _eased_apart(places: Points, least: float) -> Points:
    for _ in range(60):
        pairs = KDTree(places).query_pairs(0.97 * least, output_type="ndarray")
        if not len(pairs):
            break
        apart = places[pairs[:, 0]] - places[pairs[:, 1]] + 1e-3 * _spiral(len(pairs))
        distance = np.hypot(*apart.T)[:, None]
        push = apart / distance * (least - distance) / 2
        np.add.at(places, pairs[:, 0], push)
        np.add.at(places, pairs[:, 1], -push)
    return places


def _spiral(count: int) -> Points:
    """Unit vectors in all directions, to part points that coincide."""
    angles = 2.4 * np.arange(count)
    return np.column_stack([np.cos(angles), np.sin(angles)])
