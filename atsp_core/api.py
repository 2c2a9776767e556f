"""The public calls."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import fields, replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING, Any

import networkx as nx

from atsp_core.examples.families import family_graph
from atsp_core.examples.samples import read_file_or_sample
from atsp_core.experiments import table
from atsp_core.export.digraphs import READING_NOTES, instance_digraph
from atsp_core.formats import ReadOptions, from_python, parse_number, parse_partition
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, Partition, partition_by_name
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from atsp_core.results import Report, Result
from atsp_core.saved_run import read_run, read_run_file

if TYPE_CHECKING:
    from pandas import DataFrame


def load(path_or_sample: str | os.PathLike[str], **reading_options: Any) -> nx.DiGraph:
    """A graph file of any supported format, or a sample by its name, as a networkx graph that `solve` accepts.

    The options are the command's, with underscores: `weight="length"`, `largest_component=True`, `threshold=5`, and
    so on. Nodes are the names in the file, as strings, with their `pos`; weights are exact. The file's partition and
    pinned x are kept in `.graph`, where `reading_notes` lists what reading changed. Raises InputError on a bad file.

    >>> graph = load("first_look")
    >>> list(graph), graph["a"]["f"]
    (['a', 'b', 'c', 'd', 'e', 'f'], {'weight': 5})
    >>> solve(graph).held_karp.value
    Fraction(14, 1)
    """
    if not isinstance(path_or_sample, str | os.PathLike):
        raise InputError(f"Expected a path or a sample's name, but got {type(path_or_sample).__name__!r}.")
    known = [field.name for field in fields(ReadOptions)]
    if unknown := [name for name in reading_options if name not in known]:
        raise InputError(f"There is no reading option {unknown[0]!r}. The options are: {', '.join(known)}.")
    options = {name: _as_option(name, value) for name, value in reading_options.items()}
    return instance_digraph(read_file_or_sample(os.fspath(path_or_sample), ReadOptions(**options)))


def _as_option(name: str, value: Any) -> Any:
    """The command gives most options as text; Python may give a number, or True for "yes"."""
    if value is None:
        return "none" if name == "weight" else None  # as in networkx and `solve`
    if name == "threshold":
        return parse_number(value, "threshold")
    if name == "header" and isinstance(value, bool):
        return "yes" if value else "no"
    return bool(value) if isinstance(getattr(ReadOptions(), name), bool) else str(value)


def solve(graph: Any, partition: Iterable[Iterable[Hashable]] | str | None = None, weight: str = "weight") -> Result:
    """Run the whole algorithm on `graph`, which is left unchanged.

    `graph` is a networkx graph; a square matrix with `inf` for no edge, as a NumPy array, nested lists, a DataFrame
    or a SciPy sparse matrix; or a path or a sample's name, as for `load`. `partition` is the one whose local
    connectivity is recorded: classes of the graph's nodes, or text such as "a,b|c,d". More than two weights are rounded
    up to two. Raises InputError if the graph has no tour.

    The result has every record and check as `.to_dict()`, each stage's flow as `.graph(name)`, and pictures as
    `.figure(stage)`, `.network(stage)` and `.show()`.

    >>> import networkx as nx
    >>> solve(nx.cycle_graph(4, nx.DiGraph), [[0, 1], [2, 3]]).to_dict()["lp_value"]
    '4'
    >>> run = solve("every_idea")
    >>> run.lp_value, run.terminals
    (Fraction(17, 1), ['m', 'p'])

    Reference: Svensson, Tarnawski and Végh, Constant Factor Approximation for ATSP with Two Edge Weights.
    """
    graph, weight = _loaded(graph, weight)
    own, nodes = from_python(graph, weight)
    if isinstance(graph, nx.Graph):
        own = replace(own, notes=(*map(str, graph.graph.get(READING_NOTES, ())), *own.notes))
    instance = make_instance(own)
    return Result.of(solve_instance(instance, _partition(own, nodes, partition))).with_nodes(nodes)


def _loaded(graph: Any, weight: str = "weight") -> tuple[Any, str]:
    """A path or a sample's name is read, and then has its weights under the usual name."""
    if not isinstance(graph, str | os.PathLike):
        return graph, weight
    return load(graph) if weight == "weight" else load(graph, weight=weight), "weight"


def _partition(
    graph: Graph, nodes: list[Hashable], given: Iterable[Iterable[Hashable]] | str | None
) -> Partition | None:
    if given is None or isinstance(given, str):
        return None if given is None else parse_partition(graph, given)
    names = dict(zip(nodes, graph.names, strict=True))
    try:
        classes = [[names[node] for node in part] for part in given]
    except KeyError as error:
        raise InputError(f"The partition names {error.args[0]!r}, which is not a vertex.") from None
    except TypeError:
        raise InputError("The partition must be a collection of classes, each a collection of nodes.") from None
    return partition_by_name(graph, classes)


