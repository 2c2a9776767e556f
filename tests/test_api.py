import copy
import doctest
import json
import subprocess
import sys
from importlib import import_module
from itertools import pairwise

import networkx as nx
import pytest

import atsp_core
from tests.solved import ROOT


def test_the_public_surface():
    assert atsp_core.__all__ == ["InputError", "check", "experiment", "generate", "load", "solve", "tour"]


@pytest.mark.parametrize("module", ["atsp_core.api", "atsp_core.algorithm.held_karp"])
def test_docstring_examples(module):
    result = doctest.testmod(import_module(module))
    assert result.attempted and not result.failed


def test_tour_uses_the_graphs_own_nodes_and_leaves_it_unchanged():
    graph = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(graph, {e: 0.1 * (1 + k % 4) for k, e in enumerate(graph.edges)}, "length")
    before = copy.deepcopy(graph)
    walk = atsp_core.tour(graph, weight="length")
    assert walk[0] == walk[-1] and set(walk) == set(graph)
    assert all(graph.has_edge(*e) for e in pairwise(walk))
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize("partition", [[{0, 1}, (2, 3)], "0,1|2,3"])
def test_solve_gives_json_with_the_partition_asked_for(partition):
    run = json.loads(json.dumps(atsp_core.solve(nx.cycle_graph(4, nx.DiGraph), partition).to_dict()))
    assert run["local"]["partition"] == [["0", "1"], ["2", "3"]]
    assert run["tour"] == {"walk": ["0", "1", "2", "3", "0"], "weight": "4"}
    assert all(check["holds"] for check in run["checks"])


def test_one_vertex_and_two():
    assert atsp_core.tour(nx.empty_graph(["a"], nx.DiGraph)) == ["a"]
    assert atsp_core.tour(nx.Graph([("a", "b", {"weight": 0})])) == ["a", "b", "a"]


@pytest.mark.parametrize(
    ("graph", "partition", "message"),
    [
        (nx.path_graph(3, nx.DiGraph), None, "no path leads from '2' to '0'"),
        (nx.DiGraph(), None, "no vertices"),
        (nx.Graph([(0, 1, {"weight": -2})]), None, "-2"),
        (nx.cycle_graph(3), [[0], [1, 7]], "names 7"),
        (nx.cycle_graph(3), [0, 1, 2], "collection of classes"),
        ([(0, 1)], None, "networkx"),
    ],
)
def test_bad_input_is_named(graph, partition, message):
    with pytest.raises(atsp_core.InputError, match=message):
        atsp_core.solve(graph, partition)


def test_the_library_never_imports_streamlit():
    code = (
        "import importlib, pkgutil, sys, atsp_core\n"
        "for module in pkgutil.walk_packages(atsp_core.__path__, 'atsp_core.'):\n"
        "    module.name.endswith('__main__') or importlib.import_module(module.name)\n"
        "print('atsp_core.export.files' in sys.modules, 'streamlit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split() == ["True", "False"]


def test_the_obvious_calls(tmp_path):
    run = atsp_core.solve("every_idea")
    assert (run.lp_value, run.terminals) == (17, ["m", "p"])
    assert atsp_core.check(run).holds
    assert atsp_core.solve(nx.DiGraph([(1, 2, {"weight": 1}), (2, 1, {"weight": 5})])).terminals in ([1], [2])
    (file := tmp_path / "mine.csv").write_text("from,to,km,toll\na,b,2,9\nb,a,3,9\n")
    assert atsp_core.solve(file, weight="km").lp_value == 5 and atsp_core.tour(file, "toll") == ["a", "b", "a"]
    with pytest.raises(atsp_core.InputError, match="no file or sample named 'every'"):
        atsp_core.solve("every")
    with pytest.raises(atsp_core.InputError, match="whole numbers"):
        atsp_core.generate("random", 7.5)
