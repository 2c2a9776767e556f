"""Lemma 3.3's x′, Lemma 3.4's T and f, and lb with Lemma 3.5."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from atsp_core.checks.facts import LB_BAR, Facts
from atsp_core.checks.graphs import entering, leaving, scaled, summed, whole
from atsp_core.checks.ledger import ONE_ROUNDING, Ledger
from atsp_core.checks.places import Place
from atsp_core.checks.residual import Residual
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import Construction, DebtPath, Regime, Trial

_FLOW_RULES = ("f_within_x", "f_saturates", "f_conserved", "f_stops")
ROUTING_RULES = (*_FLOW_RULES, "terminals_suffice", "terminals_receive", "terminals_minimal")


def check_terminals(facts: Facts, ledger: Ledger) -> None:
    evidence, x, T = facts.evidence, facts.x, facts.T
    if x is None:
        return
    if evidence.regime:
        _detours(facts, ledger, x, evidence.regime)
    if not facts.has_terminals:
        if evidence.terminals is not None:
            ledger.faults("no_terminals", _anything_routed(facts))
    elif T is not None:
        if facts.f is not None:
            _flow(facts, ledger, x, T, facts.f)
        if ledger.holds("x_on_edges"):
            _minimality(facts, ledger, x, T)
        size, place = len(T) * facts.unit, facts.at.group("T =", T)
        ledger.single("terminal_count", size, 8 * facts.expensive_flow, place, facts.unit)
        ledger.single("few_terminals", size, 2 * facts.expensive_flow, place, facts.unit)
        if evidence.trials is not None:
            ledger.faults("trials", _trial_faults(facts, x, T, evidence.trials))
        if evidence.paths is not None and facts.f is not None:
            ledger.faults("debt_paths", _path_faults(facts, T, facts.f, evidence.paths))
            # The paths may still add up to a cycle, which Lemma 3.4 allows.
            circling = (debt.path for debt in evidence.paths if len(set(debt.path[1:])) < len(debt.path[1:]))
            ledger.faults("f_acyclic", (facts.at.walk("path", path) for path in circling))
    if evidence.lb is not None and facts.lb is not None:
        _lower_bound(facts, ledger, x, facts.lb)


def _detours(facts: Facts, ledger: Ledger, x: Mapping[Edge, int], regime: Regime) -> None:
    replaced = (
        {e: amount for e, amount in x.items() if e in facts.expensive}
        if facts.construction is Construction.DETOURS
        else {}
    )

    def faults() -> Iterator[Place]:
        for e in {**replaced, **regime.detours}:
            path = regime.detours.get(e, ())
            if facts.has_terminals or e not in facts.expensive:  # Lemma 3.3 gives unused ones a path too
                yield facts.at.edge(e).that("needs no detour")
            elif (
                path[:1] + path[-1:] != e or len(set(path)) < len(path) or not all(map(facts.is_cheap, pairwise(path)))
            ):
                yield facts.at.edge(e).that("is not replaced by a cheap path")

    if replaced or regime.detours:
        ledger.faults("detours", faults())
    pieces = [(e, amount) for e, amount in x.items() if e not in replaced]
    pieces += [(step, amount) for e, amount in replaced.items() for step in pairwise(regime.detours.get(e, ()))]
    x_prime = scaled(regime.x_prime, facts.unit)
    if replaced or x_prime != x:
        ledger.equal("x_prime", x_prime, summed(pieces), facts.at.edge, facts.unit)
    if replaced:
        ledger.single("lemma_3_3", facts.flow_weight(x_prime), 2 * facts.flow_weight(x), unit=facts.weight_unit)


def _anything_routed(facts: Facts) -> Iterator[Place]:
    evidence, at = facts.evidence, facts.at
    yield from (at.vertex(t).that("is a terminal") for t in evidence.terminals or ())
    yield from (at.edge(e).that("carries f") for e in evidence.f or ())
    yield from (at.vertex(trial.vertex).that("was tried") for trial in evidence.trials or ())
    yield from (at.walk("debt path", debt.path) for debt in evidence.paths or ())


def _flow(facts: Facts, ledger: Ledger, x: Mapping[Edge, int], T: frozenset[Vertex], f: Mapping[Edge, int]) -> None:
    at, unit = facts.at, facts.unit
    ledger.faults("f_within_x", (at.edge(e) for e, amount in f.items() if not 0 <= amount <= x.get(e, 0)))
    ledger.compare("f_saturates", ((f.get(e, 0), x[e], e) for e in x if e in facts.expensive), at.edge, unit)
    f_in, f_out = entering(f), leaving({e: amount for e, amount in f.items() if e not in facts.expensive})
    others = (v for v in range(facts.n) if v not in T)
    ledger.compare("f_conserved", ((f_in.get(v, 0), f_out.get(v, 0), v) for v in others), at.vertex, unit)
    ledger.compare("f_stops", ((f_out.get(t, 0), 0, t) for t in sorted(T)), at.vertex, unit)
    ledger.compare("terminals_receive", ((f_in.get(t, 0), 0, t) for t in sorted(T)), at.vertex, unit)


def _minimality(facts: Facts, ledger: Ledger, x: Mapping[Edge, int], T: frozenset[Vertex]) -> None:
    """Both checks are about T alone. A sound f only saves the work of finding a flow to T."""
    start = facts.f if facts.f is not None and ledger.holds(*_FLOW_RULES) else {}
    residual = Residual(facts.n, x, facts.expensive, start)
    stuck = [v for v in range(facts.n) if v not in T and residual.drain(v, T)]
    total = facts.expensive_flow
    place = facts.at.group("flow is stuck at", stuck) if stuck else facts.at.group("T =", T)
    ledger.single("terminals_suffice", total - sum(residual.held[v] for v in stuck), total, place, facts.unit)
    if not stuck:
        rows = ((total - residual.stuck_without(t, T), total, t) for t in sorted(T))
        ledger.compare("terminals_minimal", rows, facts.at.vertex, facts.unit)


def _trial_faults(
    facts: Facts, x: Mapping[Edge, int], T: frozenset[Vertex], trials: tuple[Trial, ...]
) -> Iterator[Place]:
    """Replay from T = V, where each expensive edge's flow stops at its head."""
    tried = {trial.vertex for trial in trials}
    # A terminal needs no trial: whether it could be dropped is checked without one.
    if len(tried | T) < facts.n:
        yield Place("a vertex is dropped without a trial")
        return
    source = entering({e: amount for e, amount in x.items() if e in facts.expensive})
    cheap_out: list[list[tuple[Vertex, int]]] = [[] for _ in range(facts.n)]
    for (u, v), amount in x.items():
        if (u, v) not in facts.expensive:
            cheap_out[u].append((v, amount))
    held = [source.get(v, 0) for v in range(facts.n)]
    flow: dict[Edge, int] = {}
    remaining = set(range(facts.n))
    for trial in trials:
        t = trial.vertex
        if t not in remaining:
            yield facts.at.vertex(t).that("is tried after it was dropped")
            return
        if trial.dropped == (t in T) or whole(trial.absorbed, facts.unit) != held[t]:
            yield facts.at.vertex(t).that("has the wrong verdict or intake")
        if trial.dropped:
            remaining.remove(t)
            for (u, v), amount in scaled(trial.change, facts.unit).items():
                flow[u, v] = flow.get((u, v), 0) + amount
                held[u] -= amount
                held[v] += amount
            touched = {t}.union(*trial.change)
            if any(not facts.is_cheap(e) or not 0 <= flow[e] <= x.get(e, 0) for e in trial.change) or any(
                held[v] < 0 or (held[v] and v not in remaining) for v in touched
            ):
                yield facts.at.vertex(t).that("is dropped, but its flow does not move to other terminals")
        else:
            cut = set(trial.cut)
            room = sum(amount for u in cut for v, amount in cheap_out[u] if v not in cut)
            if trial.change or cut & remaining != {t} or sum(source.get(v, 0) for v in cut) <= room:
                yield facts.at.group("cut", cut).that(f"is no reason to keep {facts.at.names[t]}")


