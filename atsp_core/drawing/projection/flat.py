"""The flat view: G as it lies, with the two copies of a vertex on either side of its place."""

from dataclasses import replace

import numpy as np

from atsp_core.deferred.scipy import KDTree, pdist
from atsp_core.drawing.nearest import gaps
from atsp_core.drawing.projection import NO_LIFT, NO_SPOTS, Ground, Projection
from atsp_core.drawing.tuning import Copies, FlatA, Places, Stretch
from atsp_core.drawing.vertex_positions import Points


def flat_projection(ground: Ground, aspect: float, copies: bool, with_A: bool) -> Projection:
    """For a panel that is `aspect` times as wide as high."""
    lifted = copies and ground.has_debt
    least_gap = Stretch.LEAST_GAP_OF_COPIES if lifted or with_A else Stretch.LEAST_GAP
    stretch = _stretch(ground.places, aspect, least_gap)
    projection = Projection(np.diag(stretch), NO_LIFT, NO_SPOTS)
    if lifted:
        projection = _lifted(ground, projection)
    return replace(projection, A_spots=_A_spots(ground, projection)) if with_A else projection


def _stretch(places: Points, aspect: float, least_gap: float) -> Points:
    """Across and down. A graph that is too wide is squeezed, and grows where that brings two places too near."""
    if not 1 < len(places) <= Places.TUNED:
        return np.ones(2)
    extent = np.ptp(places, axis=0)
    width, height = extent + Places.SPACING
    across = float(np.clip(aspect * height / width, Stretch.LEAST, Stretch.MOST))
    if across >= 1:
        return np.array([across, 1])
    shapes = [np.array([each, 1]) for each in np.arange(across, 1, Stretch.STEP)]
    options = [np.ones(2), *(shape * max(1, least_gap / max(gaps(places * shape).min(), 1)) for shape in shapes)]

    def dislike(stretch: Points) -> float:
        """How small it would be shown, and a little how tall it is."""
        size = extent * stretch + Places.SPACING
        return float((size / (aspect, 1)).max() * size[1] ** Stretch.HEIGHT_POWER)

    return min(options, key=dislike)


def _lifted(ground: Ground, projection: Projection) -> Projection:
    """In the direction in which no copies touch and edges need to bend least."""
    lifts = Copies.LIFT * np.column_stack([np.cos(Copies.LIFT_ANGLES), -np.sin(Copies.LIFT_ANGLES)])
    options = [replace(projection, lift=lift * (wider, 1)) for wider in Copies.LIFT_WIDENINGS for lift in lifts]
    if len(ground.places) > Places.TUNED:
        return options[0]

    def dislike(option: Projection) -> float:
        touching = np.maximum(Copies.APART - pdist(option.of_copies(ground.places, ground.nodes)), 0).sum()
        return float(Copies.CROWDING_COST * option.crowding(ground) + Copies.TOUCHING_COST * touching)

    return options[np.argmin([dislike(option) + k % len(lifts) for k, option in enumerate(options)])]


def _A_spots(ground: Ground, projection: Projection) -> Points:
    """For each U_i, a spot just outside it that is clear of vertices, edges and the other A_i."""
    places, lift = projection.of_places(ground.places), projection.lift
    copies = taken = projection.of_copies(ground.places, ground.nodes)
    lines = KDTree(projection.along_edges(ground).reshape(-1, 2))
    angles = np.linspace(0, 2 * np.pi, FlatA.DIRECTIONS, endpoint=False)
    around = np.column_stack([np.cos(angles), np.sin(angles)])
    side = np.array([abs(lift[1]), lift[0]]) / Copies.LIFT if lift.any() else FlatA.SIDE
    all_single = len(ground.sinks) == len(places)
    top = np.abs(taken[:, 1]).max()
    for U, partners in zip(ground.sinks, ground.partners, strict=True):
        members, ends = places[list(U)], projection.of_copies(ground.places, partners)
        spots = (members[:, None] + np.vstack([radius * around for radius in FlatA.DISTANCES])).reshape(-1, 2)
        beyond_hull = (spots @ around.T - (members @ around.T).max(axis=0)).max(axis=1)
        # If all classes are single vertices, the A_i keep to one side, and their edges repeat the shape of G.
        beside = (spots - members[0]) @ side if all_single else 0
        if len(U) > 1:
            sink_cost, edge_cost = FlatA.FROM_SINK_COST, FlatA.EDGE_COST
        else:
            sink_cost = FlatA.FROM_LONE_VERTEX_COST
            edge_cost = FlatA.ALL_SINGLE_EDGE_COST if all_single else FlatA.LONE_EDGE_COST
        score = (
            FlatA.OFF_VERTICES_REWARD * np.minimum(KDTree(taken).query(spots)[0], FlatA.OFF_VERTICES_ENOUGH)
            + FlatA.OFF_EDGES_REWARD * np.minimum(lines.query(spots)[0], FlatA.OFF_EDGES_ENOUGH)
            + FlatA.OUTSIDE_SINK_REWARD * np.minimum(beyond_hull, FlatA.OUTSIDE_SINK_ENOUGH)
            - sink_cost * KDTree(members).query(spots)[0]
            - edge_cost * np.hypot(*(spots[:, None] - ends).T).sum(axis=0) / max(len(ends), 1)
            + FlatA.SIDE_REWARD * beside
            - FlatA.HEIGHT_COST * np.maximum(np.abs(spots[:, 1]) - top, 0)
        )
        taken = np.vstack([taken, spots[np.argmax(score)]])
    return taken[len(copies) :]
