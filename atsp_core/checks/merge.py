"""Theorem 1.2's merge from phase to phase: the Eulerian partitions, the restarts, and the final E*."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import Components, summed, whole
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.merge_rounds import Replay, eulerian_faults
from atsp_core.checks.places import Place
from atsp_core.checks.terminals import ROUTING_RULES
from atsp_core.model import progress
from atsp_core.model.graph import Edge
from atsp_core.model.records import Restart, Subgraph


def check_merge(facts: Facts, ledger: Ledger) -> None:
    merge, alpha = facts.evidence.merge, facts.alpha
    if merge is None or facts.x is None or alpha is None:
        return
    lb = [whole(value, facts.weight_unit) for value in merge.lb]
    _parameters(facts, ledger, lb, merge.epsilon, facts.flow_weight(facts.x))
    ledger.faults("merge_steps", [] if merge.phases or facts.n == 1 else [Place("there is no phase")])
    due: Sequence[Subgraph] = [Subgraph((v,), {}) for v in range(facts.n)]
    edges: dict[Edge, int] = {}
    for k, phase in enumerate(merge.phases, 1):
        if k % 10 == 0:
            progress.report("checks", f"phase {k} of {len(merge.phases)} of the merge")
        context = f"phase {k}"
        if not ledger.faults("eulerian_partition", (p.within(context) for p in _partition_faults(facts, phase.H))):
            return
        replay = Replay(facts, ledger, alpha, lb, phase.H, context)
        _light_and_sorted(facts, ledger, replay)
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
            due = _restart(facts, ledger, replay, restart)
        else:
            replay.check_charges()
            edges = replay.edges
    odd = (e for e in {**merge.edges, **edges} if merge.edges.get(e, 0) != edges.get(e, 0))
    ledger.faults("merge_steps", (facts.at.edge(e).that("has the wrong number of copies in the final E*") for e in odd))


def _parameters(facts: Facts, ledger: Ledger, lb: list[int], epsilon: Fraction, x_weight: int) -> None:
    # An unsound T or f has failed in its own stage, and defines no lb that the merge should have used.
    true_lb = facts.lb if facts.defined_lb is None else facts.defined_lb
    if true_lb is not None and ledger.holds(*ROUTING_RULES):
        ledger.compare("merge_lb", zip(lb, true_lb, range(facts.n), strict=True), facts.at.vertex, facts.weight_unit)
    ledger.single("merge_lb_total", sum(lb), x_weight, unit=facts.weight_unit)
    ledger.faults("merge_epsilon", [] if epsilon == facts.epsilon else [Place(f"ε = {epsilon}")])


def _partition_faults(facts: Facts, subgraphs: Sequence[Subgraph]) -> Iterator[Place]:
    if sorted(v for H in subgraphs for v in H.vertices) != list(range(facts.n)):
        yield Place("the H_i do not hold each vertex once")
        return
    home = {v: i for i, H in enumerate(subgraphs) for v in H.vertices}
    for i, H in enumerate(subgraphs):
        yield from (facts.at.edge(e).that(f"leaves H_{i + 1}") for e in H.edges if not home[e[0]] == i == home[e[1]])
    edges = {e: copies for H in subgraphs for e, copies in H.edges.items()}
    yield from eulerian_faults(facts, edges)
    component = Components(facts.n, edges).of
    for i, H in enumerate(subgraphs, 1):
        if len({component[v] for v in H.vertices}) != 1:
            yield facts.at.group(f"H_{i} =", H.vertices).that("is not connected")


def _light_and_sorted(facts: Facts, ledger: Ledger, replay: Replay) -> None:
    def place(i: int) -> Place:
        return facts.at.group(f"H_{i + 1} =", replay.H[i].vertices, replay.H[i].edges).within(replay.context)

    lbs = replay.lb_of
    weights = ((facts.weight(H.edges), 3 * replay.alpha * lbs[i], i) for i, H in enumerate(replay.H) if H.edges)
    ledger.compare("partition_light", weights, place, facts.weight_unit)
    ledger.compare("partition_sorted", ((lbs[i], lbs[i + 1], i) for i in range(len(lbs) - 1)), place, facts.weight_unit)


def _restart(facts: Facts, ledger: Ledger, replay: Replay, restart: Restart) -> list[Subgraph]:
    """Check a restart whose group has been replayed, and return the Eulerian partition that it leaves."""
    H, lb, new, i = replay.H, replay.lb, restart.subgraph, restart.low
    W = set(restart.W)
    shares = summed((replay.index[v], lb[v]) for v in restart.W)
    chosen = sorted(j for j in shares.keys() - {i} if j in set(restart.chosen))
    if chosen != sorted(restart.chosen):
        replay.fault("the restart chooses an H_j that does not meet W")
    edges = summed([*replay.group_edges.items(), *(entry for j in (i, *chosen) for entry in H[j].edges.items())])
    vertices = W.union(*(H[j].vertices for j in (i, *chosen)))
    if new != Subgraph(tuple(sorted(vertices)), edges):
        replay.fault("the new subgraph is not the group's edges with H_i and the chosen H_j")

    place = facts.at.group("W =", W).within(replay.context)
    capacity = 2 * sum(shares.values()) - 3 * shares[i]
    if chosen:
        ledger.single("restart_knapsack", 3 * sum(shares[j] for j in chosen), capacity, place, 3 * facts.weight_unit)
    place = facts.at.group("H =", new.vertices, new.edges).within(replay.context)
    new_lb = sum(lb[v] for v in new.vertices)
    ledger.single("restart_light", facts.weight(new.edges), 3 * replay.alpha * new_lb, place, facts.weight_unit)
    kept = set(new.vertices)
    loose = [v for j in shares for v in H[j].vertices if v not in kept]
    rise = new_lb**2 + sum(lb[v] ** 2 for v in loose) - sum(replay.lb_of[j] ** 2 for j in shares)
    ledger.single("restart_progress", rise, Fraction(replay.s**2, 3 * replay.scale**2), place, facts.weight_unit**2)
    return [new, *(Subgraph((v,), {}) for v in loose), *(old for j, old in enumerate(H) if j not in shares)]
