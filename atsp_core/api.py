"""The calls that take a networkx graph or a matrix."""

from collections.abc import Hashable, Iterable
from typing import Any

from atsp_core.checks import CheckedRun
from atsp_core.formats import from_python, parse_partition
from atsp_core.model.errors import InputError
from atsp_core.model.graph import partition_by_name
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from atsp_core.saved_run import run_to_dict


class Result(CheckedRun):
    """What `solve` returns: every stage's record, and the checks of the paper's lemmas."""

    def to_dict(self) -> dict[str, Any]:
        """The run in its saved JSON form."""
        return run_to_dict(self)

    def _repr_svg_(self) -> str:
        from atsp_core.export.notebook import run_svg  # matplotlib is slow to import, and only a notebook needs it

        return run_svg(self)


def solve(graph: Any, partition: Iterable[Iterable[Hashable]] | str | None = None, weight: str = "weight") -> Result:
    """Run the whole algorithm on `graph`, which is left unchanged. `.to_dict()` gives every record and check.

    `graph` is a networkx graph, or a square matrix with `inf` for no edge: a NumPy array, nested lists, a DataFrame
    or a SciPy sparse matrix. `partition` is the one whose local connectivity is recorded: classes of the graph's
    nodes, or text such as "a,b|c,d". More than two weights are rounded up to two. Raises InputError if the graph has
    no tour.

    >>> import networkx as nx
    >>> solve(nx.cycle_graph(4, nx.DiGraph), [[0, 1], [2, 3]]).to_dict()["lp_value"]
    '4'

    Reference: Svensson, Tarnawski and Végh, Constant Factor Approximation for ATSP with Two Edge Weights.
    """
    own, nodes = from_python(graph, weight)
    instance = make_instance(own)
    if partition is None or isinstance(partition, str):
        return Result.of(solve_instance(instance, None if partition is None else parse_partition(own, partition)))
    names = dict(zip(nodes, own.names, strict=True))
    try:
        classes = [[names[node] for node in part] for part in partition]
    except KeyError as error:
        raise InputError(f"The partition names {error.args[0]!r}, which is not a vertex.") from None
    except TypeError:
        raise InputError("The partition must be a collection of classes, each a collection of nodes.") from None
    return Result.of(solve_instance(instance, partition_by_name(own, classes)))


def tour(graph: Any, weight: str = "weight") -> list[Hashable]:
    """The polished closed walk through every node, along the graph's own edges. `graph` is as for `solve`.

    >>> import networkx as nx
    >>> tour(nx.cycle_graph("abc", nx.DiGraph))
    ['a', 'b', 'c', 'a']
    """
    own, nodes = from_python(graph, weight)
    return [nodes[v] for v in Result.of(solve_instance(make_instance(own))).polished.walk]
