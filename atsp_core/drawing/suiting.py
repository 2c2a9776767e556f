"""Classes and positions that suit each other, so that each class is one region and no two interlock."""

from dataclasses import replace

import numpy as np

from atsp_core.drawing.regions import Neighbourhood
from atsp_core.drawing.tuning import Suiting
from atsp_core.drawing.vertex_positions import Points, as_positions, canvas_positions, vertex_places
from atsp_core.examples.partitions import telling_partitions
from atsp_core.model.graph import Graph, Partition, weak_components
from atsp_core.model.run import Run
from atsp_core.scene.scene import is_dense


def suited_classes(run: Run, places: Points, may_move: bool) -> tuple[Partition, Graph]:
    """The most telling classes that can be drawn whole, and the run's graph with the positions to draw them at.

    The vertices are at `places`. If they `may_move`, each class is gathered; otherwise the classes follow them.
    """
    graph = run.instance.graph
    if not len(places):
        return telling_partitions(run)[0], graph
    if may_move:
        edges = run.x if is_dense(run) else graph.weights
        unplaced = replace(graph, positions=None)
        options = [
            (partition, replace(graph, positions=as_positions(vertex_places(unplaced, edges, partition))))
            for partition in telling_partitions(run)[: Suiting.LAYOUTS]
        ]
        return min(options, key=lambda option: breaks(Neighbourhood(vertex_places(option[1], edges)), option[0]))
    near = Neighbourhood(places)
    partitions = telling_partitions(run, near.segments)[: Suiting.PARTITIONS]

    def dislike(partition: Partition) -> tuple[int, bool]:
        return breaks(near, partition), max(map(len, partition)) > Suiting.LARGEST_CLASS

    return min(partitions, key=dislike), graph


def breaks(near: Neighbourhood, partition: Partition) -> int:
    """How many more pieces than classes there are, if regions keep to the triangulation, where they cannot cross."""
    segments = [pair for part in partition for pair in near.clear_segments(part, Suiting.CLEARANCE)]
    return len(weak_components(len(near.spots), segments)) - len(partition)


def has_our_positions(graph: Graph) -> bool:
    """Whether it has none, or just those that the editor gives a graph with none."""
    if graph.positions is None:
        return True
    ours = canvas_positions(replace(graph, positions=None))
    return len(ours) == graph.n and np.allclose(graph.positions, ours, atol=1)