def _path_faults(
    facts: Facts, T: frozenset[Vertex], f: Mapping[Edge, int], paths: tuple[DebtPath, ...]
) -> Iterator[Place]:
    for debt in paths:
        steps = list(pairwise(debt.path))
        shaped = steps and steps[0] in facts.expensive and all(map(facts.is_cheap, steps[1:]))
        if not shaped or debt.amount <= 0 or [v for v in debt.path[1:] if v in T] != [debt.path[-1]]:
            yield facts.at.walk("path", debt.path).that("does not carry expensive flow to its first terminal")
    total = summed((e, whole(debt.amount, facts.unit)) for debt in paths for e in pairwise(debt.path))
    for e in {**f, **total}:
        if f.get(e, 0) != total.get(e, 0):
            yield facts.at.edge(e).that("carries another amount in f than on the paths")


def _lower_bound(facts: Facts, ledger: Ledger, x: Mapping[Edge, int], lb: list[int]) -> None:
    at, weight_unit, vertices = facts.at, facts.weight_unit, range(facts.n)
    if facts.defined_lb is None:
        # Detours and terminals only add to this part of lb.
        x_in, share = entering(x), facts.unit * (10 if facts.has_terminals else 2)
        ledger.compare(
            "lb_floor", ((lb[v], facts.w0 * x_in.get(v, 0) // share, v) for v in vertices), at.vertex, weight_unit
        )
    else:
        name = "lb_definition" if facts.has_terminals else "lb_light"
        ledger.compare(name, zip(lb, facts.defined_lb, vertices, strict=True), at.vertex, weight_unit)
        if not ledger.holds(name) and _one_rounding_over(facts, lb, facts.defined_lb):
            ledger.note(name, ONE_ROUNDING.format("f(δ⁻(t))"))
    if facts.has_terminals:
        ledger.single("lemma_3_5", 10 * sum(lb), 10 * facts.flow_weight(x), unit=weight_unit)
    else:
        ledger.single("lb_total", sum(lb), facts.flow_weight(x), unit=weight_unit)


def _one_rounding_over(facts: Facts, lb: list[int], defined: list[int]) -> bool:
    f_in = entering(facts.f or {})
    whole_debts = {t for t in facts.T or () if f_in.get(t, 0) % facts.unit == 0}
    wrong = [v for v in range(facts.n) if lb[v] != defined[v]]
    return all(v in whole_debts and LB_BAR * (lb[v] - defined[v]) == facts.w1 for v in wrong)
