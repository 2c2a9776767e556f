"""A finished run: every stage's record for one instance and one displayed partition."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from atsp_core.graph import Flow
from atsp_core.instance import Instance
from atsp_core.records import Check, Choices, HeldKarp, Local, Merge, Regime, Routing, SplitFlow, Tour


@dataclass(frozen=True, repr=False)
class Run:
    instance: Instance
    choices: Choices
    held_karp: HeldKarp  # in the two weights
    x: Flow  # the instance's pinned x, or else held_karp.x
    regime: Regime
    routing: Routing
    lb: tuple[Fraction, ...]  # per vertex; the paper's lb̄ is ten times this where α = 100
    x_sp: SplitFlow  # G_sp is its support; in the 3- and 6-light regimes, x′ on the free copies
    local: Local
    merge: Merge
    tour: Tour  # the algorithm's own, in the two weights
    polished: Tour  # in the user's own weights
    own_bound: HeldKarp  # in the user's own weights; held_karp itself unless they were rounded

    # The three imports below wait until they are needed, because those modules read a Run.

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The paper's lemmas, recomputed from the records."""
        from atsp_core.checks import check_run

        return check_run(self)

    def to_dict(self) -> dict[str, Any]:
        """The run in its saved JSON form."""
        from atsp_core.saved_run import run_to_dict

        return run_to_dict(self)

    def _repr_svg_(self) -> str:
        from atsp_core.render.notebook import run_svg

        return run_svg(self)

    def __repr__(self) -> str:
        return (
            f"<Run: {self.instance.n} vertices, LP {self.held_karp.value}, tour {self.tour.weight}, "
            f"polished {self.polished.weight}>"
        )
