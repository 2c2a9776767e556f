"""Input that is too large, or would expand, is refused quickly; arbitrary bytes give a graph or a clear error."""

import base64
import io
import json
import time
import zipfile
import zlib
from decimal import Decimal
from fractions import Fraction
from random import Random

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atsp_core.cli import main
from atsp_core.formats import (
    CHOICES,
    ReadOptions,
    from_link,
    load_json,
    parse_partition,
    parse_x,
    read_bytes,
    read_file,
    understand,
    write_csv,
    write_graphml,
    write_json,
)
from atsp_core.formats.limits import MAX_BYTES, MAX_EDGES, MAX_VERTICES
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph


def link(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def workbook(edit=lambda sheet: sheet):
    book = openpyxl.Workbook()
    book.active.append(["a", "b", 1])
    book.save(plain := io.BytesIO())
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            if "docProps" not in name:  # they hold the time
                target.writestr(zipfile.ZipInfo(name), edit(content) if "sheet1" in name else content, 8, 1)
    return out.getvalue()


MANY = " ".join(map(str, range(1000)))
ENTITIES = '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'
TOO_MUCH = {
    "fractions": (
        lambda: "\n".join(",".join(f"985440/{500_000 + 255 * u + v}" for v in range(255)) for u in range(255)),
        "common denominator",
    ),
    "size": (lambda: b" " * (MAX_BYTES + 1), "20 MB"),
    "vertices": (lambda: "".join(f"{v},{v + 1},1\n" for v in range(MAX_VERTICES)), "2,000 vertices"),
    "edges": (lambda: "a,b\n" * 300_000, "200,000 edges"),
    "dimension": (lambda: "DIMENSION: 999999999999\nEDGE_WEIGHT_SECTION\n", "2,000 vertices"),
    "coordinates": (lambda: "DIMENSION: 448\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", "200,000 edges"),
    "pajek": (lambda: "*Vertices 999999999", "2,000 vertices"),
    "dimacs": (lambda: "p sp 5 999999999", "200,000 edges"),
    "xml entities": (lambda: ENTITIES, "entities"),
    "xml depth": (lambda: "<graphml>" + "<a>" * 100_000, "100 levels"),
    "json depth": (lambda: "[" * 100_000, "100 levels"),
    "gml depth": (lambda: "graph [ " + "a [ " * 100_000, "100 levels"),
    "dot depth": (lambda: "digraph " + "{" * 100_000, "100 levels"),
    "dot product": (lambda: f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "200,000 edges"),
    "csv exponent": (lambda: "a,b,1e999999", "60 digits"),
    "json exponent": (lambda: '[["a", "b", 1e999999]]', "60 digits"),
    "json integer": (lambda: f'[["a", "b", {"9" * 100_000}]]', "60 digits"),
    "literal depth": (lambda: "d = " + "[(" * 100_000 + ")]", "100 levels"),
    "arrows": (lambda: "a -> b\n" * 500_000, "200,000 edges"),
    "matrix market": (lambda: "%%MatrixMarket matrix array real general\n9999 9999", "2,000 vertices"),
    "name": (lambda: "a" * 1001 + ",b", "1,000 characters"),
    "xlsx size": (lambda: workbook(lambda sheet: sheet + b" " * 2**26), "60 MB"),
    "xlsx entities": (lambda: workbook(lambda sheet: ENTITIES.encode()), "entities"),
    "xlsx rows": (lambda: workbook(lambda sheet: sheet + b"<row></row>" * 300_000), "200,000 edges"),
    "xlsx row number": (lambda: workbook(lambda sheet: sheet.replace(b'r="1"', b'r="99999999999"')), "1,048,576 rows"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_refusal_names_the_limit_within_seconds(case):
    make, limit = TOO_MUCH[case]
    data = make()
    start = time.process_time()
    with pytest.raises(InputError, match=limit):
        read_bytes(data.encode() if isinstance(data, str) else data)
    assert time.process_time() - start < 10


def test_a_graph_at_the_limits_loads():
    arcs = "".join(f"a {u + 1} {(u + k) % 2000 + 1} {k}\n" for u in range(2000) for k in range(1, 101))
    graph = read_bytes(f"p sp 2000 200000\n{arcs}".encode())
    assert (graph.n, len(graph.weights)) == (MAX_VERTICES, MAX_EDGES)


def test_the_common_denominator_is_bounded_and_a_run_within_it_can_be_checked(tmp_path, capfd):
    def cycle(n):
        rng = Random(0)
        return "".join(f"{v},{(v + 1) % n},{rng.randrange(10**59)}/{rng.randrange(10**59)}\n" for v in range(n))

    with pytest.raises(InputError, match=r"common denominator .* 600 digits"):
        read_bytes(cycle(11).encode())
    (tmp_path / "graph.csv").write_text(cycle(10) + "0,5,1\n5,0,1\n7,2,1\nü,0,1\n0,ü,1\n", encoding="utf-8")
    assert main(["solve", str(tmp_path / "graph.csv"), "--json"]) == 0
    (tmp_path / "run.json").write_text(capfd.readouterr().out, encoding="ascii")
    assert main(["check", str(tmp_path / "run.json")]) == 0


def test_a_link_that_expands_is_refused():
    with pytest.raises(InputError, match="once unpacked"):
        from_link(link(b" " * 5_000_000))
    with pytest.raises(InputError, match="8,000 characters"):
        from_link("1." + "A" * 100_000)


def test_paths(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        read_file(tmp_path / "missing.csv")
    with pytest.raises(InputError, match="is a directory"):
        read_file(tmp_path)
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="20 MB"):
        read_file(tmp_path / "large.csv")


def test_brackets_in_json_strings_are_not_nesting():
    value = ["\\", '"' + "[" * 200, "{" * 200]
    assert load_json(json.dumps(value)) == value
    assert load_json(b"[0.1, 2]") == [Decimal("0.1"), 2]


SMALL = Graph(
    ("a", "b"),
    {(0, 1): Fraction(1, 2), (1, 0): Fraction(2)},
    ((0, 0), (1, 1)),
    ((0,), (1,)),
    {(0, 1): Fraction(1)},
    Fraction(1),
)
SEEDS = {
    "csv": [
        b"Title\nfrom;to;cost\na;b;1,5\n# c\nb;a;2\n",
        b",a,b\na,0,1\nb,inf,0\n",
        b"0 1\n1 0",
        write_csv(SMALL),
        b"0\n3 0\n9 2 0",
        b",a,b,Total\nb,1,,1\nc,2,3,5\nTotal,3,3,6",
        b"3 3\n1 2\n2 3\n3 1",
        b"a;b;c\nb;a\nc;a",
        b"a -> b: 2 km\nb -3-> c <- a, 4",
        b"a: b(2), c\nb: [a]\nc: a",
        b"a-b 1\nb-c 2\nc-a 3",
        b"id,x,y\n1,2,3",
        b",0,1,2\n0,a,b,1\n1,b,a,2",
        b"source,target,cost,reverse_cost\na,b,1,-1",
    ],
    "xlsx": [workbook()],
    "json": [
        write_json(SMALL),
        b'{"nodes":[{"name":"a"},[1]],"links":[{"source":0,"target":1.0,"v":[]}]}',
        b"d = np.array([[0, np.inf], [float('1'), 0]], dtype=float)",
        b"{'a': {'b': 1}, 'b': [('a', 2)], 'c': []}",
        b"{(1, 2): 3, (2, 1): None}",
        b"(a, b) 1\n(b, a) 2",
        b'{"m": [[0, 1], [1, 0]], "names": ["a", "b"]}',
        b'{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]}',
        b"[[1, 2], [0], [0, 1]]",
        b'{"from": {"0": "a"}, "to": {"0": "b"}}',
    ],
    "graphml": [write_graphml(SMALL)],
    "gexf": [
        b'<gexf><graph><attributes class="edge"><attribute id="0" title="weight"/></attributes><node id="a" label="A">'
        b'<position x="1" y="2"/></node><edge source="a" target="b"><attvalues><attvalue for="0" value="2"/>'
        b"</attvalues></edge></graph></gexf>"
    ],
    "gml": [
        b'graph [ directed 1 node [ id 1 label "&#97;" graphics [ x 1 y 2 ] ] edge [ source 1 target 2 weight 3 ] ]'
    ],
    "dot": [b'strict digraph g { node [label="x"]; a:p -> {b [label=<&#98;>]} -> subgraph s {c} [weight=2]; k=v }'],
    "pajek": [b'*Vertices 2\n1 "a" 0.1 0.2\n*Arcs\n1 2 3\n*Edgeslist\n1 2\n*Matrix\n0 1\n1 0\n'],
    "dimacs": [b"c x\np sp 2 2\nv 1 0 0\na 1 2 3\ne 2 1\n"],
    "mtx": [
        b"%%MatrixMarket matrix coordinate real symmetric\n%\n2 2 1\n2 1 3\n",
        b"%%MatrixMarket matrix array real general\n2 2\n0\n1\n2\n0\n",
    ],
    "mermaid": [b'graph LR\n a["A"] -->|2| b & c; b -- 3 --- a\n subgraph s\n c((C)) <-.-> a\n end\n'],
    "tsplib": [
        b"TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n2 0\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\nEOF\n",
        b"DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n",
        b"TYPE: HCP\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\n",
    ],
}
SCRAPS = [*'"\n\r,; \t[]{}<>#-0\0', "²", "٣", "\xa0", "1e999", "-1", "null", "[]", "{}", "nan", "1/0", "9" * 50]
OPTIONS = st.builds(
    ReadOptions,
    no_edge=st.sampled_from([None, None, "0", "", "none"]),
    largest_component=st.booleans(),
    **{name: st.none() | st.sampled_from(CHOICES[name]) for name in ("layout", "header", "decimal")},
)
FUZZ = settings(derandomize=True, deadline=None, max_examples=80, database=None)


@st.composite
def damaged(draw, seeds):
    data = draw(st.sampled_from(seeds))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        scrap = draw(st.sampled_from(SCRAPS).map(str.encode) | st.binary(max_size=2))
        data = data[:start] + scrap + data[start + draw(st.sampled_from([0, 1, 1, 3, 10, 10_000])) :]
    return data


def assert_graph_or_clear_error(call):
    try:
        graph = call()
    except InputError as error:
        assert 0 < len(str(error)) < 1000
        assert str(error).isprintable()
        return
    assert len(set(graph.names)) == graph.n
    assert all(u != v and max(u, v) < graph.n and weight >= 0 for (u, v), weight in graph.weights.items())
    assert read_bytes(write_json(graph)).weights == graph.weights


@pytest.mark.parametrize("kind", CHOICES["format"])
@FUZZ
@given(data=st.data(), options=OPTIONS)
def test_damaged_and_arbitrary_bytes(kind, data, options):
    content = data.draw(damaged(SEEDS[kind]))
    assert_graph_or_clear_error(lambda: read_bytes(content, "", options))
    assert isinstance(understand(content).attributes, tuple)
    for attempt in (content, data.draw(st.binary(max_size=40))):
        assert_graph_or_clear_error(lambda attempt=attempt: read_bytes(attempt, "", ReadOptions(format=kind)))


@FUZZ
@given(
    damaged([b'{"names":["a","b"],"gaps":[1,1],"weights":[1,"1/3"],"positions":[[0,0],[1,1]],"x":[[0,1,1]]}']),
    st.text(),
)
def test_damaged_and_arbitrary_links(content, text):
    for token in (link(content), text, "1." + text):
        assert_graph_or_clear_error(lambda token=token: from_link(token))


@FUZZ
@given(st.text('ab,|"\n\r 1/', max_size=12))
def test_arbitrary_typed_text(text):
    for parse, kind in ((parse_partition, tuple), (parse_x, dict)):
        try:
            assert isinstance(parse(SMALL, text), kind)
        except InputError as error:
            assert str(error).isprintable()
