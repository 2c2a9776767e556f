"""Another implementation, up to F, that shares nothing with ours. `edits.py` plants bugs and other choices in it.

It needs only the standard library, so that it starts quickly.
"""

import json
import sys
from collections import Counter, deque
from fractions import Fraction
from itertools import pairwise
from math import ceil

given = json.load(sys.stdin)
V = [node["id"] for node in given["nodes"]]
w = {(edge["source"], edge["target"]): Fraction(str(edge["weight"])) for edge in given["edges"]}
w0, w1 = min(w.values()), max(w.values())
cheap, expensive = [e for e in w if w[e] == w0], [e for e in w if w[e] > w0]
partition, pinned = given["graph"]["partition"], given["graph"].get("x")
run = {"format_version": 1, "vertices": V, "edges": [[*e, w[e]] for e in w]}


def paths_from(start, edges):
    """A path with the fewest edges to each vertex that can be reached."""
    out, paths, queue = {}, {start: [start]}, deque([start])
    for u, v in edges:
        out.setdefault(u, []).append(v)
    while queue:
        u = queue.popleft()
        for v in out.get(u, ()):
            if v not in paths:
                paths[v] = [*paths[u], v]
                queue.append(v)
    return paths


def paths_by(length, start, edges):
    """The same for any lengths with no negative cycle."""
    paths, distance, changed = {start: [start]}, {start: 0}, True
    while changed:
        changed = False
        for u, v in edges:
            if u in paths and (v not in paths or distance[u] + length((u, v)) < distance[v]):
                paths[v], distance[v], changed = [*paths[u], v], distance[u] + length((u, v)), True
    return paths


def first_paths(start, edges):
    """The paths that a depth-first search finds."""
    paths, stack = {}, [[start]]
    while stack:
        path = stack.pop()
        if paths.setdefault(path[-1], path) is path:
            stack += [[*path, v] for u, v in edges if u == path[-1]]
    return paths


def max_flow(capacity, source, sink, search=paths_from):
    """The flow, its value, and the source's side of a minimum cut."""
    room, value = Counter(capacity), 0
    while sink in (paths := search(source, [e for e in room if room[e]])):
        amount = min(room[e] for e in pairwise(paths[sink]))
        value += amount
        for u, v in pairwise(paths[sink]):
            room[u, v] -= amount
            room[v, u] += amount
    return {e: capacity[e] - room[e] for e in capacity if capacity[e] > room[e]}, value, set(paths)


def held_karp():
    """The dual simplex method with Bland's rule. A row says: its basic variable + Σ entry · variable = row[None]."""
    edges = list(w)
    cost, rows = {j: w[e] for j, e in enumerate(edges)}, {}

    def subtract(row, factor, other):
        for j, entry in other.items():
            row[j] = row.get(j, 0) - factor * entry
            if not row[j]:
                del row[j]

    def at_least(bound, coefficient):
        slack = len(edges) + len(rows)
        row = {j: Fraction(-c) for j, e in enumerate(edges) if (c := coefficient(*e))} | {slack: 1, None: -bound}
        for basic in [j for j in row if j in rows]:
            subtract(row, row[basic], rows[basic])
        rows[slack] = row

    for v in V:
        at_least(0, lambda a, b, v=v: (a == v) - (b == v))
    cuts = [{v} for v in V]
    while cuts:
        for S in cuts:
            at_least(1, lambda a, b, S=S: int(a in S and b not in S))
        while negative := [basic for basic, row in rows.items() if row.get(None, 0) < 0]:
            row = rows.pop(min(negative))
            _, k = min((cost.get(j, 0) / -entry, j) for j, entry in row.items() if j is not None and entry < 0)
            row = {j: Fraction(entry) / row[k] for j, entry in row.items()}
            for other in (cost, *rows.values()):
                if k in other:
                    subtract(other, other[k], row)
            rows[k] = row
        x = {e: rows[j][None] for j, e in enumerate(edges) if rows.get(j, {}).get(None)}
        cuts = {frozenset(S) for _, value, S in (max_flow(x, V[0], v) for v in V[1:]) if value < 1}
        cuts = sorted(cuts, key=sorted)
    return x


def inflow(flow, v):
    return sum(amount for e, amount in flow.items() if e[1] == v)


