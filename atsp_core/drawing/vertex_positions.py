"""Where the vertices of G lie: the graph's own positions or a layout, scaled so that they can be read."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

from atsp_core.model.graph import Edge, Graph
from atsp_core.scene.scene import MOST_DRAWN

Points = NDArray[np.float64]

SPACING = 190.0  # from a vertex to its nearest neighbour, typically
SMALL = 12  # vertices; up to here a graph has room to spare
TUNED = 40  # vertices; larger graphs are often maps, which must keep their shape
ROOM_PER_VERTEX = 168.0**2  # in a graph that is pressed into the shape of the screen


def vertex_places(graph: Graph, edges: Collection[Edge]) -> Points:
    """Round the origin, with y downwards; none for a graph too large to draw. A layout follows `edges`."""
    if graph.n > MOST_DRAWN:
        return np.zeros((0, 2))
    if graph.n < 2:
        return np.zeros((graph.n, 2))
    places = np.array(graph.positions or [(0, 0)], dtype=float) * (1, -1)
    computed = len(np.unique(places, axis=0)) < max(2, graph.n / 2)
    if computed:
        places = _by_distances(graph.n, edges)
    places = (places - places.min(axis=0)) / np.ptp(places, axis=0).max()
    # A few close pairs must not blow the whole picture up.
    nearest = max(float(np.median(KDTree(places).query(places, 2)[0][:, 1])), 0.85 / np.sqrt(graph.n))
    places = places * SPACING / nearest
    screen = np.sqrt(graph.n * ROOM_PER_VERTEX * np.array([2, 0.5]))
    size = np.ptp(places, axis=0)
    if SMALL < graph.n <= TUNED and size[1] > screen[1] and size[0] > screen[0] / 3:
        # A computed layout has no shape to keep, so it is spread over the whole screen.
        places = _eased_apart(places * screen / size, (1 if computed else 0.78) * SPACING, screen)
    else:
        places = _eased_apart(places, 0.72 * SPACING)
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


def _eased_apart(places: Points, least: float, box: Points | None = None) -> Points:
    for _ in range(60):
        pairs = KDTree(places).query_pairs(0.97 * least, output_type="ndarray")
        if not len(pairs):
            break
        apart = places[pairs[:, 0]] - places[pairs[:, 1]] + 1e-3 * _spiral(len(pairs))
        distance = np.hypot(*apart.T)[:, None]
        push = apart / distance * (least - distance) / 2
        np.add.at(places, pairs[:, 0], push)
        np.add.at(places, pairs[:, 1], -push)
        if box is not None:
            places = np.clip(places, 0, box)
    return places


def _spiral(count: int) -> Points:
    """Unit vectors in all directions, to part points that coincide."""
    angles = 2.4 * np.arange(count)
    return np.column_stack([np.cos(angles), np.sin(angles)])
