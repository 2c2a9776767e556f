"""The few calls into HiGHS that the stages share."""

from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
from numpy.typing import ArrayLike

from atsp_core.deferred.scipy import csc_array

INFINITY = highspy.kHighsInf


def new_model(row_lower: ArrayLike, row_upper: ArrayLike) -> highspy.Highs:
    """A silent simplex model with these rows and no columns. One thread, so that one input gives one answer."""
    model = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "solver": "simplex", "presolve": "off"}.items():
        model.setOptionValue(option, value)
    lower, upper = np.asarray(row_lower, dtype=float), np.asarray(row_upper, dtype=float)
    nothing = np.zeros(0, dtype=np.int32)
    model.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), dtype=np.int32), nothing, np.zeros(0))
    return model


def add_columns(model: highspy.Highs, costs: ArrayLike, matrix: csc_array) -> None:
    """Add non-negative variables, one for each column of `matrix`."""
    count = matrix.shape[1]
    bounds = np.zeros(count), np.full(count, INFINITY)
    model.addCols(
        count, np.asarray(costs, dtype=float), *bounds, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    )


def run(model: highspy.Highs) -> highspy.HighsModelStatus:
    """Solve on a new thread, and give the outcome.

    The first model to run on a thread fixes the number of HiGHS's workers for it, and a model that asks for another
    number fails. So ours keep off the caller's thread, where it may have models of its own.
    """
    with ThreadPoolExecutor(max_workers=1) as thread:
        status = thread.submit(model.run).result()
    return highspy.HighsModelStatus.kSolveError if status == highspy.HighsStatus.kError else model.getModelStatus()


def optimise(model: highspy.Highs) -> None:
    if run(model) == highspy.HighsModelStatus.kOptimal:
        return
    model.clearSolver()  # a warm start can stall where a cold one does not
    if (status := run(model)) != highspy.HighsModelStatus.kOptimal:
        raise ArithmeticError(f"the LP solver ended with: {model.modelStatusToString(status)}")
