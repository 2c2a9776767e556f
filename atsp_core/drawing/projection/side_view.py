"""The two levels of a diagram, seen from the side: two bands, on which the vertices keep their own places."""

import numpy as np

from atsp_core.drawing.projection import NO_SPOTS, Projection
from atsp_core.drawing.tuning import Diagrams
from atsp_core.drawing.vertex_positions import Points


def side_projection(places: Points) -> Projection:
    half_width, half_depth = np.abs(places).max(axis=0) + Diagrams.RIM
    left = -half_width - Diagrams.NAME_ROOM
    band = np.array([[left, -half_depth], [half_width, -half_depth], [half_width, half_depth], [left, half_depth]])
    return Projection(np.eye(2), np.array([0, -half_depth - Diagrams.GAP / 2]), NO_SPOTS, band, from_the_side=True)
