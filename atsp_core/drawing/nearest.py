"""Which points lie nearest to a spot."""

import numpy as np
from numpy.typing import NDArray

from atsp_core.deferred.scipy import KDTree

Points = NDArray[np.float64]
FEW = 12  # points; among so few a tree saves little, and the first picture need not wait for SciPy


def nearest(points: Points, spots: Points, count: int) -> tuple[Points, NDArray[np.int64]]:
    """The distances and the indices of each spot's `count` nearest points, nearest first, on a new last axis."""
    if len(points) > FEW:
        return KDTree(points).query(spots, range(1, count + 1))
    distances = np.sqrt((spots[..., :1] - points[:, 0]) ** 2 + (spots[..., 1:] - points[:, 1]) ** 2)
    indices = np.argsort(distances, kind="stable")[..., :count]
    return np.take_along_axis(distances, indices, -1), indices


def gaps(points: Points) -> Points:
    """From each point to the nearest other one."""
    return nearest(points, points, 2)[0][:, 1]
