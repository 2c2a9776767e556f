"""The view on two levels: each is a tilted, squashed copy of G, with the debt level above and the A_i between."""

from dataclasses import replace
from itertools import product

import numpy as np

from atsp_core.deferred.scipy import pdist
from atsp_core.drawing.projection import NO_SPOTS, Ground, Projection
from atsp_core.drawing.tuning import Places, Planes, PlanesA
from atsp_core.drawing.vertex_positions import Points
from atsp_core.model.records import DEBT, FREE


def planes_projection(ground: Ground, aspect: float, with_A: bool) -> Projection:
    """For a panel that is `aspect` times as wide as high."""
    matrix = _best_matrix(ground, aspect)
    projection = _stacked(ground.places, matrix, Planes.GAP_WITH_A if with_A else Planes.GAP)
    return replace(projection, A_spots=_A_spots(ground, projection)) if with_A else projection


def _stacked(places: Points, matrix: Points, gap: float) -> Projection:
    (wide, shear), (_, squash) = matrix
    half_width, half_depth = np.abs(places).max(axis=0) * (wide, squash) + Planes.RIM
    slant = -shear / squash * half_depth
    plane = np.array([[slant - half_width, -half_depth], [slant + half_width, -half_depth]])
    return Projection(matrix, np.array([0, -half_depth - gap / 2]), NO_SPOTS, np.vstack([plane, -plane]))


def _best_matrix(ground: Ground, aspect: float) -> Points:
    """The tilt at which no vertex falls under another or on an edge, on planes as small as that allows."""
    places = ground.places
    width, height = np.maximum(np.ptp(places, axis=0), 1)
    terminals = [tail.v for tail, head in ground.split_edges if (tail.level, head.level) == (DEBT, FREE)]
    tilts = Planes.TILTS if len(places) <= Places.TUNED else Planes.TILTS_IF_LARGE

    def matrix_for(depth: float, tilt: float) -> Points:
        squash = min(depth / height, Planes.MOST_SQUASH)
        depth = squash * height + 2 * Planes.RIM[1]
        room = aspect * (2 * depth + Planes.GAP_WITH_A) - abs(tilt) * depth - 2 * Planes.RIM[0]
        widening = np.clip(room / width, Planes.LEAST_WIDENING, Planes.MOST_WIDENING)
        matrix = np.array([[widening, -tilt * squash], [0, squash]])
        nearest = pdist(places @ matrix.T).min(initial=Planes.LEAST_APART)
        return matrix * np.clip(Planes.LEAST_APART / max(nearest, 1), 1, Planes.MOST_GROWTH)

    def dislike(matrix: Points, rank: int) -> float:
        projection = _stacked(places, matrix, Planes.GAP)
        assert projection.plane is not None
        across = projection.of_places(places)[:, 0]
        sideways = np.abs(across[:, None] - across[terminals])
        sideways[terminals, range(len(terminals))] = np.inf
        on_payoff = np.maximum(Planes.CLEAR_OF_PAYOFF - sideways, 0).sum()
        half_width, half_depth = projection.plane.max(axis=0)
        size = max(4 * half_depth + Planes.GAP_WITH_A, 2 * half_width / aspect)
        crowding = projection.crowding(ground) if len(places) <= Places.TUNED else 0
        return float(
            Planes.ON_PAYOFF_COST * on_payoff
            + Planes.CROWDING_COST * crowding
            + Planes.SIZE_COST * size
            + Planes.TILT_COST * rank
        )

    options = [(matrix_for(depth, tilt), rank) for depth, (rank, tilt) in product(Planes.DEPTHS, enumerate(tilts))]
    return min(options, key=lambda option: dislike(*option))[0]


def _A_spots(ground: Ground, projection: Projection) -> Points:
    """In the gap between the planes, each by its U_i and clear of the edges that cross there."""
    assert projection.plane is not None
    half_row = PlanesA.APART * len(ground.sinks) / PlanesA.IN_HALF_ROW
    half_width = max(projection.plane[:, 0].max() - Planes.RIM[0], half_row)
    slots = np.arange(-half_width, half_width, PlanesA.STEP)
    spots = np.column_stack([slots, np.zeros(len(slots))])
    lines = projection.along_edges(ground).reshape(-1, 2)
    lines = lines[np.abs(lines[:, 1]) < PlanesA.CLEARANCE]
    clearance = np.abs(slots[:, None] - lines[:, 0]).min(axis=1, initial=PlanesA.CLEARANCE)
    across = projection.of_places(ground.places)[:, 0]
    chosen: list[int] = []
    for U in ground.sinks:
        apart = np.abs(slots[:, None] - slots[chosen]).min(axis=1, initial=PlanesA.APART)
        from_sink = np.abs(slots - across[list(U)].mean())
        chosen.append(int(np.argmax(PlanesA.APART_REWARD * apart + PlanesA.CLEARANCE_REWARD * clearance - from_sink)))
    return spots[chosen]
