"""A finished run: every stage's record for one instance and one displayed partition."""

from dataclasses import dataclass, fields
from fractions import Fraction

from atsp_core.model.graph import Flow
from atsp_core.model.instance import Instance
from atsp_core.model.records import Choices, HeldKarp, Local, Merge, Regime, Routing, SplitFlow, Tour


@dataclass(frozen=True, repr=False, eq=False)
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

    def __eq__(self, other: object) -> bool:
        """By the records alone, so that a subclass that adds checks or views still equals the plain run."""
        return isinstance(other, Run) and all(getattr(self, f.name) == getattr(other, f.name) for f in fields(Run))

    def __repr__(self) -> str:
        return (
            f"<Run: {self.instance.n} vertices, LP {self.held_karp.value}, tour {self.tour.weight}, "
            f"polished {self.polished.weight}>"
        )
