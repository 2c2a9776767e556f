"""Bugs to plant in `outside_program.py`, and other choices that the paper allows. Each replaces a piece of its text.

`python edits.py NAME…` runs the program with those edits.
"""

import sys
from collections import namedtuple
from functools import cache
from pathlib import Path

# `check` is the first to fail on some default graph.
Bug = namedtuple("Bug", "stage check old new")

CUTS = "for v in V[1:]) if value < 1}"
TRIAL = "            T = fewer\n"
CEILING = "w1 * ceil(inflow(f, v))"
PAYOFF = '(t, "free")): inflow(f, t) for t in T}'
SEARCHES = "onwards, back = paths_from(v, inside), paths_from(u, [e[::-1] for e in inside])"
SHORTEST_FIRST = "key=lambda candidate: len(candidate[1])"
LEVEL = 'level = "free" if sum(x_sp[e] for e in into if e[1][1] == "free") >= share else "debt"'
CAP = "ceil(inflow(x_sp, node) / share)"
CASE = 'entry[1][1] == "debt" and exit_[0][1] == "free"'
ROUTE = "paths_from(u, graph)"

# fmt: off
BUGS = {
    "no_cutting_planes": Bug("held_karp", "x_cuts", "cuts = sorted(cuts, key=sorted)", "cuts = []"),
    "connected_is_enough": Bug("held_karp", "x_cuts", CUTS, "for v in V[1:]) if value == 0}"),
    "cuts_to_one_vertex": Bug("held_karp", "x_cuts", CUTS, "for v in V[-1:]) if value < 1}"),
    "weights_ignored": Bug("held_karp", "x_optimal", "{j: w[e] for j,", "{j: 1 for j,"),
    "no_balance": Bug("held_karp", "x_balanced", "(a == v) - (b == v)", "int(b == v)"),
    "one_is_light": Bug("held_karp", "regime", "debt >= 1", "debt > 1"),
    "expensive_edges_counted": Bug("held_karp", "expensive_flow", "sum(x.get(e, 0) for e in expensive)",
                                   "sum(e in x for e in expensive)"),
    "terminals_in_every_regime": Bug("terminals", "no_terminals", "if alpha == 100:", "if debt:"),
    "f_passes_terminals": Bug("terminals", "f_stops", "and e[0] not in T} | {(t, 1): sum(x.values()) for t in T}",
                              "} | {(t, 1): 1 for t in T}"),
    "detours_overwrite": Bug("terminals", "x_prime", "x_prime.update(dict", "dict.update(x_prime, dict"),
    "detours_may_be_expensive": Bug("terminals", "detours", "paths_from(e[0], cheap)", "paths_from(e[0], w)"),
    "light_lb_from_x": Bug("terminals", "lb_light", "w0 * inflow(x_prime, v)", "w0 * inflow(x, v)"),
    "not_minimal": Bug("terminals", "terminals_minimal", "T = minimal_terminals(x)",
                       "T = [v for v in V if any(e[1] == v and e in x for e in expensive)]"),
    "trials_stop_early": Bug("terminals", "terminals_minimal", TRIAL, TRIAL + "        else:\n            break\n"),
    "f_without_capacities": Bug("terminals", "terminals_suffice", "{e: x[e] for e in cheap if e in x and",
                                "{e: len(V) for e in cheap if e in x and"),
    "f_stops_expensive_edges": Bug("terminals", "f_saturates", "return sources | {",
                                   "return {e: sources[e] for e in sources if e[0] not in T} | {"),
    "no_ceiling": Bug("terminals", "lb_definition", CEILING, "w1 * inflow(f, v)"),
    "floor_plus_one": Bug("terminals", "lb_definition", CEILING, "w1 * (inflow(f, v) // 1 + 1)"),
    "ceiling_of_x": Bug("terminals", "lb_definition", CEILING, "w1 * ceil(inflow(x, v))"),
    "one_unit_a_terminal": Bug("terminals", "lb_definition", CEILING, "w1"),
    "no_payoff": Bug("split_graph", "definition_3_6", PAYOFF, '(t, "free")): 0 for t in T}'),
    "payoff_rounded_up": Bug("split_graph", "definition_3_6", PAYOFF, '(t, "free")): ceil(inflow(f, t)) for t in T}'),
    "f_on_both_levels": Bug("split_graph", "definition_3_6", "value - f.get((u, v), 0) for",
                            "value if (u, v) in cheap else 0 for"),
    "expensive_from_debt": Bug("split_graph", "definition_3_6", '"debt" if (u, v) in cheap else "free"', '"debt"'),
    "not_a_sink": Bug("auxiliary", "sink_component", '"U": sinks[0]', '"U": parts[0]'),
    "no_postpaid": Bug("auxiliary", "aux_edges", "for t in onwards if t in T", "for t in ()"),
    "no_prepaid": Bug("auxiliary", "aux_edges", "for t in back if t in T]", "for t in ()]"),
    "cheap_part_not_empty": Bug("auxiliary", "aux_edges", "for t in onwards if t in T",
                                "for t in onwards if t in T and t != v"),
    "preimage_leaves_class": Bug("auxiliary", "aux_preimages", SEARCHES,
                                 "T = [t for t in T if t in part]; " + SEARCHES.replace("inside", "cheap")),
    "first_preimage_kept": Bug("auxiliary", "aux_edges", SHORTEST_FIRST, "key=lambda candidate: 0"),
    "preimage_by_depth_first": Bug("auxiliary", "aux_edges", SEARCHES, SEARCHES.replace("paths_from", "first_paths")),
    "mixed_kinds": Bug("rerouting", "bypass_edges", "into = [e for e in into if e[1][1] == level]", "pass"),
    "any_free_flow_will_do": Bug("rerouting", "bypass_amount", '== "free") >= share', '== "free") > 0'),
    "always_half": Bug("rerouting", "bypass_amount", "Fraction(1, 2 if T else 1)", "Fraction(1, 2)"),
    "g_stays": Bug("rerouting", "x_prime_sp", "value - max(a, b) - g}", "value - max(a, b)}"),
    "shared_flow_taken_twice": Bug("rerouting", "x_prime_sp", "value - max(a, b) - g}", "value - a - b - g}"),
    "no_caps": Bug("rerouting", "lemma_3_12", CAP, f"len(V) if share < 1 else {CAP}"),
    "no_light_caps": Bug("rerouting", "light_caps", CAP, f"len(V) if share == 1 else {CAP}"),
    "caps_doubled_after_rounding": Bug("rerouting", "lemma_3_12", CAP, "int(ceil(inflow(x_sp, node)) / share)"),
    "caps_floor_plus_one": Bug("rerouting", "lemma_3_12", CAP, "inflow(x_sp, node) // share + 1"),
    "caps_of_both_copies": Bug("rerouting", "lemma_3_12", CAP,
                               "ceil(sum(x_sp[e] for e in x_sp if e[0][0] != e[1][0] == node[0]) / share)"),
    "pieces_overwrite": Bug("patching", "y_sp", "y_sp[tail, head] += copies", "y_sp[tail, head] = copies"),
    "levels_overwrite": Bug("patching", "y", "y[tail[0], head[0]] += copies if tail[0] != head[0] else 0",
                            "y[tail[0], head[0]] = y_sp[tail, head] if tail[0] != head[0] else 0"),
    "ends_swapped": Bug("patching", "loose_ends", '"entry": entry, "exit": exit_', '"entry": exit_, "exit": entry'),
    "literal_rule": Bug("patching", "walk_rule", CASE, CASE.replace("exit_[0]", "exit_[1]")),
    "never_by_a_terminal": Bug("patching", "walk_rule", CASE, "False"),
    "only_before_expensive_exits": Bug("patching", "walk_rule", CASE, CASE + ' and exit_[1][1] == "debt"'),
    "by_a_terminal_whenever_possible": Bug("patching", "walks_shortest", CASE,
                                           "any(v in paths_from(t, [e for e in cheap if {*e} <= {*U}]) for t in T)"),
    "last_leg_may_be_expensive": Bug("patching", "walks", "for a, b in cheap if a in U", "for a, b in w if a in U"),
    "lightest_walk": Bug("patching", "walks_shortest", ROUTE,
                         "paths_by(lambda e: 99 * weight(graph[e]) + 1, u, graph)"),
    "fewest_edges_walk": Bug("patching", "walks_shortest", ROUTE,
                             'paths_by(lambda e: 99 * len(graph[e]["preimage"]) - 98, u, graph)'),
    "any_walk": Bug("patching", "walks_shortest", ROUTE, "first_paths(u, graph)"),
    "preimages_skipped": Bug("patching", "walks", 'hop["preimage"][1:]), *last', 'hop["preimage"][-1:]), *last'),
    "F_is_y": Bug("patching", "patched_sum", "F = y + Counter(", "F = y or Counter("),
    "F_is_a_union": Bug("patching", "patched_sum", "F = y + Counter(", "F = y | Counter("),
    "walks_as_sets": Bug("patching", "patched_sum", 'for e in pairwise(each["walk"]))',
                         'for e in set(pairwise(each["walk"])))'),
}

