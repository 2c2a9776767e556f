"""Seeded graphs, written in each of the forms that people paste. Each is read rightly, or else is ambiguous, and the
right reading is offered."""

import io
import json
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

from atsp_core.formats import ReadOptions, understand

POOLS = [
    list("abcdefg"),
    list("uvwxyzt"),
    list(range(7)),
    list(range(1, 8)),
    ["Aldby", "Brook St", "Carn", "Room 4", "Esk", "Fell", "Gap"],
]


def random_graph(rng, needs):
    pools = [pool for pool in POOLS if "words" not in needs or isinstance(pool[0], str)]
    pools = [pool for pool in pools if "spaceless" not in needs or "Carn" not in pool]
    names = (POOLS[3] if "from 1" in needs else POOLS[2] if "from 0" in needs else rng.choice(pools))[
        : rng.randint(3, 7)
    ]
    graph = nx.Graph() if "symmetric" in needs else nx.DiGraph()
    graph.add_nodes_from(names)
    nx.add_cycle(graph, rng.sample(names, len(names)))
    density = 1 if "symmetric" in needs else rng.choice([0, 0.3, 1])
    if "branching" in needs:
        graph.add_edges_from((names[0], v) for v in names[1:])
    graph.add_edges_from((u, v) for u in names for v in names if u != v and rng.random() < density)
    for edge in graph.edges:
        graph.edges[edge]["weight"] = 1 if "unit" in needs else rng.choice([1, 2, 3, 4, 40, 2.5])
    return graph


def triples(graph):
    return list(graph.edges(data="weight"))


def lines(pattern, top=""):
    return lambda graph: (
        top.format(n=len(graph), m=graph.size()) + "\n".join(pattern.format(*e) for e in triples(graph))
    )


def neighbours(pattern, between, item="{0}"):
    def write(graph):
        items = {u: (item.format(v, data["weight"]) for v, data in graph[u].items()) for u in graph}
        return "\n".join(pattern.format(u, between.join(items[u])) for u in graph)

    return write


def matrix(graph, blank=0):
    return [[graph[u][v]["weight"] if v in graph[u] else 0 if u == v else blank for v in graph] for u in graph]


def frame(graph):
    return pd.DataFrame(matrix(graph), list(graph), list(graph))


def text(rows, between=" "):
    return "\n".join(between.join(map(str, row)) for row in rows)


def written(write):
    def to_text(graph):
        write(graph, out := io.BytesIO())
        return out.getvalue().decode()

    return to_text


def with_totals(graph):
    table = frame(graph)
    table["Total"] = table.sum(axis=1)
    table.loc["Total"] = table.sum()
    return table.to_csv()


def named_triangle(graph, diagonal):
    rows = [[u, *row[: i + diagonal]] for i, (u, row) in enumerate(zip(graph, matrix(graph), strict=True))]
    return text(rows, "\t")


