"""How practice is seen. One placement serves whatever the student chooses, so no vertex ever moves."""

from atsp_core.drawing.placement import Placement
from atsp_core.drawing.vertex_positions import vertex_places
from atsp_core.player.lesson import LESSON_VIEWING
from atsp_core.practice import Work
from atsp_core.practice.terminals import Terminals


def practice_placement(work: Work) -> Placement:
    """The two levels are tilted to suit our own terminals, and each new vertex lives by its class."""
    terminals = Terminals(work)
    x_sp = (terminals.applied(terminals.solution) if terminals.is_asked else work).x_sp
    places = vertex_places(work.instance.graph, work.x)
    return Placement(places, x_sp, work.partition, partners=[() for _ in work.partition]).seen(LESSON_VIEWING)
