import pickle
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import pytest

from atsp_core.model.cuts import violated_cuts
from atsp_core.model.errors import InfeasibleX, InputError, NotStronglyConnected
from atsp_core.model.graph import Graph, largest_component, partition_by_name
from atsp_core.model.instance import make_instance


def ring(*weights, **more):
    n = len(weights)
    return Graph(tuple("abcdefg"[:n]), dict(zip(pairwise([*range(n), 0]), map(Fraction, weights), strict=True)), **more)


@pytest.mark.parametrize(
    ("weights", "threshold", "rounded", "stretch"),
    [
        ((1, 2, 9, 10), None, (2, 2, 10, 10), 2),
        ((1, 8, 9, 10), None, (1, 10, 10, 10), Fraction(5, 4)),
        ((0, 1, 9, 10), None, (0, 10, 10, 10), 10),
        ((1, 2, 9, 10), Fraction(19, 2), (9, 9, 9, 10), 9),
        ((1, 2, 9, 10), 50, (10, 10, 10, 10), 10),
        ((0, 1, 9, 10), 1, (1, 1, 10, 10), None),
        ((1, 5, 5, 1), 7, (1, 5, 5, 1), 1),
    ],
)
def test_rounding_up_to_two_weights(weights, threshold, rounded, stretch):
    instance = make_instance(ring(*weights, threshold=threshold))
    assert (tuple(instance.weights.values()), instance.stretch) == (rounded, stretch)
    assert len(instance.notes) == 1


def test_a_threshold_below_every_weight_is_refused():
    with pytest.raises(InputError, match=r"threshold 0\.5 is below the smallest weight, 1"):
        make_instance(ring(1, 2, 3, threshold=Fraction(1, 2)))


def test_no_tour_names_two_vertices_and_offers_the_largest_component():
    graph = Graph(("a", "b", "c"), dict.fromkeys([(0, 1), (1, 2), (2, 1)], Fraction(1)), partition=((0, 1), (2,)))
    with pytest.raises(NotStronglyConnected, match=r"from 'b' to 'a'.* 2 of its 3") as caught:
        make_instance(graph)
    assert pickle.loads(pickle.dumps(caught.value)).largest == 2
    part = make_instance(largest_component(graph)).graph
    assert (part.names, part.partition) == (("b", "c"), ((0,), (1,)))


@pytest.mark.parametrize(
    ("x", "message", "vertices"),
    [
        ({(0, 1): 1, (1, 2): 1, (2, 0): 2}, "not balanced at 'a': 2 enters and 1 leaves", (0,)),
        (dict.fromkeys([(0, 1), (1, 2), (2, 0)], "1/2"), "violates the cut {'a'}: 1/2 leaves", (0,)),
        ({(1, 0): 1}, "'b' → 'a', which is not an edge", (1, 0)),
    ],
)
def test_an_infeasible_pinned_x_names_its_constraint(x, message, vertices):
    with pytest.raises(InfeasibleX, match=message) as caught:
        make_instance(ring(1, 1, 1, x={e: Fraction(value) for e, value in x.items()}))
    assert caught.value.vertices == vertices


@pytest.mark.parametrize(
    ("classes", "message"),
    [
        (["ab", "z"], "Class 2 of the partition names 'z'"),
        (["ab", "bc"], "'b' in class 1 and in class 2"),
        (["a", "b"], "leaves out 'c'"),
        (["abc"], "at least two"),
        (["abc", ""], "Class 2 of the partition is empty"),
    ],
)
def test_a_wrong_partition_names_the_place(classes, message):
    with pytest.raises(InputError, match=message):
        partition_by_name(ring(1, 1, 1), classes)


@pytest.mark.parametrize("seed", range(40))
def test_cuts_by_flow_are_violated_and_found_whenever_one_exists(seed, monkeypatch):
    monkeypatch.setattr("atsp_core.model.cuts.PATIENCE", 0)
    rng, n = Random(seed), 9
    x = Counter(pairwise([*range(n), 0]))
    for _ in range(8):
        cycle = rng.sample(range(n), rng.randint(2, 5))
        x.update(pairwise([*cycle, cycle[0]]))

    def leaving(S):
        return sum(value for (u, v), value in x.items() if u in S and v not in S)

    least = min(leaving(S) for size in range(1, n) for S in combinations(range(n), size))
    assert violated_cuts(n, x, least) == []
    assert {leaving(S) for S in violated_cuts(n, x, least + 1)} == {least}
