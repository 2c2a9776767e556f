"""What makes a picture readable, measured on every step of the samples that lecturers start with."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.path import Path
from scipy.spatial.distance import pdist

from atsp_core.drawing.curves import along
from atsp_core.drawing.labels import half_size
from atsp_core.drawing.layout import lay_out, lay_out_apart
from atsp_core.drawing.placement import NARROW, Viewing, placement_for
from atsp_core.drawing.selection import with_needed_labels
from atsp_core.drawing.theme import THICK
from atsp_core.drawing.tuning import Places
from atsp_core.drawing.vertex_positions import vertex_places
from atsp_core.examples.generators import GENERATORS, generate
from atsp_core.scene.scene import Arrow, Panel
from atsp_core.story import tell_story
from tests.solved import run_of, sample_run


@pytest.fixture(scope="module", params=["every_idea", "first_look", "sink_components", "merging"])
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


@pytest.mark.parametrize("two_levels", [False, True])
def test_a_drag_moves_the_copies_of_a_vertex_as_the_browser_does_and_nothing_else(two_levels):
    run = sample_run("first_look")
    chapter = tell_story(run)["split_graph"]
    placement, scene = placement_for(run).seen(Viewing(two_levels=two_levels)), chapter.steps[chapter.summary].scene()
    before, after = lay_out(scene, placement), lay_out(scene, placement.dragged({"v3": (10, -20)}))
    moves = {a: np.subtract(b.at, a.at) for a, b in zip(before.discs, after.discs, strict=True) if a != b}
    assert [disc.id for disc in moves] == ["0:3:0", "0:3:1"]
    for disc, move in moves.items():
        across, shear, down = disc.skew
        assert move == pytest.approx((10 * across - 20 * shear, -20 * down), abs=0.2)
    assert before.frame == after.frame


@pytest.mark.parametrize("name", ["every_idea", "first_look", "sink_components", "two_rings", "thirds"])
def test_expensive_edges_go_up_and_payments_straight_down(name):
    run = sample_run(name)
    chapter = tell_story(run)["split_graph"]
    figure = lay_out(chapter.steps[chapter.summary].scene(), placement_for(run))
    at = {disc.id: disc.at for disc in figure.discs}
    debt_plane, free_plane = (Path(plane.corners) for plane in figure.planes)
    assert all((debt_plane if disc.square else free_plane).contains_point(disc.at) for disc in figure.discs)
    assert len(figure.discs) == 2 * run.instance.n
    for t in run.routing.terminals:
        assert at[f"0:{t}:1"][0] == at[f"0:{t}:0"][0]
    for curve in figure.curves:
        assert curve.width < THICK or at[curve.head][1] < at[curve.tail][1]


def test_on_a_narrow_screen_the_chart_stands_apart_and_the_graph_keeps_its_size():
    run = sample_run("every_idea")
    scene = next(scene for step in tell_story(run)["terminals"].steps if (scene := step.scene()).chart)
    wide = placement_for(run)
    narrow = wide.seen(Viewing(NARROW))
    assert lay_out(scene, narrow) == lay_out(replace(scene, chart=None), narrow)
    assert len(lay_out_apart(scene, narrow).boxes) == len(lay_out(scene, wide).boxes) > 0
    assert lay_out_apart(scene, wide) is None


@pytest.mark.parametrize(
    ("graph", "aspect", "screen", "least_name"),
    [("merging", NARROW, (374, 640), 11), *((kind, 1.9, (890, 490), 12) for kind in GENERATORS)],
)
def test_the_split_graph_can_be_read_without_zooming(graph, aspect, screen, least_name):
    run = run_of(generate(graph, 30, 1, fractional=False)) if graph in GENERATORS else sample_run(graph)
    chapter = tell_story(run)["split_graph"]
    figure = lay_out(chapter.steps[chapter.summary].scene(), placement_for(run).seen(Viewing(aspect)))
    scale = (np.array(screen) / figure.frame).min()
    assert scale * min(text.size for text in figure.texts if text.id.startswith("name")) >= least_name
    assert pdist([disc.at for disc in figure.discs]).min() > 2 * max(disc.radius for disc in figure.discs)


@pytest.mark.parametrize(
    ("thin", "thick", "legend", "left"),
    [
        (["1"] * 20, ["1"] * 10, "x, 1 on each edge in use", []),
        (["1"] * 20, ["5"] * 10, "x, 1 if thin and 5 if thick", []),
        (["1"] * 20, ["1"] * 9 + ["1/2"], "x, where not 1", ["1/2"]),
        (["1"] * 20, ["1"] * 9 + [""], "x", ["1"] * 29),  # the bare edge would seem to carry 1
    ],
)
def test_the_legend_gives_the_labels_that_a_crowd_leaves_out(thin, thick, legend, left):
    labels = enumerate([*thin, *thick])
    arrows = tuple(Arrow((k, None), (k + 1, None), "edge", k >= len(thin), label) for k, label in labels)
    panel = with_needed_labels(Panel("G", (), arrows, numbers="x"), narrow=True)
    assert (panel.numbers, [arrow.label for arrow in panel.arrows if arrow.label]) == (legend, left)


@pytest.mark.parametrize("n", [2, 3, 12, 80])
def test_a_graph_without_positions_gets_room_for_every_vertex(n):
    graph = generate("random", n, 1, fractional=False)
    assert pdist(vertex_places(graph, graph.weights)).min() > 0.6 * Places.SPACING
