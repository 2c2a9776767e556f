"""The walks P_i, with Claims 6 and 7 and Lemma 3.17. A walk is judged by where it goes, whatever its label says."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from atsp_core.checks.auxiliary_graphs import TWO_READINGS, AuxiliaryGraphs, are_simple
from atsp_core.checks.facts import LB_BAR, Facts
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Vertex
from atsp_core.model.records import DEBT, FREE, AuxEdge, Patch

PAPERS_WORDING = (
    "The paper has it so: its wording asks for a terminal only before a free exit. But an expensive exit also leaves "
    "the old debt unpaid, so this rule is our correction. The sample expensive_exit shows the harm."
)


def is_bad(patch: Patch) -> bool:
    """bad(i), corrected: the exit starts at a free copy, which an expensive edge does too."""
    return patch.entry[1].level == DEBT and patch.exit[0].level == FREE


def relabelled(patch: Patch, T: Collection[Vertex]) -> Patch:
    """The same walk, with its terminal and its auxiliary edges read from the walk itself.

    A bad class's auxiliary edges end at the first terminal from which a cheap path leads on to v_i. If any such
    terminal is reached by the fewest auxiliary edges, so is the first.
    """
    moves = (*patch.hops, *(AuxEdge("cheap", e) for e in pairwise(_last_leg(patch))))
    if not is_bad(patch):
        return replace(patch, terminal=None, hops=moves)
    stops = [patch.walk[0], *(move.preimage[-1] for move in moves)]
    for k, stop in enumerate(stops):
        if stop in T and all(move.kind == "cheap" for move in moves[k:]) and _is_path(stops[k:]):
            return replace(patch, terminal=stop, hops=moves[:k])
    return replace(patch, terminal=next((v for v in patch.walk if v in T), None), hops=moves)


def check_walks(facts: Facts, ledger: Ledger, classes: AuxiliaryGraphs, patches: tuple[Patch, ...]) -> None:
    for i, patch in enumerate(patches):
        place = facts.at.walk(f"P_{i + 1}", patch.walk)
        simple = _reads_simple_paths(facts, i, patch)
        fault = _walk_fault(facts, classes, i, patch, simple)
        ledger.faults("walks", [place.that(fault)] if fault else [])
        if facts.has_terminals:
            _case(ledger, classes, patch, place)
            if not fault:
                _length(ledger, classes, relabelled(patch, classes.T), place, simple)
    if facts.has_terminals:
        _costs(facts, ledger, classes.T, patches)


def _is_path(vertices: Collection[Vertex]) -> bool:
    return len(set(vertices)) == len(vertices)


def _last_leg(patch: Patch) -> tuple[Vertex, ...]:
    """What follows the preimages of the auxiliary edges."""
    return patch.walk[sum(len(hop.preimage) - 1 for hop in patch.hops) :]


def _reads_simple_paths(facts: Facts, i: int, patch: Patch) -> bool:
    """Whether the records of this class fit the reading of Definition 3.10 in which a preimage repeats no vertex."""
    listed = [edge for graph in (facts.evidence.auxiliary or ())[i : i + 1] for edge in graph.edges or ()]
    return are_simple([*listed, *patch.hops])


def _walk_fault(facts: Facts, classes: AuxiliaryGraphs, i: int, patch: Patch, simple: bool) -> str:
    walk = patch.walk
    if not walk or (walk[0], walk[-1]) != (patch.entry[1].v, patch.exit[0].v):
        return "does not lead from u_i to v_i"
    if any(classes.home[v] != i for v in walk):
        return "leaves its class"
    position = 0
    for hop in patch.hops:
        path = hop.preimage
        if fault := classes.preimage_fault(i, hop):
            return f"uses a {hop.kind} preimage that {fault}"
        if classes.shorter(hop, simple):
            return f"uses a {hop.kind} preimage that is not a shortest one"
        if walk[position : position + len(path)] != path:
            return "does not follow its auxiliary edges"
        position += len(path) - 1
    if not all(map(facts.is_cheap, pairwise(_last_leg(patch)))):
        return "goes on after its auxiliary edges, and not by cheap edges"
    if patch.terminal is not None and patch.terminal not in classes.T.intersection(walk):
        return f"names {facts.at.names[patch.terminal]}, which is no terminal on it"
    # The 3-light algorithm may take any path.
    return "" if facts.has_terminals or _is_path(walk) else "repeats a vertex"


def _case(ledger: Ledger, classes: AuxiliaryGraphs, patch: Patch, place: Place) -> None:
    unpaid = is_bad(patch) and classes.T.isdisjoint(patch.walk)
    ledger.faults("walk_rule", [place.that("passes no terminal to pay the debt that came in")] if unpaid else [])
    if unpaid and patch.exit[1].level == DEBT:
        ledger.note("walk_rule", PAPERS_WORDING)


def _length(ledger: Ledger, classes: AuxiliaryGraphs, patch: Patch, place: Place, simple: bool) -> None:
    start, goal, used = patch.walk[0], _last_leg(patch)[0], len(patch.hops)
    fewest = classes.fewest_hops(start, goal) or 0
    if used > fewest and simple and used == classes.fewest_simple_hops(start, goal):
        ledger.note("walks_shortest", TWO_READINGS)
        fewest = used
    ledger.single("walks_shortest", used, fewest, place)


def _costs(facts: Facts, ledger: Ledger, T: frozenset[Vertex], patches: tuple[Patch, ...]) -> None:
    walks = list(enumerate(patch.walk for patch in patches))

    def place(i: int) -> Place:
        return facts.at.walk(f"P_{i + 1}", patches[i].walk)

    entries = Counter((i, v) for i, walk in walks for v in walk[1:])
    visits = ((entries[i, v], 4, (i, v)) for i, walk in walks for v in walk)
    ledger.compare("claim_6", visits, lambda key: facts.at.vertex(key[1]).within(f"P_{key[0] + 1}"))
    expensive = (
        (sum(e in facts.expensive for e in pairwise(walk)), 2 * len(T.intersection(walk)), i) for i, walk in walks
    )
    ledger.compare("claim_7", expensive, place)
    if (lb := facts.lb) is not None:
        costs = ((facts.walk_weight(walk), 4 * LB_BAR * sum(lb[v] for v in set(walk)), i) for i, walk in walks)
        ledger.compare("lemma_3_17", costs, place, facts.weight_unit)
