"""The flat view: G as it lies, with the two copies of a vertex on either side of its place."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

from atsp_core.drawing.projection import NO_LIFT, NO_SPOTS, Ground, Projection
from atsp_core.drawing.vertex_positions import SPACING, TUNED, Points

LIFT = 44.0  # from a vertex's place to each of its copies
LIFT_ANGLES = np.radians([56, 124, 72, 108, 40, 140, 24, 156, 90])  # of the debt copy; the first is preferred
LEAST_STRETCH, MOST_STRETCH = 0.45, 1.9
COPIES_APART = 78.0  # nearer than this, two copies touch
LEAST_GAP, LEAST_GAP_OF_COPIES = 140.0, 165.0  # between two places, when a panel is narrower than the graph


def flat_projection(ground: Ground, aspect: float, copies: bool, with_A: bool) -> Projection:
    """For a panel that is `aspect` times as wide as high."""
    lifted = copies and ground.has_debt
    stretch = _stretch(ground.places, aspect, LEAST_GAP_OF_COPIES if lifted or with_A else LEAST_GAP)
    projection = Projection(np.diag(stretch), NO_LIFT, NO_SPOTS)
    if lifted:
        projection = _lifted(ground, projection)
    return replace(projection, A_spots=_A_spots(ground, projection)) if with_A else projection


def _stretch(places: Points, aspect: float, least_gap: float) -> Points:
    """Across and down. A graph that is too wide is squeezed, and grows where that brings two places too near."""
    if not 1 < len(places) <= TUNED:
        return np.ones(2)
    extent = np.ptp(places, axis=0)
    width, height = extent + SPACING
    across = float(np.clip(aspect * height / width, LEAST_STRETCH, MOST_STRETCH))
    if across >= 1:
        return np.array([across, 1])
    shapes = [np.array([each, 1]) for each in np.arange(across, 1, 0.05)]
    options = [np.ones(2), *(shape * max(1, least_gap / max(pdist(places * shape).min(), 1)) for shape in shapes)]

    def dislike(stretch: Points) -> float:
        """How small it would be shown, and a little how tall it is."""
        size = extent * stretch + SPACING
        return float((size / (aspect, 1)).max() * size[1] ** 0.35)

    return min(options, key=dislike)


def _lifted(ground: Ground, projection: Projection) -> Projection:
    """In the direction in which no copies touch and edges need to bend least."""
    lifts = LIFT * np.column_stack([np.cos(LIFT_ANGLES), -np.sin(LIFT_ANGLES)])
    options = [replace(projection, lift=lift * (wider, 1)) for wider in (1, 1.6) for lift in lifts]
    if len(ground.places) > TUNED:
        return options[0]

    def dislike(option: Projection) -> float:
        touching = np.maximum(COPIES_APART - pdist(option.of_copies(ground.places, ground.nodes)), 0).sum()
        return float(2 * option.crowding(ground) + 40 * touching)

    return options[np.argmin([dislike(option) + k % len(lifts) for k, option in enumerate(options)])]


def _A_spots(ground: Ground, projection: Projection) -> Points:
    """For each U_i, a spot just outside it that is clear of vertices, edges and the other A_i."""
    places, lift = projection.of_places(ground.places), projection.lift
    copies = taken = projection.of_copies(ground.places, ground.nodes)
    lines = KDTree(projection.along_edges(ground).reshape(-1, 2))
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    around = np.column_stack([np.cos(angles), np.sin(angles)])
    side = np.array([abs(lift[1]), lift[0]]) / LIFT if lift.any() else np.array([0.8, 0.6])
    all_single = len(ground.sinks) == len(places)
    top = np.abs(taken[:, 1]).max()
    for U, partners in zip(ground.sinks, ground.partners, strict=True):
        members, ends = places[list(U)], projection.of_copies(ground.places, partners)
        spots = (members[:, None] + np.vstack([radius * around for radius in (100, 130, 165)])).reshape(-1, 2)
        beyond_hull = (spots @ around.T - (members @ around.T).max(axis=0)).max(axis=1)
        # If all classes are single vertices, the A_i keep to one side, and their edges repeat the shape of G.
        beside = (spots - members[0]) @ side if all_single else 0
        towards_partners = 0.25 if len(U) > 1 else 0.05 if all_single else 0.8
        score = (
            4 * np.minimum(KDTree(taken).query(spots)[0], 112)
            + 1.2 * np.minimum(lines.query(spots)[0], 55)
            + 1.5 * np.minimum(beyond_hull, 100)
            - (0.6 if len(U) > 1 else 2.0) * KDTree(members).query(spots)[0]
            - towards_partners * np.hypot(*(spots[:, None] - ends).T).sum(axis=0) / max(len(ends), 1)
            + 0.9 * beside
            - 1.5 * np.maximum(np.abs(spots[:, 1]) - top, 0)  # screens are short of height
        )
        taken = np.vstack([taken, spots[np.argmax(score)]])
    return taken[len(copies) :]
