import subprocess
import sys

import pytest

from atsp_core.lp.highs import new_model, optimise
from tests.solved import ROOT

# HiGHS remembers its number of threads, so each order needs a process of its own.
SCRIPT = """
import sys, highspy, networkx, atsp_core

def theirs():
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 2)
    model.addVariable(lb=3, obj=1)
    model.run()
    return model.getObjectiveValue()

def ours():
    return float(atsp_core.solve(networkx.cycle_graph(4)).held_karp.value)

print(*(globals()[name]() for name in sys.argv[1:]))
"""


@pytest.mark.parametrize(("order", "values"), [("theirs ours theirs", "3.0 4.0 3.0"), ("ours theirs", "4.0 3.0")])
def test_the_callers_own_highs_models_run_beside_ours(order, values):
    assert (
        subprocess.check_output([sys.executable, "-c", SCRIPT, *order.split()], cwd=ROOT, text=True).strip() == values
    )


def test_a_run_that_reports_an_error_is_not_trusted():
    class Failing:
        def __getattr__(self, name):
            return getattr(model, name)

        def run(self):
            return type(model.run()).kError

    model = new_model([], [])
    model.addVariable(lb=1, obj=1)
    with pytest.raises(ArithmeticError, match="Solve error"):
        optimise(Failing())
