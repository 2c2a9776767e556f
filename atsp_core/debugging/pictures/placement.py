"""Where the vertices of a saved run live."""

from dataclasses import replace

from atsp_core.debugging import Review
from atsp_core.drawing.placement import Placement, placement_for, vertex_places


def review_placement(review: Review) -> Placement:
    """That of the run that goes on from it, with room for whatever else the file's own G_sp has."""
    run, evidence = review.continued, review.evidence
    if run is None:
        return Placement(vertex_places(evidence.instance.graph, evidence.instance.weights))
    own = {e: value for e, value in (evidence.x_sp or {}).items() if e[0] != e[1]}
    return placement_for(replace(run, x_sp={**run.x_sp, **own}))