def route(x, T):
    """f, if T can take all the expensive flow."""
    sources = {e: x[e] for e in expensive if e in x}
    capacity = {e: x[e] for e in cheap if e in x and e[0] not in T} | {(t, 1): sum(x.values()) for t in T}
    flow, value, _ = max_flow(capacity | {(0, v): inflow(sources, v) for v in V}, 0, 1)
    return sources | {e: flow[e] for e in cheap if e in flow} if value == sum(sources.values()) else None


def auxiliary_graph(part, T):
    inside, found = [e for e in cheap if set(e) <= set(part)], {}
    candidates = [("cheap", list(e)) for e in inside]
    for u, v in (e for e in expensive if set(e) <= set(part)):
        onwards, back = paths_from(v, inside), paths_from(u, [e[::-1] for e in inside])
        candidates += [("postpaid", [u, *onwards[t]]) for t in onwards if t in T]
        candidates += [("prepaid", [*back[t][::-1], v]) for t in back if t in T]
    for kind, path in sorted(candidates, key=lambda candidate: len(candidate[1])):
        if path[0] != path[-1]:
            found.setdefault((path[0], path[-1]), {"kind": kind, "preimage": path})
    return found


def components(part, graph):
    reach = {v: paths_from(v, graph) for v in part}
    parts = list(dict.fromkeys(tuple(u for u in part if u in reach[v] and v in reach[u]) for v in part))
    sinks = [each for each in parts if len(reach[each[0]]) == len(each)]
    return {"edges": list(graph.values()), "components": parts, "sinks": sinks, "U": sinks[0]}


def bypass(x_sp, U, share):
    """`share` from entering edges of one level, through U, to leaving edges."""
    into = [e for e in x_sp if e[0][0] not in U and e[1][0] in U]
    level = "free" if sum(x_sp[e] for e in into if e[1][1] == "free") >= share else "debt"
    into = [e for e in into if e[1][1] == level]
    inside = {e: x_sp[e] for e in x_sp if e[0][0] in U and e[1][0] in U}
    out = [e for e in x_sp if e[0][0] in U and e[1][0] not in U]
    capacity = {("start", "source"): share} | inside
    capacity |= {step: x_sp[e] for e in into for step in (("source", e), (e, e[1]))}
    capacity |= {step: x_sp[e] for e in out for step in ((e[0], e), (e, "end"))}
    flow, _, _ = max_flow(capacity, "start", "end")
    entering = {e: flow[e, e[1]] for e in into if (e, e[1]) in flow}
    leaving = {e: flow[e, "end"] for e in out if (e, "end") in flow}
    return level, entering, {e: flow[e] for e in inside if e in flow}, leaving


def rerouted(x_sp, bypasses):
    pieces = {}
    for e, value in x_sp.items():
        A, a = next((((i, "aux"), each[3][e]) for i, each in enumerate(bypasses) if e in each[3]), (None, 0))
        B, b = next((((i, "aux"), each[1][e]) for i, each in enumerate(bypasses) if e in each[1]), (None, 0))
        both, g = min(a, b), sum(each[2].get(e, 0) for each in bypasses)
        pieces |= {(A, B, e): both, (A, e[1], e): a - both, (e[0], B, e): b - both, (*e, e): value - max(a, b) - g}
    return {arc: amount for arc, amount in pieces.items() if amount}


def rounded(x_sp, arcs, share):
    """A whole flow from each A_i back to the A_i, within the degree caps."""
    capacity, cost = {}, Counter()
    for arc in arcs:
        capacity |= {((arc[0], "out"), arc): len(V), (arc, (arc[1], "in")): len(V)}
        cost[(arc[0], "out"), arc] = int(w.get((arc[2][0][0], arc[2][1][0]), 0))
        node = arc[0]
        if node[1] == "aux":
            capacity |= {("source", (node, "out")): 1, ((node, "in"), "end"): 1}
        else:
            capacity[(node, "in"), (node, "out")] = ceil(inflow(x_sp, node) / share)
    flow, _, _ = max_flow(capacity, "source", "end")
    return {arc: flow[e] for arc in arcs if (e := (arc, (arc[1], "in"))) in flow}


def weight(hop):
    return sum(w[e] for e in pairwise(hop["preimage"]))


