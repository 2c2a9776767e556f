"""Theorem 1.2's merge from phase to phase: the Eulerian partitions, the restarts, and the final E*."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core import progress
from atsp_core.checks.basis import Basis
from atsp_core.checks.graphs import Components, whole
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.merge_rounds import Replay, eulerian_faults
from atsp_core.checks.places import Place
from atsp_core.checks.terminals import ROUTING_RULES
from atsp_core.graph import Edge
from atsp_core.records import Restart, Subgraph


def check_merge(basis: Basis, ledger: Ledger) -> None:
    merge, alpha = basis.evidence.merge, basis.alpha
    if merge is None or basis.x is None or alpha is None:
        return
    lb = [whole(value, basis.coin) for value in merge.lb]
    _parameters(basis, ledger, lb, merge.epsilon, basis.flow_weight(basis.x))
    ledger.faults("merge_steps", [] if merge.phases or basis.n == 1 else [Place("there is no phase")])
    due: Sequence[Subgraph] = [Subgraph((v,), {}) for v in range(basis.n)]
    edges: dict[Edge, int] = {}
    for k, phase in enumerate(merge.phases, 1):
        if k % 10 == 0:
            progress.report("checks", f"phase {k} of {len(merge.phases)} of the merge")
        context = f"phase {k}"
        if not ledger.faults("eulerian_partition", (p.within(context) for p in _partition_faults(basis, phase.H))):
            return
        replay = Replay(basis, ledger, alpha, lb, phase.H, context)
        _light_and_sorted(basis, ledger, replay)
        if {H.vertices: H.edges for H in phase.H} != {H.vertices: H.edges for H in due}:
            replay.fault(
                "the H_i are not those left by the last restart" if k > 1 else "the H_i are not single vertices"
            )
        if not replay.play(phase.rounds):
            return
        restart = phase.rounds[-1].restart if phase.rounds else None
        if (restart is None) != (k == len(merge.phases)):
            replay.fault("every phase but the last must end in a restart")
            return
        if restart:
            due = _restart(basis, ledger, replay, restart)
        else:
            replay.check_charges()
            edges = replay.edges
    odd = (e for e in {**merge.edges, **edges} if merge.edges.get(e, 0) != edges.get(e, 0))
    ledger.faults("merge_steps", (basis.at.edge(e).that("has the wrong number of copies in the final E*") for e in odd))


def _parameters(basis: Basis, ledger: Ledger, lb: list[int], epsilon: Fraction, x_weight: int) -> None:
    # An unsound T or f has failed in its own stage, and defines no lb that the merge should have used.
    true_lb = basis.lb if basis.defined_lb is None else basis.defined_lb
    if true_lb is not None and ledger.holds(*ROUTING_RULES):
        ledger.compare("merge_lb", zip(lb, true_lb, range(basis.n), strict=True), basis.at.vertex, basis.coin)
    ledger.single("merge_lb_total", sum(lb), x_weight, unit=basis.coin)
    ledger.faults("merge_epsilon", [] if epsilon == basis.epsilon else [Place(f"ε = {epsilon}")])


def _partition_faults(basis: Basis, subgraphs: Sequence[Subgraph]) -> Iterator[Place]:
    if sorted(v for H in subgraphs for v in H.vertices) != list(range(basis.n)):
        yield Place("the H_i do not hold each vertex once")
        return
    home = {v: i for i, H in enumerate(subgraphs) for v in H.vertices}
    for i, H in enumerate(subgraphs):
        yield from (basis.at.edge(e).that(f"leaves H_{i + 1}") for e in H.edges if not home[e[0]] == i == home[e[1]])
    edges = {e: copies for H in subgraphs for e, copies in H.edges.items()}
    yield from eulerian_faults(basis, edges)
    component = Components(basis.n, edges).of
    for i, H in enumerate(subgraphs, 1):
        if len({component[v] for v in H.vertices}) != 1:
            yield basis.at.group(f"H_{i} =", H.vertices).that("is not connected")


def _light_and_sorted(basis: Basis, ledger: Ledger, replay: Replay) -> None:
    def place(i: int) -> Place:
        return basis.at.group(f"H_{i + 1} =", replay.H[i].vertices, replay.H[i].edges).within(replay.context)

    lbs = replay.lb_of
    weights = ((basis.weight(H.edges), 3 * replay.alpha * lbs[i], i) for i, H in enumerate(replay.H) if H.edges)
    ledger.compare("partition_light", weights, place, basis.coin)
    ledger.compare("partition_sorted", ((lbs[i], lbs[i + 1], i) for i in range(len(lbs) - 1)), place, basis.coin)


def _restart(basis: Basis, ledger: Ledger, replay: Replay, restart: Restart) -> list[Subgraph]:
    """Check a restart whose group has been replayed, and return the Eulerian partition that it leaves."""
    H, lb, new, i = replay.H, replay.lb, restart.subgraph, restart.low
    W = set(restart.W)
    shares = dict.fromkeys((replay.index[v] for v in restart.W), 0)
    for v in W:
        shares[replay.index[v]] += lb[v]
    chosen = sorted(j for j in shares.keys() - {i} if j in set(restart.chosen))
    if chosen != sorted(restart.chosen):
        replay.fault("the restart chooses an H_j that does not meet W")
    edges = dict(replay.group_edges)
    for j in (i, *chosen):
        for e, copies in H[j].edges.items():
            edges[e] = edges.get(e, 0) + copies
    vertices = W.union(*(H[j].vertices for j in (i, *chosen)))
    if new != Subgraph(tuple(sorted(vertices)), edges):
        replay.fault("the new subgraph is not the group's edges with H_i and the chosen H_j")

    place = basis.at.group("W =", W).within(replay.context)
    capacity = 2 * sum(shares.values()) - 3 * shares[i]
    if chosen:
        ledger.single("restart_knapsack", 3 * sum(shares[j] for j in chosen), capacity, place, 3 * basis.coin)
    place = basis.at.group("H =", new.vertices, new.edges).within(replay.context)
    new_lb = sum(lb[v] for v in new.vertices)
    ledger.single("restart_light", basis.weight(new.edges), 3 * replay.alpha * new_lb, place, basis.coin)
    kept = set(new.vertices)
    loose = [v for j in shares for v in H[j].vertices if v not in kept]
    rise = new_lb**2 + sum(lb[v] ** 2 for v in loose) - sum(replay.lb_of[j] ** 2 for j in shares)
    ledger.single("restart_progress", rise, Fraction(replay.s**2, 3 * replay.scale**2), place, basis.coin**2)
    return [new, *(Subgraph((v,), {}) for v in loose), *(old for j, old in enumerate(H) if j not in shares)]
