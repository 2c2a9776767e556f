"""Whatever is saved loads again unchanged, today and from the files of version 1."""

import csv
import io
import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atsp_core.formats import (
    from_link,
    from_networkx,
    read_bytes,
    read_file,
    to_link,
    write_csv,
    write_graphml,
    write_json,
)
from atsp_core.formats.tables.saved_table import csv_cell
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

SAVED = Path(__file__).parent / "saved_v1"
WRITERS = {"json": write_json, "csv": write_csv, "graphml": write_graphml}
AWKWARD = ["source", "target", "weight", "format_version", "#", "-", "-5", "'", '"', "a;b;c\n;;", "\nDIMENSION: 3\n"]
TEXT = st.sampled_from(AWKWARD) | st.text(
    " \t\r\n,;|'\"=+-@#<>&\\{[.01aA\x85\u2028\ufeffe\u0301é😀", min_size=1, max_size=5
)
NUMBERS = st.fractions(0, 10**9, max_denominator=10**6) | st.integers(0, 10**40).map(lambda n: Fraction(n, 1000))


@st.composite
def graphs(draw):
    names = tuple(draw(st.lists(TEXT, unique=True, max_size=5)))
    n = len(names)
    pairs = [(u, v) for u in range(n) for v in range(n) if u != v]
    weights = draw(st.dictionaries(st.sampled_from(pairs), NUMBERS, max_size=8)) if pairs else {}
    floats = st.floats(allow_nan=False, allow_infinity=False)
    positions = draw(st.none() | st.tuples(*[st.tuples(floats, floats)] * n)) or None
    partition = None
    if n > 1 and draw(st.booleans()):
        order, cut = draw(st.permutations(range(n))), draw(st.integers(1, n - 1))
        partition = (tuple(sorted(order[:cut])), tuple(sorted(order[cut:])))
    x = draw(st.none() | st.just({edge: weight for edge, weight in list(weights.items())[::2] if weight}))
    title, lesson = draw(st.just("") | TEXT), draw(st.just("") | TEXT)
    return Graph(names, weights, positions, partition, x, draw(st.none() | NUMBERS), title, lesson)


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(graphs())
def test_round_trips(graph):
    for ending, write in WRITERS.items():
        assert read_bytes(write(graph), f"g.{ending}") == graph
        assert read_bytes(write(graph)) == graph
    assert re.fullmatch(r"1\.[\w-]+", token := to_link(graph), re.ASCII)
    assert from_link(token) == graph


@pytest.mark.parametrize("ending", WRITERS)
def test_files_of_version_1_still_load(ending, full_graph):
    assert read_file(SAVED / f"instance.{ending}") == full_graph


def test_links_of_version_1_still_load(full_graph):
    assert from_link((SAVED / "link.txt").read_text()) == full_graph


def test_a_newer_version_is_refused(full_graph):
    for data in (
        write_json(full_graph).replace(b'"format_version": 1', b'"format_version": 2').replace(b"edges", b"arcs"),
        write_csv(full_graph).replace(b'",1\r\n', b'",2\r\n', 1),
        write_graphml(full_graph).replace(b'version">1<', b'version">2<'),
    ):
        with pytest.raises(InputError, match="version 2 by a newer"):
            read_bytes(data)
    with pytest.raises(InputError, match="version 2 by a newer"):
        from_link("2.anything")


def test_networkx_opens_the_saved_files(full_graph):
    assert from_networkx(nx.node_link_graph(json.loads(write_json(full_graph)))) == full_graph
    loaded = nx.read_graphml(io.BytesIO(write_graphml(full_graph)))
    assert (tuple(loaded), loaded.number_of_edges()) == (full_graph.names, 6)
    simple = Graph(("a", "b"), {(0, 1): Fraction(1, 2), (1, 0): Fraction(2)})
    assert nx.read_graphml(io.BytesIO(write_graphml(simple))).size("weight") == 2.5


def test_the_saved_csv_is_a_plain_edge_list_with_no_formula(full_graph):
    header, *rows = csv.reader(io.StringIO(write_csv(full_graph).decode("utf-8-sig"), newline=""))
    assert header[:3] == ["source", "target", "weight"]
    assert rows[0][:3] == ["'=1+1", "7", "1/3"]
    assert {len(row) for row in rows} == {len(header)}
    assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row)


def test_the_saved_csv_survives_sorting_and_semicolons(full_graph):
    header, *rows = csv.reader(io.StringIO(write_csv(full_graph).decode("utf-8-sig"), newline=""))
    rows = [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in sorted(rows, reverse=True)]
    csv.writer(out := io.StringIO(), delimiter=";").writerows([header, *rows])
    assert replace(read_bytes(out.getvalue().encode()), notes=()) == full_graph


def test_csv_cell():
    assert [csv_cell(text) for text in ("=1+1", "@a", "-a", "\t=1", "'a", "-5", "a=b")] == [
        *("'=1+1", "'@a", "'-a", "'\t=1", "''a"),
        *("-5", "a=b"),
    ]


@pytest.mark.parametrize("write", [*WRITERS.values(), to_link])
def test_what_would_not_load_is_not_saved(write):
    with pytest.raises(InputError, match="not text"):
        write(Graph(("a\0",), {}))
    with pytest.raises(InputError, match="missing edge"):
        write(Graph(("a", "b"), {}, x={(0, 1): Fraction(1)}))


def test_a_long_link_is_refused():
    rng = random.Random(0)
    weights = {(u, v): Fraction(rng.randrange(10**9)) for u in range(50) for v in range(50) if u != v}
    with pytest.raises(InputError, match="too long for a link"):
        to_link(Graph(tuple(map(str, range(50))), weights))


def test_a_link_cut_short_is_refused(full_graph):
    token = to_link(full_graph)
    for length in range(len(token)):
        with pytest.raises(InputError, match="cut short"):
            from_link(token[:length])
