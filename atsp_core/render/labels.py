"""Finds each label a spot where it covers as little as it can."""

import numpy as np
from numpy.typing import NDArray

from atsp_core.render.board import Points


def half_size(text: str, size: float) -> Points:
    """Half the width and height of a line of text, roughly."""
    narrow = sum(character in " /,.₀₁₂₃₄₅₆₇₈₉" for character in text)
    return np.array([0.3 * size * (len(text) - 0.4 * narrow) + 3, 0.56 * size])


class Crowd:
    """What is already in a panel: boxes, such as vertices and labels, and points along the edges."""

    def __init__(self, lines: Points, limit: Points) -> None:
        self.points = lines.reshape(-1, 2)
        self.owners = np.repeat(np.arange(len(lines)), lines.shape[1])
        self.limit = limit
        self.boxes = np.zeros((0, 4))

    def occupy(self, centres: Points, half: Points | float) -> None:
        self.boxes = np.vstack([self.boxes, np.hstack([centres, np.broadcast_to(half, centres.shape)])])

    def place(self, spots: Points, dislike: NDArray[np.float64], half: Points, own_line: int = -1) -> int:
        """Take the best of `spots` for a box of that half-size."""
        low, high = spots.min(axis=0) - half - 80, spots.max(axis=0) + half + 80
        boxes = self.boxes[((self.boxes[:, :2] > low) & (self.boxes[:, :2] < high)).all(axis=1)]
        points = self.points[((self.points > low) & (self.points < high)).all(axis=1) & (self.owners != own_line)]
        overlap = np.maximum(half + boxes[:, 2:] + 2 - np.abs(spots[:, None] - boxes[:, :2]), 0).prod(axis=2)
        crossed = (np.abs(spots[:, None] - points) < half + 5).all(axis=2).sum(axis=1)
        outside = np.maximum(np.abs(spots) + half - self.limit, 0).sum(axis=1)
        best = int(np.argmin(dislike + (0.15 * overlap + 60 * (overlap > 0)).sum(axis=1) + 5 * crossed + 2 * outside))
        self.occupy(spots[best : best + 1], half)
        return best
