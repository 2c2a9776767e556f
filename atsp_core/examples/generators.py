"""Seeded two-weight graphs to explore, and ready-made partitions."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from atsp_core.algorithm.held_karp import held_karp, looks_whole
from atsp_core.model import progress
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph, Partition, Point, Vertex, is_fractional, strong_components
from atsp_core.model.instance import Instance, plain

GENERATORS = {"random": "Random graph", "islands": "Cheap islands", "street_grid": "One-way street grid"}
MIN_VERTICES, MAX_VERTICES = 2, 2000
WORK, FEWEST_TRIES = 6_000, 2  # tries times vertices. It is counted, not timed, so that a seed always gives one graph.


class _PartialGraph(NamedTuple):
    """A graph before it has names and weights."""

    cheap: set[Edge]
    expensive: set[Edge]
    positions: tuple[Point, ...] | None = None
    partition: Partition | None = None


def generate(
    kind: str,
    n: int,
    seed: int,
    *,
    w0: Fraction = Fraction(1),
    w1: Fraction = Fraction(5),
    fractional: bool = True,
) -> Graph:
    """A sparse, strongly connected graph of a kind in GENERATORS, with exactly n vertices.

    The seed fixes a sequence of graphs. With `fractional`, the result is the first whose x* is fractional and, if
    w₀ < w₁, has x*(E₁) ≥ 1. If the search runs out of tries, it is the nearest miss. A note says which happened.
    """
    if kind not in GENERATORS:
        raise InputError(f"There is no generator {kind!r}. Choose from {', '.join(GENERATORS)}.")
    if not MIN_VERTICES <= n <= MAX_VERTICES:
        raise InputError(f"A generated graph has {MIN_VERTICES} to {MAX_VERTICES:,} vertices, not {n:,}.")
    w0, w1 = Fraction(w0), Fraction(w1)
    check_weights(w0, w1)
    rng = Random(f"{kind} {n} {seed}")

    def draw() -> _PartialGraph:
        return {"random": _random, "islands": _islands, "street_grid": _street_grid}[kind](n, rng)

    def weigh(sketch: _PartialGraph) -> dict[Edge, Fraction]:
        return {e: w0 if e in sketch.cheap else w1 for e in sorted(sketch.cheap | sketch.expensive)}

    notes: tuple[str, ...] = ()
    if not fractional:
        sketch = draw()
    elif n < 4:
        sketch, notes = draw(), ("found no fractional x*: that takes at least 4 vertices",)
    else:
        sketch, note = _search(n, draw, weigh, w0 < w1)
        notes = (note,)
    return Graph(
        names=tuple(ascii_lowercase[:n]) if n <= 26 else tuple(str(v + 1) for v in range(n)),
        weights=weigh(sketch),
        positions=sketch.positions,
        partition=sketch.partition,
        title=f"{GENERATORS[kind]}, {n} vertices, seed {seed}",
        notes=notes,
    )


def check_weights(w0: Fraction, w1: Fraction) -> None:
    if not 0 <= w0 <= w1:
        raise InputError(f"The weights must satisfy 0 ≤ w₀ ≤ w₁, but w₀ is {plain(w0)} and w₁ is {plain(w1)}.")


def _search(
    n: int,
    draw: Callable[[], _PartialGraph],
    weigh: Callable[[_PartialGraph], dict[Edge, Fraction]],
    two: bool,
) -> tuple[_PartialGraph, str]:
    tries = max(FEWEST_TRIES, WORK // n)
    near_miss = None
    for number in range(1, tries + 1):
        progress.report("generating", f"looking for a fractional x*: graph {number}")
        sketch = draw()
        if looks_whole(n, weigh(sketch)) and number < tries:  # the note on the last one must be exact
            continue
        with progress.muted():
            x = held_karp(n, weigh(sketch)).x
        if is_fractional(x):
            if not two or sum(value for e, value in x.items() if e in sketch.expensive) >= 1:
                return sketch, f"found a fractional x* in graph {number} of this seed"
            near_miss = near_miss or sketch
    if near_miss:
        return near_miss, f"found a fractional x*, but none with x*(E₁) ≥ 1 in {tries} graphs"
    return sketch, f"found no fractional x* in {tries} graphs, so this graph's x* is integral"


def _random(n: int, rng: Random) -> _PartialGraph:
    """A cycle through all vertices in random order, and random edges up to 2.5 a vertex."""
    edges = set(_cycle(rng.sample(range(n), n)))
    while len(edges) < min(5 * n // 2, n * (n - 1)):
        u, v = rng.sample(range(n), 2)
        edges.add((u, v))
    return _PartialGraph(*_split(edges, 0.45, rng))


def _islands(n: int, rng: Random) -> _PartialGraph:
    """Round islands of cheap edges on a ring, with expensive bridges between neighbours."""
    k = max(2, round(0.8 * math.sqrt(n)))
    islands = [tuple(range(n * i // k, n * (i + 1) // k)) for i in range(k)]
    radius = max(1.0, math.ceil(n / k) / 5)
    centres = ring_points((0, 0), (1.2 * radius + 0.6) / math.sin(math.pi / k), k, math.pi)
    positions: list[Point] = []
    cheap: set[Edge] = set()
    for island, centre in zip(islands, centres, strict=True):
        positions += ring_points(centre, radius, len(island), math.pi / 2 + 0.2)
        if len(island) > 1:
            cheap.update(_cycle(list(island)))
        for i in rng.sample(range(len(island)), len(island) // 2):
            # Short chords keep the middle of a large island clear.
            head = island[(i + rng.choice((-3, -2, -1, 2, 3))) % len(island)]
            if head != island[i]:
                cheap.add((island[i], head))

    def shore(i: int, facing: int) -> Vertex:
        nearest = sorted(islands[i], key=lambda v: round(math.dist(positions[v], centres[facing]), 6))
        # Few landing places keep the picture clear, but two islands need three each for a fractional x*.
        return rng.choice(nearest[: 3 if k == 2 or len(nearest) > 5 else 2])

    expensive = set()
    for i, j in _cycle(list(range(k))):
        expensive.add((shore(i, j), shore(j, i)))
        for a, b in ((i, j), (j, i)):
            if rng.random() < 0.7:
                expensive.add((shore(a, b), shore(b, a)))
    return _PartialGraph(cheap, expensive, tuple(positions), tuple(islands))


def _street_grid(n: int, rng: Random) -> _PartialGraph:
    """A grid, filled row by row, whose blocks are mostly one-way."""
    columns = math.ceil(math.sqrt(n))
    blocks = [(v, v + 1) for v in range(n - 1) if (v + 1) % columns] + [(v, v + columns) for v in range(n - columns)]
    two_way, expensive = 0.25, 0.3
    if n < 12:
        # Plain grids this small seldom or never have a fractional x*, so they get diagonals and more choice.
        two_way = expensive = 0.5
        for v in range(n - columns):
            if (v + 1) % columns:
                diagonals = [e for e in ((v + 1, v + columns), (v, v + columns + 1)) if e[1] < n]
                blocks += diagonals if n < 8 else [rng.choice(diagonals)]
    edges: set[Edge] = set()
    for u, v in blocks:
        edges.update([(u, v), (v, u)] if rng.random() < two_way else [rng.choice([(u, v), (v, u)])])
    while len(components := strong_components(n, edges)) > 1:
        # Open one way out of each dead end.
        home = {v: i for i, part in enumerate(components) for v in part}
        crossing = sorted((u, v) for u, v in edges if home[u] != home[v])
        rng.shuffle(crossing)
        has_exit = {home[u] for u, _ in crossing}
        edges.update({home[v]: (v, u) for u, v in crossing if home[v] not in has_exit}.values())
    positions = tuple((float(v % columns), float(-(v // columns))) for v in range(n))
    return _PartialGraph(*_split(edges, expensive, rng), positions)


def _cycle(order: list[Vertex]) -> list[Edge]:
    return list(pairwise([*order, order[0]]))


def _split(edges: set[Edge], share: float, rng: Random) -> tuple[set[Edge], set[Edge]]:
    """The cheap edges, and a random `share` of expensive ones."""
    expensive = set(rng.sample(sorted(edges), math.ceil(share * len(edges))))
    return edges - expensive, expensive


def ring_points(centre: Point, radius: float, k: int, first: float) -> list[Point]:
    """k points clockwise round a circle, from the angle `first`."""
    angles = (first - math.tau * i / k for i in range(k))
    return [(round(centre[0] + radius * math.cos(a), 3), round(centre[1] + radius * math.sin(a), 3)) for a in angles]


def cheap_components(instance: Instance) -> Partition:
    """The strong components of the cheap edges."""
    partition = strong_components(instance.n, (e for e in instance.weights if e not in instance.expensive))
    if len(partition) > 1:
        return partition
    if instance.n == 1:
        why = "The graph has one vertex"
    elif instance.expensive:
        why = "The cheap edges alone lead from every vertex to every other"
    else:
        why = "The graph has one weight, and every edge is cheap"
    raise InputError(f"{why}, so there is only one cheap strong component. A partition needs at least two classes.")


def random_partition(n: int, classes: int, seed: int) -> Partition:
    """A seeded partition of n vertices into that many classes of nearly equal size, ordered by first vertex."""
    if n < 2:
        raise InputError("A partition needs at least two classes, and so at least two vertices.")
    if not 2 <= classes <= n:
        raise InputError(f"A partition of {n} vertices has 2 to {n} classes, not {classes}.")
    order = Random(f"partition {seed}").sample(range(n), n)
    return tuple(sorted(tuple(sorted(order[i::classes])) for i in range(classes)))
