"""Verdicts on the decisions that both Predict and practice ask for. Every valid answer is right, not only ours."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from atsp_core.algorithm.bill import Payment, possible_payers
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.model.records import AuxiliaryGraph, Local
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import edge_subject, move_subject, vertex_subject
from atsp_core.scene.words import Names, num
from atsp_core.story.run_view import leaving


def judge_cut(name: Names, flow: Mapping[Edge, Fraction], inside: VertexSet) -> Verdict:
    if not 0 < len(inside) < len(name.names):
        return Verdict(False, "The set must hold some vertex, and leave some vertex outside.")
    edges = leaving(flow, inside)
    out = sum(flow[e] for e in edges)
    if out < 1:
        return Verdict(True, f"{num(out)} leaves {name.set(inside)}, but a tour must leave it at least once.")
    why = f"{num(out)} leaves {name.set(inside)}, which is enough."
    return Verdict(False, why, faults=tuple(map(edge_subject, edges)))


def judge_sink(name: Names, graph: AuxiliaryGraph, chosen: VertexSet, move: str) -> Verdict:
    """`move` is the reader's word for an auxiliary edge."""
    text = name.set(chosen)
    if chosen in graph.sinks:
        any_sink = ", and any sink would do" if len(graph.sinks) > 1 else ""
        return Verdict(True, f"No {move} leaves {text}{any_sink}.")
    for edge in graph.edges or ():
        tail, head = edge.preimage[0], edge.preimage[-1]
        if tail in chosen and head not in chosen:
            return Verdict(False, f"The {move} {name.edge((tail, head))} leaves {text}.", faults=(move_subject(edge),))
    if chosen in graph.components:  # of a class too large to list its edges
        return Verdict(False, f"Some {move} leaves {text}.")
    # A set that nothing leaves holds a sink, from which its other vertices are out of reach.
    sink = next(sink for sink in graph.sinks if sink[0] in chosen)
    beyond = next(v for v in chosen if v not in sink)
    why = f"No {move}s lead from {name(sink[0])} to {name(beyond)}, so {text} is more than one part."
    return Verdict(False, why, faults=(vertex_subject(sink[0]), vertex_subject(beyond)))


def judge_payer(
    name: Names, local: Local, terminals: Collection[Vertex], copies: Sequence[Payment], v: Vertex, why_ours: str
) -> Verdict:
    """`copies` are our payments for one expensive edge, and `why_ours` is the reason for the first of them."""
    first = copies[0]
    if v == first.payer:
        return Verdict(True, why_ours)
    if any(v == payment.payer for payment in copies):
        return Verdict(True, f"F has this edge more than once, and {name(v)} pays for a copy.")
    if v in possible_payers(local, first.edge):
        return Verdict(True, f"The debt can reach {name(v)}. Where debts meet, each may take either way on.")
    why = f"{name(v)} is no terminal, and only terminals are meant to pay for expensive edges."
    if v in terminals:
        why = f"{name(v)} is a terminal, but this edge's cost is not brought there to be paid."
    return Verdict(False, why, faults=(vertex_subject(v),))
