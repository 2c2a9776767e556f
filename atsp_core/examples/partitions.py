"""A search for a partition on which the auxiliary graphs and the walks have something to do."""

from collections.abc import Collection
from random import Random

from atsp_core.algorithm.component_weights import leaves_debt
from atsp_core.algorithm.crossing_proof import exits_inside
from atsp_core.algorithm.local_connectivity import local_connectivity
from atsp_core.examples.spotlight import spotlight
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Partition, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.progress import report
from atsp_core.model.records import DEBT, FREE, Local
from atsp_core.model.run import Run

FEWEST_VERTICES = 3  # with fewer, every class is a single vertex
WORK = 12_000  # tries times edges. It is counted, not timed, so that one graph always gets the same partition.
FEWEST_TRIES, MOST_TRIES = 3, 100
LARGEST_CLASS = 8  # that is aimed at; the auxiliary graph of a larger one is hard to read


def telling_partitions(run: Run, side_by_side: Collection[Edge] = ()) -> list[Partition]:
    """Some seeded partitions into connected classes, those that show most first. A walk counts for most.

    Where it can, a class grows across a pair of vertices that are `side_by_side`.
    """
    instance = run.instance
    if instance.n < FEWEST_VERTICES:
        raise InputError(f"With fewer than {FEWEST_VERTICES} vertices, every class has to be a single vertex.")
    rng = Random("telling partition")
    tries = max(FEWEST_TRIES, min(MOST_TRIES, WORK // len(instance.weights)))
    neighbours = _neighbours(instance)
    close = {*side_by_side, *((v, u) for u, v in side_by_side)}
    tried: dict[Partition, Local] = {}
    for number in range(1, tries + 1):
        report("local", f"partition {number} of {tries}")
        classes = max(2, instance.n // rng.randint(3, LARGEST_CLASS))
        partition = _grown(neighbours, close, classes, rng)
        if partition not in tried:
            tried[partition] = local_connectivity(instance, run.routing.terminals, run.x_sp, partition, run.choices)
    return [local.partition for local in sorted(tried.values(), key=_score, reverse=True)]


def sights(local: Local) -> list[str]:
    """What the stages show of a partition, in the classes that get steps of their own."""
    shown = spotlight(local)
    walks = [local.patches[i] for i in shown if len(local.patches[i].walk) > 1]
    present = {
        "a walk": bool(walks),
        "a walk through a terminal": any(map(leaves_debt, walks)),
        "an expensive edge on a walk": any(hop.kind != "cheap" for patch in walks for hop in patch.hops),
        "a sink smaller than its class": any(local.partition[i] != local.auxiliary[i].U for i in shown),
        "an exit that stays in its class": bool(exits_inside(local)),
        "a free and a debt Aᵢ": {local.bypasses[i].level for i in shown} == {FREE, DEBT},
    }
    return [sight for sight, is_present in present.items() if is_present]


def _score(local: Local) -> tuple[bool, int, float]:
    found, walks = sights(local), sum(len(patch.walk) > 1 for patch in local.patches)
    return "a walk" in found, len(found), walks / len(local.patches)


def _neighbours(instance: Instance) -> list[list[Vertex]]:
    """In either direction. A cheap edge is listed twice, since cheap cycles make the sinks that walks need."""
    lists: list[list[Vertex]] = [[] for _ in range(instance.n)]
    for u, v in sorted(instance.weights):
        times = 1 if (u, v) in instance.expensive else 2
        lists[u] += [v] * times
        lists[v] += [u] * times
    return lists


def _grown(neighbours: list[list[Vertex]], close: set[Edge], classes: int, rng: Random) -> Partition:
    """Classes that start from collections.abc import Collection
    from random vertices, and take turns to add a random neighbour."""
    parts = [[v] for v in rng.sample(range(len(neighbours)), classes)]
    taken = {v for (v,) in parts}
    stuck = not close
    while len(taken) < len(neighbours):
        before = len(taken)
        for part in parts:
            if free := [v for u in part for v in neighbours[u] if v not in taken and (stuck or (u, v) in close)]:
                part.append(rng.choice(free))
                taken.add(part[-1])
        stuck = not close or len(taken) == before
    return tuple(sorted(tuple(sorted(part)) for part in parts))
