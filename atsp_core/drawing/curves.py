"""Bends each edge just enough to pass its twins and the vertices in its way."""

from collections.abc import Sequence
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray
from scipy.spatial import KDTree

from atsp_core.drawing.vertex_positions import Points

# How far an edge's middle may sag to the left.
SAGS = np.array([0, 19, -19, 40, -40, 62, -62, 88, -88, 118, -118, 150, -150], dtype=float)
MOST_ROUTED = 1500


def via_points(tails: Points, heads: Points, bends: NDArray[np.float64]) -> Points:
    """The control point that vis-network gives a curvedCW edge of that roundness, or a curvedCCW one if negative."""
    d = (heads - tails) @ (1, 1j) * (1 + np.abs(bends)) / 2 * np.exp(-0.5j * np.pi * bends)
    return tails + np.stack([d.real, d.imag], axis=-1)


def along(tails: Points, vias: Points, heads: Points, t: NDArray[np.float64]) -> Points:
    """Points of each curve at the parameters `t`, on a new last axis but one."""
    t = t[..., None]
    return (1 - t) ** 2 * tails[..., None, :] + 2 * t * (1 - t) * vias[..., None, :] + t**2 * heads[..., None, :]


# Most steps change only values and marks, so the last few answers are worth keeping.
@cached(LRUCache(128), key=lambda spots, reach, ends: (spots.tobytes(), reach, np.array(ends).tobytes()), lock=Lock())
def choose_bends(spots: Points, reach: float, ends: Sequence[tuple[int, int]]) -> NDArray[np.float64]:
    """A roundness for each edge between two of `spots`, whose vertices extend `reach` from their centres."""
    pairs = np.array(ends).reshape(-1, 2)
    tails, heads = spots[pairs[:, 0], None], spots[pairs[:, 1], None]
    lengths = np.maximum(np.hypot(*(heads - tails)[:, 0].T), 1)[:, None]
    grid = np.linspace(0, 0.7, 30)
    options = np.sign(SAGS) * np.interp(np.abs(SAGS) / lengths, (1 + grid) / 4 * np.sin(grid * np.pi / 2), grid)
    cost = np.tile(np.abs(SAGS) / 10 + (SAGS < 0) * 0.1, (len(pairs), 1))
    routed = len(pairs) <= MOST_ROUTED and len(spots) > 2
    vias = via_points(tails, heads, options)
    if routed:
        distance, nearest = KDTree(spots).query(along(tails, vias, heads, np.linspace(0.06, 0.94, 31)), 2)
        own = (nearest == pairs[:, 0, None, None, None]) | (nearest == pairs[:, 1, None, None, None])
        too_near = np.where(own, 0, np.maximum(reach + 13 - distance, 0)).max(axis=(2, 3))
        cost += 1.2 * too_near + (30 + 3 * too_near) * (
            too_near > 9
        )  # an edge that touches a vertex seems to end there
        # The frame ends not far beyond the outermost vertices.
        middles = (tails + 2 * vias + heads) / 4
        cost += np.maximum(np.abs(middles) - np.abs(spots).max(axis=0) - reach, 0).sum(axis=2)
    # Edges that meet a vertex from one direction hide each other's arrowheads.
    directions = np.angle((vias[:, :, None] - np.stack([tails, heads], axis=2)) @ (1, 1j))
    met: list[list[float]] = [[] for _ in spots]
    twins: dict[tuple[int, int], list[int]] = {}
    for k, (a, b) in enumerate(ends):
        twins.setdefault((min(a, b), max(a, b)), []).append(k)
    bends = np.zeros(len(pairs))
    for group in sorted(twins.values(), key=lambda group: lengths[group[0], 0]):
        used: list[float] = []
        for k in group:
            sags = SAGS if ends[k][0] < ends[k][1] else -SAGS
            total = cost[k] + (len(group) == 2) * 5 * (SAGS == 0)
            for sag in used:
                total += 100 * (np.abs(sags - sag) < 35)
            for side, end in enumerate(ends[k] if routed else ()):
                if met[end]:
                    gap = np.abs((directions[k, :, side, None] - met[end] + np.pi) % (2 * np.pi) - np.pi).min(axis=1)
                    total += 22 * np.maximum(0.36 - gap, 0)
            best = int(np.argmin(total))
            bends[k] = options[k, best]
            used.append(sags[best])
            for side, end in enumerate(ends[k]):
                met[end].append(directions[k, best, side])
    return bends
