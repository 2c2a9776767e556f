"""Finds each label a spot where it covers as little as it can."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atsp_core.drawing.nearest import nearest
from atsp_core.drawing.tuning import LabelSpots, Letters
from atsp_core.drawing.vertex_positions import Points

Costs = NDArray[np.float64]


class LabelRequest(NamedTuple):
    """A label that wants one of `spots`."""

    spots: Points
    dislike: Costs
    half: Points  # of its width and height
    line: int = -1  # the edge that it may lie on


def half_size(text: str, size: float, bold: bool = False) -> Points:
    """Half the width and height of a line of text, roughly."""
    narrow = sum(character in " /,.₀₁₂₃₄₅₆₇₈₉" for character in text)
    length = len(text) - Letters.NARROW_SAVING * narrow
    half_letter = Letters.BOLD_HALF_WIDTH if bold else Letters.HALF_WIDTH
    return np.array([half_letter * size * length + Letters.PADDING, Letters.HALF_HEIGHT * size])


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
    _, near = nearest(obstacles, spots, min(LabelSpots.NEAR, len(obstacles)))
    cost = (
        np.concatenate([request.dislike for request in requests])
        + _clash(spots[:, None] - obstacles[near], halves[:, None] + reach[near, None]).sum(axis=1)
        + LabelSpots.LINE_COST * _crossings(spots, halves + LabelSpots.LINE_GAP, owners, lines)
        + LabelSpots.OUTSIDE_COST * np.maximum(np.abs(spots) + halves - limit, 0).sum(axis=1)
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
    sides = np.maximum(needed + LabelSpots.GAP - np.abs(apart), 0)
    overlap = sides[..., 0] * sides[..., 1]
    return LabelSpots.CLASH_AREA_COST * overlap + LabelSpots.CLASH_COST * (overlap > 0)


def _crossings(spots: Points, halves: Points, owners: NDArray[np.int64], lines: Points) -> Costs:
    """How many points of other lines lie in each box, from a table of running sums."""
    if not len(lines):
        return np.zeros(len(spots))
    cells = LabelSpots.CELLS
    origin = lines.min(axis=(0, 1))
    cell = max(float((lines.max(axis=(0, 1)) - origin).max()) / (cells - 1), LabelSpots.LEAST_CELL)
    x, y = np.moveaxis(((lines - origin) / cell).astype(int), -1, 0)
    sums = np.bincount(((x + 1) * (cells + 1) + y + 1).ravel(), minlength=(cells + 1) ** 2).reshape(cells + 1, -1)
    sums = sums.cumsum(axis=0).cumsum(axis=1)
    (x0, y0), (x1, y1) = (
        np.clip(np.rint((spots + side * halves - origin) / cell), 0, cells).astype(int).T for side in (-1, 1)
    )
    own = (
        (x[owners] >= x0[:, None]) & (x[owners] < x1[:, None]) & (y[owners] >= y0[:, None]) & (y[owners] < y1[:, None])
    )
    return sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0] - own.sum(axis=1) * (owners >= 0)
