"""How the lesson is seen: its words stand beside the picture, which is therefore less wide than a stage's."""

from atsp_core.drawing.placement import Placement, Viewing, placement_for
from atsp_core.lesson.example import sample

LESSON_VIEWING = Viewing(aspect=1.4, two_levels=True)


def lesson_placement() -> Placement:
    """Each of the lesson's scenes names its own run, so this one only carries the viewing."""
    return placement_for(sample("every_idea").run).seen(LESSON_VIEWING)
