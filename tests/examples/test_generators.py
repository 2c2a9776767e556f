import math
from fractions import Fraction
from itertools import chain, combinations

import pytest

import atsp_core
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples import generators
from atsp_core.examples.generators import GENERATORS, cheap_components, generate, random_partition
from atsp_core.model import progress
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, is_fractional
from atsp_core.model.instance import make_instance
from tests.solved import solve_checked


@pytest.mark.parametrize("kind", GENERATORS)
def test_every_size_gives_a_sparse_instance_with_short_names(kind):
    for n in [*range(2, 41), 333, 2000]:
        graph = generate(kind, n, n, fractional=False)
        instance = make_instance(graph)  # raises unless it is strongly connected
        assert graph.n == len(set(graph.names)) == n
        assert all(u != v for u, v in graph.weights)
        assert len(graph.weights) <= 4 * n
        assert set(graph.weights.values()) == {1, 5} or n == 2
        assert max(map(len, graph.names)) == (1 if n <= 26 else len(str(n)))
        assert graph.title.startswith(GENERATORS[kind])
        assert not instance.notes


@pytest.mark.parametrize("kind", ["islands", "street_grid"])
def test_vertices_keep_their_distance(kind):
    for n in [*range(2, 41), 200]:
        positions = generate(kind, n, 0, fractional=False).positions
        assert len(positions) == n
        assert min(math.dist(p, q) for p, q in combinations(positions, 2)) > 0.9


def test_streets_join_neighbours_and_most_are_one_way():
    graph = generate("street_grid", 95, 0, fractional=False)
    assert all(math.dist(graph.positions[u], graph.positions[v]) == 1 for u, v in graph.weights)
    one_way = sum((v, u) not in graph.weights for u, v in graph.weights)
    assert one_way > (len(graph.weights) - one_way) / 2


def test_islands_are_the_cheap_components():
    for n in range(3, 41):
        graph = generate("islands", n, 0, fractional=False)
        assert cheap_components(make_instance(graph)) == graph.partition


@pytest.mark.parametrize("kind", GENERATORS)
def test_the_seed_decides(kind):
    assert generate(kind, 12, 1) == generate(kind, 12, 1)
    assert generate(kind, 12, 1, fractional=False).weights != generate(kind, 12, 2, fractional=False).weights


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize(("w0", "w1", "alpha"), [(1, 5, 100), (0, 1, 100), (2, 2, 3)])
def test_the_search_finds_a_fractional_x(kind, w0, w1, alpha):
    graph = generate(kind, 16, 0, w0=Fraction(w0), w1=Fraction(w1))
    run = solve_checked(make_instance(graph))
    assert is_fractional(run.x)
    assert (run.instance.w0, run.instance.w1, run.regime.alpha) == (w0, w1, alpha)
    assert graph.notes[0].startswith("found a fractional x* in graph")


def test_the_note_tells_the_truth_whenever_the_tries_run_out(monkeypatch):
    split = generators._split
    monkeypatch.setattr(generators, "_split", lambda edges, _share, rng: split(edges, 0.15, rng))  # for near misses
    monkeypatch.setattr(generators, "WORK", 0)
    endings = set()
    for tries in range(1, 12):
        monkeypatch.setattr(generators, "FEWEST_TRIES", tries)
        graph = generate("random", 9, 0)
        instance, (note,) = make_instance(graph), graph.notes
        x = held_karp(graph.n, instance.weights).x
        enough = sum(value for e, value in x.items() if e in instance.expensive) >= 1
        true = {
            "found no fractional": not is_fractional(x),
            "but none with": is_fractional(x) and not enough,
            "found a fractional x* in graph": is_fractional(x) and enough,
        }
        (ending,) = (words for words in true if words in note)
        assert true[ending]
        endings.add(ending)
    assert len(endings) == 3


def test_a_seed_gives_the_graph_that_it_always_gave():
    graph = atsp_core.generate("random", 8, seed=1)
    assert graph.graph["reading_notes"] == ["found a fractional x* in graph 53 of this seed"]
    assert "".join(u + v for u, v in graph.edges) == "acaeafbcbdbfbgcgchdadbebecfgfhgagcgdhbhe"


def test_three_vertices_are_too_few_to_search():
    assert "at least 4 vertices" in generate("random", 3, 0).notes[0]


def test_a_listener_can_cancel_the_search():
    def cancel(stage, _detail):
        raise KeyboardInterrupt(stage)

    with progress.listening(cancel), pytest.raises(KeyboardInterrupt, match="generating"):
        generate("random", 8, 0)


@pytest.mark.parametrize(
    ("kind", "n", "weights", "message"),
    [
        ("maze", 8, {}, "no generator 'maze'"),
        ("random", 1, {}, "2 to 2,000 vertices, not 1"),
        ("random", 2001, {}, "not 2,001"),
        ("random", 8, {"w0": Fraction(-1)}, "w₀ is -1"),
        ("random", 8, {"w0": Fraction(6)}, "w₀ is 6 and w₁ is 5"),
    ],
)
def test_bad_requests(kind, n, weights, message):
    with pytest.raises(InputError, match=message):
        generate(kind, n, 0, **weights)


@pytest.mark.parametrize(
    ("names", "weights", "why"),
    [
        ("a", {}, "one vertex"),
        ("ab", {(0, 1): 1, (1, 0): 1}, "one weight"),
        ("abc", {(0, 1): 1, (1, 2): 1, (2, 0): 1, (0, 2): 5}, "cheap edges alone"),
    ],
)
def test_one_cheap_component_is_no_partition(names, weights, why):
    instance = make_instance(Graph(tuple(names), {e: Fraction(w) for e, w in weights.items()}))
    with pytest.raises(InputError, match=why):
        cheap_components(instance)


@pytest.mark.parametrize("classes", [2, 3, 10])
def test_random_partition(classes):
    partition = random_partition(10, classes, 0)
    assert len(partition) == classes
    assert sorted(chain(*partition)) == list(range(10))
    assert all(part and list(part) == sorted(part) for part in partition)
    assert partition == random_partition(10, classes, 0)
    assert partition != random_partition(10, classes, 1) or classes == 10


@pytest.mark.parametrize(("n", "classes"), [(1, 1), (5, 1), (5, 6)])
def test_random_partition_refuses_impossible_counts(n, classes):
    with pytest.raises(InputError, match="classes"):
        random_partition(n, classes, 0)
