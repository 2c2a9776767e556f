"""The solutions to the exercises in docs/teaching.md."""

from dataclasses import replace
from fractions import Fraction

from atsp_core.checks import check_run
from atsp_core.examples.samples import load_sample
from atsp_core.examples.two_rings import two_rings
from atsp_core.formats import parse_partition
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.practice.terminals import Terminals
from atsp_core.tours.exact import optimum
from tests.practice.playing import work_of
from tests.solved import sample_run


def test_other_terminals():
    run = sample_run("first_look")
    a, b, c, d, e, f = range(6)
    assert (run.routing.terminals, revise(run, choices=Choices((f,))).routing.terminals) == ((d, f), (d, e))
    assert set(Terminals(work_of("first_look")).valid_answers()) == {(u, v) for u in (a, b, c, d) for v in (e, f)}


def test_two_sinks():
    run = sample_run("first_look")
    partition = parse_partition(run.instance.graph, "a,e|b,c,d,f")
    with_a, with_e = (revise(run, partition, Choices(sinks=(v,))).local for v in (0, 4))
    assert with_a.auxiliary[0].sinks == ((0,), (4,))
    assert [run.instance.weight(local.F) for local in (with_a, with_e)] == [16, 25]


def test_other_regimes():
    graph = load_sample("few_expensive")
    for e, weight in graph.weights.items():
        run = solve_instance(make_instance(replace(graph, weights={**graph.weights, e: 3 - weight})))
        assert run.regime.alpha == (3 if e == (graph.index["c"], graph.index["d"]) else 100)


def test_no_split_graph():
    run = solve_instance(make_instance(two_rings(8)), choices=Choices(no_split_graph=True))
    failed = {check.id: (check.left, check.right) for check in check_run(run) if not check.holds}
    assert failed.keys() >= {"definition_3_6", "fact_3_7", "lemma_3_15", "bill_payers"}
    assert failed["bill_limits"] == (100, 10)


def test_a_wider_gap():
    run = sample_run("free_cheap_edges")
    assert optimum(run.instance.graph, run.own_bound, run.polished, 10).gap == Fraction(5, 4) > Fraction(21, 17)
