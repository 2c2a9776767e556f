"""Augmenting paths for the expensive flow, to decide whether a set of terminals suffices."""

from collections.abc import Mapping, Set

from atsp_core.model.graph import Edge, Vertex


class Residual:
    """The cheap edges' residual capacities under f, and how much expensive flow has come to rest at each vertex."""

    def __init__(self, n: int, x: Mapping[Edge, int], expensive: Set[Edge], f: Mapping[Edge, int]) -> None:
        self.held = [0] * n
        self._room: list[dict[Vertex, int]] = [{} for _ in range(n)]
        self._moves: list[tuple[Vertex, Vertex, int]] = []
        for (u, v), amount in x.items():
            if (u, v) in expensive:
                self.held[v] += amount
            else:
                self._room[u][v] = self._room[u].get(v, 0) + amount
                self._room[v].setdefault(u, 0)
                self._move(u, v, f.get((u, v), 0))

    def drain(self, start: Vertex, sinks: Set[Vertex]) -> int:
        """Push what `start` holds to the other sinks, and return what stays."""
        self._moves = []
        while self.held[start] and (path := self._path(start, sinks)):
            amount = min(self.held[start], *(self._room[u][v] for u, v in path))
            for u, v in path:
                self._move(u, v, amount)
                self._moves.append((u, v, amount))
        return self.held[start]

    def stuck_without(self, t: Vertex, sinks: Set[Vertex]) -> int:
        """How much could not reach the other sinks if t were dropped. Changes nothing."""
        stuck = self.drain(t, sinks)
        for u, v, amount in self._moves:
            self._move(v, u, amount)
        return stuck

    def _move(self, u: Vertex, v: Vertex, amount: int) -> None:
        self._room[u][v] -= amount
        self._room[v][u] += amount
        self.held[u] -= amount
        self.held[v] += amount

    def _path(self, start: Vertex, sinks: Set[Vertex]) -> list[Edge]:
        before = {start: start}
        queue = [start]
        for u in queue:
            if u != start and u in sinks:
                path = []
                while u != start:
                    path.append((before[u], u))
                    u = before[u]
                return path
            for v, room in self._room[u].items():
                if room > 0 and v not in before:
                    before[v] = u
                    queue.append(v)
        return []
