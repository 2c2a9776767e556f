from collections import Counter
from itertools import pairwise
from random import Random

import pytest

from atsp_core.tours.euler import euler_walk


@pytest.mark.parametrize("seed", range(20))
def test_uses_every_copy_once_whatever_the_order_of_the_edges(seed):
    rng = Random(seed)
    walk = [0]
    for _ in range(40):
        walk.append(rng.choice([v for v in range(1, 7) if v != walk[-1]]))
    edges = Counter(pairwise([*walk, 0]))
    found = euler_walk(edges, walk[5])
    assert found[0] == found[-1] == walk[5]
    assert Counter(pairwise(found)) == edges
    assert euler_walk(dict(reversed(edges.items())), walk[5]) == found


def test_no_edges():
    assert euler_walk({}) == (0,)
    assert euler_walk({}, 3) == (3,)


def test_a_walk_longer_than_the_recursion_limit():
    assert euler_walk({(0, 1): 5000, (1, 0): 5000}) == (0, 1) * 5000 + (0,)


def test_refuses_edges_that_have_no_such_walk():
    with pytest.raises(ValueError, match="not balanced"):
        euler_walk({(0, 1): 2, (1, 0): 1})
    with pytest.raises(ValueError, match="cannot be reached"):
        euler_walk({(0, 1): 1, (1, 0): 1, (2, 3): 1, (3, 2): 1})
