"""A valid instance of the paper's problem: a strongly connected digraph with at most two weights."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from atsp_core.model.cuts import require_feasible
from atsp_core.model.errors import InputError, NotStronglyConnected
from atsp_core.model.graph import Edge, Graph, Vertex, check_denominators, strong_components


@dataclass(frozen=True)
class Instance:
    graph: Graph  # in the user's own weights
    weights: Mapping[Edge, Fraction]  # w0 or w1 on each edge, in ascending order of edges
    w0: Fraction
    w1: Fraction  # equals w0 where there is one weight; then every edge is cheap
    notes: tuple[str, ...] = ()  # what reading and rounding changed

    @property
    def n(self) -> int:
        return self.graph.n

    @property
    def names(self) -> tuple[str, ...]:
        return self.graph.names

    @cached_property
    def expensive(self) -> frozenset[Edge]:
        """The paper's E₁."""
        return frozenset(e for e, w in self.weights.items() if w != self.w0)

    @cached_property
    def rounded(self) -> bool:
        """Whether the weights that are solved differ from the user's."""
        return self.weights != self.graph.weights

    @cached_property
    def stretch(self) -> Fraction | None:
        """The largest factor by which rounding raised a weight; None if it raised a weight of 0."""
        return stretch_at(distinct_weights(self.graph), self.w0)

    def weight(self, amounts: Mapping[Edge, Fraction] | Mapping[Edge, int]) -> Fraction:
        """w(x) of a flow, or w(F) of a multiset."""
        expensive = sum(amount for e, amount in amounts.items() if e in self.expensive)
        return self.w0 * (sum(amounts.values()) - expensive) + self.w1 * expensive


def make_instance(graph: Graph) -> Instance:
    """Check that `graph` has a tour and that its pinned x is feasible, and round it up to two weights."""
    require_tour(graph)
    check_denominators(graph)
    if graph.x is not None:
        require_feasible(graph, graph.x)
    values = distinct_weights(graph)
    if len(values) > 2 and graph.threshold is not None and graph.threshold < values[0]:
        raise InputError(
            f"The threshold {plain(graph.threshold)} is below the smallest weight, {plain(values[0])}, "
            "so no edge would be cheap."
        )
    w0, w1 = cheap_weight(values, graph.threshold), values[-1]
    weights = {e: w0 if graph.weights[e] <= w0 else w1 for e in sorted(graph.weights)}
    notes = graph.notes
    if len(values) > 2:
        stretch = stretch_at(values, w0)
        effect = f"stretch at most {float(stretch):.4g}" if stretch else "stretch unbounded, since 0 was raised"
        targets = f"{plain(w0)} and {plain(w1)}" if w0 < w1 else plain(w1)
        notes += (f"rounded {len(values)} different weights up to {targets} ({effect})",)
    elif graph.threshold is not None:
        notes += ("the threshold was not needed: the graph has at most two weights",)
    return Instance(graph, weights, w0, w1, notes)


def distinct_weights(graph: Graph) -> list[Fraction]:
    """Ascending. A graph without edges counts as having weight 1."""
    return sorted(set(graph.weights.values())) or [Fraction(1)]


def cheap_weight(values: list[Fraction], threshold: Fraction | None) -> Fraction:
    """The w₀ for these distinct weights: the largest within `threshold`, or else the one that stretches least."""
    if len(values) <= 2:
        return values[0]
    if threshold is not None:
        return max((w for w in values if w <= threshold), default=values[0])
    if values[0] == 0:
        return values[0]
    return min(pairwise(values), key=lambda pair: max(pair[0] / values[0], values[-1] / pair[1]))[0]


def stretch_at(values: list[Fraction], w0: Fraction) -> Fraction | None:
    """The largest factor by which rounding up to w₀ and the largest weight raises one; None if it raises 0."""
    if values[0] == 0 < w0:
        return None
    least_expensive = values[bisect_right(values, w0)] if w0 < values[-1] else None
    return max(w0 / values[0] if w0 else Fraction(1), values[-1] / least_expensive if least_expensive else Fraction(1))


def require_tour(graph: Graph) -> None:
    """Raise unless the graph is strongly connected, naming two vertices that show it.

    A file that has no tour was often not read as meant, so the notes come first.
    """
    if graph.n == 0:
        raise InputError("The graph has no vertices.")
    components = strong_components(graph.n, graph.weights)
    if len(components) == 1:
        return
    home: dict[Vertex, int] = {v: i for i, part in enumerate(components) for v in part}
    left = {home[u] for u, v in graph.weights if home[u] != home[v]}
    sink = next(i for i in range(len(components)) if i not in left)
    start, goal = components[sink][0], components[1 if sink == 0 else 0][0]
    largest = max(map(len, components))
    offer = f"Its largest strongly connected component has {largest} of its {graph.n} vertices."
    reading = f"{as_sentence(graph.notes)} " if graph.notes else ""
    raise NotStronglyConnected(
        f"{reading}The graph is not strongly connected, so it has no tour: no path leads from "
        f"{graph.names[start]!r} to "
        f"{graph.names[goal]!r}. {offer if largest > 1 else 'It has no cycle at all.'}",
        largest,
    )


def as_sentence(notes: Sequence[str]) -> str:
    text = "; ".join(notes)
    return f"{text[:1].upper()}{text[1:]}."


def plain(value: Fraction) -> str:
    """A weight as its owner would type it: a decimal where that is exact, else a fraction."""
    decimal = repr(float(value))
    return decimal if value.denominator > 1 and Fraction(decimal) == value else str(value)
