"""`load`, `check`, and what their results offer."""

import html
import pickle
from fractions import Fraction
from io import BytesIO

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure
from pyvis.network import Network

import atsp_core
from atsp_core.examples.samples import sample_names
from atsp_core.export.digraphs import GRAPHS
from tests.debugging.foreign import RUNS, foreign
from tests.solved import AWKWARD_NAMES, sample_run


@pytest.mark.parametrize("name", sample_names())
def test_a_loaded_sample_solves_as_the_command_solves_it(name):
    assert atsp_core.solve(atsp_core.load(name)) == sample_run(name)


def test_load_takes_the_reading_options_and_keeps_the_notes(tmp_path):
    (tmp_path / "g.csv").write_text("from,to,km\na,b,0.1\nb,c,2\nc,a,9\nc,d,1\n")
    graph = atsp_core.load(tmp_path / "g.csv", weight="km", largest_component=True, threshold=0.1, header=True)
    assert list(graph) == ["a", "b", "c"] and graph["a"]["b"]["weight"] == Fraction(1, 10)
    run = atsp_core.solve(graph)
    assert run.instance.w0 == Fraction(1, 10) and "3 of 4 vertices" in " ".join(run.instance.notes)


@pytest.fixture(scope="module")
def run():
    """On nodes that are no strings."""
    graph = atsp_core.load("every_idea")
    nodes = {name: (k, name) for k, name in enumerate(graph)}
    partition = [[nodes[name] for name in part] for part in graph.graph["partition"]]
    pinned = {(nodes[u], nodes[v]): value for (u, v), value in graph.graph.get("x", {}).items()}
    graph.graph = {"x": pinned or None}
    return atsp_core.solve(nx.relabel_nodes(graph, nodes), partition)


def cost(graph):
    return sum(edge["weight"] * edge["flow"] for edge in graph.edges.values())


def test_the_graphs_are_the_records_on_the_callers_nodes(run):
    graphs = {name: run.graph(name) for name in GRAPHS}
    assert cost(graphs["x"]) == cost(graphs["x_sp"]) == run.instance.weight(run.x)
    assert cost(graphs["y_prime_sp"]) == cost(graphs["y_sp"]) == cost(graphs["y"]) == run.instance.weight(run.local.y)
    assert (cost(graphs["F"]), cost(graphs["tour"])) == (run.instance.weight(run.local.F), run.tour.weight)
    assert cost(graphs["f"]) == run.instance.weight(run.routing.f)
    for name in ("x", "x_sp", "x_prime_sp", "y_prime_sp", "F", "tour"):
        assert dict(graphs[name].in_degree(weight="flow")) == dict(graphs[name].out_degree(weight="flow"))
    assert tuple(graphs["F"]) == run.nodes and {v for v, _ in graphs["x_sp"]} == set(run.nodes)
    assert graphs["y_prime_sp"].in_degree((0, "aux"), weight="flow") == 1
    for u, v, edge in graphs["auxiliary"].edges(data=True):
        assert (edge["preimage"][0], edge["preimage"][-1]) == (u, v)
        assert (edge["kind"] == "cheap") == (edge["weight"] == run.instance.w0)
    assert graphs["auxiliary"].size() == sum(len(graph.edges) for graph in run.local.auxiliary)


def test_pictures_by_stage_and_step(run):
    figure, out = run.figure("split_graph"), BytesIO()
    figure.savefig(out, format="pdf")
    assert isinstance(figure, Figure) and figure._repr_png_().startswith(b"\x89PNG") and out.getvalue()
    network = run.network("instance", 1)
    assert isinstance(network, Network) and len(network.edges) == len(run.instance.weights)
    assert len(run.network("split_graph").nodes) > len(network.nodes) == run.instance.n
    assert pickle.loads(pickle.dumps(run)).nodes == run.nodes


def test_the_player_is_one_frame_in_which_names_stay_text():
    shown = atsp_core.solve(nx.cycle_graph(AWKWARD_NAMES[:2], nx.DiGraph)).show()._repr_html_()
    assert shown.startswith("<iframe") and shown.count("<") == 2
    assert "<img" not in html.unescape(shown)


def test_check_reports_on_a_file_and_draws_its_fault():
    report = atsp_core.check(RUNS / "no_payoff_edges.json")
    assert not report and report.first_failed_stage == report.to_dict()["first_failed_stage"] == "split_graph"
    assert "b¹ → b⁰" in repr(report)
    assert len(report.network().edges) == len(foreign("no_payoff_edges")["x_sp"])
    assert len(report.network(step="expected").edges) == report.run_on().graph("x_sp").size() == 18


def test_check_takes_pythons_own_values_and_keeps_integer_names():
    saved = foreign("integer_names")
    saved["vertices"], saved["terminals"] = np.arange(5), set(saved["terminals"])
    saved["x"] = [(np.int64(u), v, Fraction(value)) for u, v, value in saved["x"]]
    saved["lb"] = {int(v): np.float64(Fraction(value)) for v, value in saved["lb"].items()}
    report = atsp_core.check(saved)
    assert report and set(report.run_on().graph("tour").graph["walk"]) == set(range(5))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda run: atsp_core.load("first_lok"), "The samples are"),
        (lambda run: atsp_core.load("first_look", wieght="w"), "no reading option 'wieght'"),
        (lambda run: atsp_core.load(3), "a path"),
        (lambda run: atsp_core.check("no such file.json"), "Cannot read"),
        (lambda run: atsp_core.check([1]), "a dictionary or a path"),
        (lambda run: atsp_core.check({"vertices": [object()]}), "'object'"),
        (lambda run: run.graph("z"), "The graphs are"),
        (lambda run: run.figure("end"), "The stages are"),
        (lambda run: run.network("tour", 999), "steps 1 to"),
    ],
)
def test_bad_input_is_named(run, call, message):
    with pytest.raises(atsp_core.InputError, match=message):
        call(run)
