"""Warnings for a graph that is legal, but probably not what was meant. Each names its evidence."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction

import numpy as np

from atsp_core.formats.numbers import number_text
from atsp_core.formats.options import Offer
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.graph import Graph, strong_components, weak_components


def doubts(graph: Graph, raw: RawGraph) -> Iterator[str]:
    """The notes. Where an option would help, it is added to `raw.offers`."""
    has_tour = len(strong_components(graph.n, graph.weights)) <= 1
    for one, other in _twins(graph, has_tour):
        yield f"kept {shown(one)} and {shown(other)} as two vertices, though they look alike"
    if stand_in := _stand_in(graph.weights.values()):
        text, repeats = stand_in
        raw.offers.append(Offer(f"a graph in which {text} is no edge", {"no_edge": text}))
        yield (
            f"{repeats:,} edges have the weight {text}, far above the rest; "
            f'if it means "no edge", give --no-edge {text}'
        )
    if _has_bound_zero(graph):
        if not any("no_edge" in offer.options for offer in raw.offers):
            raw.offers.append(Offer("a graph in which 0 is no edge", {"no_edge": "0"}))
        yield 'the edges of weight 0 alone make a tour, so the bound is 0; if 0 means "no edge", give --no-edge 0'
    one_way = not any((v, u) in graph.weights for u, v in graph.weights)
    if not has_tour and one_way and len(weak_components(graph.n, graph.weights)) == 1:
        raw.offers.append(Offer("an undirected graph", {"undirected": True}))
        yield "no edge has a way back; if each is meant to go both ways, give --undirected"
    if raw.visits_once and (shortcut := _shortcut(graph)):
        u, via, v = (shown(graph.names[vertex]) for vertex in shortcut)
        yield (
            f"going from {u} to {v} by way of {via} is cheaper than the edge, so a closed walk, which is what is "
            "sought here, may beat TSPLIB's optimum, which visits each vertex once"
        )


def _has_bound_zero(graph: Graph) -> bool:
    free = [edge for edge, weight in graph.weights.items() if not weight]
    return graph.n > 1 and len(strong_components(graph.n, free)) == 1


def _twins(graph: Graph, has_tour: bool) -> list[tuple[str, str]]:
    """`Bern` and `BERN` are probably a slip. `a` and `A` are one only where one is a dead end."""
    dead_ends = []
    if not has_tour:
        tails, heads = {u for u, _ in graph.weights}, {v for _, v in graph.weights}
        dead_ends = [name for v, name in enumerate(graph.names) if v not in tails or v not in heads]
    first: dict[str, str] = {}
    twins = []
    for name in graph.names:
        key = unicodedata.normalize("NFKC", name).casefold().strip().rstrip(".") if has_tour else _bare(name)
        twin = first.setdefault(key, name)
        if twin != name and (len(key) > 2 or name in dead_ends or twin in dead_ends):
            twins.append((twin, name))
    return twins[:3]


def _bare(name: str) -> str:
    """A name without case, accents, spaces and punctuation, or a number without idle zeros."""
    if match := re.fullmatch(r"0*(\d+?)(\.0*)?", name):
        return match[1]
    return re.sub(r"[\W_](?!\d)|\s", "", unicodedata.normalize("NFKD", name).casefold()) or name


def _stand_in(weights: Iterable[Fraction]) -> tuple[str, int] | None:
    """The largest weight and its count, if it looks like the 9999 that people write for "no edge"."""
    counts = Counter(weight.as_integer_ratio() for weight in weights)
    top = max((whole for whole, bottom in counts if bottom == 1), default=0)
    repeats = counts.pop((top, 1), 0)
    if repeats < 2 or top < 999 or not counts:
        return None
    nines = set(str(top)) == {"9"} or (top & (top + 1) == 0 and top >= 2**15 - 1)
    # In a graph with two weights, a round number is more likely to be w₁.
    factor = 2 if nines else 20 if len(counts) > 1 else None
    if factor is None or any(whole * factor > top * bottom for whole, bottom in counts):
        return None
    return number_text(Fraction(top)), repeats


def _shortcut(graph: Graph) -> tuple[int, int, int] | None:
    """Three vertices that break the triangle inequality."""
    weights = graph.weights
    direct = np.full((graph.n, graph.n), np.inf)
    for edge, weight in weights.items():
        direct[edge] = weight
    for u, row in enumerate(direct):
        near = np.flatnonzero(np.isfinite(row))
        # The margin keeps rounding errors from passing for a shortcut.
        for i, j in np.argwhere(row[near, None] + direct[np.ix_(near, near)] < row[near] * (1 - 1e-14))[:1]:
            return u, int(near[i]), int(near[j])
    return None
