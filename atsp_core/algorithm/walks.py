"""Small pieces for walking along edges and flows, shared by the stages.

These are ours and not networkx's because they search graphs that are never built, and settle ties by input order.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from atsp_core.model.graph import Edge, Path, Vertex

N = TypeVar("N", bound=Hashable)
Tree = dict[N, N | None]  # node -> parent, nearest vertices first


def successors(n: int, edges: Iterable[Edge]) -> list[list[Vertex]]:
    """Each vertex's out-neighbours, in input order."""
    lists: list[list[Vertex]] = [[] for _ in range(n)]
    for u, v in sorted(edges):
        lists[u].append(v)
    return lists


def search(
    neighbours: Callable[[N], Iterable[N]],
    starts: Iterable[N],
    is_goal: Callable[[N], bool] = lambda _: False,
) -> tuple[Tree[N], N | None]:
    """Breadth-first search: the tree grown, and the nearest goal, at which it stopped, if there is one."""
    tree: Tree[N] = dict.fromkeys(starts)
    queue = deque(tree)
    while queue:
        u = queue.popleft()
        if is_goal(u):
            return tree, u
        for v in neighbours(u):
            if v not in tree:
                tree[v] = u
                queue.append(v)
    return tree, None


def path_to(tree: Tree[Vertex], end: Vertex | None) -> Path:
    path = []
    while end is not None:
        path.append(end)
        end = tree[end]
    return tuple(reversed(path))


def by_tail(flow: Mapping[tuple[N, N], int]) -> dict[N, dict[N, int]]:
    """A flow as tail -> head -> amount, in the flow's own order."""
    out: dict[N, dict[N, int]] = {}
    for (u, v), amount in flow.items():
        out.setdefault(u, {})[v] = amount
    return out


def take_path(out: dict[N, dict[N, int]], start: N, most: int, is_end: Callable[[N], bool]) -> tuple[list[N], int]:
    """Follow the flow `out` from `start` to the first end, and take up to `most` along that path out of it.

    A cycle met on the way is taken out too, and forgotten.
    """
    path, place = [start], {start: 0}
    while not is_end(path[-1]):
        step = next(iter(out[path[-1]]))
        if step in place:
            _subtract(out, [*path[place[step] :], step], None)
            while path[-1] != step:
                del place[path.pop()]
        else:
            place[step] = len(path)
            path.append(step)
    return path, _subtract(out, path, most)


def without_cycles(flow: Mapping[Edge, int]) -> dict[Edge, int]:
    """The flow with all its cycles cancelled, in its own order."""
    out, kept = by_tail(flow), {}
    for start in out:
        while out[start]:
            # Taking nothing along a path cancels the cycles met on it. An edge into a dead end is on no other.
            path, _ = take_path(out, start, 0, lambda v: not out.get(v))
            if len(path) > 1:
                kept[path[-2], path[-1]] = out[path[-2]].pop(path[-1])
    return {e: kept[e] for e in flow if e in kept}


def _subtract(out: dict[N, dict[N, int]], path: Sequence[N], most: int | None) -> int:
    amount = min([out[u][v] for u, v in pairwise(path)] + ([] if most is None else [most]))
    for u, v in pairwise(path):
        out[u][v] -= amount
        if not out[u][v]:
            del out[u][v]
    return amount
