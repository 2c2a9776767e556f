from fractions import Fraction
from itertools import repeat

import networkx as nx
import pandas as pd
import pytest

import atsp_core
from atsp_core.examples.families import FAMILIES, family_graph
from atsp_core.experiments.measures import MEASURES
from atsp_core.experiments.plots import quality_plot, tightness_plot
from atsp_core.experiments.series import Series
from atsp_core.experiments.table import row
from atsp_core.experiments.worst import Search
from atsp_core.model.errors import InputError
from atsp_core.tours.exact import optimum
from tests.solved import run_of


def test_the_table_has_the_known_values_of_the_samples():
    table = atsp_core.experiment(["wide_gap", atsp_core.load("unit_weights"), atsp_core.generate("wheel", 7)])
    known = [[7, 17, 21, 100], [5, 5.5, 6, 3], [7, 11, 11, 100]]
    assert table[["n", "lp", "optimum", "alpha"]].values.tolist() == known
    assert table.terminals_per_debt.fillna(0).tolist() == [1, 0, 1.5]
    for column in "tour", "polished", "nearest_neighbour", "cycle_cover":
        assert (table[column] >= table.optimum).all()


@pytest.mark.parametrize("kind", FAMILIES)
def test_the_measures_are_the_sides_of_the_checks(kind):
    run = atsp_core.solve(atsp_core.generate(kind, 10, seed=2))
    cells = row(family_graph(kind, 10, 2))
    ratio = {check.id: check.left / check.right for check in run.checks if check.right}
    assert cells["terminals_per_debt"] == float(8 * ratio["terminal_count"])
    assert cells["budgets_over_lp"] == float(10 * ratio["lemma_3_5"])
    assert cells["fullest_bill"] == float(10 * ratio["bill_limits"])
    assert cells["tour_over_lp"] == float(901 * ratio["theorem_3_2"])
    assert all(cells[name] <= measure.ours for name, measure in MEASURES.items())


def test_many_weights_one_vertex_and_no_graphs():
    triangle = [[0, 1, 20], [30, 0, 2], [4, 50, 0]]
    table = atsp_core.experiment([triangle, nx.empty_graph(1, nx.DiGraph)])
    assert table[["lp", "polished", "nearest_neighbour", "cycle_cover"]].values.tolist() == [[7] * 4, [0] * 4]
    assert list(atsp_core.experiment([]).columns) == list(table.columns)


@pytest.mark.parametrize(
    ("graphs", "message"),
    [
        (repeat(nx.empty_graph(1)), "at most 1,000 graphs"),
        ([nx.cycle_graph(201)], "at most 200 vertices, not 201"),
        (["thirds", nx.path_graph(2, nx.DiGraph)], "index 1: .* not strongly connected"),
        (nx.cycle_graph(3), "list of graphs"),
        ("thirds", "list of graphs"),
    ],
)
def test_an_experiment_is_refused_with_its_cause(graphs, message):
    with pytest.raises(InputError, match=message):
        atsp_core.experiment(graphs)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (Series(sizes=()), "at least one size"),
        (Series(count=10**12), "1 to 1,000 graphs"),
        (Series(count=201), "at most 1,000 graphs"),
        (Series(sizes=(200,), count=201), "40,000 vertices in all"),
        (Series(sizes=(1,)), "not 1"),
        (Series("two_rings", (8, 9)), "even number"),
        (Series("wheel", (3,)), "at least 4"),
        (Series("maze"), "no family"),
        (Series(w0=Fraction(9)), "w₀ is 9"),
        (Search(n=13), "4 to 12 vertices"),
        (Search(steps=20_001), "20,000 steps"),
        (Search("luck"), "no measure"),
    ],
)
def test_a_plan_is_refused_before_it_runs(plan, message):
    with pytest.raises(InputError, match=message):
        plan.check()


def test_the_plots_show_the_table_and_say_how_it_was_chosen():
    series = Series(sizes=(8, 12), count=2)
    rows = [cells for _, cells in series.run()]
    table, description = pd.DataFrame(rows), series.description(rows)
    quality, tightness = quality_plot(table, description), tightness_plot(table, description)
    assert "Filtered for a fractional x*" in quality.get_suptitle() == tightness.get_suptitle()
    assert "Not filtered" in Series(fractional=False).description(rows)
    assert list(quality.axes[0].lines[0].get_ydata()) == list((table.tour / table.lp).groupby(table.n).mean())
    dots, paper, _ = tightness.axes[3].lines
    assert list(dots.get_ydata()) == list(table.tour_over_lp) and paper.get_ydata()[0] == 901


def test_graphs_with_a_free_tour_are_counted_and_left_out():
    table = pd.DataFrame(cells for _, cells in Series(sizes=(5,), count=1, w0=0, w1=0, fractional=False).run())
    assert "LP is 0: 1" in quality_plot(table, "").get_suptitle()
    assert "no graph has it" in tightness_plot(table, "").axes[0].get_title()


def test_the_search_repeats_and_reaches_a_true_gap_of_five_quarters():
    best = next(record for record in Search().run() if record.value >= Fraction(5, 4))
    run = run_of(best.graph)
    assert optimum(best.graph, run.held_karp, run.polished, 60).gap == best.value
    assert list(Search(steps=30).run()) == list(Search(steps=30).run())


@pytest.mark.parametrize("name", MEASURES)
def test_the_search_for_a_measure_reports_what_the_graph_has(name):
    records = list(Search(name, steps=15, w0=Fraction(1), w1=Fraction(5)).run())
    assert [record.value for record in records] == sorted(record.value for record in records)
    assert row(records[-1].graph)[name] == float(records[-1].value)
