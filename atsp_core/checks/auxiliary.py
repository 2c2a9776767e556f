"""The partition, the auxiliary graphs of Definition 3.10, and the sink components U_i."""

from collections import Counter
from collections.abc import Iterator

from atsp_core.checks.auxiliary_graphs import TWO_READINGS, AuxiliaryGraphs, are_simple, ends
from atsp_core.checks.facts import Facts
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Partition, VertexSet
from atsp_core.model.records import AuxEdge, AuxiliaryGraph


def check_auxiliary(facts: Facts, ledger: Ledger) -> None:
    evidence, classes = facts.evidence, facts.classes
    if evidence.partition is None:
        return
    faults = list(_partition_faults(facts, evidence.partition))
    if facts.n > 1 or faults:
        ledger.faults("partition", faults)
    if classes is None or facts.T is None or evidence.U is None:
        return
    if len(evidence.U) != len(classes.partition):
        ledger.faults("sink_component", [Place(f"{len(evidence.U)} sets U_i for {len(classes.partition)} classes")])
        return
    if evidence.auxiliary is not None:
        ledger.faults("aux_components", _misstated_components(facts, classes, evidence.auxiliary))
        listed = [(i, graph.edges) for i, graph in enumerate(evidence.auxiliary) if graph.edges is not None]
        if any(edges for _, edges in listed):
            ledger.faults("aux_preimages", (p for i, edges in listed for p in _wrong_edges(facts, classes, i, edges)))
        for i, edges in listed:
            if len(classes.partition[i]) > 1:
                _completeness(facts, ledger, classes, i, edges)
    ledger.faults("sink_component", _non_sinks(facts, classes, evidence.U))


def _partition_faults(facts: Facts, partition: Partition) -> Iterator[Place]:
    seen = Counter(v for part in partition for v in part)
    for v in range(facts.n):
        if seen[v] != 1:
            yield facts.at.vertex(v).that(f"is in {seen[v]} classes")
    yield from (Place(f"class {i} is empty") for i, part in enumerate(partition, 1) if not part)
    if len(partition) < 2 <= facts.n:
        yield Place("there are fewer than two classes")
    e = facts.evidence
    if facts.n == 1 and any((e.U, e.bypasses, e.x_prime_sp, e.y_prime_sp, e.y_sp, e.y, e.patches, e.F)):
        yield Place("a single vertex has no class to cross, yet there are records of it")


def _wrong_edges(facts: Facts, classes: AuxiliaryGraphs, i: int, edges: tuple[AuxEdge, ...]) -> Iterator[Place]:
    seen = set()
    for edge in edges:
        pair = edge.preimage[:1] + edge.preimage[-1:]
        if fault := classes.preimage_fault(i, edge) or ("is the second for its pair" if pair in seen else ""):
            yield facts.at.walk(f"{edge.kind} preimage", edge.preimage).that(fault).within(f"V_{i + 1}")
        seen.add(pair)


def _completeness(facts: Facts, ledger: Ledger, classes: AuxiliaryGraphs, i: int, edges: tuple[AuxEdge, ...]) -> None:
    """Preimages that are all simple paths need be complete only in that reading, which asks for less."""
    faults = list(_missed_edges(facts, classes, i, edges, simple=False))
    if faults and are_simple(edges):
        faults = list(_missed_edges(facts, classes, i, edges, simple=True))
        if not faults:
            ledger.note("aux_edges", TWO_READINGS)
    ledger.faults("aux_edges", faults)


def _missed_edges(
    facts: Facts, classes: AuxiliaryGraphs, i: int, edges: tuple[AuxEdge, ...], simple: bool
) -> Iterator[Place]:
    def place(fault: str, due: AuxEdge) -> Place:
        path = " → ".join(facts.at.names[v] for v in due.preimage)
        where = f"V_{i + 1}: auxiliary {facts.at.edge(ends(due)).where} {fault} the {due.kind} preimage {path}"
        return Place(where, ends(due))

    listed = {ends(edge): edge for edge in edges if edge.preimage}
    for e, shortest in classes.edges(i, simple).items():
        if e not in listed:
            yield place("is missing; it has", shortest)
        elif not classes.preimage_fault(i, listed[e]) and (shorter := classes.shorter(listed[e], simple)):
            yield place("is longer than", shorter)


def _misstated_components(
    facts: Facts, classes: AuxiliaryGraphs, graphs: tuple[AuxiliaryGraph, ...]
) -> Iterator[Place]:
    for i, (graph, true) in enumerate(zip(graphs, classes.components, strict=True), 1):
        sinks = [part for part, sink in true.items() if sink]
        for label, stated, parts in (("component", graph.components, list(true)), ("sink", graph.sinks, sinks)):
            if sorted(stated) != sorted(parts):
                odd = min(Counter(stated) - Counter(parts) or Counter(parts) - Counter(stated))
                yield facts.at.group(label, odd).that("is wrong" if odd in stated else "is missing").within(f"V_{i}")


def _non_sinks(facts: Facts, classes: AuxiliaryGraphs, sets: tuple[VertexSet, ...]) -> Iterator[Place]:
    for i, (U, components) in enumerate(zip(sets, classes.components, strict=True), 1):
        if not components.get(U):
            fault = "is left by an auxiliary edge" if U in components else "is no strong component"
            yield facts.at.group(f"U_{i} =", U).that(fault)
