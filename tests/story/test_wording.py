"""Sentences that are true of most runs, on the runs where they would be false."""

import re
from fractions import Fraction

import pytest

from atsp_core.examples.samples import sample_names
from atsp_core.model.graph import Graph
from atsp_core.model.records import Choices
from atsp_core.pipeline import revise
from atsp_core.scene.words import decimals, near
from atsp_core.story import tell_story
from atsp_core.story.flow_proof import proof_chapter
from atsp_core.story.trace import vertex_trace
from tests.solved import run_of, sample_run


def steps_of(run):
    return [step for chapter in tell_story(run).values() for step in chapter.steps]


def step(run, title):
    return next(each for each in steps_of(run) if each.title.startswith(title))


def switched(name, **switches):
    return revise(sample_run(name), None, Choices(**switches))


def graph_of(weights, x=None):
    """Edges are written "ab"."""
    names = tuple(sorted(set("".join(weights))))

    def indexed(values):
        return {(names.index(u), names.index(v)): Fraction(value) for (u, v), value in values.items()}

    return Graph(names, indexed(weights), x=x and indexed(x))


@pytest.mark.parametrize("name", sample_names())
def test_a_caption_has_three_sentences_and_three_lines_at_most(name):
    for run in (sample_run(name), switched(name, natural_lb=True, spare_terminals=True, literal_walks=True)):
        for each in [*steps_of(run), *proof_chapter(run).steps]:
            assert len(re.findall(r"[.?](?: |$)", each.caption)) <= 3, each.caption
            assert len(each.title) + len(each.caption) <= 300, each.caption


def test_the_values_of_a_pinned_x_are_not_called_those_of_the_optimum():
    run = sample_run("small_terminals")
    story = tell_story(run)
    lines = [line for stage in ("terminals", "split_graph") for each in story[stage].steps for line in each.lemma.lines]
    assert r"\overline{\mathrm{lb}}(V)\le 10\,w(x)" in lines
    assert not any(re.search(r"x\^\*(?!_\{\\mathrm)", line) for line in lines)
    assert vertex_trace(run, 0)[1][0][0] == "x"


def test_a_heavy_pinned_x_is_no_bound_on_the_best_tour():
    run = run_of(graph_of({"ab": 1, "ba": 1}, {"ab": 3, "ba": 3}))
    assert step(run, "The budgets together").caption.endswith("light against w(x).")


def test_the_lb_of_a_terminal_is_shown_on_a_terminal():
    spokes = {e: 10 for v in "cdef" for e in ("a" + v, v + "a")}
    run = run_of(graph_of({"ab": 11, "ba": 10} | spokes))
    run = revise(run, None, Choices(terminal_order=(0, 2, 3, 4, 5)))
    assert run.routing.terminals == (1,) and run.lb[0] > run.lb[1]
    assert step(run, "What each vertex can pay").lemma.name.endswith("t = b")


def test_debt_may_come_back_to_where_it_started():
    run = run_of(graph_of({"ab": 1, "ba": 5}))
    assert [debt.path for debt in run.routing.paths] == [(1, 0, 1)]
    assert ", not b," not in step(run, "Debt path").caption


def test_a_cycle_that_leaves_f_is_mentioned():
    x = {"ab": "2/3", "ad": "1/3", "bc": 1, "ca": "1/3", "cd": "2/3", "da": "2/3", "db": "1/3"}
    run = run_of(graph_of(dict.fromkeys(x, 1) | {"da": 5, "db": 5}, x))
    assert "round a cycle" in step(run, "The terminals").caption
    assert "cycle" not in step(sample_run("first_look"), "The terminals").caption


def test_a_6_light_budget_is_not_halved_yet_and_its_flow_is_x_prime():
    lines = step(sample_run("few_expensive"), "What each vertex can pay").lemma.lines
    assert lines == (r"w_0\,x'(\delta^-(v))", r"=1\cdot \tfrac{3}{2}=\tfrac{3}{2}")


def test_a_switch_that_does_no_harm_gets_no_credit_from_the_proof():
    assert "nothing promises" in step(switched("first_look", spare_terminals=True), "The budgets together").caption
    assert "luck" in step(switched("first_look", non_sink=True), "Does it cross").caption
    for switch in ("natural_lb", "literal_walks"):
        assert "does not promise" in step(switched("first_look", **{switch: True}), "Is it light?").caption
    assert "no terminals" in step(switched("unit_weights", natural_lb=True), "What each vertex can pay").caption


def test_a_walk_by_the_papers_wording_may_still_meet_a_terminal():
    assert "meets the terminal b" in step(switched("wide_gap", literal_walks=True), "The walk P₂").caption
    assert "passes none" in step(switched("expensive_exit", literal_walks=True), "The walk P₁").caption


def test_a_restart_on_all_vertices_ends_the_merge():
    assert "already a tour" in step(sample_run("sink_components"), "Round 1: the new piece").caption
    assert "start over" in step(sample_run("merging"), "Round 1: the new piece").caption


def test_edges_already_chosen_are_not_drawn_as_unused():
    arrows = step(sample_run("merging"), "Round 2: a light F").scene().panels[0].arrows
    assert {arrow.role for arrow in arrows} == {"edge", "chosen"}


def test_a_tight_cut_shows_its_toll():
    panel = step(sample_run("first_look"), "The duals prove").scene().panels[0]
    assert [region.label for region in panel.regions] == ["toll 8"]


def test_one_vertex_needs_no_search_and_no_euler_walk():
    run = run_of(Graph(("a",), {}))
    assert "NP-hard" not in step(run, "The problem").caption and "edges" not in step(run, "The Euler walk").caption


def test_a_crowded_rerouting_marks_one_A():
    panel = step(sample_run("merging"), "The rerouted flow").scene().panels[0]
    (A,) = (dot.key for dot in panel.dots if dot.emphasis == "focus")
    assert all((arrow.emphasis == "focus") == (A in (arrow.tail, arrow.head)) for arrow in panel.arrows)


@pytest.mark.parametrize(
    ("value", "other", "text"),
    [
        ("40/9", 100, "40/9"),
        ("580/49", 100, "about 11.84"),
        ("100.001", 100, "100.001"),
        ("300.55", "300.58", "300.55"),
    ],
)
def test_a_shortened_number_stays_on_its_side_of_a_comparison(value, other, text):
    assert near(Fraction(value), Fraction(other)) == text


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        (("12/5", "1351/750"), ["2.4", "≈1.801"]),
        (("1/3", "0.33334"), ["≈0.33333", "0.33334"]),
        (("12346", "12345.901"), ["12346", "≈12345.9"]),
        (("2162.4", "0"), ["2162.4", "0"]),
    ],
)
def test_decimals_keep_the_order_of_their_values(values, texts):
    assert decimals(*map(Fraction, values)) == texts
