"""The formats made for graphs, against what networkx and pydot write and read, and with their quirks."""

import io
import json
from fractions import Fraction

import networkx as nx
import pydot
import pytest

from atsp_core.formats import ReadOptions, from_networkx, read_bytes
from atsp_core.model.errors import InputError


def read(text, name="", **options):
    return read_bytes(text.encode() if isinstance(text, str) else text, name, ReadOptions(**options))


def named(graph):
    return {(graph.names[u], graph.names[v]): weight for (u, v), weight in graph.weights.items()}


def short(graph):
    return {u + v: weight for (u, v), weight in named(graph).items()}


WRITERS = {
    ".graphml": nx.write_graphml,
    ".gexf": nx.write_gexf,
    ".gml": nx.write_gml,
    ".net": nx.write_pajek,
    ".json": lambda graph, out: out.write(json.dumps(nx.node_link_data(graph)).encode()),
    ".dot": lambda graph, out: out.write(nx.nx_pydot.to_pydot(graph).to_string().encode()),
}


@pytest.mark.parametrize("ending", WRITERS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(ending, kind):
    graph = kind()
    graph.add_nodes_from(["Zürich & co", "007", "7", "alone"])
    graph.add_weighted_edges_from(
        [("7", "007", 0.1), ("7", "007", 3), ("007", "Zürich & co", 2e-9), ("7", "7", 1), ("Zürich & co", "7", 10**12)]
    )
    WRITERS[ending](graph, out := io.BytesIO())
    expected = from_networkx(graph)
    assert read(out.getvalue(), "G" + ending.upper()) == expected
    assert read(out.getvalue()) == expected
    assert read(out.getvalue().decode().replace("\n", "\r\n").encode("utf-16")) == expected


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_dot_agrees_with_pydot():
    text = """/* c */ digraph "my graph" { rankdir=LR // c
        a -> b -> "c d" [weight=2.5, color="a,b"]
        "c" + " d" -> a [weight="4"]; 1.5 -> a [weight=7]
    }"""
    (parsed,) = pydot.graph_from_dot_data(text)
    assert named(read(text)) == named(
        from_networkx(
            nx.DiGraph(
                (
                    edge.get_source().strip('"'),
                    edge.get_destination().strip('"'),
                    {"weight": edge.get("weight").strip('"')},
                )
                for edge in parsed.get_edges()
            )
        )
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { edge [weight=2]; a -> {b c}; subgraph { edge [weight=5] b -> c } c:n -> a }", "ab2 ac2 bc5 ca2"),
        ("strict digraph { a -> b [weight=1]; a -> b [weight=4]; a -> b }", "ab4"),
        ("digraph { a -> b [weight=1]; a -> b [weight=4]; b -> a }", "ab1 ba1"),
        ("digraph { {subgraph s { edge [weight=5] a }} subgraph s { b -> c } a -> subgraph s {} }", "bc1 ab1 ac1"),
        ("digraph { subgraph s { a } edge [weight=4]; subgraph s { a -> b [key=k]; a -> b [weight=6] } }", "ab4"),
        ("graph { a -- b [key=k, weight=2]; b -- a [key=k, weight=3] }", "ab3 ba3"),
        ('digraph { a -> b [label="2 km"]; b -> a [label="3 km", penwidth=9] }', "ab2 ba3"),
        ("digraph { a -> b [label=2]; b -> a [penwidth=9] }", "ab1 ba1"),
        ("graph [ directed 1 edge [ source 1 target 2 value 7 ] ]", "127"),
        ('<gexf><graph><node id="g"/><node id="a" pid="g"/><edge source="a" target="b"/></graph></gexf>', "ab1 ba1"),
        ('{"options": {"type": "mixed"}, "edges": [{"source": "a", "target": "b", "undirected": true}]}', "ab1 ba1"),
        ('{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b", "cost": 4}}]}', "ab4"),
        ("graph TD\nx[a] -.-> y((b)) & c\nsubgraph s\nc <--> y; c ~~~ x\nend", "ab1 ac1 cb1 bc1"),
        ("a->b b->c c->a", "ab1 bc1 ca1"),
        ("a to b 3\nb to a 4", "ab3 ba4"),
        ("Edges:\n(a, b) 2\n(b, a) 3", "ab2 ba3"),
        ("int d[2][2] = {{0, 3}, {4, 0}};", "123 214"),
        ("[0 3; 4 0]", "123 214"),
        ("[[1, 2], [0], [0, 1]]", "011 021 101 201 211"),
        ("     [,1] [,2] [,3]\n[1,] 0 5 0\n[2,] 0 0 6\n[3,] 7 0 0", "125 236 317"),
        ("GRAPH { 1 [label=<<b>a</b>>]; 2 [label=b]; 1 -- 2 }", "ab1 ba1"),
        ('digraph { node [label="\\N"]; a, b -> c }', "ac1 bc1"),
        ('graph [ directed 1 node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 weight 3 ]'
         " # again\n edge [ source 0 target 1 weight 2 ] ]", "ab2"),
        ("graph [ edge [ source 1 target 2 ] ]", "121 211"),
        ('*Vertices 3\n1 "a"\n2 b\n*Arcs\n1 2 4 c Red\n*Edges\n2 3 5\n*Partition p\n*Vertices 3\n1', "ab4 b35 3b5"),
        ("*vertices 3\n*arcslist\n1 2 3\n*edgeslist\n2 3", "121 131 231 321"),
        ("*Vertices 2\n*Matrix\n0 3\n0 0", "123"),
        ("c roads\np sp 2 2\na 1 2 3\na 2 1 0", "123 210"),
        ("p edge 2 2\ne 1 2", "121 211"),
        ("p tw 2 1\n1 2", "121 211"),
        ('{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1.0, "target": "2", "weight": "3"}]}', "123"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "ba1"),
        ('{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}]}', "ab1"),
        ('{"directed": false, "edges": [{"source": {"id": "a"}, "target": {"id": "b"}}]}', "ab1 ba1"),
        ('[["a", "b", 2], ["b", "a", 3]]', "ab2 ba3"),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><key id="k" attr.name="Weight"><default>4</default></key>'
         '<graph edgedefault="undirected"><edge source="a" target="b" directed="true"/>'
         '<edge source="b" target="c"><data key="k"> 2 </data></edge></graph></graphml>', "ab4 bc2 cb2"),
        ('<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b" type="mutual" weight="2"/>'
         '<edge source="b" target="c"/></edges></graph></gexf>', "ab2 ba2 bc1"),
        ("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n-1", "121 211 231 321"),
        ("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1", "121 211 231 321"),
        ("DIMENSION 2\nEDGE_WEIGHT_SECTION\n-1 0\n3\n9999 EOF", "120 213"),
    ],
)  # fmt: skip
def test_quirks(text, expected):
    assert short(read(text)) == {edge[:2]: int(edge[2:]) for edge in expected.split()}


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ('{"nodes": [{"id": "a", "x": 1, "y": 2}], "edges": []}', (1, 2)),
        ('{"nodes": [{"id": "a", "pos": [1, 2]}], "edges": []}', (1, 2)),
        ('digraph { a [pos="1,2!"] }', (1, 2)),
        ('<gexf><graph><node id="0" label="a"><viz:position x="1" y="2"/></node></graph></gexf>', (1, 2)),
        ('*Vertices 1\n1 "a" 0.25 0.5 0', (0.25, -0.5)),
        ('graph [ node [ id 0 label "a" graphics [ x 1 y 2 ] ] ]', (1, -2)),
        ('<graphml><graph><node id="group"><graph><node id="n0"><data key="d"><y:ShapeNode>'
         '<y:Geometry x="0" y="1" width="2" height="2"/><y:NodeLabel>a\n</y:NodeLabel>'
         "</y:ShapeNode></data></node></graph></node></graph></graphml>", (1, -2)),
    ],
)  # fmt: skip
def test_labels_and_positions_with_y_upwards(text, position):
    graph = read(text)
    assert (graph.names, graph.positions) == (("a",), (position,))


