"""The proof of Lemma 3.14 on a run: the rounded cycle through A_i, where the exit of U_i stays inside V_i."""

from itertools import pairwise

from atsp_core.deferred import nx
from atsp_core.model.records import AUX, Arc, Local, Node


def exits_inside(local: Local) -> list[int]:
    """The classes whose crossing needs the proof: the edge out of A_i does not itself leave V_i."""
    return [i for i, patch in enumerate(local.patches) if patch.exit[1].v in local.partition[i]]


def rounded_cycle(local: Local, i: int) -> list[Arc]:
    """The fewest arcs of y′_sp from A_i back to A_i. The first is the exit of U_i, and the last is its entry."""
    A = Node(i, AUX)
    graph = nx.DiGraph((arc.tail, arc.head, {"arc": arc}) for arc in local.y_prime_sp)
    (after_exit,) = graph.successors(A)
    nodes = [A, *nx.shortest_path(graph, after_exit, A)]
    return [graph.edges[pair]["arc"] for pair in pairwise(nodes)]
