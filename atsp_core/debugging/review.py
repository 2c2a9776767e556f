"""A saved run with its checks."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from atsp_core.checks import CheckedRun, Evidence, check_evidence, first_failure
from atsp_core.debugging.records import RECORDS, record_judged, stage_records
from atsp_core.debugging.running_on import run_on
from atsp_core.model.instance import Instance
from atsp_core.model.records import STAGES, Check

# What falls with a record, since it only explains or repeats it.
_PARTS = {
    "held_karp": ("own_bound",),
    "regime": ("alpha",),
    "f": ("trials", "paths"),
    "U": ("auxiliary",),
}
# A wrong T or U_i is kept as a hint: the run goes on from a valid one that is near it.
_HINTS = ("terminals", "U")


@dataclass(frozen=True, repr=False, eq=False)
class Review:
    evidence: Evidence
    checks: tuple[Check, ...]

    @classmethod
    def of(cls, evidence: Evidence) -> Self:
        return cls(evidence, check_evidence(evidence))

    @property
    def instance(self) -> Instance:
        return self.evidence.instance

    @property
    def holds(self) -> bool:
        """Whether every check that the records allow holds."""
        return self.first_failure is None

    @property
    def first_failure(self) -> Check | None:
        """The first failed check of the earliest stage. Later failures may only be its consequences."""
        return first_failure(self.checks)

    @property
    def last_stage(self) -> str:
        """The first stage that goes wrong, or else the last that the file has."""
        present = [stage for stage in STAGES if stage not in self.evidence.absent_stages]
        return self.first_failure.stage if self.first_failure else present[-1]

    @property
    def has_a_stage(self) -> bool:
        """Whether the file has more than its graph."""
        return self.evidence.absent_stages != STAGES[1:]

    @cached_property
    def whole(self) -> bool:
        """Whether this is a run like our own: nothing is absent, and nothing fails."""
        return self.holds and self.evidence.to_run() is not None

    @cached_property
    def stage_records(self) -> dict[str, tuple[str, ...]]:
        return stage_records(self.evidence)

    def absent(self, stage: str) -> list[str]:
        """The records of that stage's result that the file lacks."""
        return [name for name in self.stage_records[stage] if getattr(self.evidence, name) is None]

    @cached_property
    def continued(self) -> CheckedRun | None:
        """The records before the first wrong one, run on to a tour. None if the instance itself is at fault."""
        if self.whole and (run := self.evidence.to_run()) and run.held_karp.rounds:  # the steps need the rounds
            return CheckedRun.of(run)
        wrong = min((RECORDS.index(record_judged(c)) for c in self.checks if not c.holds), default=len(RECORDS))
        if RECORDS[wrong : wrong + 1] == ("instance",):
            return None
        dropped: dict[str, Any] = {part: None for name in RECORDS[wrong:] for part in (name, *_PARTS.get(name, ()))}
        if wrong < len(RECORDS) and RECORDS[wrong] in _HINTS:
            del dropped[RECORDS[wrong]]
        if not any(check.id == "partition" and not check.holds for check in self.checks):
            dropped.pop("partition", None)  # it is an input, and no earlier fault touches it
        return run_on(replace(self.evidence, **dropped))

    def is_sound(self, stage: str) -> bool:
        """Whether the stage comes before any failure, and its whole result is in the file and in `continued`."""
        failure = self.first_failure
        if self.continued is None or (failure and STAGES.index(failure.stage) <= STAGES.index(stage)):
            return False
        ours = Evidence.from_run(self.continued)
        records = [name for name in self.stage_records[stage] if name != "instance"]
        return all(getattr(self.evidence, name) == getattr(ours, name) for name in records)
