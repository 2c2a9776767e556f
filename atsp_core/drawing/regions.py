"""Shapes a region so that it holds its own vertices and no others."""

import math
from collections.abc import Collection, Iterator
from itertools import combinations

import numpy as np
from networkx.utils import UnionFind
from scipy.spatial import Delaunay

from atsp_core.drawing.places import Points

MOST_BRIDGED = 12  # members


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
            segments = [
                pair for pair in self.segments if inside.issuperset(pair) and self._gap(pair, others) >= clearance
            ]
            clear = set(segments)
            patches += [*segments, *self._bridges(members, segments, others, clearance)]
            patches += [each for each in self.triangles if len(each) == 3 and clear.issuperset(combinations(each, 2))]
        return patches

    def _bridges(
        self, members: Collection[int], segments: list[tuple[int, int]], others: Points, clearance: float
    ) -> Iterator[tuple[int, int]]:
        """The shortest other segments that join what the triangulation leaves in pieces."""
        if len(members) > MOST_BRIDGED:
            return
        pieces = UnionFind(members)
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
