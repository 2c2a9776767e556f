"""Lemma 3.3's x′, Lemma 3.4's T and f, and lb with Lemma 3.5."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from atsp_core.checks.basis import Basis
from atsp_core.checks.graphs import entering, leaving, scaled, summed, whole
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.checks.residual import Residual
from atsp_core.graph import Edge, Vertex, strong_components
from atsp_core.records import DebtPath, Regime, Trial

_FLOW_RULES = ("f_within_x", "f_saturates", "f_conserved", "f_stops")
ROUTING_RULES = (*_FLOW_RULES, "terminals_suffice", "terminals_receive", "terminals_minimal")


def check_terminals(basis: Basis, ledger: Ledger) -> None:
    evidence, x, T = basis.evidence, basis.x, basis.T
    if x is None:
        return
    if evidence.regime:
        _detours(basis, ledger, x, evidence.regime)
    if basis.alpha != 100:
        if evidence.terminals is not None:
            ledger.faults("no_terminals", _anything_routed(basis))
    elif T is not None:
        if basis.f is not None:
            _flow(basis, ledger, x, T, basis.f)
        if ledger.holds("x_on_edges"):
            _minimality(basis, ledger, x, T)
        ledger.single(
            "terminal_count", len(T) * basis.unit, 8 * basis.expensive_flow, basis.at.group("T =", T), basis.unit
        )
        if evidence.trials is not None:
            ledger.faults("trials", _trial_faults(basis, x, T, evidence.trials))
        if evidence.paths is not None and basis.f is not None:
            ledger.faults("debt_paths", _path_faults(basis, T, basis.f, evidence.paths))
            parts = strong_components(basis.n, filter(basis.is_cheap, basis.f))
            ledger.faults("f_acyclic", (basis.at.vertex(v) for part in parts if len(part) > 1 for v in part))
    if basis.lb is not None:
        _lower_bound(basis, ledger, x, basis.lb)


def _detours(basis: Basis, ledger: Ledger, x: Mapping[Edge, int], regime: Regime) -> None:
    replaced = {e: amount for e, amount in x.items() if e in basis.expensive} if basis.alpha == 6 else {}

    def faults() -> Iterator[Place]:
        for e in {**replaced, **regime.detours}:
            path = regime.detours.get(e, ())
            if e not in replaced:
                yield basis.at.edge(e).that("needs no detour")
            elif (
                path[:1] + path[-1:] != e or len(set(path)) < len(path) or not all(map(basis.is_cheap, pairwise(path)))
            ):
                yield basis.at.edge(e).that("is not replaced by a cheap path")

    if replaced or regime.detours:
        ledger.faults("detours", faults())
    pieces = [(e, amount) for e, amount in x.items() if e not in replaced]
    pieces += [(step, amount) for e, amount in replaced.items() for step in pairwise(regime.detours.get(e, ()))]
    x_prime = scaled(regime.x_prime, basis.unit)
    if replaced or x_prime != x:
        ledger.equal("x_prime", x_prime, summed(pieces), basis.at.edge, basis.unit)
    if replaced:
        ledger.single("lemma_3_3", basis.flow_weight(x_prime), 2 * basis.flow_weight(x), unit=basis.coin)


def _anything_routed(basis: Basis) -> Iterator[Place]:
    evidence, at = basis.evidence, basis.at
    yield from (at.vertex(t).that("is a terminal") for t in evidence.terminals or ())
    yield from (at.edge(e).that("carries f") for e in evidence.f or ())
    yield from (at.vertex(trial.vertex).that("was tried") for trial in evidence.trials or ())
    yield from (at.walk("debt path", debt.path) for debt in evidence.paths or ())


def _flow(basis: Basis, ledger: Ledger, x: Mapping[Edge, int], T: frozenset[Vertex], f: Mapping[Edge, int]) -> None:
    at, unit = basis.at, basis.unit
    ledger.faults("f_within_x", (at.edge(e) for e, amount in f.items() if not 0 <= amount <= x.get(e, 0)))
    ledger.compare("f_saturates", ((f.get(e, 0), x[e], e) for e in x if e in basis.expensive), at.edge, unit)
    f_in, f_out = entering(f), leaving({e: amount for e, amount in f.items() if e not in basis.expensive})
    others = (v for v in range(basis.n) if v not in T)
    ledger.compare("f_conserved", ((f_in.get(v, 0), f_out.get(v, 0), v) for v in others), at.vertex, unit)
    ledger.compare("f_stops", ((f_out.get(t, 0), 0, t) for t in sorted(T)), at.vertex, unit)
    ledger.compare("terminals_receive", ((f_in.get(t, 0), 0, t) for t in sorted(T)), at.vertex, unit)


def _minimality(basis: Basis, ledger: Ledger, x: Mapping[Edge, int], T: frozenset[Vertex]) -> None:
    """Both checks are about T alone. A sound f only saves the work of finding a flow to T."""
    start = basis.f if basis.f is not None and ledger.holds(*_FLOW_RULES) else {}
    residual = Residual(basis.n, x, basis.expensive, start)
    stuck = [v for v in range(basis.n) if v not in T and residual.drain(v, T)]
    total = basis.expensive_flow
    place = basis.at.group("flow is stuck at", stuck) if stuck else basis.at.group("T =", T)
    ledger.single("terminals_suffice", total - sum(residual.held[v] for v in stuck), total, place, basis.unit)
    if not stuck:
        rows = ((total - residual.stuck_without(t, T), total, t) for t in sorted(T))
        ledger.compare("terminals_minimal", rows, basis.at.vertex, basis.unit)


def _trial_faults(
    basis: Basis, x: Mapping[Edge, int], T: frozenset[Vertex], trials: tuple[Trial, ...]
) -> Iterator[Place]:
    """Replay from T = V, where each expensive edge's flow stops at its head."""
    tried = {trial.vertex for trial in trials}
    # A terminal needs no trial: whether it could be dropped is checked without one.
    if len(tried) < len(trials) or len(tried | T) < basis.n:
        yield Place("a vertex is tried twice, or dropped without a trial")
        return
    source = entering({e: amount for e, amount in x.items() if e in basis.expensive})
    cheap_out: list[list[tuple[Vertex, int]]] = [[] for _ in range(basis.n)]
    for (u, v), amount in x.items():
        if (u, v) not in basis.expensive:
            cheap_out[u].append((v, amount))
    held = [source.get(v, 0) for v in range(basis.n)]
    flow: dict[Edge, int] = {}
    remaining = set(range(basis.n))
    for trial in trials:
        t = trial.vertex
        if trial.dropped == (t in T) or whole(trial.absorbed, basis.unit) != held[t]:
            yield basis.at.vertex(t).that("has the wrong verdict or intake")
        if trial.dropped:
            remaining.remove(t)
            for (u, v), amount in scaled(trial.change, basis.unit).items():
                flow[u, v] = flow.get((u, v), 0) + amount
                held[u] -= amount
                held[v] += amount
            touched = {t}.union(*trial.change)
            if any(not basis.is_cheap(e) or not 0 <= flow[e] <= x.get(e, 0) for e in trial.change) or any(
                held[v] < 0 or (held[v] and v not in remaining) for v in touched
            ):
                yield basis.at.vertex(t).that("is dropped, but its flow does not move to other terminals")
        else:
            cut = set(trial.cut)
            room = sum(amount for u in cut for v, amount in cheap_out[u] if v not in cut)
            if trial.change or cut & remaining != {t} or sum(source.get(v, 0) for v in cut) <= room:
                yield basis.at.group("cut", cut).that(f"is no reason to keep {basis.at.names[t]}")


