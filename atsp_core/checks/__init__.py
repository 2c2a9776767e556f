"""The paper's lemmas, recomputed from a run's records. Nothing here shares logic with the stages."""

from collections.abc import Iterable
from dataclasses import fields
from functools import cached_property
from typing import Self

from atsp_core.checks.auxiliary import check_auxiliary
from atsp_core.checks.bill import check_bill
from atsp_core.checks.evidence import Evidence
from atsp_core.checks.facts import Facts
from atsp_core.checks.held_karp import check_held_karp
from atsp_core.checks.instance import check_instance
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.merge import check_merge
from atsp_core.checks.patching import check_patching
from atsp_core.checks.rerouting import check_rerouting
from atsp_core.checks.split_graph import check_split_graph
from atsp_core.checks.terminals import check_terminals
from atsp_core.checks.tour import check_tour
from atsp_core.model import progress
from atsp_core.model.records import STAGES, Check
from atsp_core.model.run import Run

__all__ = ["CheckedRun", "Evidence", "check_evidence", "check_run", "first_failure"]

_PARTS = (
    ("the instance", check_instance),
    ("the LP", check_held_karp),
    ("the terminals", check_terminals),
    ("the split graph", check_split_graph),
    ("the auxiliary graphs", check_auxiliary),
    ("the rerouting", check_rerouting),
    ("the patching", check_patching),
    ("the bill", check_bill),
    ("the merge", check_merge),
    ("the tours", check_tour),
)


class CheckedRun(Run):
    """A run with its checks. They are computed when first read, and pickled with the run from then on."""

    @classmethod
    def of(cls, run: Run) -> Self:
        return cls(**{field.name: getattr(run, field.name) for field in fields(Run)})

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The paper's lemmas, recomputed from the records."""
        return check_run(self)


def check_run(run: Run) -> tuple[Check, ...]:
    """Every check that applies to the run, in stage order."""
    return check_evidence(Evidence.from_run(run))


def check_evidence(evidence: Evidence) -> tuple[Check, ...]:
    """Every check that the data allows, in stage order. Wrong data fails a check; it never raises."""
    facts, ledger = Facts(evidence), Ledger()
    for subject, check in _PARTS:
        progress.report("checks", subject)
        check(facts, ledger)
    return ledger.checks()


def first_failure(checks: Iterable[Check]) -> Check | None:
    """The first failed check of the earliest stage; later failures may only be its consequences."""
    return min((check for check in checks if not check.holds), key=lambda c: STAGES.index(c.stage), default=None)
