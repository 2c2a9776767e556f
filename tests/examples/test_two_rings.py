from fractions import Fraction

import pytest

from atsp_core import InputError
from atsp_core.examples.samples import load_sample
from atsp_core.examples.two_rings import two_rings
from tests.solved import failed, run_of


def test_four_gives_the_sample():
    made, sample = two_rings(4), load_sample("two_rings")
    assert (made.names, made.weights, made.x, made.partition) == (
        sample.names,
        sample.weights,
        sample.x,
        sample.partition,
    )


@pytest.mark.parametrize("k", [2, 3, 8, 12])
def test_the_pinned_x_is_optimal(k):
    run = run_of(two_rings(k))
    assert run.instance.weight(run.x) == run.held_karp.value == 2 * 100 + 2 * k - 2
    assert failed(run) == []


def test_bad_arguments_are_named():
    with pytest.raises(InputError, match="not 1"):
        two_rings(1)
    with pytest.raises(InputError, match="w₀ is 5"):
        two_rings(3, Fraction(5), Fraction(1))
