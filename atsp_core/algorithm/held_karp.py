"""The Held-Karp relaxation LP(G) of Section 1.1, by cutting planes. It takes any weights."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.lp.cut_lp import CutLP
from atsp_core.model.cuts import in_units, unbalanced, violated_cuts
from atsp_core.model.graph import Edge, VertexSet
from atsp_core.model.progress import report
from atsp_core.model.records import HeldKarp, LpRound

ROUGH_UNIT = 720720 * 2**10  # rounding to this takes the solver's noise off every small fraction
CLEARLY_VIOLATED = int(ROUGH_UNIT * (1 - 1e-5))  # anything closer to 1 is left to the exact test
MOST_REFINEMENTS = 60  # each gains about six digits


def held_karp(n: int, weights: Mapping[Edge, Fraction]) -> HeldKarp:
    """An exact optimum with its dual certificate, for a strongly connected graph.

    >>> held_karp(2, {(0, 1): Fraction(1, 10), (1, 0): Fraction(2)}).value
    Fraction(21, 10)
    """
    if n == 1:
        return HeldKarp(Fraction(0), {}, {}, (Fraction(0),), ())
    lp = CutLP(n, weights)
    rounds: list[LpRound] = []
    for _ in range(MOST_REFINEMENTS):
        x = _feasible_vertex(lp, rounds)
        duals = lp.exact_duals()
        if not lp.refocus(duals):
            break
    else:
        raise ArithmeticError("the LP solver did not reach an exact optimum")
    of_cuts: dict[VertexSet, Fraction] = {lp.cuts[row - n]: y / lp.unit for row, y in duals.items() if row >= n}
    value = sum((weights[e] * amount for e, amount in x.items()), Fraction(0))
    if value != sum(of_cuts.values()):
        raise ArithmeticError("the LP solver's primal and dual values differ")
    rounds.append(LpRound({e: float(amount) for e, amount in x.items()}, ()))
    potentials = tuple(duals.get(v, Fraction(0)) / lp.unit for v in range(n))
    return HeldKarp(value, x, of_cuts, potentials, tuple(rounds))


def looks_whole(n: int, weights: Mapping[Edge, Fraction]) -> bool:
    """Whether x* is whole in floating point. This is for sifting many graphs, at half the cost of the exact answer."""
    lp = CutLP(n, weights)
    while True:
        rough = {e: round(x * ROUGH_UNIT) for e, x in lp.solve().items()}
        cuts = [cut for cut in violated_cuts(n, rough, CLEARLY_VIOLATED) if cut not in lp.cuts]
        if not cuts:
            return all(x % ROUGH_UNIT == 0 for x in rough.values())
        lp.add_cuts(cuts)


def _feasible_vertex(lp: CutLP, rounds: list[LpRound]) -> dict[Edge, Fraction]:
    """Add cuts until the exact solution violates none, and append each such round to `rounds`."""
    while True:
        report("held_karp", f"round {len(rounds) + 1}, {len(lp.cuts)} cuts")
        rough = lp.solve()
        cuts = violated_cuts(lp.n, {e: round(x * ROUGH_UNIT) for e, x in rough.items()}, CLEARLY_VIOLATED)
        if not cuts:
            x = lp.exact_x()
            whole, unit = in_units(x)
            if min(whole.values()) < 0 or unbalanced(lp.n, whole):
                raise ArithmeticError("the LP solver returned a basis that is not feasible")
            cuts = violated_cuts(lp.n, whole, unit)
            if not cuts:
                return x
        known = set(lp.cuts)
        cuts = [cut for cut in cuts if cut not in known]
        if not cuts:
            raise ArithmeticError("the LP solver violates a cut that it was given")
        rounds.append(LpRound(rough, tuple(cuts)))
        lp.add_cuts(cuts)
