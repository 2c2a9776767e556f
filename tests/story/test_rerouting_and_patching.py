"""The steps from x*_sp to F: their keys, pictures and questions, and their captions under every switch."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from atsp_core.api import Result
from atsp_core.checks.catalog import STAGE_OF
from atsp_core.examples.samples import sample_names
from atsp_core.model.graph import singletons
from atsp_core.model.instance import make_instance
from atsp_core.model.records import AUX, SWITCHES, Charge, Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.story import patching, rerouting
from atsp_core.story.run_view import RunView
from atsp_core.story.version_1 import numbered_keys
from tests import strategies
from tests.solved import failed, sample_run
from tests.story.told import right_answers


def told(run, stage):
    return {step.key: step for step in stage.steps(RunView(run))}


def both(run):
    return [step for stage in (rerouting, patching) for step in stage.steps(RunView(run))]


def switched(name, partition=None, **switches):
    return revise(sample_run(name), partition, Choices(**switches))


def assert_trips_follow_arrows(scene):
    for panel in scene.panels:
        drawn = {frozenset((arrow.tail, arrow.head)) for arrow in panel.arrows}
        assert all(frozenset(leg) in drawn for trip in panel.trips for leg in pairwise(trip.stops))


def test_the_steps_of_every_idea_and_those_that_old_links_count():
    def keys(stage):
        steps = told(sample_run("every_idea"), stage).values()
        numbered = numbered_keys(stage.__name__.rpartition(".")[2], steps)
        return " ".join(step.key if step.key in numbered else f"({step.key})" for step in steps)

    assert keys(rerouting) == (
        "(goal) (why-reroute) (why-half) enter-1 follow-1 reroute-1 enter-2 follow-2 reroute-2 rerouted (double) "
        "(caps) round"
    )
    assert keys(patching) == (
        "(goal) put-back fold walk-1 walk-2 patched (bill) (bill-cheap) (bill-4-0) (bill-2-0) (bill-5-6) (bill-total) "
        "(debt-left) (weight-of-y) (weight-of-walks) light (lb) (exit-1) (entry-1) (return-1) (moves-1) crossing"
    )


@pytest.mark.parametrize("name", ["every_idea", "few_expensive", "unit_weights"])
def test_every_check_of_these_stages_has_a_step(name):
    run = sample_run(name)
    wanted = {check.id for check in run.checks if check.stage in ("rerouting", "patching")}
    named = {check for step in both(run) for check in step.checks}
    assert wanted <= named <= STAGE_OF.keys()


@pytest.mark.parametrize("name", sample_names())
def test_an_A_that_has_appeared_stays_until_its_edges_are_put_back(name):
    seen = set()
    for step in both(sample_run(name)):
        drawn = {dot.v for dot in step.scene().panels[0].dots if dot.level == AUX}
        if step.key == "put-back":
            assert seen and not drawn
            break
        assert seen <= drawn
        is_close_up = "the part of" in step.scene().panels[0].title  # its neighbours come and go
        seen = seen if is_close_up else drawn


def test_the_edges_at_A_keep_their_origin_so_that_they_can_swing():
    steps = told(sample_run("every_idea"), rerouting)
    before, after = (steps[key].scene().panels[0].arrows for key in ("follow-2", "reroute-2"))
    assert {arrow.origin for arrow in after} < {arrow.origin for arrow in before}
    assert [arrow.label for arrow in after if (1, AUX) in (arrow.tail, arrow.head)] == ["1/2", "1/2"]


def test_the_flow_is_drawn_doubled_and_the_caps_come_from_before_the_rerouting():
    steps = told(sample_run("every_idea"), rerouting)
    single, doubled = (steps[key].scene().panels[0].arrows for key in ("rerouted", "double"))
    assert [2 * Fraction(arrow.label) for arrow in single] == [Fraction(arrow.label) for arrow in doubled]
    assert {dot.label: dot.note for dot in steps["caps"].scene().panels[0].dots}["p⁰"] == "2 ≤ 3"
    assert "double" not in told(sample_run("unit_weights"), rerouting)


def test_either_kind_is_a_right_answer_where_both_bring_a_half():
    steps = told(sample_run("every_idea"), rerouting)
    assert right_answers(steps["enter-1"]) == ["Free edges", "Debt edges"]
    assert right_answers(steps["enter-2"]) == ["Debt edges"]


def test_the_bar_of_p_fills_as_the_charges_arrive():
    steps = [step for key, step in told(sample_run("every_idea"), patching).items() if key.startswith("bill")]
    bars = [next(bar for bar in step.scene().chart.bars if bar.label == "p") for step in steps]
    assert [(bar.value, bar.limit) for bar in bars] == [(paid, 115) for paid in (0, 1, 6, 11, 16, 16)]
    assert right_answers(steps[2]) == ["p"]


def test_the_bill_of_a_saved_run_is_shown_as_it_stands():
    run = sample_run("every_idea")
    m, p = run.routing.terminals
    theirs = tuple(Charge(m, p, m) if charge == (m, p, p) else charge for charge in run.local.charges)
    steps = told(replace(run, local=replace(run.local, charges=theirs)), patching)
    assert steps["bill-5-6"].caption.startswith("The saved run charges m→p to m")
    assert told(replace(run, local=replace(run.local, charges=None)), patching).keys() == told(run, patching).keys()


def test_the_lemmas_add_up_before_lb_is_named():
    steps = told(sample_run("every_idea"), patching)
    sides = [steps[key].lemma.lines[-1] for key in ("debt-left", "weight-of-y", "weight-of-walks", "light")]
    assert sides == [r"2-1\le 1", r"14 \le 138", r"8 \le 80", r"22 \le 230"]
    earlier = list(steps.values())[: list(steps).index("lb")]
    assert not any(re.search("100|lb(?!\u0304)", step.caption) for step in earlier)


def test_a_walk_that_brings_its_own_terminal_says_why():
    caption = told(sample_run("unpaid_walk"), patching)["walk-2"].caption
    assert "b→c is prepaid by the terminal d" in caption and "no terminal" not in caption


@pytest.mark.parametrize(
    ("run", "key", "words"),
    [
        (lambda: switched("natural_lb", natural_lb=True), "lb", "lb = 3 but weighs 1002: 334 times as much"),
        (lambda: switched("two_rings", no_split_graph=True), "bill-total", "p2 pays 100, and its limit is 10"),
        (lambda: switched("two_rings", singletons(8), mixed_kinds=True), "walk-1", "P₁ passes none"),
        (lambda: switched("unpaid_walk", shortest_walks=True), "weight-of-walks", "P₂ weighs 1000, against 4 × 3"),
        (lambda: switched("wrong_sink", non_sink=True), "trail-1", "closes a cycle inside V₁"),
    ],
)
def test_a_what_if_says_what_went_wrong(run, key, words):
    assert words in told(run(), patching)[key].caption


@pytest.mark.parametrize("seed", range(40))
def test_under_any_switches_every_step_draws_and_agrees_with_the_checks(seed):
    rng = Random(seed)
    graph = strategies.pinned_graph(rng, rng.randint(3, 10), strategies.WEIGHTS[seed % 8])
    solved = solve_instance(make_instance(graph))
    for switches in ([], rng.sample(SWITCHES, 1), rng.sample(SWITCHES, 3)):
        run = revise(solved, strategies.random_partition(rng, graph.n), Choices(**dict.fromkeys(switches, True)))
        for step in both(run):
            assert_trips_follow_arrows(step.scene())
            assert not step.question or (step.question.scene() and right_answers(step))
        steps, broken = told(run, patching), failed(Result.of(run))
        assert ("breaks the promise" in steps["light"].caption) == ("lightness" in broken)
        assert ("not every payer" in steps["bill-total"].caption) == ("bill_limits" in broken)
        assert ("No edge of F leaves" in steps["crossing"].caption) == ("lemma_3_14" in broken)
        assert switches or not any("switch" in step.caption for step in steps.values())
