"""Bends each edge just enough to pass its twins and the vertices in its way."""

from collections.abc import Sequence
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from atsp_core.drawing.nearest import nearest
from atsp_core.drawing.tuning import Bends
from atsp_core.drawing.vertex_positions import Points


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
    sag_per_length = (1 + Bends.ROUNDNESSES) / 4 * np.sin(Bends.ROUNDNESSES * np.pi / 2)
    options = np.sign(Bends.SAGS) * np.interp(np.abs(Bends.SAGS) / lengths, sag_per_length, Bends.ROUNDNESSES)
    cost = np.tile(np.abs(Bends.SAGS) / Bends.SAG_PER_COST + (Bends.SAGS < 0) * Bends.RIGHT_COST, (len(pairs), 1))
    routed = len(pairs) <= Bends.MOST_ROUTED and len(spots) > 2
    vias = via_points(tails, heads, options)
    if routed:
        distance, near = nearest(spots, along(tails, vias, heads, Bends.SAMPLES), 2)
        own = (near == pairs[:, 0, None, None, None]) | (near == pairs[:, 1, None, None, None])
        too_near = np.where(own, 0, np.maximum(reach + Bends.CLEARANCE - distance, 0)).max(axis=(2, 3))
        touches = too_near > Bends.TOUCHING
        cost += Bends.NEAR_COST * too_near + touches * (Bends.TOUCH_COST + Bends.TOUCH_DEPTH_COST * too_near)
        # The frame ends not far beyond the outermost vertices.
        middles = (tails + 2 * vias + heads) / 4
        cost += np.maximum(np.abs(middles) - np.abs(spots).max(axis=0) - reach, 0).sum(axis=2)
    directions = np.angle((vias[:, :, None] - np.stack([tails, heads], axis=2)) @ (1, 1j))
    met: list[list[float]] = [[] for _ in spots]
    twins: dict[tuple[int, int], list[int]] = {}
    for k, (a, b) in enumerate(ends):
        twins.setdefault((min(a, b), max(a, b)), []).append(k)
    bends = np.zeros(len(pairs))
    for group in sorted(twins.values(), key=lambda group: lengths[group[0], 0]):
        used: list[float] = []
        runs_both_ways = len({ends[k] for k in group}) == 2
        for k in group:
            sags = Bends.SAGS if ends[k][0] < ends[k][1] else -Bends.SAGS
            total = cost[k] + (len(group) == 2) * Bends.STRAIGHT_TWIN_COST * (Bends.SAGS == 0)
            total += runs_both_ways * Bends.RIGHT_TWIN_COST * (Bends.SAGS <= 0)
            for sag in used:
                total += Bends.TWIN_COST * (np.abs(sags - sag) < Bends.TWINS_APART)
            for side, end in enumerate(ends[k] if routed else ()):
                if met[end]:
                    gap = np.abs((directions[k, :, side, None] - met[end] + np.pi) % (2 * np.pi) - np.pi).min(axis=1)
                    total += Bends.ANGLE_COST * np.maximum(Bends.LEAST_ANGLE - gap, 0)
            best = int(np.argmin(total))
            bends[k] = options[k, best]
            used.append(sags[best])
            for side, end in enumerate(ends[k]):
                met[end].append(directions[k, best, side])
    return bends