def patch(i, U, graph, y_prime_sp, T):
    entry = next(arc[2] for arc in y_prime_sp if arc[1] == (i, "aux"))
    exit_ = next(arc[2] for arc in y_prime_sp if arc[0] == (i, "aux"))
    u, v = entry[1][0], exit_[0][0]
    last_leg, terminal = [v], None
    if entry[1][1] == "debt" and exit_[0][1] == "free":
        back = paths_from(v, [(b, a) for a, b in cheap if a in U and b in U])
        terminal = next(t for t in back if t in T)
        last_leg = back[terminal][::-1]
    hops = [graph[e] for e in pairwise(paths_from(u, graph)[last_leg[0]])]
    walk = [u, *(step for hop in hops for step in hop["preimage"][1:]), *last_leg[1:]]
    return {"entry": entry, "exit": exit_, "terminal": terminal, "hops": hops, "walk": walk}


def rows(values):
    return [[*key, value] for key, value in values.items() if value]


def minimal_terminals(x):
    T = V
    for v in V:
        if route(x, fewer := [t for t in T if t != v]):
            T = fewer
    return T


def up_to_the_split_graph():
    x = {(u, v): Fraction(value) for u, v, value in pinned or ()} or held_karp()
    x = {e: value for e, value in x.items() if value}
    debt = sum(x.get(e, 0) for e in expensive)
    alpha = 100 if debt >= 1 else 6 if debt else 3
    run.update(graph={"x": pinned}, x=rows(x), alpha=alpha)
    x_prime, detours, T, f = Counter(x), {}, [], {}
    if alpha == 6:
        detours = {e: paths_from(e[0], cheap)[e[1]] for e in expensive if e in x}
        for e, path in detours.items():
            x_prime.update(dict.fromkeys(pairwise(path), x_prime.pop(e, 0)))
    if alpha == 100:
        T = minimal_terminals(x)
        f = route(x, T)
    lb = {v: w0 * inflow(x_prime, v) + (w1 * ceil(inflow(f, v)) if v in T else 0) for v in V}
    x_sp = {((u, "free"), (v, "free")): value - f.get((u, v), 0) for (u, v), value in x_prime.items()}
    x_sp |= {((u, "debt" if (u, v) in cheap else "free"), (v, "debt")): value for (u, v), value in f.items()}
    x_sp |= {((t, "debt"), (t, "free")): inflow(f, t) for t in T}
    run["regime"] = {"expensive_flow": debt, "x_prime": rows(x_prime), "detours": rows(detours)}
    run.update(terminals=T, f=rows(f), lb={v: lb[v] / {100: 10, 6: 2, 3: 1}[alpha] for v in V}, x_sp=rows(x_sp))
    return T, {e: value for e, value in x_sp.items() if value}


def local_connectivity(T, x_sp):
    graphs = [auxiliary_graph(part, T) for part in partition]
    auxiliary = [components(part, graph) for part, graph in zip(partition, graphs, strict=True)]
    run["local"] = local = {"partition": partition, "auxiliary": auxiliary}
    sinks, share = [each["U"] for each in auxiliary], Fraction(1, 2 if T else 1)
    bypasses = [bypass(x_sp, U, share) for U in sinks]
    local["bypasses"] = [
        {"level": level, "entering": rows(entering), "inside": rows(inside), "leaving": rows(leaving)}
        for level, entering, inside, leaving in bypasses
    ]
    x_prime_sp = rerouted(x_sp, bypasses)
    y_prime_sp, y_sp, y = rounded(x_sp, x_prime_sp, share), Counter(), Counter()
    for (_, _, (tail, head)), copies in y_prime_sp.items():
        y_sp[tail, head] += copies
        y[tail[0], head[0]] += copies if tail[0] != head[0] else 0
    local.update(x_prime_sp=rows(x_prime_sp), y_prime_sp=rows(y_prime_sp), y_sp=rows(y_sp), y=rows(y))
    patches = [patch(i, U, graph, y_prime_sp, T) for i, (U, graph) in enumerate(zip(sinks, graphs, strict=True))]
    F = y + Counter(e for each in patches for e in pairwise(each["walk"]))
    local.update(patches=patches, F=rows(F))


try:
    local_connectivity(*up_to_the_split_graph())
except (KeyError, StopIteration, TypeError, AttributeError, ValueError):
    # A wrong stage can leave a later one with no way on. What there is so far then tells more than a crash.
    if "x" not in run:
        raise
print(json.dumps(run, default=str))
