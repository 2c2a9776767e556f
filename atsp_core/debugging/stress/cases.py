"""The instances to try: the samples, then seeded graphs that reach the hard cases and make each check bind."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import count, cycle, islice, pairwise
from math import lcm
from random import Random
from string import ascii_lowercase

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.algorithm.local_connectivity import local_connectivity
from atsp_core.algorithm.regime import regime
from atsp_core.algorithm.split_graph import split_graph
from atsp_core.algorithm.terminals import NO_ROUTING, terminals
from atsp_core.debugging.stress.traps import TRAPS
from atsp_core.examples.generators import GENERATORS, generate, random_partition
from atsp_core.examples.samples import load_sample, sample_names
from atsp_core.model.graph import Edge, Graph, is_fractional
from atsp_core.model.instance import make_instance
from atsp_core.model.records import DEBT, Construction

FRACTIONAL, FREE_EDGES, SMALLER_SINK, EXPENSIVE_EXIT = "fractional x*", "w₀ = 0", "U_i ≠ V_i", "an expensive exit"
DETOURS = "α = 6"
HARD_CASES = (FRACTIONAL, "α = 100", DETOURS, "α = 3", FREE_EDGES, SMALLER_SINK, EXPENSIVE_EXIT)
MOST_DRAWS = 25  # in search of one hard case
LARGEST = 12  # vertices


def samples() -> list[Graph]:
    """Smallest first, so that the first failure needs little shrinking."""
    return sorted((as_input(load_sample(name), f"the sample {name}") for name in sample_names()), key=size)


def as_input(graph: Graph, title: str) -> Graph:
    """What a program may count on: at most two weights, both whole, and a partition."""
    instance = make_instance(graph)
    scale = lcm(instance.w0.denominator, instance.w1.denominator)
    weights = {e: weight * scale for e, weight in instance.weights.items()}
    return replace(graph, weights=weights, threshold=None, partition=graph.classes, title=title, lesson="")


def size(graph: Graph) -> tuple[int, int]:
    return graph.n, len(graph.weights)


def seeded(seed: int) -> Iterator[Graph]:
    """Endless. The kinds of graph take turns, and each kind grows from a few vertices."""
    rng = Random(f"stress {seed}")
    one_round = [*TRAPS, *(trap for trap in TRAPS if trap.by_chance)]
    aimed, traps = _aimed(rng), (_shuffled(rng, trap.graph()) for trap in cycle(one_round))
    turns = (aimed, traps, _rings(rng), traps, aimed, traps, _plain(rng), traps, aimed, traps)
    for number, kind in enumerate(cycle(turns), 1):
        yield replace(next(kind), title=f"graph {number} of seed {seed}")


def hard_cases(graph: Graph) -> set[str]:
    """Those that our own run on the graph meets. A program that makes other free choices may meet others."""
    instance = make_instance(graph)
    x = graph.x or held_karp(graph.n, instance.weights).x
    case = regime(instance, x)
    has_terminals = case.construction is Construction.TERMINALS
    routing = terminals(graph.n, x, instance.expensive) if has_terminals else NO_ROUTING
    local = local_connectivity(instance, routing.terminals, split_graph(instance, case.x_prime, routing), graph.classes)
    exits = [(patch.exit[0].v, patch.exit[1].v) for patch in local.patches if patch.entry[1].level == DEBT]
    met = {
        FRACTIONAL: is_fractional(x),
        f"α = {case.alpha}": True,
        FREE_EDGES: instance.w0 == 0,
        SMALLER_SINK: any(part != each.U for part, each in zip(local.partition, local.auxiliary, strict=False)),
        EXPENSIVE_EXIT: any(e in instance.expensive for e in exits),
    }
    return {name for name, is_met in met.items() if is_met}


def _aimed(rng: Random) -> Iterator[Graph]:
    """Each aims at the next hard case. Nearly every graph has α = 100 or a smaller sink, so those need no turn."""
    for number, wanted in enumerate(cycle((FRACTIONAL, EXPENSIVE_EXIT, DETOURS, FRACTIONAL, FREE_EDGES, "α = 3"))):
        most = min(LARGEST, 4 + number // 2)
        draws = (_draw(rng, rng.randint(max(4, most - 4), most), wanted) for _ in count())
        yield next((graph for graph in islice(draws, MOST_DRAWS) if wanted in hard_cases(graph)), None) or next(draws)


def _plain(rng: Random) -> Iterator[Graph]:
    """Random graphs with few classes, for the faults that no other kind foresees."""
    for most in count(8):
        n = rng.randint(5, min(most, 16))
        graph = generate("random", n, rng.getrandbits(32), w1=Fraction(rng.choice((2, 5, 1000))), fractional=False)
        yield replace(graph, partition=random_partition(n, rng.randint(2, 4), rng.getrandbits(32)))


def _rings(rng: Random) -> Iterator[Graph]:
    """A ring in two classes, each with many chords: the auxiliary graphs are rich, and the walks have a long way."""
    for most in count(6):
        n, w1 = rng.randint(6, min(most, LARGEST)), Fraction(rng.choice((2, 3, 5)))
        border = rng.randint(1, n // 2)
        classes = tuple(range(border)), tuple(range(border, n))
        edges = [(v, (v + 1) % n) for v in range(n)]
        for part in classes:
            edges += [(part[-1], part[0]), *((rng.choice(part), rng.choice(part)) for _ in range(2 * len(part)))]
        weights = {(u, v): w1 if rng.random() < 0.4 else Fraction(1) for u, v in edges if u != v}
        yield _shuffled(rng, replace(_lettered(n, weights), partition=classes))


def _shuffled(rng: Random, graph: Graph) -> Graph:
    """With its vertices in a new order, by which most programs settle their free choices."""
    place = rng.sample(range(graph.n), graph.n)

    def moved(values: Mapping[Edge, Fraction]) -> dict[Edge, Fraction]:
        return dict(sorted(((place[u], place[v]), value) for (u, v), value in values.items()))

    classes = sorted(tuple(sorted(place[v] for v in part)) for part in graph.partition or ())
    shuffled = _lettered(graph.n, moved(graph.weights), moved(graph.x) if graph.x else None)
    return replace(shuffled, partition=tuple(classes) or None)


def _draw(rng: Random, n: int, wanted: str) -> Graph:
    w0 = Fraction(0 if wanted == FREE_EDGES else rng.choice((1, 1, 1, 2)))
    # A large w₁ makes an unpaid expensive edge break the bounds; a small one keeps such edges in the optimum.
    w1 = w0 + rng.choice((1, 1, 4, 1000))
    if wanted in (FRACTIONAL, DETOURS):
        graph = _variation(rng, n, rng.choice(_models(wanted)))
    elif rng.random() < 0.5:
        graph = _pinned(rng, n, w0, w1)
    else:
        graph = generate(rng.choice(list(GENERATORS)), n, rng.getrandbits(32), w0=w0, w1=w1, fractional=False)
    if graph.partition is None or rng.random() < 0.5:
        classes = rng.randint(2, graph.n // 2 + 1)
        graph = replace(graph, partition=random_partition(graph.n, classes, rng.getrandbits(32)))
    return graph


def _pinned(rng: Random, n: int, w0: Fraction, w1: Fraction) -> Graph:
    """An average of a few tours is feasible, and reaches on small graphs what an optimum needs large ones for."""
    tours = [rng.sample(range(n), n) for _ in range(rng.randint(2, 4))]
    uses = Counter(e for tour in tours for e in pairwise([*tour, tour[0]]))
    share = rng.choice((0.1, 0.3, 0.6))
    weights = {e: w1 if rng.random() < share else w0 for e in sorted(uses)}
    return _lettered(n, weights, {e: Fraction(uses[e], len(tours)) for e in weights})


@cache
def _models(wanted: str) -> list[Graph]:
    """The samples whose own optimum is such a case. Few random graphs have one."""
    return [graph for graph in samples() if graph.n <= 6 and graph.x is None and wanted in hard_cases(graph)]


def _variation(rng: Random, n: int, model: Graph) -> Graph:
    """The model with vertices drawn out into cheap edges until there are n, further edges, and a new order."""
    weights, n = dict(model.weights), max(n, model.n)
    for new in range(model.n, n):
        old = rng.randrange(new)
        weights = {(new if u == old else u, v): weight for (u, v), weight in weights.items()}
        weights[old, new] = min(model.weights.values())
    for u, v in (rng.sample(range(n), 2) for _ in range(rng.randint(0, n // 2))):
        weights.setdefault((u, v), rng.choice(list(model.weights.values())))
    return _shuffled(rng, _lettered(n, weights))


def _lettered(n: int, weights: dict[Edge, Fraction], x: dict[Edge, Fraction] | None = None) -> Graph:
    return Graph(tuple(ascii_lowercase[:n]), weights, x=x)
