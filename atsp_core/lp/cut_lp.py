"""LP(G) with the cuts found so far: HiGHS picks a basis in floating point, and we evaluate it exactly."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from atsp_core.deferred.scipy import breadth_first_tree, coo_array, csc_array, csr_array, hstack, vstack
from atsp_core.lp.exact_elimination import solve_exactly
from atsp_core.lp.highs import INFINITY, add_columns, new_model, optimise
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Edge, VertexSet

LARGEST_COST = 1e6  # beyond this HiGHS's tolerances mean little; `refocus` makes up for the capping
TOLERANCE = 1e-7
NEIGHBOURS = 6  # a dense graph starts with this many edges out of and into each vertex


class CutLP:
    """Rows 0..n-1 are the balances and the rest are `cuts`, single vertices first.

    Columns are edges, taken in as they become useful, and the slacks that `refocus` adds.
    """

    def __init__(self, n: int, weights: Mapping[Edge, Fraction]) -> None:
        self.n = n
        self.edges = list(weights)
        self.tails, self.heads = np.array(self.edges).T
        whole, self.unit = in_units(weights)
        self.weights = np.array(list(whole.values()), dtype=object)
        self.cuts: list[VertexSet] = [(v,) for v in range(n)]
        self.crossing: list[NDArray[np.int32]] = []  # the edges that leave each cut after the first n
        self.model = new_model([0] * n + [1] * n, [0] * n + [INFINITY] * n)
        self.matrix = csr_array((2 * n, 0))
        self.edge_of = np.zeros(0, dtype=int)  # per column; -1 for a slack
        self.slack_of: dict[int, int] = {}  # row -> column
        self.shift: dict[int, Fraction] = {}  # row -> the part of its dual that is already in the costs
        positive = sorted(set(whole.values()) - {0}) or [1]
        self.costs = _capped(self.weights, positive[len(positive) // 20])
        self._add_edges(self._starting_edges())

    def solve(self) -> dict[Edge, float]:
        """An optimum over all edges under the present cuts, in floating point."""
        while True:
            optimise(self.model)
            solution = self.model.getSolution()
            if len(self.edge_of) - len(self.slack_of) == len(self.edges):
                break
            reduced = self.costs - self._prices(np.array(solution.row_dual))
            reduced[self.edge_of[self.edge_of >= 0]] = 0
            useful = np.flatnonzero(reduced < -TOLERANCE)
            if not len(useful):
                break
            self._add_edges(useful[_best_per(self.tails[useful], reduced[useful], self._spread(useful), 2)])
        values = np.array(solution.col_value)
        used = np.flatnonzero((values > TOLERANCE) & (self.edge_of >= 0))
        return {self.edges[e]: x for e, x in zip(self.edge_of[used].tolist(), values[used].tolist(), strict=True)}

    def add_cuts(self, cuts: Sequence[VertexSet]) -> None:
        column_of = np.full(len(self.edges), -1)
        column_of[self.edge_of[self.edge_of >= 0]] = np.flatnonzero(self.edge_of >= 0)
        columns = []
        for cut in cuts:
            inside = np.zeros(self.n, dtype=bool)
            inside[list(cut)] = True
            self.crossing.append(np.flatnonzero(inside[self.tails] & ~inside[self.heads]).astype(np.int32))
            columns.append(column_of[self.crossing[-1]])
        rows = _incidence(columns, len(self.edge_of))
        bounds = np.ones(len(cuts)), np.full(len(cuts), INFINITY)
        self.model.addRows(len(cuts), *bounds, rows.nnz, rows.indptr[:-1], rows.indices, rows.data)
        self.matrix = vstack([self.matrix, rows], format="csr")
        self.cuts += cuts

    def exact_x(self) -> dict[Edge, Fraction]:
        """The vertex of the last basis."""
        rows, columns = self._basis()
        values = solve_exactly(_equations(self.matrix[rows][:, columns]), [int(r >= self.n) for r in rows])
        edge_of = self.edge_of[columns].tolist()
        return dict(sorted((self.edges[edge_of[j]], x) for j, x in values.items() if x and edge_of[j] >= 0))

    def exact_duals(self) -> dict[int, Fraction]:
        """The last basis's dual for each row, in units of 1/`unit`."""
        rows, columns = self._basis()
        reduced, denominator = self._reduced(self.shift)
        costs = self._column_costs(reduced, denominator)[columns]
        change = solve_exactly(_equations(self.matrix[rows][:, columns].T.tocsr()), costs.tolist())
        duals = dict(self.shift)
        for i, value in change.items():
            duals[rows[i]] = duals.get(rows[i], 0) + value / denominator
        return {row: value for row, value in sorted(duals.items()) if value}

    def refocus(self, duals: dict[int, Fraction]) -> bool:
        """If `duals` is not feasible, magnify its errors for HiGHS to mend, and say so.

        This is iterative refinement (Gleixner, Steffy and Wolter). Reduced costs have the same optima as the
        weights, provided that a cut with a dual pays that dual for its slack.
        """
        reduced, denominator = self._reduced(duals)
        of_cuts = {row: int(value * denominator) for row, value in duals.items() if row >= self.n}
        error = -min(reduced.min(), min(of_cuts.values(), default=0))
        if error <= 0:
            return False
        self.shift = duals
        if rows := [row for row in of_cuts if row not in self.slack_of]:
            for j, row in enumerate(rows, len(self.edge_of)):
                self.slack_of[row] = j
                self.model.changeRowBounds(row, 1, 1)
            slacks = coo_array((-np.ones(len(rows)), (rows, range(len(rows)))), shape=(self.matrix.shape[0], len(rows)))
            self._add_columns(np.full(len(rows), -1), np.zeros(len(rows)), slacks.tocsc())
        self.costs = _capped(reduced, error)
        costs = _capped(self._column_costs(reduced, denominator), error)
        self.model.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        return True

    def _column_costs(self, reduced: NDArray[np.object_], denominator: int) -> NDArray[np.object_]:
        costs = reduced[self.edge_of]
        for row, j in self.slack_of.items():
            costs[j] = int(self.shift.get(row, 0) * denominator)
        return costs

    def _reduced(self, duals: Mapping[int, Fraction]) -> tuple[NDArray[np.object_], int]:
        """Every edge's exact reduced cost, as integers over a denominator."""
        whole, denominator = in_units(duals)
        vector = np.array([whole.get(row, 0) for row in range(self.n + len(self.cuts))], dtype=object)
        return self.weights * denominator - self._prices(vector), denominator

    def _prices(self, duals: NDArray[Any]) -> NDArray[Any]:
        n = self.n
        prices = duals[self.tails] - duals[self.heads] + duals[n + self.tails]
        for crossing, dual in zip(self.crossing, duals[2 * n :], strict=True):
            if dual:
                prices[crossing] += dual
        return prices

    def _basis(self) -> tuple[list[int], list[int]]:
        """The rows at their bounds and the basic columns."""
        basis, basic = self.model.getBasis(), highspy.HighsBasisStatus.kBasic
        rows = [r for r, status in enumerate(basis.row_status) if status != basic]
        return rows, [j for j, status in enumerate(basis.col_status) if status == basic]

    def _starting_edges(self) -> NDArray[np.int64]:
        every = np.arange(len(self.edges))
        if len(every) <= 2 * NEIGHBOURS * self.n:
            return every
        chosen = [_best_per(ends, self.costs, self._spread(every), NEIGHBOURS) for ends in (self.tails, self.heads)]
        # A tree out of vertex 0 and one into it keep the LP feasible under any cuts.
        numbered = csr_array(
            (every + 1.0, (self.tails.astype(np.int32), self.heads.astype(np.int32))), shape=(self.n, self.n)
        )
        chosen += [breadth_first_tree(graph, 0).data.astype(int) - 1 for graph in (numbered, numbered.T.tocsr())]
        return np.unique(np.concatenate(chosen))

    def _spread(self, edges: NDArray[np.int64]) -> NDArray[np.int64]:
        """A tie-break that does not send every vertex to the same few others."""
        return (self.heads[edges] - self.tails[edges]) % self.n

    def _add_edges(self, edges: NDArray[np.int64]) -> None:
        count, n = len(edges), self.n
        rows = np.concatenate([self.tails[edges], self.heads[edges], n + self.tails[edges]])
        top = coo_array((np.repeat([1.0, -1.0, 1.0], count), (rows, np.tile(np.arange(count), 3))), (2 * n, count))
        if not self.crossing:  # on a small graph, stacking matrices takes longer than solving
            return self._add_columns(edges, self.costs[edges], top.tocsc())
        column_of = np.full(len(self.edges), -1)
        column_of[edges] = np.arange(count)
        bottom = _incidence([column_of[crossing] for crossing in self.crossing], count)
        self._add_columns(edges, self.costs[edges], vstack([top, bottom], format="csc"))

    def _add_columns(self, edge_of: NDArray[np.int64], costs: NDArray[np.float64], columns: csc_array) -> None:
        add_columns(self.model, costs, columns)
        self.matrix = hstack([self.matrix, columns], format="csr") if len(self.edge_of) else columns.tocsr()
        self.edge_of = np.concatenate([self.edge_of, edge_of])


def _capped(costs: NDArray[np.object_], unit: int) -> NDArray[np.float64]:
    return (np.minimum(costs, unit * int(LARGEST_COST)) / unit).astype(float)


def _best_per(
    group: NDArray[np.int64], key: NDArray[np.float64], tie: NDArray[np.int64], count: int
) -> NDArray[np.int64]:
    """The positions of the `count` smallest keys in each group."""
    order = np.lexsort((tie, key, group))
    rank = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    return order[rank < count]


def _incidence(rows: list[NDArray[np.int64]], width: int) -> csr_array:
    """A 0/1 matrix from each row's columns; -1 stands for an edge that has no column."""
    rows = [row[row >= 0] for row in rows]
    starts = np.cumsum([0, *map(len, rows)])
    return csr_array((np.ones(starts[-1]), np.concatenate([np.zeros(0, dtype=int), *rows]), starts), (len(rows), width))


def _equations(matrix: csr_array) -> list[dict[int, int]]:
    columns, values, starts = matrix.indices.tolist(), matrix.data.astype(int).tolist(), matrix.indptr.tolist()
    return [dict(zip(columns[a:b], values[a:b], strict=True)) for a, b in pairwise(starts)]
