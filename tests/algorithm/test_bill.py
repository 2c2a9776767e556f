"""The bill's routes, the accounts of Lemmas 3.15 to 3.17, and the trail of Lemma 3.14's proof."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from random import Random

from atsp_core.algorithm.bill import paid, payments, possible_payers, recorded_payments
from atsp_core.algorithm.component_weights import DEBT_SHARE, WALK_SHARE, Y_SHARE, accounts
from atsp_core.algorithm.crossing_proof import exits_inside, follow_exit
from atsp_core.algorithm.rerouting import bypass_paths
from atsp_core.model.instance import make_instance
from atsp_core.model.records import DEBT, FREE, Charge, Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.scene.words import Names
from tests import strategies
from tests.solved import sample_run


@cache
def random_runs():
    runs = []
    for seed in range(60):
        rng = Random(seed)
        graph = strategies.pinned_graph(rng, rng.randint(4, 11), strategies.WEIGHTS[seed % 7])
        run = solve_instance(make_instance(graph))
        runs += [revise(run, strategies.random_partition(rng, graph.n)) for _ in range(5)]
    return runs


def test_on_every_idea_p_pays_for_three_edges_for_three_reasons():
    run = sample_run("every_idea")
    name = Names(run.instance.names)
    found = {name.walk(each.route): each.reason for each in payments(run.instance, run.local) if each.reason != "cheap"}
    assert found == {"h→a→h→p": "comes down", "c→a→c→m→p": "loose end", "m→p": "postpaid"}


def test_each_charge_travels_along_F_to_a_payer_that_can_afford_it():
    reasons = set()
    for run in random_runs():
        bill, F = payments(run.instance, run.local), run.local.F
        assert Counter(each.edge for each in bill) == F
        for each in bill:
            forwards = each.route[::-1] if each.reason == "prepaid" else each.route
            assert each.route[-1] == each.payer and each.edge in pairwise(forwards)
            assert all(e in F for e in pairwise(forwards))
            assert each.payer in ([each.edge[1]] if each.reason == "cheap" else run.routing.terminals)
            if each.reason in ("comes down", "loose end"):
                assert each.payer in possible_payers(run.local, each.edge)
        assert all(total <= run.regime.alpha * lb for total, lb in zip(paid(run.instance, bill), run.lb, strict=True))
        reasons |= {each.reason for each in bill}
    assert reasons == {"cheap", "comes down", "loose end", "postpaid", "prepaid"}


def test_a_saved_run_keeps_its_own_payers_and_one_without_a_bill_gets_ours():
    run = sample_run("every_idea")
    m, p = run.routing.terminals
    theirs = tuple(Charge(m, p, m) if charge == (m, p, p) else charge for charge in run.local.charges)
    bill = recorded_payments(run.instance, replace(run.local, charges=theirs))
    assert sorted((*each.edge, each.payer) for each in bill) == sorted(theirs)
    (stated,) = (each for each in bill if each.reason == "stated")
    assert Names(run.instance.names).walk(stated.route) == "m→p→b→c→m"
    assert recorded_payments(run.instance, replace(run.local, charges=None)) == payments(run.instance, run.local)


def test_the_accounts_of_every_idea():
    (account,) = accounts(sample_run("every_idea"))
    assert (account.budget, account.climbs, account.payoffs, account.bad) == (23, 2, 1, (1,))
    assert (account.y_weight, account.debt_weight, account.walks_weight) == (14, 5, 8)


def test_the_accounts_add_up_to_F_and_each_stays_within_its_share():
    for run in random_runs():
        found = accounts(run)
        assert sum(account.weight for account in found) == run.instance.weight(run.local.F)
        for account in found:
            assert account.debt <= len(account.bad)
            assert account.y_weight - account.debt_weight <= Y_SHARE * account.budget
            assert account.debt_weight <= DEBT_SHARE * account.budget
            assert account.walks_weight <= WALK_SHARE * account.budget


def test_the_trail_of_every_idea_comes_back_into_U_before_it_leaves():
    run = sample_run("every_idea")
    trail = follow_exit(run.local, 0)
    assert exits_inside(run.local) == [0] and trail.leaves and len(trail.away) == 2
    assert Names(run.instance.names).split_walk(trail.nodes) == "h⁰→a¹→h¹→p¹"


def test_every_trail_goes_as_claims_8_and_9_say():
    came_back = set()
    for run in random_runs():
        local = run.local
        for i in exits_inside(local):
            trail, V = follow_exit(local, i), local.partition[i]
            assert list(pairwise(trail.nodes)) == list(trail.edges) and Counter(trail.edges) <= Counter(local.y_sp)
            assert trail.leaves and [node.v in V for node in trail.nodes[-2:]] == [True, False]
            assert trail.nodes[0].level == FREE and all(head.level == DEBT for _, head in trail.away)
            assert all(tail.v in local.auxiliary[i].U for tail, _ in trail.back)
            assert local.bypasses[i].level == FREE
            came_back.add(bool(trail.back))
    assert came_back == {True, False}


def test_from_a_component_that_is_no_sink_the_trail_closes_inside_the_class():
    local = revise(sample_run("wrong_sink"), None, Choices(non_sink=True)).local
    trail = follow_exit(local, 0)
    assert not trail.leaves and trail.edges[-1] == local.patches[0].entry


def test_the_paths_of_a_bypass_start_on_X_minus_and_end_on_X_plus():
    for run in random_runs():
        for bypass in run.local.bypasses:
            carried = Counter()
            for path, amount in bypass_paths(bypass):
                carried.update(dict.fromkeys(pairwise(path), amount))
            assert all(carried.pop(e) == part for e, part in {**bypass.entering, **bypass.leaving}.items())
            assert all(part <= bypass.inside.get(e, Fraction(0)) for e, part in carried.items())