TOP, RULE = "|From|To|Cost|\n|-|-|-|\n", "+---+---+---+\n"
FORMS = {  # a writer, and what it needs of the graph
    "edges": (lines("{},{},{}"), ""),
    "pairs": (lines("{},{}"), "unit"),
    "units": (lines("{};{};{} km", "from;to;way\n"), ""),
    "u, v": (lines("{},{},0,{}", "u,v,key,length\n"), ""),
    "n m": (lines("{} {} {}", "{n} {m}\n"), "spaceless"),
    "n m, no weights": (lines("{} {}", "{n} {m}\n"), "spaceless, unit"),
    "n, then m": (lines("{} {} {}", "{n}\n{m}\n"), "spaceless"),
    "markdown": (lines("| {} | {} | {} |", "| From | To | Cost |\n|:-:|--|-|\n"), ""),
    "arrows": (lines("{} -> {} {}"), ""),
    "tight arrows": (lines("{}→{}: {}"), ""),
    "arrows and brackets": (lines("- {} => {} ({})", "My graph\n"), ""),
    "arrows and commas": (lines("{} --> {}, {}"), ""),
    "back arrows": (lines("{1} <- {0} [weight={2}]"), ""),
    "weights in arrows": (lines("{0} -{2}-> {1}"), ""),
    "bare arrows": (lambda graph: ", ".join(f"{u} -> {v}" for u, v in graph.edges), "unit"),
    "dashes": (lines("{}-{} {}"), "symmetric"),
    "tuples": (lines("({}, {}, {})"), ""),
    "pairs and weights": (lines("({}, {}): {}"), ""),
    "adjacency": (neighbours("{} {}", " "), "spaceless, unit"),
    "adjacency with commas": (neighbours("{},{}", ","), "unit"),
    "adjacency with colons": (neighbours("{}: {}", " "), "spaceless, unit"),
    "adjacency with arrows": (neighbours("{} -> {}", ", "), "unit"),
    "weighted adjacency": (neighbours("{}: {}", ", ", "{}({})"), ""),
    "networkx adjacency": (written(nx.write_adjlist), "spaceless, unit"),
    "adjacency with weights": (neighbours("{} {}", " ", "{} {}"), "spaceless, words"),
    "adjacency with packed weights": (neighbours("{}\t{}", "\t", "{}:{}"), "words, branching"),
    "a column of neighbours": (lambda graph: "node,next\n" + neighbours('{},"{}"', ", ")(graph), "unit, branching"),
    "lists of pairs": (lambda g: repr([[(v, d["weight"]) for v, d in g[u].items()] for u in g]), "from 0"),
    "lists of objects": (lambda g: json.dumps({u: [{"to": v} | d for v, d in g[u].items()] for u in g}), ""),
    "chains": (lambda graph: "\n".join(f"{u} > {v} > {u}" for u, v in graph.edges), "spaceless, symmetric, unit"),
    "pairs with a colon": (lines("{} {}: {}"), "spaceless"),
    "a function of pairs": (lines("w({}, {}) = {}"), "spaceless"),
    "labelled sizes": (lines("{} {} {}", "Vertices: {n}\nEdges: {m}\n"), "spaceless, words"),
    "R's distances": (
        lambda g: text(
            [list(g)[:-1], *([u, *row[:i]] for i, (u, row) in enumerate(zip(g, matrix(g), strict=True)) if i)]
        ),
        "spaceless, symmetric",
    ),
    "fractions": (lambda g: text([f"{int(2 * w)}/2" for w in row] for row in matrix(g)), "from 1"),
    "worded": (lines("from {} to {}: {}"), ""),
    "arrows and remarks": (lines("{} ⟹ {} {} # checked"), ""),
    "arrows in braces": (lambda graph: "{" + ", ".join(f"{u} -> {v}" for u, v in graph.edges) + "}", "unit"),
    "DOT without braces": (lines('{} -> {} [label="{}"];'), ""),
    "mermaid without a header": (lines("{0} -->|{2}| {1}"), "spaceless"),
    "markdown in prose": (lambda g: f"Roads:\n{lines('|**{}**|**{}**|{}|', TOP)(g)}\n\nFind a tour.", ""),
    "a database's print": (lambda g: f"{RULE}|u|v|cost|\n{RULE}{lines('|{}|{}|{}|')(g)}\n{RULE}", ""),
    "edges and their sum": (lambda g: lines("{},{},{}", "from,to,km\n")(g) + f"\n,,{g.size('weight')}", ""),
    "reverse_cost": (lines("{},{},-1,{}", "target,source,cost,reverse_cost\n"), ""),
    "reverse_cost in JSON": (
        lambda g: json.dumps([{"from": v, "to": u, "cost": -1, "reverse_cost": w} for u, v, w in triples(g)]),
        "",
    ),
    "a name with its unit": (
        lambda g: json.dumps([{"u": u, "v": v, "lanes": 2, "distance_km": w} for u, v, w in triples(g)]),
        "",
    ),
    "assignments": (lambda g: f"INF = float('inf')\nnames = {list(g)}\nd = {matrix(g)}\ndepot = 0", ""),
    "wrapped dict": (lambda graph: json.dumps({"title": "x", "graph": nx.to_dict_of_dicts(graph)}), ""),
    "MATLAB": (lambda graph: f"D = [{text(matrix(graph))}];", "from 1"),
    "unnamed edges, printed": (lambda graph: str(pd.DataFrame(triples(graph))), "spaceless"),
    "margins": (lambda graph: with_totals(graph).replace("Total", "All"), ""),
    "row sums": (lambda graph: frame(graph).assign(out=frame(graph).sum(axis=1)).to_csv(), ""),
    "mermaid": (lines("  {0} -->|{2}| {1}", "flowchart TD\n"), "spaceless"),
    "mermaid with text": (lines("  {0} -- {2} --> {1};", "graph LR;\n"), "spaceless"),
    "list of tuples": (lambda graph: f"edges = {triples(graph)}", ""),
    "edge view": (lambda graph: repr(graph.edges(data=True)), ""),
    "dict of dicts": (lambda graph: repr(nx.to_dict_of_dicts(graph)), ""),
    "dict of dicts in JSON": (lambda graph: json.dumps(nx.to_dict_of_dicts(graph)), ""),
    "dict of lists": (lambda graph: repr(nx.to_dict_of_lists(graph)), "unit"),
    "dict of pairs": (lambda graph: repr({(u, v): w for u, v, w in triples(graph)}), ""),
    "cytoscape": (lambda graph: json.dumps(nx.cytoscape_data(graph)), ""),
    "nested lists": (lambda graph: repr(matrix(graph, None)), "from 1"),
    "object with a matrix": (lambda graph: json.dumps({"names": list(graph), "d": matrix(graph), "depot": 0}), ""),
    "numpy's print": (lambda graph: str(np.array(matrix(graph, np.inf))), "from 1"),
    "numpy's repr": (lambda graph: repr(np.array(matrix(graph), dtype=np.float32)), "from 1"),
    "numpy's savetxt": (written(lambda graph, out: np.savetxt(out, matrix(graph))), "from 1"),
    "x for no edge": (lambda graph: text(matrix(graph, "x")), "from 1"),
    "size and matrix": (lambda graph: text([[len(graph)], *matrix(graph)]), "from 1"),
    "sparse market": (written(lambda graph, out: scipy.io.mmwrite(out, nx.to_scipy_sparse_array(graph))), "from 1"),
    "dense market": (written(lambda graph, out: scipy.io.mmwrite(out, nx.to_numpy_array(graph))), "from 1"),
    "lower triangle": (lambda g: text(row[: i + 1] for i, row in enumerate(matrix(g))), "from 1, symmetric"),
    "strictly lower": (lambda g: text(row[:i] for i, row in enumerate(matrix(g))), "from 1, symmetric"),
    "strictly upper": (lambda g: text(row[i + 1 :] for i, row in enumerate(matrix(g))), "from 1, symmetric"),
    "numpy's triu": (lambda graph: text(np.triu(matrix(graph)), ","), "from 1, symmetric"),
    "named triangle": (lambda graph: "Distances\n" + named_triangle(graph, 1), "words, symmetric"),
    "phylip": (lambda graph: f"{len(graph)}\n" + named_triangle(graph, 0), "words, symmetric"),
    "pandas matrix": (lambda graph: frame(graph).to_csv(), ""),
    "pandas matrix, no header": (lambda graph: frame(graph).to_csv(header=False), ""),
    "pandas matrix, no index": (lambda graph: frame(graph).to_csv(index=False), "from 0"),
    "pandas matrix, printed": (lambda graph: str(frame(graph)), "spaceless"),
    "pandas split": (lambda graph: frame(graph).to_json(orient="split"), ""),
    "pandas edges": (lambda graph: pd.DataFrame(triples(graph)).to_csv(), ""),
    "pandas edges, no index": (lambda graph: pd.DataFrame(triples(graph)).to_csv(index=False), ""),
    "pandas edges, no header": (lambda graph: pd.DataFrame(triples(graph)).to_csv(header=False), "words"),
    "pandas edges, printed": (lambda graph: str(nx.to_pandas_edgelist(graph)), "spaceless"),
    "pandas edges in JSON": (lambda graph: nx.to_pandas_edgelist(graph).to_json(), ""),
    "R's edges": (
        lambda g: text([['"V1" "V2" "V3"'], *((f'"{i}"', *e) for i, e in enumerate(triples(g), 1))]),
        "spaceless",
    ),
    "totals": (with_totals, ""),
    "remarks": (lambda graph: frame(graph).assign(notes=["hub"] + [""] * (len(graph) - 1)).to_csv(), "words"),
}
GRAPHS = 25
POINTS = {
    "rows": lambda points: text([name, *place] for name, place in points.items()),
    "brackets": lambda points: text(points.items()),
    "colons": lambda points: "\n".join(f"{name}: {x}, {y}" for name, (x, y) in points.items()),
    "dict": repr,
    "list": lambda points: repr(list(points.values())),
    "objects": lambda points: json.dumps({"cities": [{"id": n, "x": x, "y": y} for n, (x, y) in points.items()]}),
}


