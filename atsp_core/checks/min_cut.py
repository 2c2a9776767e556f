"""An exact minimum cut of a non-negative circulation."""

from collections.abc import Iterator, Mapping
from heapq import heappop, heappush

from atsp_core.checks.graphs import Components, Unions
from atsp_core.model.graph import Edge, Vertex


def minimum_cut(n: int, x: Mapping[Edge, int]) -> tuple[int, list[Vertex]]:
    """The least x(δ⁺(S)) and such a set S, for n ≥ 2.

    By balance, this is half the minimum cut of the undirected graph with capacities x(u,v) + x(v,u). Vertices
    are merged while that loses no cut below the best one seen, which is always the cut round one merged group.
    """
    parts = Components(n, (e for e, amount in x.items() if amount)).members
    if len(parts) > 1:
        return 0, min(parts.values(), key=len)
    graph = _Contraction(n, x)
    while len(graph.rows) > 1:
        graph.merge_heavy_edges()
        for u, v in list(graph.well_connected_pairs()):
            graph.merge(u, v)
    side = graph.side if 2 * len(graph.side) <= n else sorted(set(range(n)).difference(graph.side))
    return graph.best // 2, side


class _Contraction:
    def __init__(self, n: int, x: Mapping[Edge, int]) -> None:
        self.rows: dict[int, dict[int, int]] = {v: {} for v in range(n)}
        for (u, v), amount in x.items():
            if u != v:
                self.rows[u][v] = self.rows[v][u] = self.rows[u].get(v, 0) + amount
        self.degree = [sum(row.values()) for row in self.rows.values()]
        self.members = [[v] for v in range(n)]
        self.unions = Unions(n)
        self.best = min(self.degree)
        self.side = [self.degree.index(self.best)]

    def merge(self, u: int, v: int) -> None:
        u, v = sorted((self.unions.find(u), self.unions.find(v)))
        if u == v:
            return
        self.unions.join(u, v)
        kept, gone = self.rows[u], self.rows.pop(v)
        self.degree[u] += self.degree[v] - 2 * kept.pop(v, 0)
        gone.pop(u, None)
        for other, amount in gone.items():
            del self.rows[other][v]
            kept[other] = self.rows[other][u] = kept.get(other, 0) + amount
        self.members[u] += self.members[v]
        if len(self.rows) > 1 and self.degree[u] < self.best:
            self.best, self.side = self.degree[u], list(self.members[u])

    def merge_heavy_edges(self) -> None:
        """Padberg and Rinaldi's tests: an edge as heavy as the best cut, or with half of an end's degree."""
        for u in reversed(list(self.rows)):
            if row := self.rows.get(u):
                v = max(row, key=row.__getitem__)
                if row[v] >= self.best or 2 * row[v] >= self.degree[u]:
                    self.merge(u, v)

    def well_connected_pairs(self) -> Iterator[Edge]:
        """In a maximum-adjacency order, no cut between u and a later v is below what v is attached by after u."""
        attached = dict.fromkeys(self.rows, 0)
        heap = [(0, next(iter(self.rows)))]
        while heap:
            _, u = heappop(heap)
            if attached.pop(u, None) is not None:
                for v, amount in self.rows[u].items():
                    if v in attached:
                        attached[v] += amount
                        heappush(heap, (-attached[v], v))
                        if attached[v] >= self.best:
                            yield u, v
