"""What the steps from the instance to the auxiliary graphs, and those of the merge, must show."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

from atsp_core.examples.samples import sample_names
from atsp_core.model.records import DEBT, FREE, Choices
from atsp_core.pipeline import revise
from atsp_core.story import tell_story
from atsp_core.story.run_view import RunView
from atsp_core.story.tour.merge_accounts import accounts
from tests.solved import sample_run
from tests.story.told import VARIED, chapters, right_answers, step_at, varied_run


def panel_at(run, stage, key):
    (panel,) = step_at(run, stage, key).scene().panels
    return panel


def notes(panel):
    return {dot.label: dot.note for dot in panel.dots if dot.note}


@pytest.mark.parametrize("name", ["every_idea", "few_expensive", "unit_weights"])
def test_each_stage_opens_with_its_goal_and_its_place_on_the_map(name):
    story = dict(tell_story(sample_run(name)))
    assert story.pop("instance").steps[-1].scene().stage_map == ()
    for chapter in story.values():
        assert chapter.steps[0].key == "goal" and chapter.steps[0].scene().stage_map


def test_tolls_beyond_an_edges_weight_are_explained_by_the_potentials():
    step = step_at(sample_run("first_look"), "held_karp", "potentials")
    assert "weighs 5, yet its tolls come to 9" in step.caption and step.lemma.lines[-1] == r"9-4\le 5"
    assert "potentials" not in chapters(sample_run("natural_lb"))["held_karp"].keys


def test_budgets_are_in_the_units_of_the_weights():
    run = sample_run("two_rings")
    assert notes(panel_at(run, "terminals", "cheap-budgets"))["p4"] == "1"
    assert notes(panel_at(run, "terminals", "budgets"))["p4"] == "101"
    bars = step_at(run, "terminals", "total-budget").scene().chart.bars
    assert [(bar.value, bar.limit) for bar in bars] == [(8, 206), (200, 206), (0, 8 * 206), (208, 2060)]


def test_debt_travels_and_collects_at_the_terminals():
    run = sample_run("every_idea")
    panels = [panel_at(run, "terminals", key) for key in ("debt-paths", "path-1", "path-2", "path-3")]
    assert [notes(panel)["p"] for panel in panels] == ["holds 0", "holds 0", "holds 1/2", "holds 3/2"]
    travelled = [tuple(v for v, _ in trip.stops) for panel in panels for trip in panel.trips]
    assert travelled == [debt.path for debt in run.routing.paths]


def test_the_terminals_lead_to_the_flow_theorem_and_back():
    run = sample_run("small_terminals")
    assert [link.page for link in step_at(run, "terminals", "terminals").links] == ["flow_theorem"]
    assert [(link.page, link.step) for link in step_at(run, "flow_theorem", "theorem").links] == [
        ("terminals", "terminals")
    ]


@pytest.mark.parametrize("name", sample_names())
def test_every_link_leads_to_a_step(name):
    for chapter in chapters(sample_run(name)).values():
        for link in (link for step in chapter.steps for link in step.links if link.step and link.page != "lesson"):
            assert link.step in chapters(sample_run(link.parameters.get("sample", name)))[link.page].keys


@pytest.mark.parametrize("name", ["every_idea", "two_rings", "merging"])
def test_the_split_graph_rises_in_one_panel_and_stays_balanced(name):
    run = sample_run(name)
    keys = [key for key in chapters(run)["split_graph"].keys if key == "two-levels" or "lift" in key]
    flows = [
        {(arrow.tail, arrow.head): Fraction(arrow.label) for arrow in panel_at(run, "split_graph", key).arrows}
        for key in keys
    ]
    assert flows[0] == {((u, FREE), (v, FREE)): value for (u, v), value in run.x.items()}
    assert flows[-1] == run.x_sp
    for flow in flows:
        balance = Counter()
        for (tail, head), value in flow.items():
            balance.update({tail: -value, head: value})
        assert not any(balance.values())


def test_a_cycle_that_cannot_pay_is_shown_in_G_and_gets_stuck_in_the_split_graph():
    run = sample_run("two_rings")
    assert "weighs 200 against a budget of 2," in step_at(run, "split_graph", "unpaid-cycle").caption
    (trip,) = panel_at(run, "split_graph", "cycle-is-gone").trips
    assert [level for _, level in trip.stops] == [FREE, DEBT]


def test_the_reason_to_walk_inside_a_class_comes_before_its_auxiliary_graph():
    keys = chapters(sample_run("every_idea"))["auxiliary"].keys
    assert keys[:4] == ["goal", "partition", "loose-ends", "cheap-1"]


def test_without_loose_ends_to_show_the_partition_links_to_the_lesson():
    chapter = chapters(sample_run("merging"))["auxiliary"]
    assert chapter.keys == ["goal", "partition", "sinks"]
    step = chapter.steps[chapter.find("loose-ends")]
    assert step.key == "partition"
    assert ("lesson", "loose-ends") in [(link.page, link.step) for link in step.links]


@pytest.mark.parametrize("name", sample_names())
def test_predict_mode_asks_at_most_twice_about_dropping_a_vertex(name):
    answers = [right_answers(step) for step in chapters(sample_run(name))["terminals"].steps if step.question]
    assert answers in ([], [["Yes"]], [["No"]], [["Yes"], ["No"]], [["No"], ["Yes"]])


def test_predict_mode_asks_about_the_split_graph_and_the_merge():
    assert right_answers(step_at(sample_run("every_idea"), "split_graph", "lift-1")) == ["c⁰→a¹"]
    assert right_answers(step_at(sample_run("refused_cycle"), "tour", "round-1-refuse")) == ["{b, y}"]
    assert right_answers(step_at(sample_run("merging"), "tour", "round-1-restart")) == ["No"]
    assert right_answers(step_at(sample_run("merging"), "tour", "round-2-add")) == ["Yes"]


def test_the_tour_page_says_what_becomes_of_the_F_just_built():
    assert "set aside" in step_at(sample_run("every_idea"), "tour", "goal").caption
    assert "that of round 1" in step_at(sample_run("merging"), "tour", "goal").caption
    switched = revise(sample_run("merging"), None, Choices(no_split_graph=True))
    assert "without the what-if" in step_at(switched, "tour", "goal").caption


def test_a_restart_discards_the_cycles():
    assert "discards the 2 cycles" in step_at(sample_run("merging"), "tour", "round-1-new-piece").caption


@pytest.mark.parametrize("name", sample_names())
def test_the_three_accounts_are_those_that_the_checks_recompute(name):
    run = sample_run(name)
    three, checked = accounts(RunView(run)), {check.id: check.left for check in run.checks}
    pieces, cycles, of_F = (run.instance.weight(account.edges) for account in three)
    assert (cycles, of_F) == (checked.get("charges_x", 0), checked.get("charges_f", 0))
    assert pieces + cycles + of_F == run.tour.weight
    assert sum(account.factor for account in three) == Fraction(901, 100) * run.regime.alpha


def test_the_tour_is_travelled_in_order_and_the_last_step_draws_that_tour():
    run = sample_run("every_idea")
    (trip,) = panel_at(run, "tour", "euler-walk").trips
    assert tuple(v for v, _ in trip.stops) == run.tour.walk and trip.draws
    drawn = {arrow.stands_for[0]: int(arrow.label) for arrow in panel_at(run, "tour", "comparison").arrows}
    assert drawn == Counter(pairwise(run.tour.walk)) != Counter(pairwise(run.polished.walk))


@pytest.mark.parametrize(
    ("switch", "first"),
    [
        ("natural_lb", "terminals"),
        ("spare_terminals", "terminals"),
        ("no_split_graph", "split_graph"),
        ("non_sink", "auxiliary"),
        ("mixed_kinds", "rerouting"),
        ("literal_walks", "patching"),
        ("shortest_walks", "patching"),
    ],
)
def test_a_what_if_marks_the_pictures_from_its_stage_to_F(switch, first):
    story = tell_story(revise(sample_run("every_idea"), None, Choices(**{switch: True})))
    marked = [stage for stage, chapter in story.items() if "WHAT IF" in chapter.steps[-1].scene().panels[0].title]
    assert marked == list(story)[list(story).index(first) : -1]


def test_without_the_split_graph_nothing_is_lifted():
    chapter = tell_story(revise(sample_run("two_rings"), None, Choices(no_split_graph=True)))["split_graph"]
    assert chapter.keys == ["goal", "unpaid-cycle", "no-split-graph"]


@pytest.mark.parametrize("seed", range(VARIED))
def test_on_any_run_tokens_follow_arrows_and_a_question_has_a_right_answer(seed):
    for chapter in chapters(varied_run(seed)).values():
        for step in chapter.steps:
            for panel in step.scene().panels:
                # Debt that is turned aside moves against its arrow.
                joined = {frozenset((arrow.tail, arrow.head)) for arrow in panel.arrows}
                assert all(frozenset(hop) in joined for trip in panel.trips for hop in pairwise(trip.stops)), step.key
            if step.question:
                game = step.question.game
                assert game.after(game.main_line).correct and step.question.scene().panels
