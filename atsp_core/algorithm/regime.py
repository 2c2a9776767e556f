"""Which construction applies, and Lemma 3.3's way round a little expensive flow."""

from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.walks import path_to, search, successors
from atsp_core.model.graph import Flow
from atsp_core.model.instance import Instance
from atsp_core.model.records import Construction, Regime


def regime(instance: Instance, x: Flow) -> Regime:
    """α = 100 if x(E₁) ≥ 1. Otherwise the cheap edges connect V, and can carry the expensive flow instead."""
    expensive = {e: value for e, value in x.items() if e in instance.expensive}
    total = sum(expensive.values(), Fraction(0))
    if total >= 1:
        return Regime(Construction.TERMINALS.alpha, total, x, {})
    if total == 0:
        return Regime(Construction.CHEAP_ONLY.alpha, total, x, {})
    cheap = successors(instance.n, instance.weights.keys() - instance.expensive)
    detours = {(u, v): path_to(*search(cheap.__getitem__, [u], v.__eq__)) for u, v in expensive}
    x_prime = {e: value for e, value in x.items() if e not in expensive}
    for e, path in detours.items():
        for step in pairwise(path):
            x_prime[step] = x_prime.get(step, 0) + x[e]
    return Regime(Construction.DETOURS.alpha, total, dict(sorted(x_prime.items())), detours)
