"""The decisions in the algorithm's order."""

from collections.abc import Iterator
from typing import NamedTuple

from atsp_core.practice.cut import Cut
from atsp_core.practice.decision import Clicks, Decision
from atsp_core.practice.patching import Patching
from atsp_core.practice.payer import Payer
from atsp_core.practice.rerouting import HalfUnit
from atsp_core.practice.rounding import Rounding
from atsp_core.practice.sinks import Sink
from atsp_core.practice.terminals import Budget, Terminals
from atsp_core.practice.work import Work

Agenda = tuple[tuple[type[Decision], int], ...]  # each with its class

KINDS: tuple[type[Decision], ...] = (Cut, Terminals, Budget, Sink, HalfUnit, Rounding, Patching, Payer)
FOR_EACH_CLASS = (Sink, HalfUnit, Patching)


class Turn(NamedTuple):
    work: Work
    decision: Decision | None  # the one to ask now; None at the end
    later: Agenda

    def answered(self, clicks: Clicks) -> "Turn":
        assert self.decision is not None
        return _next_turn(self.decision.applied(clicks), self.later)


def agenda(work: Work) -> Agenda:
    classes = range(len(work.partition))
    return tuple((kind, i) for kind in KINDS for i in (classes if kind in FOR_EACH_CLASS else [0]))


def first_turn(work: Work) -> Turn:
    return _next_turn(work, agenda(work))


def _next_turn(work: Work, left: Agenda) -> Turn:
    for k, (kind, i) in enumerate(left):
        decision = kind(work, i)
        if decision.is_asked:
            return Turn(work, decision, left[k + 1 :])
        if kind in FOR_EACH_CLASS:  # later decisions need its only answer
            work = decision.applied(decision.solution)
    return Turn(work, None, ())


def our_turns(work: Work) -> Iterator[Turn]:
    """With our answer to each decision. The last has the finished work."""
    turn = first_turn(work)
    while turn.decision:
        yield turn
        turn = turn.answered(turn.decision.solution)
    yield turn
