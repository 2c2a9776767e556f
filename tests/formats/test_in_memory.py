"""What `solve` and `tour` take from Python."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import atsp_core
from atsp_core.formats import from_python

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
inf = np.inf
ROWS = [[0, 0.1, inf], [inf, 0, 0], [3, inf, 0]]
WEIGHTS = {(0, 1): Fraction(1, 10), (1, 2): 0, (2, 0): 3}


@pytest.mark.parametrize(
    "matrix",
    [
        ROWS,
        [[None, Fraction(1, 10), None], (None, None, 0), [3, float("nan"), None]],
        np.array(ROWS),
        np.array(ROWS, dtype=np.float32),
        np.ma.masked_invalid(ROWS),
        pd.DataFrame(ROWS),
        sparse.csr_array(([0.1, 0, 3], ([0, 1, 2], [1, 2, 0]))),
    ],
    ids=lambda matrix: type(matrix).__name__,
)
def test_matrices(matrix):
    graph, nodes = from_python(matrix)
    assert (graph.weights, nodes) == (WEIGHTS, [0, 1, 2])
    assert atsp_core.tour(matrix) == [0, 1, 2, 0]


def test_a_data_frame_is_matched_by_its_labels():
    frame = pd.DataFrame(ROWS, list("abc"), list("abc"))[["c", "a", "b"]]
    assert atsp_core.tour(frame) == ["a", "b", "c", "a"]
    assert atsp_core.solve(frame, [["a"], ["b", "c"]]).own_bound.value == Fraction(31, 10)
    with pytest.raises(atsp_core.InputError, match="not labelled as its columns"):
        atsp_core.solve(frame.rename(columns={"a": "z"}))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (np.ones((2, 3)), r"shape \(2, 3\)"),
        ([[0, 1], [1]], "row 1 of 2 has 1 entry"),
        ([[0, -1], [1, 0]], "Row 0: the weight '-1' .* is negative"),
        (np.array([[0, -inf], [1, 0]]), "'-inf'"),
        ("a,b", "no file 'a,b'"),
    ],
)
def test_what_is_no_matrix(source, message):
    with pytest.raises(atsp_core.InputError, match=message):
        atsp_core.solve(source)


def test_zeros_that_may_mean_no_edge_are_warned_of():
    with pytest.warns(UserWarning, match="3 zeros off its diagonal.*write inf"):
        atsp_core.tour(nx.to_numpy_array(nx.cycle_graph(3, nx.DiGraph)))


def test_a_missing_attribute_is_1_with_a_warning_that_names_the_others():
    graph = nx.Graph([(0, 1, {"length": 5, "name": "High St"})])
    with pytest.warns(UserWarning, match="attributes are 'length', 'name'") as caught:
        assert atsp_core.solve(graph).own_bound.value == 2
    assert caught[0].filename == __file__
    assert atsp_core.solve(graph, weight="length").own_bound.value == 10
    assert atsp_core.solve(graph, weight=None).own_bound.value == 2


@pytest.mark.parametrize("key", ["x", "threshold", "partition"])
@pytest.mark.parametrize("value", [0.5, -1, "high", [], [1.5, 2], [[0.5, 1.5, 2.5]], {"a": 1}, np.eye(3)], ids=str)
def test_the_users_own_graph_attributes_are_left_alone(key, value):
    graph = nx.DiGraph([(0, 1, {"weight": 1}), (1, 2, {"weight": 2}), (2, 0, {"weight": 3})], **{key: value})
    assert atsp_core.tour(graph) == [0, 1, 2, 0]
