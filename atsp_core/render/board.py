"""Where each vertex lives. It keeps that place in every picture, with its copies on either side."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

from atsp_core.graph import Edge, Graph, Point, VertexSet
from atsp_core.records import AUX, DEBT, FREE
from atsp_core.run import Run
from atsp_core.story.scene import MOST_DRAWN, DotKey
from atsp_core.story.teller import is_dense

Points = NDArray[np.float64]

SPACING = 190.0  # from a vertex to its nearest neighbour, typically
COPY_OFFSET = {None: np.zeros(2), FREE: np.array([-24.0, 36.0]), DEBT: np.array([24.0, -36.0])}


@dataclass(frozen=True, eq=False)
class Board:
    places: Points  # per vertex, round the origin, y downwards; empty for a graph too large to draw
    edges: Collection[Edge] = ()  # which the A_i keep clear of
    sinks: Sequence[VertexSet] = ()  # A_i lives near sinks[i]
    moved: Mapping[str, Point] = field(default_factory=dict)  # how far the user has dragged each anchor

    def dragged(self, moved: Mapping[str, Point]) -> "Board":
        board = replace(self, moved=dict(moved))
        # The A_i do not depend on dragging, and placing them is the slow part.
        board.__dict__["A_places"] = self.A_places
        return board

    def anchor(self, key: DotKey) -> str:
        return f"A{self.sinks[key[0]][0]}" if key[1] == AUX else f"v{key[0]}"

    def spot(self, key: DotKey, stretch: float) -> Points:
        v, level = key
        home = (self.A_places if level == AUX else self.places)[v] + self.moved.get(self.anchor(key), (0, 0))
        return home * (stretch, 1) + (0 if level == AUX else COPY_OFFSET[level])

    @cached_property
    def stretch(self) -> float:
        """How much to widen a picture that has the screen to itself. Maps, which are larger, keep their shape."""
        width, height = np.ptp(self.places, axis=0) + SPACING
        return float(np.clip(2.1 * height / width, 1, 1.9)) if len(self.places) <= 40 else 1.0

    @cached_property
    def A_places(self) -> Points:
        """For each U_i, a nearby spot that is clear of vertices, edges and the other A_i."""
        if not len(self.places) or not self.sinks:
            return np.zeros((0, 2))
        places = self.places * (self.stretch, 1)
        taken = np.vstack([places + COPY_OFFSET[FREE], places + COPY_OFFSET[DEBT]])
        ends = np.array(list(self.edges))
        t = np.linspace(0.15, 0.85, 12)[:, None, None]
        lines = KDTree((t * places[ends[:, 0]] + (1 - t) * places[ends[:, 1]]).reshape(-1, 2))
        angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        ring = np.vstack([radius * np.column_stack([np.cos(angles), np.sin(angles)]) for radius in (105, 135, 170)])
        top = np.abs(places[:, 1]).max() + 40
        for U in self.sinks:
            members = places[list(U)]
            centre = members.mean(axis=0)
            spots = (members[np.argsort(np.hypot(*(members - centre).T))[:4], None] + ring).reshape(-1, 2)
            score = (
                4 * np.minimum(KDTree(taken).query(spots)[0], 105)
                + 1.5 * np.minimum(lines.query(spots)[0], 60)
                - 0.5 * np.hypot(*(spots - centre).T)
                - 1.5 * np.maximum(np.abs(spots[:, 1]) - top, 0)  # screens are short of height
            )
            taken = np.vstack([taken, spots[np.argmax(score)]])
        return taken[2 * len(places) :] / (self.stretch, 1)


def board_for(run: Run, places: Points | None = None) -> Board:
    """The board of a run. Pass `places` to reuse those of another run of the same instance."""
    if places is None:
        places = vertex_places(run.instance.graph, run.x if is_dense(run) else run.instance.weights)
    return Board(places, run.regime.x_prime, [graph.U for graph in run.local.auxiliary])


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
    nearest = max(float(np.median(KDTree(places).query(places, 2)[0][:, 1])), 0.45 / np.sqrt(graph.n))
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
