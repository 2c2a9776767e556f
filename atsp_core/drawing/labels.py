"""Finds each label a spot where it covers as little as it can."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from atsp_core.drawing.vertex_positions import Points

Costs = NDArray[np.float64]
NEAR = 4  # a spot is compared with this many of the nearest obstacles
CELLS = 220  # across the grid in which the points of the edges are counted


class LabelRequest(NamedTuple):
    """A label that wants one of `spots`."""

    spots: Points
    dislike: Costs
    half: Points  # of its width and height
    line: int = -1  # the edge that it may lie on


def half_size(text: str, size: float, bold: bool = False) -> Points:
    """Half the width and height of a line of text, roughly."""
    narrow = sum(character in " /,.₀₁₂₃₄₅₆₇₈₉" for character in text)
    return np.array([(0.335 if bold else 0.3) * size * (len(text) - 0.4 * narrow) + 3, 0.56 * size])


def place(requests: Sequence[LabelRequest], obstacles: Points, reach: Costs, lines: Points, limit: Points) -> list[int]:
    """The spot that each request gets, first come first served.

    Labels avoid each other, squares of half-side `reach` round the obstacles, the points of `lines`, and what
    lies beyond `limit`.
    """
    if not requests:
        return []
    counts = [len(request.spots) for request in requests]
    spots = np.concatenate([request.spots for request in requests])
    halves = np.repeat([request.half for request in requests], counts, axis=0)
    owners = np.repeat([request.line for request in requests], counts)
    nearest = KDTree(obstacles).query(spots, range(1, min(NEAR, len(obstacles)) + 1))[1]
    cost = (
        np.concatenate([request.dislike for request in requests])
        + _clash(spots[:, None] - obstacles[nearest], halves[:, None] + reach[nearest, None]).sum(axis=1)
        + 5 * _crossings(spots, halves + 5, owners, lines)
        + 12 * np.maximum(np.abs(spots) + halves - limit, 0).sum(axis=1)
    )
    chosen: list[int] = []
    boxes, start = np.zeros((len(requests), 2, 2)), 0
    for k, request in enumerate(requests):
        earlier = _clash(request.spots[:, None] - boxes[:k, 0], request.half + boxes[:k, 1]).sum(axis=1)
        chosen.append(int(np.argmin(cost[start : start + counts[k]] + earlier)))
        boxes[k] = request.spots[chosen[-1]], request.half
        start += counts[k]
    return chosen


def _clash(apart: Points, needed: Points) -> Costs:
    sides = np.maximum(needed + 2 - np.abs(apart), 0)
    overlap = sides[..., 0] * sides[..., 1]
    return 0.15 * overlap + 60 * (overlap > 0)


def _crossings(spots: Points, halves: Points, owners: NDArray[np.int64], lines: Points) -> Costs:
    """How many points of other lines lie in each box, from a table of running sums."""
    if not len(lines):
        return np.zeros(len(spots))
    origin = lines.min(axis=(0, 1))
    cell = max(float((lines.max(axis=(0, 1)) - origin).max()) / (CELLS - 1), 4)
    x, y = np.moveaxis(((lines - origin) / cell).astype(int), -1, 0)
    sums = np.bincount(((x + 1) * (CELLS + 1) + y + 1).ravel(), minlength=(CELLS + 1) ** 2).reshape(CELLS + 1, -1)
    sums = sums.cumsum(axis=0).cumsum(axis=1)
    (x0, y0), (x1, y1) = (
        np.clip(np.rint((spots + side * halves - origin) / cell), 0, CELLS).astype(int).T for side in (-1, 1)
    )
    own = (
        (x[owners] >= x0[:, None]) & (x[owners] < x1[:, None]) & (y[owners] >= y0[:, None]) & (y[owners] < y1[:, None])
    )
    return sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0] - own.sum(axis=1) * (owners >= 0)
