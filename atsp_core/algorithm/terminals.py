"""The terminals T and the flow f of Theorem 2.1 and Lemma 3.4."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise

from atsp_core.algorithm.residual import ResidualNetwork
from atsp_core.algorithm.walks import by_tail, path_to, search, take_path, without_cycles
from atsp_core.model.graph import Edge, Flow, Vertex
from atsp_core.model.records import DebtPath, Routing, Trial

NO_ROUTING = Routing((), {}, (), ())


def terminals(
    n: int, x: Flow, source_edges: Collection[Edge], first: Sequence[Vertex] = (), minimal: bool = True
) -> Routing:
    """Route the flow on `source_edges` (the paper's E₁), within x, to a minimal set of terminals.

    Every vertex starts as a terminal. The vertices in `first`, then the others in input order, are dropped if what
    they absorb can be pushed on to the remaining ones. Without `minimal`, only those that absorb nothing are.
    """
    network = ResidualNetwork(n, x, source_edges)
    unit, flow = network.unit, Counter[Edge]()
    absorbed = {v: network.supply[v] for v in range(n)}  # its keys are the terminals
    trials = []
    for v in dict.fromkeys([*first, *range(n)]):
        if minimal or not absorbed[v]:
            trials.append(_try_to_drop(network, flow, absorbed, v))

    paths = debt_paths(network.sources, {e: flow[e] for e in network.capacity if flow[e]}, absorbed, unit)
    f = Counter[Edge]()
    for debt in paths:
        f.update(dict.fromkeys(pairwise(debt.path), int(debt.amount * unit)))
    return Routing(tuple(absorbed), network.exact(f), tuple(trials), paths)


def terminals_within(n: int, x: Flow, source_edges: Collection[Edge], T: Collection[Vertex]) -> Routing:
    """If T can take all the flow, this leaves T without the terminals that it can spare, the first ones first."""
    return terminals(n, x, source_edges, first=[v for v in range(n) if v not in T])


def debt_paths(
    sources: Mapping[Edge, int], flow: Mapping[Edge, int], T: Collection[Vertex], unit: int
) -> tuple[DebtPath, ...]:
    """Follow what each source edge brings along `flow` to the first terminal. Amounts count in 1/unit."""
    # Cycles go first: two paths that each repeat no vertex could still share one between them.
    out = by_tail(without_cycles(flow))
    paths = []
    for (tail, head), left in sources.items():
        while left:
            path, amount = take_path(out, head, left, T.__contains__)
            left -= amount
            paths.append(DebtPath((tail, *path), Fraction(amount, unit)))
    return tuple(paths)


def _try_to_drop(network: ResidualNetwork, flow: Counter[Edge], absorbed: dict[Vertex, int], v: Vertex) -> Trial:
    """Push what v absorbs on to the other terminals. `flow` and `absorbed` change only if all of it gets there."""
    left, held = absorbed[v], Fraction(absorbed[v], network.unit)
    change, gained = Counter[Edge](), Counter[Vertex]()
    while left:
        reached, end = search(partial(network.heads, flow), [v], lambda u: u != v and u in absorbed)
        if end is None:
            # Undoing the attempt keeps flow from leaving a terminal.
            flow.subtract(change)
            return Trial(v, held, {}, tuple(sorted(reached)))
        amount, pushed = network.augment(flow, path_to(reached, end), left)
        change.update(pushed)
        gained[end] += amount
        left -= amount
    del absorbed[v]
    for t, amount in gained.items():
        absorbed[t] += amount
    return Trial(v, held, network.exact(change), ())