def tour(graph: Any, weight: str = "weight") -> list[Hashable]:
    """The polished closed walk through every node, along the graph's own edges. `graph` is as for `solve`.

    >>> import networkx as nx
    >>> tour(nx.cycle_graph("abc", nx.DiGraph))
    ['a', 'b', 'c', 'a']
    """
    own, nodes = from_python(*_loaded(graph, weight))
    return [nodes[v] for v in solve_instance(make_instance(own)).polished.walk]


def generate(kind: str, n: int, seed: int = 0) -> nx.DiGraph:
    """A strongly connected graph of n vertices with the weights 1 and 5, as the app's *Generate* makes it.

    "random", "islands" and "street_grid" search the seed's graphs for one with a fractional x* that has x*(E₁) ≥ 1.
    The search counts its tries and not the time, so a slow machine gives the same graph; `.graph["reading_notes"]`
    says how it ended. "two_rings" and "wheel" have one graph of each size, with a pinned x.

    >>> graph = generate("wheel", 7)
    >>> solve(graph).terminals
    ['a', 'b', 'c', 'd', 'e', 'f']
    """
    if not (isinstance(n, Integral) and isinstance(seed, Integral)):
        raise InputError(f"The size and the seed must be whole numbers, but they are {n!r} and {seed!r}.")
    return instance_digraph(family_graph(str(kind), int(n), int(seed)))


def experiment(graphs: Iterable[Any]) -> "DataFrame":
    """A table with a row for each of `graphs`, which are as for `solve`. The numbers are floats, and NaN if absent.

    `n` is the size and `lp` the Held-Karp bound. `tour`, `polished`, `optimum`, `nearest_neighbour` and `cycle_cover`
    are the weights of tours; the optimum is sought up to 40 vertices. `terminals_per_debt`, `budgets_over_lp`,
    `fullest_bill` and `tour_over_lp` are what the proof bounds. Raises InputError past 1,000 graphs, 200 vertices in
    one, or 40,000 in all.

    >>> experiment(["every_idea", "wide_gap"])[["n", "lp", "optimum"]]
       n    lp  optimum
    0  7  17.0     18.0
    1  7  17.0     21.0
    """
    from pandas import DataFrame

    is_one_graph = isinstance(graphs, nx.Graph | str | os.PathLike | DataFrame)
    if is_one_graph or not isinstance(graphs, Iterable):
        raise InputError(f"Expected a list of graphs, but got {type(graphs).__name__!r}.")
    read = []
    for place, graph in enumerate(islice(graphs, table.MOST_GRAPHS + 1)):
        try:
            read.append(make_instance(from_python(*_loaded(graph))[0]).graph)
        except InputError as error:
            raise InputError(f"The graph at index {place}: {error}") from None
    table.check_sizes([graph.n for graph in read])
    return DataFrame(map(table.row, read), columns=table.COLUMNS)


def check(dict_or_path: Result | Mapping[str, Any] | str | os.PathLike[str]) -> Report:
    """Recompute every check that a saved run allows. It may be whole or partial, ours or your own program's.

    Give a path, a dictionary, or what `solve` returned. A dictionary has the keys of the saved run, and may hold
    Fractions, floats, NumPy values, tuples and sets. The report is true if every check holds. A wrong value fails a
    check; a wrong shape raises InputError.

    >>> edges, x = [("a", "b", 1), ("b", "a", 5)], [("a", "b", 1), ("b", "a", 1)]
    >>> run = {"format_version": 1, "vertices": ["a", "b"], "edges": edges, "x": x, "terminals": {"a"}}
    >>> check(run).holds
    True
    >>> report = check(run | {"f": [("b", "a", 0.5)]})
    >>> report.first_failed_stage, report.first_failure.where
    ('terminals', 'edge b → a')
    """
    if isinstance(dict_or_path, Result):
        return check(dict_or_path.to_dict()).with_nodes(dict_or_path.nodes)
    if isinstance(dict_or_path, str | os.PathLike):
        return Report.of(read_run_file(dict_or_path))
    if not isinstance(dict_or_path, Mapping):
        raise InputError(f"Expected a run, a dictionary or a path, but got {type(dict_or_path).__name__!r}.")
    try:
        saved = _as_json(dict_or_path)
    except RecursionError:
        raise InputError("The saved run is nested too deeply, or holds itself.") from None
    return Report.of(read_run(json.dumps(saved).encode())).with_nodes(saved["vertices"])


def _as_json(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Fraction | Decimal):
        return str(value)
    if isinstance(value, Mapping) and not isinstance(value, nx.reportviews.NodeView):
        return {str(key): _as_json(entry) for key, entry in value.items()}
    if isinstance(value, Iterable):
        return [_as_json(entry) for entry in value]
    raise InputError(f"A saved run cannot hold a value of the type {type(value).__name__!r}.")
