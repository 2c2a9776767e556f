"""A start on the algorithm, up to lb. Test it with: atsp-explorer stress -- python starter.py"""

import json
import sys
from fractions import Fraction
from math import ceil

import networkx as nx
from scipy.optimize import linprog

instance = json.load(sys.stdin)
V = [node["id"] for node in instance["nodes"]]
w = {(edge["source"], edge["target"]): edge["weight"] for edge in instance["edges"]}
w0, w1 = min(w.values()), max(w.values())


def held_karp():
    """Cutting planes: solve, add the cuts that less than 1 leaves, and repeat."""
    balance = [[(head == v) - (tail == v) for tail, head in w] for v in V]
    cuts = [{v} for v in V]
    while True:
        leaving = [[-(tail in S and head not in S) for tail, head in w] for S in cuts]
        values = linprog(list(w.values()), leaving, [-1] * len(cuts), balance, [0] * len(V)).x
        x = {e: Fraction(value).limit_denominator(10_000) for e, value in zip(w, values, strict=True)}
        network = nx.DiGraph((*e, {"capacity": x[e]}) for e in w)
        violated = [S for value, (S, _) in (nx.minimum_cut(network, V[0], v) for v in V[1:]) if value < 1]
        if not violated:
            return x
        cuts += violated


def inflow(flow, v):
    return sum(amount for (_, head), amount in flow.items() if head == v)


def route(x, T):
    """The flow f of Lemma 3.4, or None if T cannot take all that the expensive edges carry."""
    f = {e: x[e] for e in x if w[e] > w0}
    network = nx.DiGraph((*e, {"capacity": x[e]}) for e in x if e not in f and e[0] not in T)
    source, sink = ("source",), ("sink",)
    network.add_edges_from((source, v, {"capacity": inflow(f, v)}) for v in V)
    network.add_edges_from((t, sink) for t in T)
    value, flow = nx.maximum_flow(network, source, sink)
    return f | {(u, v): flow[u][v] for u, v in x if network.has_edge(u, v)} if value == sum(f.values()) else None


def rows(flow):
    return [[tail, head, amount] for (tail, head), amount in flow.items()]


pinned = instance["graph"].get("x")
x = {(tail, head): Fraction(amount) for tail, head, amount in pinned} if pinned else held_karp()
run = {"format_version": 1, "vertices": V, "edges": rows(w), "graph": {"x": pinned}, "x": rows(x)}

if sum(x[e] for e in x if w[e] > w0) >= 1:  # the other two regimes are yours to add
    T = V
    for v in V:
        fewer = [t for t in T if t != v]
        if fewer and route(x, fewer):
            T = fewer
    f = route(x, T)
    lb_bar = {v: w0 * inflow(x, v) + (w1 * ceil(inflow(f, v)) if v in T else 0) for v in V}
    run |= {"alpha": 100, "terminals": T, "f": rows(f), "lb": {v: Fraction(lb_bar[v]) / 10 for v in V}}
    # Next: "x_sp", the split graph of Definition 3.6.

print(json.dumps(run, default=str))  # a Fraction becomes "1/3"
