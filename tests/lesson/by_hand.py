"""The lesson's quantities from their definitions, with SciPy and networkx and none of the algorithm's code."""

from collections import Counter
from fractions import Fraction
from itertools import chain, combinations, pairwise, permutations
from math import ceil

import networkx as nx
from scipy.optimize import linprog

from atsp_core.lesson import lesson_story

SCREENS = {step.key: step for step in lesson_story()["lesson"].steps}


def run_of(key):
    return SCREENS[key].scene().own


def drawn(key, *roles, scene=None):
    """The edges of G that a screen puts forward: those in these roles, or else all that are not greyed out."""
    arrows = (scene or SCREENS[key].scene()).panels[0].arrows
    shown = (arrow for arrow in arrows if (arrow.role in roles if roles else arrow.role != "unused"))
    return Counter(e for arrow in shown for e in arrow.stands_for)


def positions(key):
    """Every position of a screen's game, by its state."""
    game = SCREENS[key].game
    return {state: game.at(state) for state in game.states()}


def vertices(run, names):
    return [run.instance.graph.index[name] for name in names.split()]


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def weight(run, edges):
    return sum(run.instance.weights[e] * copies for e, copies in Counter(edges).items())


def walk_weight(run, names):
    return weight(run, pairwise(vertices(run, names)))


def lp(run):
    """With every cut written out."""
    edges, V = list(run.instance.weights), range(run.instance.n)
    cuts = [[-(u in S and v not in S) for u, v in edges] for S in subsets(V) if 0 < len(S) < len(V)]
    balance = [[(u == w) - (v == w) for u, v in edges] for w in V]
    costs = [float(run.instance.weights[e]) for e in edges]
    return Fraction(linprog(costs, cuts, [-1] * len(cuts), balance, [0] * len(V)).fun).limit_denominator(1000)


def best_tour(run):
    G = nx.DiGraph([(u, v, {"weight": int(w)}) for (u, v), w in run.instance.weights.items()])
    distance = dict(nx.all_pairs_dijkstra_path_length(G))
    orders = permutations(range(1, run.instance.n))
    return min(sum(distance[u][v] for u, v in pairwise([0, *order, 0])) for order in orders)


def into(flow, v):
    return sum(value for (_, head), value in flow.items() if head == v)


def out_of(flow, v):
    return sum(value for (tail, _), value in flow.items() if tail == v)


def natural_budget(run, S):
    return sum(run.instance.weights[u, v] * value for (u, v), value in run.x.items() if v in S)


def budget(run, S):
    """lb̄ of Section 3.1."""
    rich = set(S) & set(run.routing.terminals)
    cheap = sum(into(run.x, v) for v in set(S))
    return run.instance.w0 * cheap + run.instance.w1 * sum(ceil(into(run.routing.f, t)) for t in rich)


def touched(edges):
    return set(chain.from_iterable(edges))


def balanced(flow):
    return all(into(flow, v) == out_of(flow, v) for v in touched(flow))


def leaves(edges, S):
    return any(u in S and v not in S for u, v in edges)


def lightness(run, F):
    """The largest weight of a component of F, in budgets of that component."""
    return max(
        weight(run, {e: copies for e, copies in F.items() if e[0] in C}) / budget(run, C)
        for C in nx.weakly_connected_components(nx.DiGraph(list(F)))
    )


def debt_reaches(run, T):
    """Whether a maximum flow takes all of x*(E₁) along cheap edges to T."""
    network = nx.DiGraph()
    network.add_edges_from((t, "sink") for t in T)
    network.add_edges_from(
        (u, v, {"capacity": x}) for (u, v), x in run.x.items() if (u, v) not in run.instance.expensive
    )
    debt = {e: x for e, x in run.x.items() if e in run.instance.expensive}
    network.add_edges_from(("source", v, {"capacity": into(debt, v)}) for v in range(run.instance.n))
    return bool(T) and nx.maximum_flow_value(network, "source", "sink") == sum(debt.values())
