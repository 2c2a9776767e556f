"""Where the vertices of G lie: the graph's own positions or a layout, scaled so that they can be read."""

from collections.abc import Collection

import numpy as np

from atsp_core.deferred.scipy import KDTree, csr_array, pdist, shortest_path, squareform
from atsp_core.drawing.nearest import Points, gaps
from atsp_core.drawing.tuning import Places, Suiting
from atsp_core.model.graph import Edge, Graph, Partition, Point
from atsp_core.scene.scene import MOST_DRAWN


def vertex_places(graph: Graph, edges: Collection[Edge], gathered: Partition = ()) -> Points:
    """Round the origin, with y downwards; none for a graph too large to draw.

    A layout follows `edges`, and sets each of the classes that are to be `gathered` apart from the others.
    """
    if graph.n > MOST_DRAWN:
        return np.zeros((0, 2))
    if graph.n < 2:
        return np.zeros((graph.n, 2))
    places = np.array(graph.positions or [(0, 0)], dtype=float) * (1, -1)
    computed = len(np.unique(places, axis=0)) < max(2, graph.n / 2)
    if computed:
        places = _by_distances(_distances(graph.n, edges, gathered))
    places = (places - places.min(axis=0)) / np.ptp(places, axis=0).max()
    nearest = float(np.median(gaps(places)))
    places = places * Places.SPACING / max(nearest, Places.LEAST_NEAREST / np.sqrt(graph.n))
    screen = np.sqrt(graph.n * Places.ROOM_PER_VERTEX * Places.SCREEN_SHAPE)
    size = np.ptp(places, axis=0)
    too_tall, slim = size[1] > screen[1], size[0] <= screen[0] / Places.SLIMMEST_PRESSED
    if Places.SMALL < graph.n <= Places.TUNED and too_tall and not slim:
        apart = Places.APART_IF_COMPUTED if computed else Places.APART_IF_PRESSED
        places = _eased_apart(places * screen / size, apart * Places.SPACING, screen)
    else:
        places = _eased_apart(places, Places.APART * Places.SPACING)
    return places - (places.min(axis=0) + places.max(axis=0)) / 2


def canvas_positions(graph: Graph) -> tuple[Point, ...]:
    """For the editor, which draws a graph just as it lies. One with many edges gets room for them."""
    is_crowded = graph.n <= Places.SMALL and len(graph.weights) > Places.MOST_EDGES_EACH * graph.n
    return as_positions(vertex_places(graph, graph.weights) * (Places.CROWDED_SPREAD if is_crowded else 1))


def as_positions(places: Points) -> tuple[Point, ...]:
    """In whole numbers and with y upwards, as a graph keeps them."""
    return tuple((x + 0.0, 0.0 - y) for x, y in places.round().tolist())


def _distances(n: int, edges: Collection[Edge], gathered: Partition) -> Points:
    """Those that a layout aims at."""
    tails, heads = np.array(list(edges), dtype=np.int32).reshape(-1, 2).T
    hops = shortest_path(csr_array((np.ones(len(tails)), (tails, heads)), (n, n)), directed=False, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    far = hops + Suiting.BETWEEN_CLASSES * hops.mean() if gathered else hops
    for part in gathered:
        inside = np.ix_(part, part)
        far[inside] = np.minimum(hops[inside], Suiting.WITHIN_CLASS)
    return far


def _by_distances(far: Points) -> Points:
    """Stress majorisation from a classical-scaling start: no randomness, and quick where Kamada-Kawai takes seconds."""
    n = len(far)
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(-centring @ far**2 @ centring / 2)
    places = vectors[:, :-3:-1] * np.sqrt(np.abs(values[:-3:-1])) + Places.START_NUDGE * _spiral(n)
    weight = 1 / np.maximum(far, 1) ** 2 - np.eye(n)
    inverse = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight, hermitian=True)
    for _ in range(Places.LAYOUT_ROUNDS):
        pull = weight * far / np.maximum(squareform(pdist(places)), 1e-9)
        places = inverse @ (pull.sum(axis=1)[:, None] * places - pull @ places)
    return places


def _eased_apart(places: Points, least: float, box: Points | None = None) -> Points:
    for _ in range(Places.EASING_ROUNDS):
        if gaps(places).min() > Places.APART_ENOUGH * least:
            break
        pairs = KDTree(places).query_pairs(Places.APART_ENOUGH * least, output_type="ndarray")
        apart = places[pairs[:, 0]] - places[pairs[:, 1]] + Places.PUSH_NUDGE * _spiral(len(pairs))
        distance = np.hypot(*apart.T)[:, None]
        push = apart / distance * (least - distance) / 2
        np.add.at(places, pairs[:, 0], push)
        np.add.at(places, pairs[:, 1], -push)
        if box is not None:
            places = np.clip(places, 0, box)
    return places


def _spiral(count: int) -> Points:
    """Unit vectors in all directions, to part points that coincide."""
    angles = Places.NUDGE_TURN * np.arange(count)
    return np.column_stack([np.cos(angles), np.sin(angles)])
