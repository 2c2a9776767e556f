"""What the checks read: an instance, and as much of a run as is at hand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from atsp_core.model.graph import Flow, Multiset, Partition, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import (
    Arc,
    AuxiliaryGraph,
    Bypass,
    Charge,
    Choices,
    DebtPath,
    HeldKarp,
    Local,
    Merge,
    Patch,
    Regime,
    Routing,
    SplitEdge,
    SplitFlow,
    Tour,
    Trial,
)
from atsp_core.model.run import Run


class IgnoredKey(NamedTuple):
    """A key of a saved run that the format does not know."""

    path: str
    meant: str = ""  # the likely spelling, if there is one


@dataclass(frozen=True, repr=False)
class Evidence:
    """Claims about an instance, None where absent. Only their types and their vertices can be relied on."""

    instance: Instance
    choices: Choices = field(default_factory=Choices)  # carried for `to_run`; no check reads it
    held_karp: HeldKarp | None = None
    own_bound: HeldKarp | None = None
    x: Flow | None = None
    alpha: int | None = None
    regime: Regime | None = None
    terminals: VertexSet | None = None
    f: Flow | None = None
    trials: tuple[Trial, ...] | None = None
    paths: tuple[DebtPath, ...] | None = None
    lb: tuple[Fraction, ...] | None = None
    x_sp: SplitFlow | None = None
    partition: Partition | None = None
    U: tuple[VertexSet, ...] | None = None
    auxiliary: tuple[AuxiliaryGraph, ...] | None = None
    bypasses: tuple[Bypass, ...] | None = None
    x_prime_sp: Mapping[Arc, Fraction] | None = None
    y_prime_sp: Mapping[Arc, int] | None = None
    y_sp: Mapping[SplitEdge, int] | None = None
    y: Multiset | None = None
    patches: tuple[Patch, ...] | None = None
    F: Multiset | None = None
    charges: tuple[Charge, ...] | None = None
    merge: Merge | None = None
    tour: Tour | None = None
    polished: Tour | None = None
    remarks: tuple[str, ...] = ()  # what reading the file changed
    ignored: tuple[IgnoredKey, ...] = ()

    @classmethod
    def from_run(cls, run: Run) -> "Evidence":
        return cls(
            instance=run.instance,
            choices=run.choices,
            held_karp=run.held_karp,
            own_bound=run.own_bound,
            x=run.x,
            alpha=run.regime.alpha,
            regime=run.regime,
            lb=run.lb,
            x_sp=run.x_sp,
            U=tuple(graph.U for graph in run.local.auxiliary),
            merge=run.merge,
            tour=run.tour,
            polished=run.polished,
            **vars(run.routing),
            **vars(run.local),
        )

    @property
    def absent_stages(self) -> tuple[str, ...]:
        """The stages of which there is no record at all."""
        records = {
            "held_karp": (self.x, self.held_karp),
            "terminals": (self.terminals, self.lb),
            "split_graph": (self.x_sp,),
            "auxiliary": (self.U,),
            "rerouting": (self.bypasses,),
            "patching": (self.y_sp, self.F),
            "tour": (self.merge, self.tour, self.polished),
        }
        return tuple(stage for stage, parts in records.items() if all(part is None for part in parts))

    def to_run(self) -> Run | None:
        """The whole run, or None if a record other than the bill is absent. It is only as sound as its checks."""
        claims: dict[str, Any] = vars(self)
        if any(claim is None for name, claim in claims.items() if name != "charges"):
            return None
        routing = Routing(**{name: claims[name] for name in Routing.__dataclass_fields__})
        local = Local(**{name: claims[name] for name in Local.__dataclass_fields__})
        parts: dict[str, Any] = dict(claims, routing=routing, local=local)
        return Run(**{name: parts[name] for name in Run.__dataclass_fields__})
