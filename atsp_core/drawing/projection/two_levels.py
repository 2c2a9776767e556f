"""The view on two levels: each is a tilted, squashed copy of G, with the debt level above and the A_i between."""

from dataclasses import replace
from itertools import product

import numpy as np
from scipy.spatial.distance import pdist

from atsp_core.drawing.projection import NO_SPOTS, Ground, Projection
from atsp_core.drawing.vertex_positions import TUNED, Points
from atsp_core.model.records import DEBT, FREE

RIM = np.array([58.0, 43.0])  # of a plane, beyond its outermost vertices
GAP, GAP_WITH_A = 34.0, 92.0  # between the planes
LEAST_APART = 88.0  # two vertices of one plane
CLEAR_OF_PAYOFF = 44.0  # sideways, from a vertex to the upright edge (t¹, t⁰) of another
A_APART = 96.0
# A plane's depth, and how far its far edge is shifted to the right for each unit of that.
DEPTHS = (150.0, 180.0, 215.0, 260.0, 320.0)
TILTS = (0.9, 0.7, 1.1, 0.55, 1.3, 0.4, 1.55, 0.25, -0.9, -0.7, -1.1, -0.55, -1.3, -0.4, -0.25)


def planes_projection(ground: Ground, aspect: float, with_A: bool) -> Projection:
    """For a panel that is `aspect` times as wide as high."""
    matrix = _best_matrix(ground, aspect)
    projection = _stacked(ground.places, matrix, GAP_WITH_A if with_A else GAP)
    return replace(projection, A_spots=_A_spots(ground, projection)) if with_A else projection


def _stacked(places: Points, matrix: Points, gap: float) -> Projection:
    (wide, shear), (_, squash) = matrix
    half_width, half_depth = np.abs(places).max(axis=0) * (wide, squash) + RIM
    slant = -shear / squash * half_depth
    plane = np.array([[slant - half_width, -half_depth], [slant + half_width, -half_depth]])
    return Projection(matrix, np.array([0, -half_depth - gap / 2]), NO_SPOTS, np.vstack([plane, -plane]))


def _best_matrix(ground: Ground, aspect: float) -> Points:
    """The tilt at which no vertex falls under another or on an edge, on planes as small as that allows."""
    places = ground.places
    width, height = np.maximum(np.ptp(places, axis=0), 1)
    terminals = [tail.v for tail, head in ground.split_edges if (tail.level, head.level) == (DEBT, FREE)]
    tilts = TILTS if len(places) <= TUNED else TILTS[:2]

    def matrix_for(depth: float, tilt: float) -> Points:
        squash = min(depth / height, 0.8)
        depth = squash * height + 2 * RIM[1]
        room = aspect * (2 * depth + GAP_WITH_A) - abs(tilt) * depth - 2 * RIM[0]
        matrix = np.array([[np.clip(room / width, 0.3, 2.6), -tilt * squash], [0, squash]])
        nearest = pdist(places @ matrix.T).min(initial=LEAST_APART)
        return matrix * np.clip(LEAST_APART / max(nearest, 1), 1, 4)

    def dislike(matrix: Points, rank: int) -> float:
        projection = _stacked(places, matrix, GAP)
        assert projection.plane is not None
        across = projection.of_places(places)[:, 0]
        sideways = np.abs(across[:, None] - across[terminals])
        sideways[terminals, range(len(terminals))] = np.inf
        on_payoff = np.maximum(CLEAR_OF_PAYOFF - sideways, 0).sum()
        half_width, half_depth = projection.plane.max(axis=0)
        size = max(4 * half_depth + GAP_WITH_A, 2 * half_width / aspect)
        crowding = projection.crowding(ground) if len(places) <= TUNED else 0
        return float(3 * on_payoff + 0.5 * crowding + 1.1 * size + 2 * rank)

    options = [(matrix_for(depth, tilt), rank) for depth, (rank, tilt) in product(DEPTHS, enumerate(tilts))]
    return min(options, key=lambda option: dislike(*option))[0]


def _A_spots(ground: Ground, projection: Projection) -> Points:
    """In the gap between the planes, each by its U_i and clear of the edges that cross there."""
    assert projection.plane is not None
    half_width = max(projection.plane[:, 0].max() - RIM[0], A_APART * len(ground.sinks) / 1.6)
    slots = np.arange(-half_width, half_width, 8.0)
    spots = np.column_stack([slots, np.zeros(len(slots))])
    lines = projection.along_edges(ground).reshape(-1, 2)
    lines = lines[np.abs(lines[:, 1]) < 50]
    clearance = np.abs(slots[:, None] - lines[:, 0]).min(axis=1, initial=50)
    across = projection.of_places(ground.places)[:, 0]
    chosen: list[int] = []
    for U in ground.sinks:
        apart = np.abs(slots[:, None] - slots[chosen]).min(axis=1, initial=A_APART)
        chosen.append(int(np.argmax(40 * apart + 5 * clearance - np.abs(slots - across[list(U)].mean()))))
    return spots[chosen]