def _path_faults(
    basis: Basis, T: frozenset[Vertex], f: Mapping[Edge, int], paths: tuple[DebtPath, ...]
) -> Iterator[Place]:
    for debt in paths:
        steps = list(pairwise(debt.path))
        shaped = steps and steps[0] in basis.expensive and all(map(basis.is_cheap, steps[1:]))
        if not shaped or debt.amount <= 0 or [v for v in debt.path[1:] if v in T] != [debt.path[-1]]:
            yield basis.at.walk("path", debt.path).that("does not carry expensive flow to its first terminal")
    total = summed((e, whole(debt.amount, basis.unit)) for debt in paths for e in pairwise(debt.path))
    for e in {**f, **total}:
        if f.get(e, 0) != total.get(e, 0):
            yield basis.at.edge(e).that("carries another amount in f than on the paths")


def _lower_bound(basis: Basis, ledger: Ledger, x: Mapping[Edge, int], lb: list[int]) -> None:
    at, coin, vertices = basis.at, basis.coin, range(basis.n)
    if basis.defined_lb is None:
        # Detours and terminals only add to this part of lb.
        x_in, share = entering(x), basis.unit * (10 if basis.alpha == 100 else 2)
        ledger.compare("lb_floor", ((lb[v], basis.w0 * x_in.get(v, 0) // share, v) for v in vertices), at.vertex, coin)
    elif basis.evidence.lb is not None:
        name = "lb_definition" if basis.alpha == 100 else "lb_light"
        ledger.compare(name, zip(lb, basis.defined_lb, vertices, strict=True), at.vertex, coin)
    if basis.alpha == 100:
        ledger.single("lemma_3_5", 10 * sum(lb), 10 * basis.flow_weight(x), unit=coin)
    else:
        ledger.single("lb_total", sum(lb), basis.flow_weight(x), unit=coin)