def test_repeated_labels_are_told_apart():
    assert read("digraph { a [label=x]; b [label=x]; c }").names == ("x (a)", "x (b)", "c")


def test_declared_xml_encoding():
    text = '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Москва"/></graph></graphml>'
    assert read(text.encode("koi8-r")).names == ("Москва",)


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_tsplib_layouts(layout, numbers):
    graph = read(f"TYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_FORMAT : {layout}\nEDGE_WEIGHT_SECTION\n{numbers}\nEOF")
    assert short(graph) == {u + v: int(min(u, v) + max(u, v)) for u in "1234" for v in "1234" if u != v}


@pytest.mark.parametrize(
    ("measure", "points", "distance"),
    [
        ("EUC_2D", "0 0|1.5 2", 3),  # 2.5 rounds up, not to even
        ("EUC_3D", "0 0 0|1 2 2", 3),
        ("CEIL_2D", "0 0|1 1", 2),
        ("MAN_2D", "0 0|-3 4", 7),
        ("MAX_2D", "0 0|-3 4", 4),
        ("ATT", "0 0|30 40", 16),
        ("GEO", "0 0|0 1.30", 167),  # a degree and a half along the equator
    ],
)
def test_tsplib_distances(measure, points, distance):
    lines = "1 " + points.replace("|", "\n2 ")
    graph = read(f"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {measure}\nNODE_COORD_SECTION\n{lines}")
    assert short(graph) == {"12": distance, "21": distance}


def test_a_huge_repeated_weight_is_pointed_out_and_no_edge_drops_it():
    text = "DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 9999\n9999 0 2\n3 9999 0"
    assert "--no-edge 9999" in read(text).notes[0]
    assert short(read(text, no_edge="9999")) == {"12": 1, "23": 2, "31": 3}
    assert read("a,b,1\nb,c,1e9\nc,a,1e9").notes == ("read an edge list with no header",)