CHOICES = {
    "reversed_order": ("w0, w1 = min", "V, w = V[::-1], dict(reversed(w.items()))\nw0, w1 = min"),
    "own_lp": ('given["graph"].get("x")', "None"),
    "unused_detours": ("for e in expensive if e in x}\n        for", "for e in expensive}\n        for"),
    "simple_paths": (SEARCHES, "onwards = paths_from(v, [e for e in inside if u not in e]); "
                               "back = paths_from(u, [e[::-1] for e in inside if v not in e])"),
    "loops": ("        if path[0] != path[-1]:", "        if True:"),
    "postpaid_first": (SHORTEST_FIRST, "key=lambda candidate: (candidate[0], len(candidate[1]))"),
    "last_sink": ('"U": sinks[0]', '"U": sinks[-1]'),
    "debt_first": (LEVEL, 'level = "debt" if sum(x_sp[e] for e in into if e[1][1] == "debt") >= share else "free"'),
    "lightest_rounding": ('max_flow(capacity, "source", "end")',
                          'max_flow(capacity, "source", "end", '
                          "lambda *graph: paths_by(lambda e: cost[e] - cost[e[::-1]], *graph))"),
    "idle_edges": ("    capacity, cost = {}, Counter()\n",
                   "    capacity, cost = {}, Counter()\n"
                   '    idle = [((u, "free"), (v, "debt" if share < 1 else "free")) '
                   "for u, v in (expensive if share < 1 else cheap)]\n"
                   "    arcs = [*((*e, e) for e in [*idle, *x_sp]), *arcs]\n"),
    "farthest_terminal": ("next(t for t in back if", "next(t for t in reversed(back) if"),
    "any_light_path": ("[graph[e] for e in pairwise(paths_from(u, graph)",
                       "[graph[e] for e in pairwise((paths_from if T else first_paths)(u, graph)"),
    "no_labels": ('"terminal": terminal,', '"terminal": None,'),
}
# fmt: on


@cache
def edited(*names):
    """The program, compiled. Raises LookupError if an edit finds no place, as when two want the same."""
    path = Path(__file__).with_name("outside_program.py")
    source = path.read_text(encoding="utf-8")
    for name in names:
        old, new = BUGS[name][2:] if name in BUGS else CHOICES[name]
        if source.count(old) != 1:
            raise LookupError(f"{name} has no single place in the program")
        source = source.replace(old, new)
    return compile(source, path, "exec")


if __name__ == "__main__":
    exec(edited(*sys.argv[1:]), {})
