"""Edge lists and matrices, as people save them."""

import csv
import io
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atsp_core.formats import ReadOptions, read_bytes, understand
from atsp_core.model.errors import InputError

TRIANGLE = {("a", "b"): 1, ("b", "c"): Fraction(5, 2), ("c", "a"): 3}
NUMBERED = {("1", "2"): 1, ("2", "3"): Fraction(5, 2), ("3", "1"): 3}


def read(text, name="", **options):
    return read_bytes(text.encode() if isinstance(text, str) else text, name, ReadOptions(**options))


def named(graph):
    return {(graph.names[u], graph.names[v]): weight for (u, v), weight in graph.weights.items()}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\na,b,1\nb,c,2.5\nc,a,3\n",
        "a,b,1\rb,c,5/2\rc,a,3e0",
        "a, b, 1\r\n\r\n,,\r\nb, c, 2 1/2\r\nc, a, 3\r\n",
        '"a" , "b" , "1"\n"b" , "c" , "2.5"\n"c" , "a" , "3"',
        "Von;Nach;Kosten\na;b;1\nb;c;2,5\nc;a;3",
        "a;b;1,0\nb;c;2,5\nc;a;3,0",
        'a,b,1\nb,c,"2,5"\nc,a,3',
        "a b 1,0\nb c 2,5\nc a 3,0",
        "a\tb\t1\nb\tc\t2,5\nc\ta\t3",
        "My roads\na   b 1\n b  c 2.5\nc a\t3",
        "3 3\na b 1\nb c 2.5\nc a 3",
        "a -> b 1\nb -> c 2.5\nc -> a 3",
        "sep=:\na:b:1\nb:c:2.5\nc:a:3",
        "Roads, March 2024\n\nWEIGHT, To ,Note,From\n1,b,x,a\n2.5,c,,b\n3,a,y,c",
        "Roads, March 2024\na,b,1\nb,c,2.5\nc,a,3",
        "# made by hand, twice\na,b,1\n#a,c,9\nb,c,2.5\nc,a,3",
        "# target source weight\nb a 1\nc b 2.5\na c 3",
        ",source,target,Distance (km),year\n0,a,b,1,2020\n1,b,c,2.5,2020\n2,c,a,3,2021",
        "parent,child,load\na,b,1\nb,c,2.5\nc,a,3",
        "v,u,w\nb,a,1\nc,b,2.5\na,c,3",
        "from,to,cost\na,b,1\nfrom,to,cost\nb,c,2.5\nc,a,3",
        "| from | to | cost |\n|---|---|---:|\n| a | b | 1 |\n| b | c | 2.5 |\n| c | a | 3 |",
        "```csv\na,b,1\nb,c,2.5\nc,a,3\n```\n",
        "a b {'weight': 1}\nb c {'name': 'x, y', 'weight': np.float64(2.5)}\nc a {'weight': 3, 'k': 0}",
        ",a,b,c\na,0,1,0\nb,0,0,2.5\nc,3,0,0",
        "from/to;a;b;c\na;;1;\nb;;;2,5\nc;3;;",
        "Distances\n,c,a,b\na,inf,-,1\nb,2.5,inf,-\nc,-,3,INF",
        "c,b,Sum,a,\n0,1,1,0,a\n2.5,0,2.5,0,b\n0,0,3,3,c\n2.5,1,6.5,3,Sum",
        "from,to,cost\na,b,$1\nb,c,$2.50\nc,a,$3\nTotal,,$6.50",
        "a b 1 km\nb c 2.5 km\nc a 3 km",
        "a,b,1,main road\nb,c,2.5\nc,a,3",
        ",a,b,c\na,0,1,NA\nb,NA,0,2.5\nc,3,NA,0",
        "a b c\na 0 1 0\nb 0 0 2.5\nc 3 0 0",
        "a,b,c\n0,1,0\n0,0,2.5\n3,0,0",
        "a,x,1,0\nb,0,x,2.5\nc,3,0,x",
        "a,b,c,\n0,1,0,a\n0,0,2.5,b\n3,0,0,c",
        '"","a","b","c"\n"1",0,1,0\n"2",0,0,2.5\n"3",3,0,0',
        "| |a|b|c|\n|---|---|---|---|\n|a|0|1|0|\n|b|0|0|2.5|\n|c|3|0|0|",
    ],
)
def test_spellings_of_one_graph(text):
    assert named(read(text)) == TRIANGLE


@pytest.mark.parametrize(
    "text",
    ["0 1 0\n0 0 2.5\n3 0 0", "3\n- 1 -\n- - 2.5\n3 - -", ",1,\n,,2.5\n3,,", ",1,2,3\n1,0,1,0\n2,0,0,2.5\n3,3,0,0"],
)
def test_numbered_matrices(text):
    assert named(read(text)) == NUMBERED


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    graph = read("from,to\nZürich,Genève\nGenève,Zürich".encode(encoding))
    assert graph.names == ("Zürich", "Genève")
    assert ("'Zürich' is wrong, give --encoding" in graph.notes[0]) == (encoding == "cp1252")


