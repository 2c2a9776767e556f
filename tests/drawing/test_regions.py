import numpy as np
import pytest

from atsp_core.drawing.regions import Neighbourhood

ROOF = [(-300, 0), (300, 0), (0, 200)]


@pytest.mark.parametrize(
    ("others", "closed"),
    [
        ([(0, -100)], True),  # near enough that the triangulation joins it to the top
        ([(0, -10)], False),  # in the way of the third side
        ([(0, 60), (0, -100)], False),  # one inside the triangle
    ],
)
def test_a_notch_is_closed_only_if_it_is_empty(others, closed):
    near = Neighbourhood(np.array(ROOF + others, dtype=float))
    assert (0, 1) not in near.segments
    assert ((0, 1, 2) in near.patches([0, 1, 2], clearance=30)) == closed
