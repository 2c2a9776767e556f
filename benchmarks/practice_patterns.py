"""Prints patterns for atsp_core/practice/patterns.txt until it is stopped: `python -m benchmarks.practice_patterns`.

x* is drawn as the average of two sets of cycles between neighbours on a lattice, so that its picture is easy to read.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from random import Random

from atsp_core.model.cuts import violated_cuts
from atsp_core.model.graph import Edge, weak_components
from atsp_core.practice.seeds import is_instructive, varied
from atsp_core.story.run_view import leaving

SHAPES = (".o.o/o.o.o/.o.o", "o.o.o/.o.o/..o.o", "o.o/.o.o/o.o.o", "o.o.o/.o.o/o.o.o", ".o.o/o.o.o/.o.o.o")
NEIGHBOURING = {(2, 0), (1, 1), (0, 2)}  # columns and rows apart
DIRECTIONS = ((1, 0), (1, 1), (1, -1), (2, 1), (2, -1))  # across which the two classes lie
MOST_EDGES = 14
PATTERNS_ON_ONE_X = 16
TRIALS, LEAST_PASSED = 10, 5  # variations of a pattern; a seed must soon find one that passes


def main() -> None:
    rng, seen = Random("patterns"), set()
    while True:
        for pattern in _drawn(rng, rng.choice(SHAPES)):
            passes = (is_instructive(varied(pattern, rng, "")) for _ in range(TRIALS))
            if pattern not in seen and next(passes) and 1 + sum(passes) >= LEAST_PASSED:
                seen.add(pattern)
                print(pattern, flush=True)
                break


def _drawn(rng: Random, shape: str) -> Iterator[str]:
    """A few patterns with the same x*."""
    spots, halves = _spots(shape), _feasible_halves(rng, shape)
    for _ in range(PATTERNS_ON_ONE_X):
        across, down = rng.choice(DIRECTIONS)
        order = sorted(range(len(spots)), key=lambda v: across * spots[v][0] + down * spots[v][1])
        left = order[: rng.choice(range(3, len(spots) - 2))]
        exits = leaving(halves, rng.choice((left, order[len(left) :])))
        expensive = {*exits, *rng.sample(sorted(halves), rng.choice((1, 2, 3)))}
        # Where the debts add up to a fraction, some terminal's must be rounded up, whichever T is chosen.
        if sum(halves[e] for e in exits) == 2 and sum(halves[e] for e in expensive) % 2:
            picture = shape.replace("o", "{}").format(*("L" if v in left else "R" for v in range(len(spots))))
            edges = [f"{u}{v}{'!' if (u, v) in expensive else ''}" for u, v in sorted(halves.elements())]
            yield " ".join([picture, *edges])


def _feasible_halves(rng: Random, shape: str) -> Counter[Edge]:
    covers = _cycle_covers(shape)
    while True:
        halves = Counter(rng.choice(covers) + rng.choice(covers))
        if len(halves) <= MOST_EDGES and not violated_cuts(shape.count("o"), halves, need=2):
            return halves


def _spots(shape: str) -> list[tuple[int, int]]:
    rows = shape.split("/")
    return [(column, row) for row, line in enumerate(rows) for column, mark in enumerate(line) if mark == "o"]


@cache
def _cycle_covers(shape: str) -> list[tuple[Edge, ...]]:
    """All ways to cover the spots by two or more disjoint cycles between neighbours."""
    spots = _spots(shape)
    covers: list[tuple[int, ...]] = [()]  # the head of each vertex so far
    for column, row in spots:
        near = [v for v, (c, r) in enumerate(spots) if (abs(c - column), abs(r - row)) in NEIGHBOURING]
        covers = [(*heads, v) for heads in covers for v in near if v not in heads]
    return [tuple(enumerate(heads)) for heads in covers if len(weak_components(len(spots), enumerate(heads))) > 1]


if __name__ == "__main__":
    main()
