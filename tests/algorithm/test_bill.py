"""The bill's routes, the accounts of Lemmas 3.15 to 3.17, and the cycle of Lemma 3.14's proof."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from random import Random

from atsp_core.algorithm.bill import paid, payments, possible_payers, recorded_payments
from atsp_core.algorithm.component_weights import DEBT_SHARE, WALK_SHARE, Y_SHARE, accounts
from atsp_core.algorithm.crossing_proof import exits_inside, rounded_cycle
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


def test_the_rounded_cycle_of_every_idea_comes_back_into_U_before_it_leaves():
    run = sample_run("every_idea")
    assert exits_inside(run.local) == [0]
    edges = [Names(run.instance.names).split_edge(arc.origin) for arc in rounded_cycle(run.local, 0)]
    assert edges == ["h⁰→a¹", "a¹→h¹", "h¹→p¹", "p¹→p⁰", "p⁰→h⁰"]


def test_where_an_exit_stays_inside_A_is_free_and_its_cycle_leaves_the_class():
    exits = [(run.local, i) for run in random_runs() for i in exits_inside(run.local)]
    assert len(exits) > 1
    for local, i in exits:
        arcs, patch = rounded_cycle(local, i), local.patches[i]
        assert all(before.head == after.tail for before, after in pairwise([*arcs, arcs[0]]))
        assert (arcs[0].origin, arcs[-1].origin) == (patch.exit, patch.entry)
        assert (patch.exit[0].level, patch.exit[1].level) == (FREE, DEBT)
        assert local.bypasses[i].level == patch.entry[0].level == FREE
        assert any(arc.origin[1].v not in local.partition[i] for arc in arcs)


def test_from_a_component_that_is_no_sink_the_cycle_closes_inside_the_class():
    local = revise(sample_run("wrong_sink"), None, Choices(non_sink=True)).local
    assert all(arc.origin[1].v in local.partition[0] for arc in rounded_cycle(local, 0))


def test_the_paths_of_a_bypass_start_on_X_minus_and_end_on_X_plus():
    for run in random_runs():
        for bypass in run.local.bypasses:
            carried = Counter()
            for path, amount in bypass_paths(bypass):
                carried.update(dict.fromkeys(pairwise(path), amount))
            assert all(carried.pop(e) == part for e, part in {**bypass.entering, **bypass.leaving}.items())
            assert all(part <= bypass.inside.get(e, Fraction(0)) for e, part in carried.items())
