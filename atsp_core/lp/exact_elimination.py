"""Sparse Gaussian elimination in rationals, which turns the solver's basis into exact numbers."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction

Exact = int | Fraction  # entries stay integers for as long as the pivots are ±1, which is nearly always


def solve_exactly(equations: Sequence[Mapping[int, int]], totals: Sequence[Exact]) -> dict[int, Fraction]:
    """Solve a square, regular system. Each equation maps unknowns to their coefficients."""
    rows: list[dict[int, Exact]] = [dict(equation) for equation in equations]
    totals = list(totals)
    holders: defaultdict[int, set[int]] = defaultdict(set)
    for r, row in enumerate(rows):
        for unknown in row:
            holders[unknown].add(r)

    # Short rows and rare unknowns go first, to keep the rows sparse.
    heap = [(len(row), r) for r, row in enumerate(rows)]
    heapq.heapify(heap)
    pivots: dict[int, int] = {}
    while heap:
        length, r = heapq.heappop(heap)
        row = rows[r]
        if r in pivots or length != len(row):
            continue
        if not row:
            raise ArithmeticError("the LP solver returned a singular basis")
        pivots[r] = pivot = min(row, key=lambda unknown: (abs(row[unknown]) != 1, len(holders[unknown])))
        for unknown in row:
            holders[unknown].discard(r)
        for o in list(holders[pivot]):
            other = rows[o]
            factor = _divide(other[pivot], row[pivot])
            totals[o] -= factor * totals[r]
            for unknown, coefficient in row.items():
                if value := other.get(unknown, 0) - factor * coefficient:
                    other[unknown] = value
                    holders[unknown].add(o)
                else:
                    del other[unknown]
                    holders[unknown].discard(o)
            heapq.heappush(heap, (len(other), o))

    solution: dict[int, Exact] = {}
    for r, pivot in reversed(pivots.items()):
        known = sum(c * solution[unknown] for unknown, c in rows[r].items() if unknown != pivot)
        solution[pivot] = _divide(totals[r] - known, rows[r][pivot])
    return {unknown: Fraction(value) for unknown, value in solution.items()}


def _divide(a: Exact, b: Exact) -> Exact:
    if b in (1, -1):
        return a * b
    quotient = Fraction(a, b)
    return quotient.numerator if quotient.denominator == 1 else quotient
