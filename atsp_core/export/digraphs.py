"""A run's flows and multisets as networkx graphs, on the caller's own nodes."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import networkx as nx

from atsp_core.algorithm.auxiliary import ClassGraphs
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph
from atsp_core.model.records import AUX, Arc, Node, SplitEdge
from atsp_core.model.run import Run

GRAPHS = ("x", "f", "x_sp", "x_prime_sp", "y_prime_sp", "y_sp", "y", "F", "tour", "auxiliary")
READING_NOTES = "reading_notes"  # the attribute of a loaded graph that says what reading changed
LEVELS = ("free", "debt", "aux")  # as the saved run writes them


def run_digraph(run: Run, name: str, nodes: Sequence[Hashable]) -> nx.DiGraph:
    """`nodes` has the caller's node for each vertex."""
    local = run.local
    match name:
        case "x":
            return _on_G(run, nodes, run.x)
        case "f":
            return _on_G(run, nodes, run.routing.f)
        case "y" | "F":
            return _on_G(run, nodes, getattr(local, name))
        case "tour":
            graph = _on_G(run, nodes, Counter(pairwise(run.tour.walk)))
            graph.graph["walk"] = [nodes[v] for v in run.tour.walk]
            return graph
        case "x_sp":
            return _on_copies(nx.DiGraph(), run, nodes, run.x_sp)
        case "y_sp":
            return _on_copies(nx.DiGraph(), run, nodes, local.y_sp)
        case "x_prime_sp" | "y_prime_sp":
            return _on_copies(nx.MultiDiGraph(), run, nodes, getattr(local, name))
        case "auxiliary":
            return _auxiliary(run, nodes)
    raise InputError(f"There is no graph named {name!r}. The graphs are: {', '.join(GRAPHS)}.")


def _vertices(run: Run, nodes: Sequence[Hashable]) -> nx.DiGraph:
    graph, T = nx.DiGraph(), set(run.routing.terminals)
    for v, node in enumerate(nodes):
        graph.add_node(node, terminal=v in T, lb=run.lb[v])
    return graph


def _on_G(run: Run, nodes: Sequence[Hashable], values: Mapping[Edge, Fraction] | Mapping[Edge, int]) -> nx.DiGraph:
    graph = _vertices(run, nodes)
    for (u, v), value in values.items():
        graph.add_edge(nodes[u], nodes[v], weight=run.instance.weights[u, v], flow=value)
    return graph


def _on_copies(
    graph: nx.DiGraph, run: Run, nodes: Sequence[Hashable], values: Mapping[SplitEdge, Any] | Mapping[Arc, Any]
) -> nx.DiGraph:
    def named(node: Node) -> tuple[Hashable, str]:
        return node.v if node.level == AUX else nodes[node.v], LEVELS[node.level]

    for line, value in values.items():
        tail, head = line.origin if isinstance(line, Arc) else line
        weight = Fraction(0) if tail.v == head.v else run.instance.weights[tail.v, head.v]
        origin = {"origin": (named(tail), named(head))} if isinstance(line, Arc) else {}
        graph.add_edge(named(line[0]), named(line[1]), weight=weight, flow=value, **origin)
    return graph


def _auxiliary(run: Run, nodes: Sequence[Hashable]) -> nx.DiGraph:
    """The auxiliary graphs of all classes, side by side."""
    graph, local = _vertices(run, nodes), run.local
    classes = ClassGraphs(run.instance, run.routing.terminals, local.partition)
    used = Counter((hop.preimage[0], hop.preimage[-1]) for patch in local.patches for hop in patch.hops)
    for i, (part, record) in enumerate(zip(local.partition, local.auxiliary, strict=False)):
        U = set(record.U)
        for v in part:
            graph.nodes[nodes[v]].update(part=i, in_U=v in U)
        # The record of a large class does not list them.
        for edge in record.edges or (edge for u in part for edge in classes.edges_from(u).values()):
            u, v = edge.preimage[0], edge.preimage[-1]
            weight = run.instance.weight(Counter(pairwise(edge.preimage)))
            preimage = [nodes[step] for step in edge.preimage]
            graph.add_edge(nodes[u], nodes[v], kind=edge.kind, preimage=preimage, weight=weight, flow=used[u, v])
    return graph


def instance_digraph(graph: Graph) -> nx.DiGraph:
    """A graph with all that a file can say about it, in the attributes that `from_networkx` reads."""
    names, digraph = graph.names, nx.DiGraph()
    digraph.add_nodes_from(names)
    for name, position in zip(names, graph.positions or (), strict=False):
        digraph.nodes[name]["pos"] = position
    for (u, v), weight in graph.weights.items():
        digraph.add_edge(names[u], names[v], weight=weight.numerator if weight.denominator == 1 else weight)
    settings: dict[str, object] = {
        "title": graph.title or None,
        "lesson": graph.lesson or None,
        "threshold": graph.threshold,
        "partition": graph.partition and [[names[v] for v in part] for part in graph.partition],
        "x": {(names[u], names[v]): value for (u, v), value in (graph.x or {}).items()} or None,
        READING_NOTES: list(graph.notes) or None,
    }
    digraph.graph.update({key: value for key, value in settings.items() if value is not None})
    return digraph