def test_names_stay_as_typed():
    assert read("NA,007\n007,7\n7,7.0\n7.0,#tag\n#tag,NA").names == ("NA", "007", "7", "7.0", "#tag")
    assert read("source,target,1\ntarget,source,2").names == ("source", "target")


def test_an_accent_stored_apart_is_the_same_name():
    assert read("é,b\nb,e\u0301").names == ("é", "b")


@pytest.mark.parametrize(
    ("text", "option", "expected"),
    [
        ("1,2,1\n2,3,5\n1,3,3", {"layout": "edges"}, {("1", "2"): 1, ("2", "3"): 5, ("1", "3"): 3}),
        ("1,2,1,7,7\n2,3,2.5,7,7\n3,1,3,7,7", {"layout": "edges", "weight": "column 3"}, NUMBERED),
        ("from,to,time,cost\na,b,9,1\nb,c,9,2.5\nc,a,9,3", {"weight": "COST"}, TRIANGLE),
        ("parent,child\na,b\nb,a", {"header": "yes"}, {("a", "b"): 1, ("b", "a"): 1}),
        (",4,5\n4,,6\n5,7,", {"header": "yes"}, {("4", "5"): 6, ("5", "4"): 7}),
        ("a,b\nc,d", {"header": "no"}, {("a", "b"): 1, ("c", "d"): 1}),
        ('a,b,"1,250"', {"decimal": "point"}, {("a", "b"): 1250}),
        ("a\tb\t1,250", {"decimal": "comma"}, {("a", "b"): Fraction(5, 4)}),
        ("a;b;1.250", {"decimal": "comma"}, {("a", "b"): 1250}),
        ("a,b,1\nb,a,inf", {"no_edge": "inf"}, {("a", "b"): 1}),
        (",a,b\na,0,1\nb,-1,0", {"no_edge": "-1"}, {("a", "b"): 1}),
        ("Москва,b,1".encode("cp1251"), {"encoding": "cp1251"}, {("Москва", "b"): 1}),
        (workbook(one=[["a", "b", 1]], two=[["a", "b", 2]]), {"sheet": "Two"}, {("a", "b"): 2}),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) and isinstance(next(iter(value)), str) else "",
)
def test_an_ambiguous_file_names_the_option_that_settles_it(text, option, expected):
    with pytest.raises(InputError, match="--" + next(iter(option)).replace("_", "-")):
        read(text)
    assert named(read(text, **option)) == expected


def test_a_symmetric_matrix_does_not_lose_its_first_row_as_names():
    assert read(",4,5\n4,,6\n5,6,", header="no").n == 3
    assert read("0,4,5\n4,0,6\n5,6,0").n == 3


def test_thousands_separators():
    for text in ('a,b,"1,250.5"', "a;b;1.250,5", "a;b;1\u00a0250,5", "a;b;1'250.5"):
        assert named(read(text)) == {("a", "b"): Fraction(2501, 2)}


