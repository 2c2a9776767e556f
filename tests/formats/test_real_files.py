"""Files that other people wrote. They are not part of the project, so these tests skip without them."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.formats import ReadOptions, from_networkx, read_bytes, read_file, understand
from atsp_core.model.graph import largest_component

REAL = Path(__file__).resolve().parents[3] / "shared" / "real"
pytestmark = pytest.mark.skipif(not REAL.is_dir(), reason="the folder of other people's files is absent")

COMPLETE = {"br17.atsp": 17, "ftv33.atsp": 34, "ftv35.atsp": 36, "p43.atsp": 43, "ftv47.atsp": 48, "ftv70.atsp": 71}
COMPLETE |= {"ftv170.atsp": 171, "gr17.tsp": 17, "berlin52.tsp": 52}
FIGURES = {  # vertices, edges in the file, edges dropped, largest strong component
    **{name: (n, n * (n - 1), 0, n) for name, n in COMPLETE.items()},
    "campolide_graph.graphml": (360, 725, 3, 339),
    "UC01.graphml": (8, 12, 0, 4),
    "train11.dot": (11, 25, 11, 11),
    "StudentGov.net": (11, 41, 0, 8),
    "bifurc.json": (13, 13, 0, 1),
    "Dataset1-Media-Example-EDGES.csv": (17, 49, 1, 16),
    "class555_matrix.csv": (24, 77, 0, 17),
}
BOUNDS = {"br17.atsp": "39", "ftv33.atsp": "1286", "ftv35.atsp": "4372/3", "p43.atsp": "5611", "ftv70.atsp": "1909"}
BOUNDS |= {"ftv47.atsp": "31475/18", "ftv170.atsp": "16291/6", "campolide_graph.graphml": "39465.733"}


@pytest.mark.parametrize("name", FIGURES)
def test_figures(name):
    graph = read_file(REAL / name)
    dropped = sum(int(note.split()[1]) for note in graph.notes if note.startswith("dropped"))
    assert (graph.n, len(graph.weights) + dropped, dropped, largest_component(graph).n) == FIGURES[name]
    assert read_bytes((REAL / name).read_bytes()) == graph


@pytest.mark.parametrize("name", BOUNDS)
def test_bounds(name):
    graph = largest_component(read_file(REAL / name))
    assert held_karp(graph.n, graph.weights).value == Fraction(BOUNDS[name])


def test_street_lengths_agree_with_networkx():
    path = REAL / "campolide_graph.graphml"
    graph = read_file(path, ReadOptions(weight="length"))
    assert replace(graph, notes=graph.notes[1:]) == from_networkx(nx.read_graphml(path), "length")
    assert graph.notes[0].startswith("ignored the edges' 'name', 'highway', 'oneway'")
    assert graph.weights[0, graph.index["416828394"]] == Fraction("62.867")
    assert graph.positions[0] == (485464.80913, 4286604.51733)
    assert understand(path.read_bytes()).attributes == ("length",)


@pytest.mark.parametrize(
    ("name", "tour", "optimum"),
    [
        ("gr17.tsp", "1 4 13 7 8 6 17 14 15 3 11 10 2 5 9 12 16 1", 2085),
        (
            "berlin52.tsp",
            "1 49 32 45 19 41 8 9 10 43 33 51 11 52 14 13 47 26 27 28 12 25 4 6 15 5 24 48 38 37 40 39 36 35 34 44 46 "
            "16 29 50 20 23 30 2 7 42 21 17 3 18 31 22 1",
            7542,
        ),
    ],
)
def test_known_tours_have_the_published_optimum(name, tour, optimum):
    graph = read_file(REAL / name)
    assert sum(graph.weights[graph.index[u], graph.index[v]] for u, v in pairwise(tour.split())) == optimum


def test_quirks():
    assert read_file(REAL / "UC01.graphml").names[:2] == ("Start", "v_BrowserStarted")
    assert set(read_file(REAL / "train11.dot").weights.values()) == {1}
    assert understand((REAL / "train11.dot").read_bytes()).attributes == ()
    weights = read_file(REAL / "br17.atsp").weights.values()
    assert (min(weights), max(weights)) == (0, 74)
