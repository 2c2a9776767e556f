"""How the lesson is seen: its words stand beside the picture, which is therefore less wide than a stage's."""

import numpy as np

from atsp_core.drawing.placement import Placement, Viewing

LESSON_VIEWING = Viewing(aspect=1.4, two_levels=True)


def lesson_placement() -> Placement:
    """Each of the lesson's scenes names its own graph, so this one only carries the viewing."""
    return Placement(np.zeros((1, 2)), viewing=LESSON_VIEWING)
