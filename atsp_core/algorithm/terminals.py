"""The terminals T and the flow f of Theorem 2.1 and Lemma 3.4."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.walks import by_tail, path_to, search, successors, take_path, without_cycles
from atsp_core.cuts import in_units
from atsp_core.graph import Edge, Flow, Vertex
from atsp_core.records import DebtPath, Routing, Trial

NO_ROUTING = Routing((), {}, (), ())


def terminals(
    n: int, x: Flow, source_edges: Collection[Edge], first: Sequence[Vertex] = (), minimal: bool = True
) -> Routing:
    """Route the flow on `source_edges` (the paper's E₁), within x, to a minimal set of terminals.

    Every vertex starts as a terminal. The vertices in `first`, then the others in input order, are dropped if what
    they absorb can be pushed on to the remaining ones. Without `minimal`, only those that absorb nothing are.
    """
    capacity, unit = in_units(x)
    sources = {e: capacity.pop(e) for e in x if e in source_edges}
    network = _Network(n, capacity)
    for (_, head), amount in sources.items():
        network.absorbed[head] += amount
    trials = []
    for v in dict.fromkeys([*first, *range(n)]):
        absorbed = network.absorbed[v]
        if minimal or not absorbed:
            change, cut = network.try_to_drop(v)
            trials.append(Trial(v, Fraction(absorbed, unit), {e: Fraction(d, unit) for e, d in change.items()}, cut))

    # Cycles go first: two paths that each repeat no vertex could still share one between them.
    out = by_tail(without_cycles({e: amount for e, amount in network.flow.items() if amount}))
    paths, f = [], Counter[Edge]()
    for (tail, head), left in sources.items():
        while left:
            path, amount = take_path(out, head, left, network.absorbed.__contains__)
            left -= amount
            paths.append(DebtPath((tail, *path), Fraction(amount, unit)))
            f.update(dict.fromkeys(pairwise(paths[-1].path), amount))
    return Routing(tuple(network.absorbed), {e: Fraction(f[e], unit) for e in sorted(f)}, tuple(trials), tuple(paths))


class _Network:
    """A flow into the present terminals, which is kept from one attempt to the next."""

    def __init__(self, n: int, capacity: dict[Edge, int]) -> None:
        self.capacity = capacity
        self.flow = dict.fromkeys(capacity, 0)
        self.absorbed = dict.fromkeys(range(n), 0)  # its keys are the terminals
        self.neighbours = successors(n, capacity.keys() | {(v, u) for u, v in capacity})

    def try_to_drop(self, v: Vertex) -> tuple[dict[Edge, int], tuple[Vertex, ...]]:
        """Either the change of flow that dropped v, or the cut that keeps it."""
        left = self.absorbed[v]
        change, gained = Counter[Edge](), Counter[Vertex]()
        while left:
            reached, end = search(self._residual_neighbours, [v], lambda u: u != v and u in self.absorbed)
            if end is None:
                # Undoing the attempt keeps flow from leaving a terminal.
                for e, amount in change.items():
                    self.flow[e] -= amount
                return {}, tuple(sorted(reached))
            steps = list(pairwise(path_to(reached, end)))
            amount = min(left, *(self._residual(a, b) for a, b in steps))
            for a, b in steps:
                back = min(amount, self.flow.get((b, a), 0))
                for e, delta in (((b, a), -back), ((a, b), amount - back)):
                    if delta:
                        self.flow[e] += delta
                        change[e] += delta
            gained[end] += amount
            left -= amount
        del self.absorbed[v]
        for t, amount in gained.items():
            self.absorbed[t] += amount
        return {e: amount for e, amount in sorted(change.items()) if amount}, ()

    def _residual(self, a: Vertex, b: Vertex) -> int:
        return self.capacity.get((a, b), 0) - self.flow.get((a, b), 0) + self.flow.get((b, a), 0)

    def _residual_neighbours(self, a: Vertex) -> Iterator[Vertex]:
        return (b for b in self.neighbours[a] if self._residual(a, b))
