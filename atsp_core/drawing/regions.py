"""Shapes a region so that it holds its own vertices and no others."""

import math
from collections.abc import Collection, Iterator
from itertools import combinations

import numpy as np

from atsp_core.deferred import nx
from atsp_core.deferred.scipy import Delaunay
from atsp_core.drawing.tuning import Regions
from atsp_core.drawing.vertex_positions import Points


class Neighbourhood:
    """A Delaunay triangulation of the vertices: no triangle of it has a vertex inside."""

    def __init__(self, spots: Points) -> None:
        self.spots = spots
        triangles = Delaunay(spots, qhull_options="QJ").simplices.tolist() if len(spots) > 3 else [range(len(spots))]
        self.triangles = sorted(tuple(sorted(triangle)) for triangle in triangles)
        self.segments = sorted({pair for triangle in self.triangles for pair in combinations(triangle, 2)})

    def patches(self, members: Collection[int], clearance: float) -> list[tuple[int, ...]]:
        """The members, and the segments and triangles among them that stay `clearance` away from other vertices."""
        patches: list[tuple[int, ...]] = [(k,) for k in members]
        if len(members) > 1:
            inside = set(members)
            others = np.delete(self.spots, list(members), axis=0)
            segments = self.clear_segments(members, clearance)
            clear = set(segments)
            patches += [*segments, *self._bridges(members, segments, others, clearance)]
            patches += [each for each in self.triangles if len(each) == 3 and clear.issuperset(combinations(each, 2))]
            patches += self._notches(inside, clear, others, clearance)
        return patches

    def clear_segments(self, members: Collection[int], clearance: float) -> list[tuple[int, int]]:
        """The triangulation's segments between members that stay `clearance` away from other vertices."""
        inside, others = set(members), np.delete(self.spots, list(members), axis=0)
        return [pair for pair in self.segments if inside.issuperset(pair) and self._gap(pair, others) >= clearance]

    def _notches(
        self, members: set[int], clear: set[tuple[int, int]], others: Points, clearance: float
    ) -> Iterator[tuple[int, ...]]:
        """Empty triangles with two sides in the region, and their third sides, if no other region can pass there."""
        if len(members) > Regions.MOST_BRIDGED:
            return
        foreign = [pair for pair in self.segments if members.isdisjoint(pair)]
        for triangle in combinations(sorted(members), 3):
            open_sides = [side for side in combinations(triangle, 2) if side not in clear]
            if len(open_sides) != 1 or self._gap(side := open_sides[0], others) < clearance:
                continue
            a, b, c = self.spots[list(triangle)]
            turns = np.sign([_turn(a, b, others), _turn(b, c, others), _turn(c, a, others)])
            holds_another = (turns == turns[0]).all(axis=0).any()
            if not holds_another and not any(self._cross(side, pair) for pair in foreign):
                yield from (side, triangle)

    def _cross(self, first: tuple[int, int], second: tuple[int, int]) -> bool:
        one, other = self.spots[list(first)], self.spots[list(second)]
        return bool(_turn(one[0], one[1], other).prod() < 0 and _turn(other[0], other[1], one).prod() < 0)

    def _bridges(
        self, members: Collection[int], segments: list[tuple[int, int]], others: Points, clearance: float
    ) -> Iterator[tuple[int, int]]:
        """The shortest other segments that join what the triangulation leaves in pieces."""
        if len(members) > Regions.MOST_BRIDGED:
            return
        pieces = nx.utils.UnionFind(members)
        for pair in segments:
            pieces.union(*pair)
        for pair in sorted(combinations(members, 2), key=lambda pair: math.dist(*self.spots[list(pair)])):
            if pieces[pair[0]] != pieces[pair[1]] and self._gap(pair, others) >= clearance:
                pieces.union(*pair)
                yield pair

    def _gap(self, segment: tuple[int, ...], others: Points) -> float:
        a, b = self.spots[list(segment)]
        t = np.clip((others - a) @ (b - a) / max((b - a) @ (b - a), 1e-9), 0, 1)
        return float(np.hypot(*(others - a - t[:, None] * (b - a)).T).min(initial=np.inf))


def _turn(a: Points, b: Points, points: Points) -> Points:
    """Positive for the points on one side of the line from a to b, and negative for those on the other."""
    return (b[0] - a[0]) * (points[:, 1] - a[1]) - (b[1] - a[1]) * (points[:, 0] - a[0])
