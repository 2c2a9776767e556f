"""x* is feasible, the duals prove the LP's value, and α follows from x*(E₁)."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import entering, leaving, scaled, successors, whole
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Edge, Flow
from atsp_core.model.records import HeldKarp, LpRound

_FLOAT_ERROR = 1e-4


def check_held_karp(facts: Facts, ledger: Ledger) -> None:
    evidence, instance = facts.evidence, facts.evidence.instance
    if facts.x is not None:
        _solution(facts, ledger, facts.x)
    if lp := evidence.held_karp:
        bound = _certificate(facts, ledger, "lp", lp, instance.weights)
        if facts.x is not None and instance.graph.x is None:
            ledger.single("x_optimal", Fraction(facts.flow_weight(facts.x), facts.weight_unit), bound)
    if evidence.own_bound and (instance.rounded or evidence.own_bound != lp):
        _certificate(facts, ledger, "own_lp", evidence.own_bound, instance.graph.weights)
    if facts.alpha is not None:
        flow = Fraction(facts.expensive_flow, facts.unit)
        place = Place(f"x*(E₁) = {flow}", (), [e for e in facts.x or () if e in facts.expensive])
        if evidence.alpha is not None:
            ledger.single("regime", evidence.alpha, facts.alpha, place)
        if evidence.regime:
            ledger.single("expensive_flow", evidence.regime.expensive_flow, flow, place)


def _solution(facts: Facts, ledger: Ledger, x: Mapping[Edge, int]) -> None:
    ledger.faults("x_on_edges", facts.strays(x))
    ledger.equal("x_balanced", entering(x), leaving(x), facts.at.vertex, facts.unit)
    if facts.n > 1 and ledger.holds("x_on_edges", "x_balanced"):
        value, place = facts.tightest_cut(x)
        ledger.single("x_cuts", value, facts.unit, place, facts.unit)
    if (pinned := facts.evidence.instance.graph.x) is not None:
        ledger.equal("x_pinned", x, scaled(pinned, facts.unit), facts.at.edge, facts.unit)


def _certificate(facts: Facts, ledger: Ledger, name: str, lp: HeldKarp, weights: Mapping[Edge, Fraction]) -> Fraction:
    """Weak duality: a feasible x and feasible duals of equal value are both optimal. Returns the duals' sum."""
    if lp.x != facts.evidence.x:
        ledger.faults(f"{name}_primal", _violations(facts, lp.x))
    ledger.faults(
        f"{name}_dual_signs",
        (
            facts.at.group("set", S).that("has a negative dual" if dual < 0 else "is no cut")
            for S, dual in lp.duals.items()
            if dual < 0 or not 0 < len(set(S)) < facts.n
        ),
    )
    unit = lcm(*{value.denominator for part in (weights.values(), lp.duals.values(), lp.potentials) for value in part})
    ledger.compare(f"{name}_dual", _charges(facts.n, lp, weights, unit), facts.at.edge, unit)
    duals = Fraction(sum(whole(dual, unit) for dual in lp.duals.values()), unit)
    ledger.single(f"{name}_value", lp.value, duals, Place("the sum of the duals"))
    weight = sum(weights[e] * amount for e, amount in lp.x.items() if e in weights)
    ledger.single(f"{name}_value", lp.value, weight, Place("the weight of the solution"))
    if lp.rounds:
        ledger.faults("lp_rounds", _round_faults(facts, lp.rounds))
    return duals


def _violations(facts: Facts, flow: Flow) -> list[Place]:
    unit = lcm(*{value.denominator for value in flow.values()})
    x = scaled(flow, unit)
    x_in, x_out = entering(x), leaving(x)
    found = list(facts.strays(x))
    found += [facts.at.vertex(v).that("is not balanced") for v in range(facts.n) if x_in.get(v, 0) != x_out.get(v, 0)]
    if not found and facts.n > 1:
        value, place = facts.tightest_cut(x)
        if value < unit:
            found.append(place.that(f"is crossed by only {Fraction(value, unit)}"))
    return found


def _charges(n: int, lp: HeldKarp, weights: Mapping[Edge, Fraction], unit: int) -> Iterator[tuple[int, int, Edge]]:
    """Each edge pays for the sets that hold its tail, less those that hold both ends."""
    potential = [whole(value, unit) for value in lp.potentials]
    around, sets_of = [0] * n, [0] * n
    duals: list[int] = []
    for S, value in lp.duals.items():
        dual, bit = whole(value, unit), 0
        if len(S) > 1:
            bit = 1 << len(duals)
            duals.append(dual)
        for v in set(S):
            around[v] += dual
            sets_of[v] |= bit
    shared = {0: 0}  # few different families of sets hold both ends of an edge
    for e, weight in weights.items():
        u, v = e
        both = sets_of[u] & sets_of[v]
        if both not in shared:
            shared[both] = sum(duals[k] for k, digit in enumerate(reversed(f"{both:b}")) if digit == "1")
        yield potential[u] - potential[v] + around[u] - shared[both], whole(weight, unit), e


def _round_faults(facts: Facts, rounds: tuple[LpRound, ...]) -> Iterator[Place]:
    """The rounds hold the solver's floats, for display, so this one check allows for their error."""
    for k, step in enumerate(rounds, 1):
        surplus = [0.0] * facts.n
        for (u, v), value in step.x.items():
            surplus[u] -= value
            surplus[v] += value
            if value < 0 or (u, v) not in facts.edges:
                yield facts.at.edge((u, v)).that("is negative or not in G").within(f"round {k}")
        for v in (v for v in range(facts.n) if abs(surplus[v]) > _FLOAT_ERROR):
            yield facts.at.vertex(v).that("is not balanced").within(f"round {k}")
        heads = successors(step.x)
        for cut in map(set, step.cuts):
            out = sum(step.x[u, v] for u in cut for v in heads.get(u, ()) if v not in cut)
            if not 0 < len(cut) < facts.n or out > 1 + _FLOAT_ERROR:
                yield facts.at.group("cut", cut).that("is not violated").within(f"round {k}")
