"""Numbers, partitions, pinned solutions and networkx graphs."""

import copy
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from atsp_core.formats import (
    format_partition,
    format_x,
    from_networkx,
    parse_number,
    parse_partition,
    parse_x,
    read_bytes,
)
from atsp_core.model.errors import InputError

SQUARE = read_bytes(b"a b\nb c\nc d\nd a")


@pytest.mark.parametrize(
    ("text", "value"),
    [(" 0.1 ", "1/10"), ("1e9", "1000000000"), ("2.5E-1", "1/4"), ("7 / 2", "7/2"), ("3 1/2", "7/2"), ("-0", "0")],
)
def test_numbers_are_exact(text, value):
    assert parse_number(text, "w₀") == Fraction(value)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("-1", "is negative"),
        ("nan", "is not a number"),
        ("1_000", "is not a number"),
        ("²", "is not a number"),
        ("", "is empty"),
        ("1/0", "divides by zero"),
        ("1e999999999", "limit of 60 digits"),
        ("1e-60", "limit of 60 digits"),
        pytest.param("9" * 10_000, "limit of 60 digits", id="long"),
    ],
)
def test_bad_numbers(text, reason):
    with pytest.raises(InputError, match=f"^w₀: '.*' .*{reason}"):
        parse_number(text, "w₀")


def test_typed_text():
    assert parse_partition(SQUARE, " d, a | b ,c,") == ((0, 3), (1, 2))
    assert parse_x(SQUARE, "a,b,1/2\r\n\nb c 0.5\nc\td\t1\nd,a,0\n") == {(0, 1): 0.5, (1, 2): 0.5, (2, 3): 1}


def test_awkward_names_are_quoted_and_come_back(full_graph):
    text = format_partition(full_graph, full_graph.partition)
    assert text == '007,NA,alone|=1+1,7," a, ""b""|c ",Zürich <&>'
    assert parse_partition(full_graph, text) == full_graph.partition
    x = dict.fromkeys(full_graph.weights, Fraction(1, 3))
    assert parse_x(full_graph, format_x(full_graph, x)) == x


@pytest.mark.parametrize(
    ("parse", "text", "message"),
    [
        (parse_partition, "a,b|c,z", "Class 2 .* 'z'"),
        (parse_partition, "a,b||c,d", "Class 2 .* is empty"),
        (parse_partition, 'a,"b|c,d', "quote that is not closed"),
        (parse_x, "a,b,1\n\nb,z,1", "Line 3 of x: 'z' is not a vertex"),
        (parse_x, "a,b,1\na,b,1", "Line 2 of x: .* already has a value"),
        (parse_x, "b,a,1", "no edge from 'b' to 'a'"),
        (parse_x, "a,b", "Line 1 of x: 'a,b' is not of the form"),
        (parse_x, "a,b,-1", "Line 1 of x: '-1' is negative"),
    ],
)
def test_faults_in_typed_text(parse, text, message):
    with pytest.raises(InputError, match=message):
        parse(SQUARE, text)


@pytest.mark.parametrize("weight", [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.1"), Fraction(1, 10), "0.1"])
def test_networkx_weights_of_any_type(weight):
    assert from_networkx(nx.DiGraph([(0, 1, {"weight": weight})])).weights == {(0, 1): Fraction(1, 10)}


@pytest.mark.parametrize("weight", [-1, float("nan"), float("inf"), None, [1], pytest.param(10**5000, id="huge")])
def test_networkx_bad_weights(weight):
    with pytest.raises(InputError, match=r"Edge 1: the weight .* of the edge from '0' to '1'"):
        from_networkx(nx.DiGraph([(0, 1, {"weight": weight})]))


def test_networkx_graph_is_honoured_and_left_unchanged():
    source = nx.MultiGraph(partition=[{1, (0, 0)}, ["1"]], x={(1, "1"): 0.5}, title="T")
    source.add_nodes_from([("1", {"pos": (0, 1)}), (1, {"x": 2, "y": 3}), ((0, 0), {"pos": "4,5", "label": "no"})])
    source.add_edges_from([(1, "1", {"km": 4}), (1, "1", {"km": 3})])
    before = copy.deepcopy(source)
    graph = from_networkx(source, "km")
    assert nx.utils.graphs_equal(source, before)
    assert graph.names == ("1", "1 (2)", "(0, 0)")
    assert graph.weights == {(0, 1): 3, (1, 0): 3}
    assert (graph.partition, graph.x, graph.title) == (((1, 2), (0,)), {(1, 0): 0.5}, "T")
    assert graph.positions == ((0, 1), (2, 3), (4, 5))
    assert set(from_networkx(source, None).weights.values()) == {1}
