"""The residual network of Lemma 3.4, for finding the terminals and for following the proof of Theorem 2.1.

It is ours and not networkx's because a flow is kept and augmented from one question to the next, where a library would
solve each max-flow afresh.

Conventions: amounts are whole multiples of 1/unit. The source s is not a vertex; its edges become a `supply` at their
heads. A flow is a Counter on the other edges, which the caller owns, so that several can share one network.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.walks import successors
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Edge, Flow, Vertex


class ResidualNetwork:
    def __init__(self, n: int, x: Flow, source_edges: Collection[Edge]) -> None:
        self.capacity, self.unit = in_units(x)
        self.sources = {e: self.capacity.pop(e) for e in x if e in source_edges}
        self.supply = Counter[Vertex]()
        for (_, head), amount in self.sources.items():
            self.supply[head] += amount
        self.neighbours = successors(n, self.capacity.keys() | {(v, u) for u, v in self.capacity})

    def exact(self, amounts: Mapping[Edge, int]) -> Flow:
        return {e: Fraction(amount, self.unit) for e, amount in sorted(amounts.items()) if amount}

    def room(self, f: Counter[Edge], u: Vertex, v: Vertex) -> int:
        """c_f(u, v): what is left of the capacity, plus the flow on (v, u) that could be undone."""
        return self.capacity.get((u, v), 0) - f.get((u, v), 0) + f.get((v, u), 0)

    def heads(self, f: Counter[Edge], u: Vertex) -> Iterator[Vertex]:
        return (v for v in self.neighbours[u] if self.room(f, u, v))

    def tails(self, f: Counter[Edge], v: Vertex, within: Collection[Vertex] | None = None) -> Iterator[Vertex]:
        return (u for u in self.neighbours[v] if self.room(f, u, v) and (within is None or u in within))

    def augment(self, f: Counter[Edge], path: Sequence[Vertex], most: int) -> tuple[int, Counter[Edge]]:
        """Send up to `most` along a residual path. Returns the amount, and the change that this made to f."""
        amount = min([most, *(self.room(f, u, v) for u, v in pairwise(path))])
        change = Counter[Edge]()
        for u, v in pairwise(path):
            undone = min(amount, f[v, u])
            change[v, u] -= undone
            change[u, v] += amount - undone
        f.update(change)
        return amount, change
