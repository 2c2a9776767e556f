"""The samples' known answers, and that each has what its lesson claims."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from atsp_core.algorithm.flow_proof import flow_proof
from atsp_core.examples.samples import load_sample, sample_names
from atsp_core.model.graph import singletons, weak_components
from atsp_core.model.records import DEBT, FREE, SWITCHES, Choices
from atsp_core.pipeline import revise
from atsp_core.tours.exact import optimum
from tests.solved import failed, sample_run

# name: n, LP, optimum, x*(E₁), α, T
KNOWN = {
    "first_look": (6, "14", 15, "2", 100, "d f"),
    "sink_components": (8, "43/2", 23, "3", 100, "b e h"),
    "prepaid_walk": (9, "45/2", 23, "3", 100, "d g i"),
    "two_triangles": (6, "14", 14, "2", 100, "c e"),
    "thirds": (5, "19/3", 7, "4/3", 100, "d e"),
    "expensive_exit": (6, "3006", 3006, "3", 100, "t1 t2 t3"),
    "few_expensive": (5, "11/2", 6, "1/2", 6, ""),
    "unit_weights": (5, "11/2", 6, "0", 3, ""),
    "wide_gap": (7, "17", 21, "3", 100, "b e g"),
    "free_cheap_edges": (6, "4", 5, "4", 100, "a b d e f"),
    "merging": (16, "64/3", 22, "14/3", 100, "r0c2 r1c3 r2c3 r3c2 r3c3"),
    "natural_lb": (4, "1003", 1003, "1", 100, "c"),
    "wrong_sink": (5, "23", 23, "2", 100, "p t"),
    "every_idea": (7, "17", 18, "2", 100, "m p"),
    "two_rings": (8, "206", 208, "2", 100, "p4 q4"),
    "unpaid_walk": (4, "1004", 1004, "1", 100, "d"),
}


def best(run):
    return optimum(run.instance.graph, run.own_bound, run.polished, 60)


def components(run):
    return [part for part in weak_components(run.instance.n, run.local.F) if len(part) > 1]


def smaller_sinks(run):
    return sum(part != graph.U for graph, part in zip(run.local.auxiliary, run.local.partition, strict=True))


def rounds(run):
    return [each for phase in run.merge.phases for each in phase.rounds]


def worst_ratio(run):
    weights = ((part, {e: k for e, k in run.local.F.items() if e[0] in part}) for part in components(run))
    return max(run.instance.weight(edges) / sum(run.lb[v] for v in part) for part, edges in weights)


def what_if(run, **switch):
    return revise(run, None, Choices(**switch))


LESSONS = {
    "every_idea": lambda run: (
        smaller_sinks(run) == 1
        and {bypass.level for bypass in run.local.bypasses} == {FREE, DEBT}
        and [run.instance.names[c.payer] for c in run.local.charges if c[:2] in run.instance.expensive] == ["p"] * 3
    ),
    "two_rings": lambda run: (
        worst_ratio(what_if(run, no_split_graph=True)) == 1000
        and worst_ratio(revise(run, singletons(8), Choices(mixed_kinds=True))) == 1000
    ),
    "unpaid_walk": lambda run: (
        worst_ratio(run) == Fraction(10040, 1005) and worst_ratio(what_if(run, shortest_walks=True)) == 2505
    ),
    "first_look": lambda run: (
        {edge.kind for graph in run.local.auxiliary for edge in graph.edges} == {"cheap", "prepaid", "postpaid"}
        and smaller_sinks(run) == 1
        and {bypass.level for bypass in run.local.bypasses} == {FREE, DEBT}
    ),
    "sink_components": lambda run: (
        smaller_sinks(run) == 2 and any(patch.terminal in patch.walk[1:-1] for patch in run.local.patches)
    ),
    "prepaid_walk": lambda run: any(hop.kind == "prepaid" for patch in run.local.patches for hop in patch.hops),
    "two_triangles": lambda run: (
        set(run.x.values()) == {Fraction(1, 3), Fraction(2, 3)} and len(run.instance.expensive & run.x.keys()) == 6
    ),
    "thirds": lambda run: (
        {value.denominator for value in run.x.values()} <= {1, 3}
        and any(
            part < run.x_sp[e] and part.denominator == 6
            for each in run.local.bypasses
            for e, part in each.entering.items()
        )
    ),
    "expensive_exit": lambda run: (
        worst_ratio(run) == Fraction(10020, 1003) and worst_ratio(what_if(run, literal_walks=True)) == 5000
    ),
    "few_expensive": lambda run: run.regime.detours and run.instance.expensive.isdisjoint(run.regime.x_prime),
    "unit_weights": lambda run: len(components(run)) == 2,
    "wide_gap": lambda run: best(run).gap == Fraction(21, 17),
    "free_cheap_edges": lambda run: (
        {v for v, lb in enumerate(run.lb) if lb} == set(run.routing.terminals) and best(run).gap == Fraction(5, 4)
    ),
    "merging": lambda run: len(components(run)) == 3 and rounds(run)[0].cycles and rounds(run)[0].restart,
    "natural_lb": lambda run: (
        any(e in run.instance.expensive and e not in run.x for p in run.local.patches for e in pairwise(p.walk))
        and worst_ratio(what_if(run, natural_lb=True)) == 334
    ),
    "wrong_sink": lambda run: run.instance.weight(run.x) == 25 and "lemma_3_14" in failed(what_if(run, non_sink=True)),
    "refused_cycle": lambda run: len(rounds(run)) > 1 and any(not c.taken for each in rounds(run) for c in each.cycles),
    "spare_terminals": lambda run: {"terminal_count", "lemma_3_5"} <= set(failed(what_if(run, spare_terminals=True))),
    "small_terminals": lambda run: (
        len(flow_proof(run.instance.n, run.x, run.instance.expensive, run.routing.terminals).smalls) >= 2
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_answers(name):
    run = sample_run(name)
    terminals = " ".join(run.instance.names[t] for t in run.routing.terminals)
    assert best(run).proved
    found = run.instance.n, str(run.held_karp.value), best(run).tour.weight, str(run.regime.expensive_flow)
    assert (*found, run.regime.alpha, terminals) == KNOWN[name]


@pytest.mark.parametrize("name", sample_names())
def test_sample_holds_every_check_and_shows_its_lesson(name):
    graph, run = load_sample(name), sample_run(name)
    assert graph.title and graph.lesson and len(set(graph.positions)) == graph.n
    assert failed(run) == []
    assert LESSONS[name](run)


@pytest.mark.parametrize("switch", SWITCHES)
@pytest.mark.parametrize("name", sample_names())
def test_what_if_leaves_the_merge_alone_and_can_be_undone(name, switch):
    run = sample_run(name)
    changed = what_if(run, **{switch: True})
    assert (changed.merge, changed.tour) == (run.merge, run.tour)
    assert revise(changed) == replace(run)
