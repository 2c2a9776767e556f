"""The guards against a wrong guess, each beside a neighbouring input that it must leave alone."""

import json

import pytest

from atsp_core.formats import ReadOptions, understand
from tests.formats.test_graph_files import read, short

CYCLE = "1 2 4\n2 3 1\n3 4 2\n4 1 3"  # also an adjacency list
ROUTES = {
    "origin_addresses": ["a", "b"],
    "destination_addresses": ["b", "a"],
    "rows": [
        {
            "elements": [
                {"distance": {"value": 3}, "duration": {"value": 7}},
                {"distance": {"value": 0}, "duration": {"value": 0}},
            ]
        },
        {"elements": [{"status": "ZERO_RESULTS"}, {"distance": {"value": 4}, "duration": {"value": 8}}]},
    ],
}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # Numbers among lettered names are weights.
        ("a-(8)-b\nb-(3)-c", "ab8 ba8 bc3 cb3"),
        ("1 --8-- 2\n2 <-3-> 3\n1 <-4- 3", "128 218 233 323 314"),
        ("a -- 8 -- b\nb -> 3 -> c", "ab8 ba8 bc3"),
        ("a -> b -> 8\nb <-> c -> 3", "ab8 bc3 cb3"),
        ("1 -> 2 -> 8\n2 -> 3 -> 9\n3 -> 1 -> 7", "128 239 317"),
        ("1 -> 2 -> 3\n3 -> 4 -> 5\n5 -> 6 -> 1", "121 231 341 451 561 611"),
        ("a -3-> b -4-> 5", "ab3 b54"),
        ("1 <- 2 -> 3", "211 231"),
        # Lists of neighbours, and a matrix that looks like them.
        ("0 -> [1, 2]\n1 -> [2]\n2 -> [0]", "011 021 121 201"),
        ("a -> b c\nb -> c\nc -> a", "ab1 ac1 bc1 ca1"),
        ("0: [0, 1, 2]\n1: [2, 0, 0]\n2: [1, 0, 0]", "011 022 102 201"),
        ("0: 0 1 2\n1: 0\n2: 0", "011 021 101 201"),
        # Sizes.
        (f"4\n{CYCLE}", "124 231 342 413"),
        (f"n = 4, m = 4\n{CYCLE}", "124 231 342 413"),
        (f"4 4 1\n{CYCLE}", "124 231 342 413"),
        ("3 2 7\n2 1 5\n1 3 6", "327 215 136"),
        ("3 3\n1 -> 2 5\n2 -> 3 6\n3 -> 1 7", "125 236 317"),
        # Directions.
        ("from,to,two_way\na,b,1\nb,c,0", "ab1 ba1 bc1"),
        ("from,to,km,One-way\na,b,2,No\nb,a,3,No\nb,c,4,no\nc,a,5,yes", "ab2 ba3 bc4 cb4 ca5"),
        ('[{"from": "a", "to": "b", "cost": 2, "bidirectional": true}]', "ab2 ba2"),
        # What a diagonal shows.
        ("9999 0 9999\n9999 9999 2\n3 9999 9999", "120 232 313"),
        ("-1 0 -1\n-1 -1 2\n3 -1 -1", "120 232 313"),
        (",a,b,c\na,1,1,0\nb,0,1,1\nc,1,0,1", "ab1 bc1 ca1"),
        # What stands round a table.
        ("0 1 0\n0 0 2\n3 0 0\nEOF", "121 232 313"),
        (",a,b,c\na,0,1,0\nb,0,0,2\nc,3,0,0\nOptimum,6\nEOF", "ab1 bc2 ca3"),
        ("0 1 2\n1 0 3\n2 3 0\n3 1", "011 021 101 131 231 201 311"),
        ("Street,Stop,a,b\n1 Road,a,0,3\n2 Road,b,4,0", "ab3 ba4"),
        ("Stop,Street,A,B,Remark\na,1 Road,0,3,seen\nb,2 Road,4,0,seen", "ab3 ba4"),
        (",,0,\na,b,1,\nb,c,2,\nc,a,3,", "ab1 bc2 ca3"),
    ],
)
def test_what_is_read(text, expected):
    assert short(read(text)) == {edge[:2]: int(edge[2:]) for edge in expected.split()}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("id,from,to,cost,lanes,open\n1,a,b,2,4,both ways", "ignored the edges' 'lanes', 'open'"),
        ("digraph { a -> b [dir=back]; b -> c [dir=both] }", "ignored the edges' 'dir'"),
        ('<graphml><graph><edge id="e" source="a" target="b" q="2"/></graph></graphml>', "ignored the edges' 'q'"),
        ("0 1 0\n0 0 2\n3 0 0\n6", "skipped what follows the matrix, from '6'"),
        ("Stop,Street,a,b\na,1 Road,0,3\nb,2 Road,4,0", "skipped the column 'Street'"),
        ("a -> 1 -> b\nb -> 2 -> a", "it could also be chains of vertices (--layout adjacency)"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "added 1 vertex that only edges name, such as '2'"),
    ],
)
def test_what_is_left_out_or_added_is_named(text, note):
    assert note in read(text).notes


@pytest.mark.parametrize("text", [CYCLE, "1 -> [2, 3]\n2 -> [3, 1]\n3 -> [1, 2]"])
def test_two_sound_readings_are_a_question(text):
    assert [offer.options["layout"] for offer in understand(text.encode()).offers] == ["edges", "adjacency"]
    assert understand(text.encode()).graph is None


def test_a_routing_service_offers_each_measure():
    data = json.dumps(ROUTES).encode()
    graphs = [understand(data, "", ReadOptions(**offer.options)).graph for offer in understand(data).offers]
    assert list(map(short, graphs)) == [{"ab": 3, "ba": 4}, {"ab": 7, "ba": 8}]


@pytest.mark.parametrize("text", ["points = [(0, 0), (0, 1), (1, 1), (1, 0)]", "4 15\n4 62\n73 28\n73 55"])
def test_points_that_share_coordinates_are_no_edges(text):
    assert "list of coordinates" in str(understand(text.encode()).error)
    assert read(text, layout="edges", header="no").weights


def test_cytoscape_counts_its_own_positions_downwards():
    on_screen, from_networkx = {"data": {"id": "a"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "b", "pos": [3, 4]}}
    graph = read(json.dumps({"elements": {"nodes": [on_screen, from_networkx], "edges": []}}))
    assert graph.positions == ((1, -2), (3, 4))
