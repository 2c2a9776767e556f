"""A draft's edits: what each does, what it refuses, and what it says about the rest."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import dist
from random import Random

import pytest

from atsp_core.examples.generators import generate
from atsp_core.examples.samples import load_sample
from atsp_core.formats import parse_partition, parse_x, read_bytes, write_json
from atsp_core.model.errors import InfeasibleX, InputError, NotStronglyConnected
from atsp_core.model.instance import make_instance
from atsp_ui.draft import EMPTY, History, draft_of, edits, history, tables


def draft(text="a,b,1\nb,c,1\nc,a,5\nb,a,1"):
    return draft_of(read_bytes(f"from,to,weight\n{text}".encode()))


def weights(draft):
    names = draft.graph.names
    return {names[u] + names[v]: w for (u, v), w in draft.graph.weights.items()}


def pinned(text="a,b,1\nb,c,1\nc,a,1"):
    return edits.pin_x(draft(), parse_x(draft().graph, text))


def changes(edited=None, added=(), deleted=()):
    return {"edited_rows": edited or {}, "added_rows": added, "deleted_rows": deleted}


MANY = "a,b,1\nb,c,2\nc,a,30\nb,a,40"


def test_a_graph_is_drawn_from_nothing():
    made = edits.add_vertices(EMPTY, ["a", "b"], [(0, 0), (200, 50)])
    made = edits.add_edge(made, "a", "b", False)
    assert isinstance(made.fault, NotStronglyConnected)
    made = edits.add_edge(made, "b", "a", True)
    assert (made.fault, weights(made), made.graph.positions) == (None, {"ab": 1, "ba": 5}, ((0, 0), (200, 50)))


def test_edges_switch_turn_and_go():
    assert weights(edits.switch_edge(draft(), "a", "b"))["ab"] == 5
    assert weights(edits.reverse_edge(draft(), "c", "a")) == {"ab": 1, "bc": 1, "ac": 5, "ba": 1}
    assert weights(edits.delete_edge(draft(), "b", "a")) == {"ab": 1, "bc": 1, "ca": 5}


def test_reversing_one_of_two_opposite_edges_loses_neither():
    turned = edits.reverse_edge(edits.switch_edge(draft(), "a", "b"), "a", "b")
    assert (weights(turned)["ab"], weights(turned)["ba"]) == (1, 5)
    assert "swapped" in turned.remarks[0]


def test_deleting_a_vertex_renumbers_the_rest():
    left = edits.delete_vertices(draft(), ["b"])
    assert (weights(left), left.expensive) == ({"ca": 5}, {(1, 0)})


@pytest.mark.parametrize(
    ("edit", "arguments", "message"),
    [
        (edits.add_vertices, (["a"],), "already a vertex named 'a'"),
        (edits.add_vertices, ([str(k) for k in range(2000)],), "2,000 vertices"),
        (edits.rename_vertices, ({"a": "b"},), "already a vertex named 'b'"),
        (edits.rename_vertices, ({"a": "\x00"},), "not text"),
        (edits.add_edge, ("a", "a", False), "two different vertices"),
        (edits.add_edge, ("a", "b", True), "already an edge"),
        (edits.delete_edge, ("a", "c"), "no edge from 'a' to 'c'"),
        (edits.move_vertex, ("z", (0, 0)), "no vertex 'z'"),
        (edits.set_partition, (((0, 1, 2),),), "at least two"),
    ],
)
def test_a_refused_edit_says_why_and_is_no_step(edit, arguments, message):
    steps = History(draft())
    with pytest.raises(InputError, match=message):
        steps.apply(edit, *arguments)
    assert (steps.draft, steps.past) == (draft(), [])


def test_expensive_edges_outlast_equal_weights():
    level = edits.set_weights(draft(), Fraction(10), Fraction(5))
    assert set(weights(level).values()) == {10}
    assert "cannot exceed" in level.remarks[0]
    level = edits.switch_edge(level, "a", "b")
    assert weights(edits.set_weights(level, Fraction(10), Fraction(20))) == {"ab": 20, "bc": 10, "ca": 20, "ba": 10}


def test_many_weights_survive_other_edits():
    edited = edits.add_edge(
        edits.reverse_edge(edits.rename_vertices(draft(MANY), {"a": "z"}), "b", "c"), "z", "c", False
    )
    assert weights(edited) == {"zb": 1, "cb": 2, "cz": 30, "bz": 40, "zc": 2}


def test_losing_an_own_weight_is_said():
    switched = edits.switch_edge(draft(MANY), "c", "a")
    assert switched.remarks == ("That edge's own weight, 30, is now 2.",)
    assert switched.expensive == make_instance(switched.graph).expensive == {(1, 0)}
    rounded = edits.set_weights(draft(MANY), Fraction(2), Fraction(40))
    assert not rounded.many_weights
    assert "own weights" in rounded.remarks[0]


def test_a_threshold_below_every_weight_is_dropped():
    low = edits.set_threshold(draft(MANY + "\nc,b,50"), Fraction(1))
    assert (low.w0, edits.delete_edge(low, "a", "b").graph.threshold) == (1, None)


def test_clicks_move_vertices_between_classes():
    joined = edits.toggle_class(draft(), "c", "a")
    assert joined.partition == ((0, 2), (1,))
    assert edits.toggle_class(joined, "c", "a").graph.partition is None


def test_the_partition_follows_the_vertices_and_says_so():
    start = edits.set_partition(draft(), parse_partition(draft().graph, "a,c|b"))
    grown, shrunk = edits.add_vertices(start, ["d"]), edits.delete_vertices(start, ["b"])
    assert (grown.partition, shrunk.graph.partition) == (((0, 2), (1,), (3,)), None)
    assert "class of its own" in grown.remarks[0]
    assert "one class left" in shrunk.remarks[0]


@pytest.mark.parametrize(
    ("edit", "arguments"),
    [(edits.delete_edge, ("a", "b")), (edits.add_vertices, (["d"],)), (edits.delete_vertices, (["c"],))],
)
def test_an_edit_that_spoils_the_pinned_x_says_so(edit, arguments):
    after = edit(pinned(), *arguments)
    assert after.graph.x is None
    assert "pinned x" in after.remarks[0]


def test_an_edit_that_leaves_x_feasible_keeps_it():
    assert edits.delete_edge(pinned(), "b", "a").graph.x == pinned().graph.x


def test_an_infeasible_x_is_kept_as_the_fault():
    fault = pinned("a,b,1\nb,a,1").fault
    assert isinstance(fault, InfeasibleX)
    assert fault.vertices == (2,)


def test_the_largest_component_of_a_large_graph_is_laid_out():
    large = draft("a,b,1\nb,a,1\n" + "".join(f"a,{k},1\n" for k in range(400)))
    small = edits.keep_largest_component(large)
    assert (large.drawable, small.drawable, small.graph.names) == (False, True, ("a", "b"))
    assert dist(*small.graph.positions) > 100


def test_typed_vertices_get_places_of_their_own():
    positions = edits.add_vertices(draft(), [str(k) for k in range(40)]).graph.positions
    assert min(dist(*pair) for pair in combinations(positions, 2)) > 130


def test_an_edited_sample_loses_its_lesson_but_a_moved_one_does_not():
    sample = draft_of(load_sample("first_look"))
    twice = edits.switch_edge(edits.switch_edge(sample, "a", "b"), "a", "b").graph
    assert (twice.title, twice.lesson) == ("First look (edited)", "")
    assert edits.move_vertex(sample, "a", (0, 0)).graph.lesson


def test_undo_and_redo_stop_at_both_ends_and_a_new_edit_ends_redo():
    steps = History(draft())
    steps.apply(edits.delete_vertices, ["c"])
    steps.start(EMPTY)
    for _ in range(3):
        steps.undo()
    assert steps.draft == draft()
    for _ in range(3):
        steps.redo()
    assert steps.draft == EMPTY
    steps.undo()
    steps.apply(edits.switch_edge, "a", "b")
    assert steps.future == []


def test_history_is_bounded():
    steps = History(draft())
    for _ in range(history.MOST_STEPS + 5):
        steps.apply(edits.switch_edge, "a", "b")
    assert len(steps.past) == history.MOST_STEPS


def test_the_edge_table_changes_adds_and_deletes():
    added = [{"from": "c", "to": " 007 ", "expensive": True}, {}, {"from": "007", "to": "a", "weight": "7/2"}]
    after = tables.edit_edges(draft(), {}, changes({0: {"expensive": True}}, added, [1]))
    assert weights(after) == {"ab": 5, "bc": 1, "ca": 5, "c007": 5, "007a": Fraction(7, 2)}
    assert "3 different weights" in after.remarks[0]


def test_only_a_change_of_x_pins_the_column():
    x = pinned().graph.x
    assert tables.edit_edges(draft(), x, changes({0: {"weight": "5"}})).graph.x is None
    after = tables.edit_edges(draft(), x, changes({0: {"x": "3/2"}, 1: {"x": "1/2"}}))
    assert (after.graph.x, after.fault) == ({**x, (0, 1): Fraction(3, 2), (1, 0): Fraction(1, 2)}, None)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"from": "a"}, "Row 5: the cell under “to” is empty"),
        ({"from": "a", "to": "b"}, "Row 5: .* twice"),
        ({"from": "a", "to": "a"}, "Row 5: .* itself"),
        ({"from": "a", "to": "c", "weight": "-1"}, "Row 5, weight: '-1' is negative"),
    ],
)
def test_a_bad_row_is_named(row, message):
    with pytest.raises(InputError, match=message):
        tables.edit_edges(draft(), {}, changes(added=[row]))


def test_the_vertex_table_renames_regroups_adds_and_deletes():
    edited = {0: {"name": "c"}, 2: {"name": "a"}}
    after = tables.edit_vertices(draft(), changes(edited, [{"name": "NA", "class": "1"}], [1]))
    assert (after.graph.names, weights(after), after.partition) == (("c", "a", "NA"), {"ac": 5}, ((0, 2), (1,)))


@pytest.mark.parametrize("seed", range(8))
def test_any_edits_leave_a_draft_that_saves_and_solves_as_it_is_drawn(seed):
    rng = Random(seed)
    graph = generate("islands", 8, seed, fractional=False)
    if seed % 2:
        graph = replace(graph, weights={e: Fraction(rng.randrange(9)) for e in graph.weights})
    steps = History(draft_of(graph))
    for k in range(50):
        u, v = rng.choices(steps.draft.graph.names or "a", k=2)
        edit = rng.choice(
            [
                *[(edit, u, v) for edit in (edits.switch_edge, edits.reverse_edge, edits.delete_edge)] * 3,
                *[(edits.add_edge, u, v, k % 2 == 0), (edits.toggle_class, u, v)] * 3,
                (edits.add_vertices, [f"n{k}"]),
                (edits.delete_vertices, [u]),
                (edits.keep_largest_component,),
                (edits.set_weights, Fraction(k % 3), Fraction(k % 4)),
            ]
        )
        with suppress(InputError):
            steps.apply(*edit)
        now = steps.draft
        assert read_bytes(write_json(now.graph)) == replace(now.graph, positions=now.graph.positions or None)
        if not now.fault and len(set(now.graph.weights.values())) > 1:
            assert make_instance(now.graph).expensive == now.expensive
