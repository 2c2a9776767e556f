"""Iterated local search on an order of the vertices. No move reverses a segment, since distances are asymmetric."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atsp_core.model.graph import Vertex

LISTED = 600  # up to this many vertices distances are copied into lists, which are quicker to read but larger
HOPS = 4  # steps along candidates between the places that one kick cuts


class Found(NamedTuple):
    length: int
    order: list[Vertex]


class LocalSearch:
    """Effort is counted in units of work, about one candidate looked at each, so that results repeat."""

    def __init__(self, distances: NDArray[np.int64], candidates: list[list[Vertex]], rng: Random) -> None:
        self._n = len(distances)
        self._d: list[Sequence[int]] = distances.tolist() if self._n <= LISTED else [row.data for row in distances]
        self._candidates = [[(self._d[u][v], v) for v in row] for u, row in enumerate(candidates)]
        self._random = rng.random
        self._order: list[Vertex] = []
        self._place = [0] * self._n
        self._spent = 0

    def improve(self, order: list[Vertex], work: int, goal: int) -> Found:
        """Descend from `order`, then kick and descend again until `work` is spent or the length is down to `goal`."""
        self._order, self._spent = list(order), 0
        self._renumber(0, self._n)
        length = sum(self._d[u][v] for u, v in pairwise([*order, order[0]])) - self._descend(list(order))
        while self._spent < work and length > goal and self._n >= 4:
            before = self._order[:], self._place[:]
            rise, touched = self._kick()
            rise -= self._descend(touched)
            # Equal lengths are accepted: with two weights, most of the way down leads across plateaus.
            if rise <= 0:
                length += rise
            else:
                self._order, self._place = before
        return Found(length, self._order)

    def _descend(self, pending: list[Vertex]) -> int:
        """Swap neighbouring segments while that gains, looking first at the steps out of `pending`; the total gain.

        a [a1 … b] [b1 … c] c1 becomes a [b1 … c] [a1 … b] c1. Or-opt is the case of one short segment.
        """
        d, candidates, order, place, n = self._d, self._candidates, self._order, self._place, self._n
        total = spent = 0
        while pending:
            a = pending.pop()
            i = place[a]
            a1 = order[i + 1 - n]
            removed = d[a][a1]
            best = 0
            spent += 3
            for first, b1 in candidates[a]:
                # Every gaining swap has a corner from which each partial sum gains too (Lin and Kernighan).
                if first >= removed:
                    break
                j = place[b1]
                b = order[j - 1]
                credit = removed - first + d[b][b1]
                room = (i - j) % n
                spent += 1
                for second, c1 in candidates[b]:
                    if second >= credit:
                        break
                    spent += 1
                    k = place[c1]
                    if 0 < (k - j) % n <= room:
                        c = order[k - 1]
                        gain = credit - second + d[c][c1] - d[c][a1]
                        if gain > best:
                            best, corners = gain, (a1, b, b1, c, c1, a)
            if best:
                total += best
                i, j, k = sorted(place[v] for v in corners[::2])
                order[i:k] = order[j:k] + order[i:j]
                self._renumber(i, k)
                pending += [v for v in corners if v not in pending]
        self._spent += spent
        return total

    def _kick(self) -> tuple[int, list[Vertex]]:
        """A double bridge, which no single swap undoes, at four nearby places; the rise, and the vertices touched."""
        d, order, place, random = self._d, self._order, self._place, self._random
        v = int(random() * self._n)
        cuts = {place[v]}
        while len(cuts) < 4:
            for _ in range(HOPS):
                row = self._candidates[order[place[v] - 1]]
                v = row[int(random() * len(row))][1]
            while place[v] in cuts:
                v = order[place[v] - 1]
            cuts.add(place[v])
        i, j, k, m = starts = sorted(cuts)
        tails, heads = [order[p - 1] for p in starts], [order[p] for p in starts]
        order[i:m] = order[k:m] + order[j:k] + order[i:j]
        self._renumber(i, m)
        self._spent += 30 + self._n // 20
        return sum(d[u][heads[q - 2]] - d[u][heads[q]] for q, u in enumerate(tails)), heads + tails

    def _renumber(self, start: int, stop: int) -> None:
        place = self._place
        for p, v in enumerate(self._order[start:stop], start):
            place[v] = p
        self._spent += 8 + (stop - start) // 7
