"""Graphs that nobody tuned: long names, many A_i, and classes that we choose."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest

from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.drawing.suiting import has_our_positions, suited_classes
from atsp_core.examples.generators import generate
from atsp_core.examples.partitions import sights
from atsp_core.model.graph import Graph
from atsp_core.model.records import AUX
from atsp_core.pipeline import revise
from atsp_core.story import tell_story
from atsp_core.story.run_view import RunView
from atsp_ui.draft import draft_of
from tests.solved import run_of


def test_no_word_of_a_name_is_broken():
    names = ("Bristol", "Birmingham", "Milton Keynes", "Stoke-on-Trent")
    run = run_of(Graph(names, dict.fromkeys(permutations(range(4), 2), Fraction(1))))
    figure = lay_out(RunView(run).G("").scene(), placement_for(run))
    written = [text.text for text in figure.texts if text.id.startswith("name")]
    assert written == ["Bristol", "Birmingham", "Milton\nKeynes", "Stoke-\non-Trent"]


def test_of_many_A_one_is_drawn_with_its_neighbours_and_all_can_be_reached():
    run = run_of(generate("random", 25, 1))
    chapter = tell_story(run)["rerouting"]

    def As(scene):
        return [dot for dot in scene.panels[0].dots if dot.level == AUX]

    assert all(len(As(step.scene())) <= 10 for step in chapter.steps)
    for key, values in ("rerouted", run.local.x_prime_sp), ("round", run.local.y_prime_sp):
        game = chapter.steps[chapter.find(key)].game
        assert len(As(game.after(["all"]).scene())) == 25
        arrows = [arrow for k in range(25) for arrow in game.after(["next"] * k).scene().panels[0].arrows]
        marked = {(arrow.tail, arrow.head, arrow.origin) for arrow in arrows if arrow.emphasis == "focus"}
        assert {arc for arc in values if AUX in (arc.tail.level, arc.head.level)} <= marked <= set(values)


@pytest.mark.parametrize(("kind", "n", "may_move"), [("random", 25, True), ("street_grid", 16, False)])
def test_the_classes_found_are_drawn_whole_and_do_not_cross(kind, n, may_move):
    run = run_of(generate(kind, n, 1))
    partition, graph = suited_classes(run, placement_for(run).places, may_move)
    assert (graph.positions != run.instance.graph.positions) == may_move
    run = revise(run_of(graph), partition)
    assert "a walk" in sights(run.local)
    view = RunView(run)
    figure = lay_out(view.with_classes(view.G("")).scene(), placement_for(run))
    at, necks = {disc.id: complex(*disc.at) for disc in figure.discs}, []
    for blob, part in zip(figure.blobs, partition, strict=True):
        joined = nx.Graph(patch for patch in blob.patches if len(patch) == 2)
        assert len(part) == 1 or (len(joined) == len(part) and nx.is_connected(joined))
        necks.append([(at[a], at[b]) for a, b in joined.edges])

    def separates(a, b, c, d):
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < 0

    for one, other in combinations(necks, 2):
        assert not any(separates(*s, *t) and separates(*t, *s) for s in one for t in other)


def test_only_positions_that_we_chose_may_be_changed():
    graph = generate("random", 9, 1)
    laid_out = draft_of(graph).graph
    assert has_our_positions(graph) and has_our_positions(laid_out)
    assert not has_our_positions(replace(laid_out, positions=((999.0, 0.0), *laid_out.positions[1:])))
    assert not has_our_positions(generate("street_grid", 9, 1))