def test_notes_say_what_changed():
    graph = read("digraph { a -> a; a -> b [len=2]; a -> b [len=1]; b -> a [len=3]; b -> Bern -> BERN [len=1] }")
    assert graph.notes == (
        "took the weights from 'len'; --weight overrides this",
        "gave weight 1 to 1 edge with no 'len'",
        "dropped 1 self-loop",
        "dropped 1 parallel edge, keeping the cheapest between each pair",
        "kept 'Bern' and 'BERN' as two vertices, though they look alike",
    )
    assert read("digraph { a -> b [len=2]; b -> a }").notes == (
        "found no weights, so every edge has weight 1; --weight takes them from an attribute with numbers: 'len'",
        "ignored the edges' 'len'",
    )


def test_options_apply_to_every_format():
    text = "digraph { a -> b [len=2]; b -> a [len=3]; b -> c }"
    graph = read(text, weight="len", threshold=Fraction(2), largest_component=True)
    assert (short(graph), graph.threshold) == ({"ab": 2, "ba": 3}, 2)
    assert "gave weight 1 to 1 edge with no 'len'" in graph.notes
    assert short(read("a,b,5", weight="none")) == {"ab": 1}
    assert read(text, "wrong.csv", format="dot").n == 3
    with pytest.raises(InputError, match=r"'cost'.*These hold numbers: 'len'"):
        read(text, weight="cost")
    with pytest.raises(InputError, match="--layout is 'grid'"):
        ReadOptions(layout="grid")


def test_json_decimals_are_exact():
    assert short(read('[["a", "b", 0.10000000000000000001]]')) == {"ab": Fraction(10**19 + 1, 10**20)}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.json", '{"edges": [\n}', "Line 2, column 1: not valid JSON"),
        ("g.json", '{"adjacency": []}', "no list called 'edges' or 'links'"),
        ("g.json", '{"edges": [{"source": 1}]}', "Edge 1 needs .* only the keys 'source'"),
        ("g.json", '[["a", "b", null]]', "Edge 1: the weight 'null' .* is not a number"),
        ("g.json", '[["a", "b", true]]', "Edge 1: the weight 'True' .* is not a number"),
        ("g.json", '[["\\ud800", "b"]]', "which is not text"),
        ("g.json", '{"nodes": ["a", "a"], "edges": []}', "Node 2: the id 'a' is used"),
        ("g.json", '{"graph": {"partition": [["a"], ["z"]]}, "edges": [["a", "b"]]}', "Class 2 .* 'z'"),
        ("g.json", '{"graph": {"x": [["b", "a", 1]]}, "edges": [["a", "b"]]}', "Entry 1 .* no edge from 'b' to 'a'"),
        ("g.graphml", '<graphml><graph>\n<edge source="a"/></graph></graphml>', "Line 2: the edge has no 'target'"),
        ("g.graphml", "<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ("g.graphml", "\n<graphml><graph>", "Line 2, column 17: not valid XML"),
        ("g.xml", '<?xml version="1.0"?><svg/>', "starts with the element 'svg'"),
        ("g.gml", "graph [\nedge [ source 1 target 2 weight -1 ] ]", "Line 2: the weight '-1'"),
        ("g.gml", "graph [\nnode [ id 1", "Line 2: the bracket opened here is not closed"),
        ("g.dot", "digraph {\na -- b }", "Line 2: not valid DOT: expected '->', but found '--'"),
        ("g.dot", "digraph { a -> b", "found the end of the file"),
        ("g.net", "*Vertices 2\n*Arcs\n1 3", "Line 3: '3' is not a vertex"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1 1", "3 entries"),
        ("g.gr", "p sp 2 2\na 1 2 1", "promises 2 edges, but the file has 1"),
        ("g.atsp", "DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1 1", "has 3 numbers, but .* needs 4"),
        ("g.atsp", "DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\nx 0", "Line 4: the weight 'x'"),
        ("g.tsp", "TYPE: TOUR\nDIMENSION: 2", "The TYPE is 'TOUR'"),
        ("g.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0", "no coordinates for '2'"),
        ("g.txt", "[[0, 1], [len(a), 0]]", "calls 'len', but code is never run"),
        ("g.txt", "[[0 1 ... 2]\n [1 0 ... 2]]", "Line 1: '...' stands for entries that were not printed"),
        ("g.txt", "a -> b\nb > a", "Line 2: 'b > a' has no arrow"),
        ("g.txt", "a -> b -> a 3", "a chain has one weight"),
        ("g.txt", "a,b,2 min\nb,a,1 h", "Line 1 has '2 min', but line 2 has '1 h'"),
        ("g.dot", "digraph { a -> b [cost=1, length=2] }", "Several attributes .* 'cost', 'length'"),
        ("g.json", '{"km": [[0, 1], [2, 0]], "min": [[0, 3], [4, 0]]}', "the matrix 'km' .* or the matrix 'min'"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3", "promises 2 entries"),
        ("g.mmd", "graph LR\na --> b@{ shape: rect }", "Line 2: Mermaid with '@{.* is not supported"),
        ("g.xls", b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        ("g.xlsx", "a,b", "not an .xlsx workbook"),
    ],
)
def test_a_fault_is_named_with_its_place(name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name)