@pytest.mark.parametrize(
    ("matrix", "no_edge", "expected", "note"),
    [
        ("0,0\n2,0", None, {"21": 2}, "'0' is no edge; --no-edge none"),
        ("-,0\n2,-", None, {"12": 0, "21": 2}, "'-' is no edge and 0 is a weight; --no-edge 0"),
        ("-,0.0\n2,-", "0", {"21": 2}, "'-' or '0' is no edge"),
        ("0,0\n2,0", "none", {"12": 0, "21": 2}, "0 is a weight"),
        ("0,0\n9999.0,0", "9999", {"12": 0}, "'9999' is no edge and 0 is a weight"),
        ("0,-1\n2,0", "-1", {"21": 2}, "'-1' is no edge"),
    ],
)
def test_what_is_no_edge_in_a_matrix(matrix, no_edge, expected, note):
    graph = read(matrix, no_edge=no_edge)
    assert named(graph) == {tuple(edge): weight for edge, weight in expected.items()}
    assert note in graph.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,1\nb,a,-2", "Line 2: the weight '-2' of the edge from 'b' to 'a' is negative"),
        ("a,b,one\nb,a,2", "Line 1: the weight 'one' .* is not a number"),
        ("a,b,one\nb,a,two", "Line 1: the weight 'one' .* is not a number"),
        ("from,to,weight\n\na,b,\nb,a,1", "Line 3: the weight of the edge from 'a' to 'b' is empty"),
        ("from,to,load\na,b,1\nb,c,l\nc,a,2", "Line 3: the weight 'l'"),
        ("a,b\nb,c,1\nc,a,1", "Line 1: the weight of the edge from 'a' to 'b' is empty"),
        ("from,to,weight\na,b,1,5\nb,a,2", "Line 2 has 4 cells"),
        ("a,b,1,5\nb,c,2\nc,a,3", "Line 1 has 4 cells"),
        ("from,to\na,b\nb", "Line 3: 'b' is not an edge"),
        ('from,to\na,"b\nb,a', "Line 2: a quote is not closed"),
        ("a;b;1,5\nb;a;2.5", "Line 1 has '1,5'.* line 2 has '2.5'"),
        ("from,to,weight,weight\na,b,1,2", "two columns are called 'weight'"),
        (",a,b\na,0,1\nc,1,0", "differ in their names: 'b', 'c'"),
        (",a,b,c\na,0,1,1\nb,1,0,1", "names 3 columns, but the matrix has 2 rows"),
        (",a,b,c\na,0,1,1\nb,1,0\nc,1,1,0", "Line 3 has 2 entries"),
        ("0 1 1 1\n1 0 ? 1\n1 1 0 1\n1 1 1 0", "Line 2: the weight '\\?' of the edge from '2' to '3'"),
        ("#DIV/0!,1,1,1\n1,0,1,1\n1,1,0,1", "not a square matrix"),
        ("from,to,weight\n", "no vertices"),
        (" \n", "empty"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_gephi_marks_undirected_edges_in_a_column():
    graph = read("Source,Target,Type,Id\na,b,Undirected,0\nb,c,Directed,1")
    assert named(graph) == {("a", "b"): 1, ("b", "a"): 1, ("b", "c"): 1}


def test_attributes_are_the_numeric_columns():
    assert understand(b"id,from,to,time,road,cost\n1,a,b,1,x,2").attributes == ("time", "cost")
    assert understand(b"\0\1\2").attributes == ()


def test_workbook_with_a_margin_a_title_and_a_sheet_of_notes():
    rows = [["Roads"], [], [None, "From", "To", "Cost"], [None, "007", 7, 0.1 + 0.2], [None, 7, "007", "1/3"]]
    graph = read(workbook(notes=[["Read me"]], data=rows))
    assert named(graph) == {("007", "7"): Fraction(3, 10), ("7", "007"): Fraction(1, 3)}


def test_workbook_matrix_with_empty_cells():
    rows = [[None, "a", "b", "c"], ["a", None, 1], ["b", None, None, 2.5], ["c", 3]]
    assert named(read(workbook(data=rows), "m.xlsx")) == TRIANGLE


def test_workbook_with_a_source_merged_down_and_an_escaped_line_end():
    book = openpyxl.Workbook()
    for row in [["Roads"], ["from", "to", "cost"], ["a", "b_x000D_", 1], [None, "c", 2], ["b", "a", 3]]:
        book.active.append(row)
    book.active.merge_cells("A1:C1")
    book.active.merge_cells("A3:A4")
    book.save(out := io.BytesIO())
    assert named(read(out.getvalue())) == {("a", "b"): 1, ("a", "c"): 2, ("b", "a"): 3}


def test_a_formula_with_no_saved_result_is_not_taken_for_no_edge():
    with pytest.raises(InputError, match=r"Row 2: the weight '=1\+1'"):
        read(workbook(data=[[None, "a", "b"], ["a", None, "=1+1"], ["b", 1]]))


@st.composite
def dressed_tables(draw):
    """A strongly connected graph, and one of the many ways to write it as a table."""
    pool = draw(st.sampled_from([list("abcdefg"), list("1234567"), list("0123456"), [f"St {c}" for c in "ABCDEFG"]]))
    names = pool[: draw(st.integers(2, 7))]
    pairs = [(u, v) for u in names for v in names if u != v]
    edges = [*zip(names, names[1:] + names[:1], strict=True), *draw(st.lists(st.sampled_from(pairs), max_size=12))]
    weights = {edge: draw(st.sampled_from(["1", "2", "3", "2.5", "40"])) for edge in edges}
    delimiter = draw(st.sampled_from(",;\t "))
    top = draw(st.booleans())
    if draw(st.booleans()):
        rows = [["from", "to", "cost"]] * top + [[*edge, weight] for edge, weight in weights.items()]
    else:
        blank = draw(st.sampled_from(["0", "inf", "-"] + [""] * (delimiter != " ")))
        rows = [[weights.get((u, v), blank) for v in names] for u in names]
        side = draw(st.booleans())
        if names[0].isdigit():
            top = side = top and side
        if side:
            rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
        if top:
            rows.insert(0, [""] * (side and delimiter != " ") + names)
        if not top and not side:
            weights = {(str(names.index(u) + 1), str(names.index(v) + 1)): w for (u, v), w in weights.items()}
    if delimiter == ";":
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    if title := draw(st.sampled_from([None, "Distances", "# a comment, here"])):
        rows.insert(0, [title] if "#" not in title else title.split(delimiter))
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows)
    return out.getvalue(), "yes" if top else "no", {edge: Fraction(weight) for edge, weight in weights.items()}


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(dressed_tables())
def test_a_table_is_read_rightly_or_is_truly_ambiguous(case):
    text, header, expected = case
    try:
        graph = read(text)
    except InputError as error:
        assert "could be" in str(error)
        graph = read(text, layout="edges") if "--layout" in str(error) else read(text, header=header)
    assert named(graph) == expected
