"""LP(G) with whole numbers of copies and only some of its cuts, in HiGHS."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike

from atsp_core.deferred.scipy import csc_array
from atsp_core.lp.highs import INFINITY, add_columns, new_model, run
from atsp_core.model.graph import Edge, Multiset, VertexSet

# HiGHS works to 10⁻⁶ or better, in numbers of 16 digits. Up to this total cost, a quarter is far beyond its errors.
TRUSTED, MARGIN = 10**8, 0.25


class MilpBounds(NamedTuple):
    lower: int  # no tour costs less
    solutions: list[Multiset]  # balanced and covering every vertex, but perhaps disconnected; the best is last
    finished: bool  # false if time ran out


class TourMILP:
    """One variable for each edge of `costs`, from 0 to `most` copies."""

    def __init__(self, n: int, costs: Mapping[Edge, int], most: Multiset) -> None:
        self._n, self._edges = n, list(costs)
        self._tails, self._heads = np.array(self._edges).T
        self._cuts: set[VertexSet] = set()
        m = len(costs)
        columns = np.arange(m, dtype=np.int32)
        balance = (np.repeat([1.0, -1.0], m), (np.r_[self._tails, self._heads], np.tile(columns, 2)))
        self._model = model = new_model(np.zeros(n), np.zeros(n))
        add_columns(model, list(costs.values()), csc_array(balance, shape=(n, m)))
        model.changeColsBounds(m, columns, np.zeros(m), np.array([most[e] for e in costs], dtype=float))
        model.changeColsIntegrality(m, columns, np.full(m, highspy.HighsVarType.kInteger.value, dtype=np.uint8))
        for option, value in {"solver": "choose", "mip_rel_gap": 0.0, "mip_improving_solution_save": True}.items():
            model.setOptionValue(option, value)
        self.add_cuts((v,) for v in range(n))

    def add_cuts(self, cuts: Iterable[VertexSet]) -> None:
        for cut in cuts:
            if cut not in self._cuts:
                self._cuts.add(cut)
                inside = np.zeros(self._n, dtype=bool)
                inside[list(cut)] = True
                leaving = np.flatnonzero(inside[self._tails] & ~inside[self._heads])
                self._model.addRow(1, INFINITY, len(leaving), leaving, np.ones(len(leaving)))

    def solve(self, start: Multiset, seconds: float) -> MilpBounds:
        """Minimise, from the tour `start` if the model has all its edges."""
        model = self._model
        values = np.array([start.get(e, 0) for e in self._edges], dtype=float)
        if values.sum() == sum(start.values()):
            model.setSolution(len(values), np.arange(len(values), dtype=np.int32), values)
        model.setOptionValue("time_limit", float(seconds))
        status = run(model)
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
            raise ArithmeticError(f"the MILP solver ended with: {model.modelStatusToString(status)}")
        found = [solution.col_value for solution in model.getSavedMipSolutions()]
        if model.getInfo().primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            found.append(model.getSolution().col_value)
        lower = math.ceil(max(0.0, model.getInfo().mip_dual_bound) - MARGIN)
        return MilpBounds(lower, list(map(self._copies, found)), status == highspy.HighsModelStatus.kOptimal)

    def _copies(self, values: ArrayLike) -> Multiset:
        whole = np.rint(values).astype(int)
        return {self._edges[i]: whole.item(i) for i in np.flatnonzero(whole)}
