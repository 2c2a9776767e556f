from fractions import Fraction

import pytest

from atsp_core.examples.wheel import wheel
from atsp_core.model.errors import InputError
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance
from atsp_core.results import Result


@pytest.mark.parametrize("k", [3, 6, 9, 26])
def test_every_vertex_of_the_rim_is_a_terminal(k):
    graph = wheel(k)
    instance = make_instance(graph)
    run = Result.of(solve_instance(instance))
    assert len(set(graph.names)) == k + 1
    assert sorted(run.routing.terminals) == list(range(k))
    assert sum(graph.x[e] for e in instance.expensive) == Fraction(k, 2) + 1
    assert run.checks and all(check.holds for check in run.checks)


def test_a_wheel_needs_three_spokes():
    with pytest.raises(InputError, match="spokes, not 2"):
        wheel(2)
