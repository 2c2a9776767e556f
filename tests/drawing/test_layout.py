"""What makes a picture readable, measured on every step of the samples that lecturers start with."""

from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from atsp_core.drawing.curves import along
from atsp_core.drawing.labels import half_size
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.drawing.places import SPACING, vertex_places
from atsp_core.examples.generators import generate
from atsp_core.story import tell_story
from tests.solved import sample_run


@pytest.fixture(scope="module", params=["first_look", "sink_components", "merging"])
def figures(request):
    run = sample_run(request.param)
    placement = placement_for(run)
    return [
        (step.title, lay_out(step.scene(), placement)) for chapter in tell_story(run).values() for step in chapter.steps
    ]


def test_no_label_covers_another_or_a_vertex(figures):
    for title, figure in figures:
        labels = [(np.array(text.at), half_size(text.text, text.size) - 3) for text in figure.texts if text.backed]
        for (a, half_a), (b, half_b) in combinations(labels, 2):
            assert (np.abs(a - b) >= half_a + half_b).any(), title
        for at, half in labels:
            assert all(np.hypot(*np.maximum(np.abs(at - disc.at) - half, 0)) >= disc.radius for disc in figure.discs), (
                title
            )


def test_no_label_or_edge_leaves_the_frame(figures):
    for title, figure in figures:
        at, limit = {disc.id: np.array(disc.at) for disc in figure.discs}, np.array(figure.frame) / 2
        for text in figure.texts:
            assert not text.backed or (np.abs(text.at) + half_size(text.text, text.size) - 3 <= limit).all(), title
        for curve in figure.curves:
            points = along(at[curve.tail], np.array(curve.via), at[curve.head], np.linspace(0, 1, 20))
            assert (np.abs(points) <= limit).all(), title


def test_no_edge_runs_through_a_vertex(figures):
    for title, figure in figures:
        at = {disc.id: np.array(disc.at) for disc in figure.discs}
        for curve in figure.curves:
            points = along(at[curve.tail], np.array(curve.via), at[curve.head], np.linspace(0, 1, 60))
            for disc in figure.discs:
                assert disc.id in (curve.tail, curve.head) or np.hypot(*(points - disc.at).T).min() > disc.radius, title


def test_no_region_reaches_a_vertex_that_is_not_in_it(figures):
    t = np.linspace(0, 1, 30)[:, None]
    for title, figure in figures:
        at = {disc.id: np.array(disc.at) for disc in figure.discs}
        for blob in figure.blobs:
            members = {id_ for patch in blob.patches for id_ in patch}
            points = np.vstack([t * at[patch[0]] + (1 - t) * at[patch[-1]] for patch in blob.patches])
            for disc in figure.discs:
                assert disc.id in members or np.hypot(*(points - disc.at).T).min() > blob.pad + disc.radius, title


def test_a_drag_moves_the_vertex_and_its_copies_and_nothing_else():
    run = sample_run("first_look")
    placement, scene = placement_for(run), tell_story(run)["split_graph"].steps[1].scene()
    before, after = lay_out(scene, placement), lay_out(scene, placement.dragged({"v3": (10, -20)}))
    moves = {
        a.id: tuple(np.subtract(b.at, a.at).round()) for a, b in zip(before.discs, after.discs, strict=True) if a != b
    }
    assert moves == dict.fromkeys(["0:3:", "1:3:0", "1:3:1"], (10, -20))
    assert before.frame == after.frame


@pytest.mark.parametrize("n", [2, 3, 12, 80])
def test_a_graph_without_positions_gets_room_for_every_vertex(n):
    graph = generate("random", n, 1, fractional=False)
    assert pdist(vertex_places(graph, graph.weights)).min() > 0.6 * SPACING
