"""The objects in the proof of Theorem 2.1, for the network of Lemma 3.4 and a given T.

The algorithm needs none of this. D is G with every source edge starting at s instead, and its capacities are x.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.algorithm.residual import ResidualNetwork
from atsp_core.algorithm.walks import path_to, search, without_cycles
from atsp_core.model.graph import Edge, Flow, Vertex, VertexSet

MOST_TERMINALS = 10  # ties can make the search for the lexicographic maximum visit every subset of T
QUARTER = Fraction(1, 4)


@dataclass(frozen=True)
class Residual:
    """D_f. The source edges are saturated, so no arc leaves s."""

    arcs: Flow  # c_f between two vertices of V: the room on (u, v) plus the flow on (v, u)
    to_source: Mapping[Vertex, Fraction]

    def between(self, X: Collection[Vertex], Y: Collection[Vertex]) -> Fraction:
        """δ_f(X, Y), for disjoint sets."""
        X, Y = set(X), set(Y)
        return _total(room for (u, v), room in self.arcs.items() if u in X and v in Y)

    def into(self, X: Collection[Vertex]) -> Fraction:
        """δ_f⁻(X)."""
        return self.between({u for u, _ in self.arcs}.difference(X), X)

    def out_of(self, X: Collection[Vertex]) -> Fraction:
        """δ_f⁺(X), which counts the arcs back to s."""
        return self.between(X, {v for _, v in self.arcs}.difference(X)) + self.back(X)

    def back(self, X: Collection[Vertex]) -> Fraction:
        return _total(self.to_source.get(v, Fraction(0)) for v in X)


@dataclass(frozen=True)
class Small:
    """A small terminal t_i with its set of Claim 4."""

    i: int  # its place in the order, from 0
    B: VertexSet
    own: VertexSet  # B_i ∖ B*
    leak: Fraction  # δ_f⁻(B_i) − δ_f(A, B_i)
    alpha: Fraction
    beta: Fraction


@dataclass(frozen=True)
class FlowProof:
    order: tuple[Vertex, ...]  # t_1, …, t_k
    z: tuple[Fraction, ...]  # their imbalances, never rising
    flows: tuple[Flow, ...]  # on the edges other than source edges, once t_1, …, t_i have had their turn
    residual: Residual  # of the last of these, which is the proof's f
    large: int  # ℓ
    A: VertexSet
    smalls: tuple[Small, ...]
    B_star: VertexSet
    alpha_star: Fraction

    @property
    def large_sum(self) -> Fraction:
        return _total(self.z[: self.large])

    @property
    def alpha_sum(self) -> Fraction:
        """α* + Σ α_i, the middle of inequality (2)."""
        return self.alpha_star + _total(small.alpha for small in self.smalls)


def flow_proof(n: int, x: Flow, source_edges: Collection[Edge], T: VertexSet) -> FlowProof:
    """The proof's flow and sets. x is feasible with at least 1 on `source_edges`, and T is a minimal sink set.

    Where the paper asks only that a set exists, this takes the smallest one that its minimum cut allows.
    """
    D = ResidualNetwork(n, x, source_edges)
    turns = _lexicographic_maximum(D, T)
    order, z = tuple(turn.terminal for turn in turns), tuple(Fraction(turn.amount, D.unit) for turn in turns)
    flows = [without_cycles({e: amount for e, amount in turn.flow.items() if amount}) for turn in turns]
    f = Counter(flows[-1])
    arcs = {(u, v): D.room(f, u, v) for u in range(n) for v in D.neighbours[u]}
    residual = Residual(D.exact(arcs), {v: Fraction(amount, D.unit) for v, amount in D.supply.items()})
    large = sum(amount >= QUARTER for amount in z)
    A = _reaching(D, f, order[:large])
    rest = set(range(n)).difference(A)

    sets = {i: _claim_4(D, f, rest, order[i], order[large:]) for i in range(large, len(order))}
    B_star = tuple(sorted(v for v, times in Counter(v for B in sets.values() for v in B).items() if times > 1))
    smalls = []
    for i, B in sets.items():
        own = tuple(sorted(set(B).difference(B_star)))
        leak = residual.into(B) - residual.between(A, B)
        smalls.append(Small(i, B, own, leak, residual.between(A, own), residual.between(B_star, own)))
    return FlowProof(
        order, z, tuple(map(D.exact, flows)), residual, large, A, tuple(smalls), B_star, residual.between(A, B_star)
    )


def _reaching(
    D: ResidualNetwork, f: Counter[Edge], sinks: Iterable[Vertex], within: Collection[Vertex] | None = None
) -> VertexSet:
    """The vertices with a residual path to `sinks`."""
    tree, _ = search(lambda v: D.tails(f, v, within), sinks)
    return tuple(sorted(tree))


def _pull(
    D: ResidualNetwork,
    f: Counter[Edge],
    supply: Counter[Vertex],
    sinks: Collection[Vertex],
    within: Collection[Vertex] | None = None,
) -> int:
    """Augment f by as much of `supply` as can reach `sinks`, and return that amount. Changes f and `supply`."""
    pulled = 0
    while True:
        tree, start = search(lambda v: D.tails(f, v, within), sinks, lambda v: supply[v] > 0)
        if start is None:
            return pulled
        amount, _ = D.augment(f, path_to(tree, start)[::-1], supply[start])
        supply[start] -= amount
        pulled += amount


@dataclass(frozen=True)
class _Turn:
    """A terminal takes all that it still can, and leaves this flow and supply."""

    terminal: Vertex
    amount: int
    flow: Counter[Edge]
    supply: Counter[Vertex]


def _lexicographic_maximum(D: ResidualNetwork, T: VertexSet) -> tuple[_Turn, ...]:
    """The imbalances of all s-T flows form the base of a polymatroid, so the maximum is greedy in some order.

    The next terminal must be one that can take the most. Which of several matters later, so all are followed; but
    what is left to take depends only on the set served so far, so one order per set is enough.
    """
    best: dict[frozenset[Vertex], tuple[_Turn, ...]] = {frozenset(): ()}
    for _ in T:
        longer: dict[frozenset[Vertex], tuple[_Turn, ...]] = {}
        for served, turns in best.items():
            before = (turns[-1].flow, turns[-1].supply) if turns else (Counter[Edge](), D.supply)
            for turn in _greediest(D, *before, [t for t in T if t not in served]):
                longer.setdefault(served | {turn.terminal}, (*turns, turn))
        most = max(turns[-1].amount for turns in longer.values())
        best = {served: turns for served, turns in longer.items() if turns[-1].amount == most}
    return best[frozenset(T)]


def _greediest(D: ResidualNetwork, f: Counter[Edge], supply: Counter[Vertex], waiting: list[Vertex]) -> list[_Turn]:
    """The next turns worth following."""
    turns = []
    for t in waiting:
        flow, left = f.copy(), supply.copy()
        turns.append(_Turn(t, _pull(D, flow, left, [t]), flow, left))
    most = max(turn.amount for turn in turns)
    tied = [turn for turn in turns if turn.amount == most]
    # One that gets as much after all its rivals takes nothing from them, so it may as well go first.
    for turn in tied:
        flow, left = f.copy(), supply.copy()
        _pull(D, flow, left, [rival.terminal for rival in tied if rival is not turn])
        if _pull(D, flow, left, [turn.terminal]) == most:
            return [turn]
    return tied


def _claim_4(
    D: ResidualNetwork, f: Counter[Edge], rest: set[Vertex], t: Vertex, smalls: Collection[Vertex]
) -> VertexSet:
    """t's side of a minimum cut from the other small terminals, in D_f without A and s."""
    if len(smalls) == 1:
        return tuple(sorted(rest))
    plenty, pushed = sum(D.capacity.values()) + 1, f.copy()
    _pull(D, pushed, Counter({other: plenty for other in smalls if other != t}), [t], rest)
    return _reaching(D, pushed, [t], rest)


def _total(values: Iterable[Fraction]) -> Fraction:
    return sum(values, Fraction(0))