def named(graph):
    return graph and {(graph.names[u], graph.names[v]): weight for (u, v), weight in graph.weights.items()}


@pytest.mark.parametrize("form", FORMS)
def test_read_rightly_or_asked_about(form):
    write, needs = FORMS[form]
    rng, questions = Random(form), 0
    for _ in range(GRAPHS):
        graph = random_graph(rng, needs)
        expected = {(str(u), str(v)): Fraction(w) for u, v, w in triples(graph.to_directed())}
        data = write(graph).encode()
        result = understand(data)
        if named(result.graph) == expected:
            continue
        said = str(result.error or result.graph.notes)
        assert "could be" in said or "could also be" in said, f"{data.decode()}\n{said}"
        questions += 1
        others = [understand(data, "", ReadOptions(**offer.options)).graph for offer in result.offers]
        assert expected in map(named, others), data.decode()
    assert questions <= GRAPHS / 4


@pytest.mark.parametrize("form", POINTS)
def test_coordinates_are_refused_as_such(form):
    rng = Random(form)
    for _ in range(GRAPHS):
        names = rng.choice(POOLS[:4])[: rng.randint(4, 7)]
        data = POINTS[form]({name: (rng.randint(10, 999), rng.randint(10, 999) / 10) for name in names})
        assert "list of coordinates" in str(understand(data.encode()).error), data


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("d = [[0, 1], [1, 0]]\nd[0][1] = 5", "'d' is changed after it is set"),
        ("n = 2\nd = [[0, 1], [1, 0]] * n", "stands outside the brackets"),
        ("[[0, exit(1)], [1, 0]]", "code is never run"),
    ],
)
def test_code_that_would_change_a_literal_is_refused(code, message):
    assert message in str(understand(code.encode()).error)


@pytest.mark.parametrize("top", ["5", "n = 5", "Vertices: 5\nEdges: 4", "n=5, m=4"])
@pytest.mark.parametrize("pattern", ["{} {}", "{} -> {}"])
def test_a_declared_size_adds_the_vertices_that_no_edge_names(top, pattern):
    data = "\n".join([top, *(pattern.format(v, v % 4 + 1) for v in range(1, 5))])
    assert understand(data.encode()).graph.names == tuple("12345")


def test_an_edge_is_not_taken_for_a_row_of_totals():
    assert ("Total Wine", "a") in named(understand(b"a,b,1\nb,a,2\nTotal Wine,a,3").graph)
