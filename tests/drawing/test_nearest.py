import numpy as np
import pytest
from scipy.spatial import KDTree

from atsp_core.drawing.nearest import FEW, nearest


@pytest.mark.parametrize("size", [3, FEW, FEW + 1])
@pytest.mark.parametrize("count", [1, 3])
def test_few_points_or_many_the_nearest_are_those_that_a_tree_finds(size, count):
    random = np.random.default_rng(size)
    points, spots = random.random((size, 2)), random.random((4, 5, 2))
    distances, indices = KDTree(points).query(spots, range(1, count + 1))
    assert nearest(points, spots, count)[0] == pytest.approx(distances)
    assert np.array_equal(nearest(points, spots, count)[1], indices)
