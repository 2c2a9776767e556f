"""Students who play by a plan, for the tests here and in the browser."""

from functools import cache
from itertools import combinations_with_replacement, islice, product

import networkx as nx

from atsp_core.examples.samples import load_sample
from atsp_core.practice import seeded_work, work_on
from atsp_core.practice.agenda import first_turn
from atsp_core.practice.cut import Cut
from atsp_core.practice.decision import subsets
from atsp_core.practice.patching import Patching
from atsp_core.practice.payer import Payer
from atsp_core.practice.rerouting import HalfUnit
from atsp_core.practice.rounding import Rounding
from atsp_core.practice.sinks import Sink
from atsp_core.practice.terminals import Budget, Terminals

# Each kind of mistake, by a part of the reply to it.
MISTAKES = {
    Cut: ("which is enough", "leave some vertex outside"),
    Terminals: ("is stuck", "can be dropped"),
    Budget: ("leaves out the debt", "must be rounded up"),
    Sink: ("The move", "more than one part"),
    HalfUnit: ("does not enter", "brings debt", "brings only", "more than enough"),
    Rounding: ("closed cycles", "is not passed", "exactly once", "its limit is"),
    Patching: ("is no move", "is not joined", "meets no terminal", "cheap edges alone", "would do"),
    Payer: ("is no terminal", "is a terminal, but"),
}


SOURCES_OF_MISTAKES = (3, "thirds")  # between them they allow each kind


@cache
def work_of(source):
    """A seed, or a sample's name."""
    return seeded_work(source) if isinstance(source, int) else work_on(load_sample(source))


def our_answer(decision):
    return decision.solution


def other_answer(decision):
    """A valid answer that differs from ours, if there is one."""
    ours = decision.spelt(decision.solution)
    return next((clicks for clicks in decision.valid_answers() if decision.spelt(clicks) != ours), decision.solution)


def any_answer(rng):
    return lambda decision: rng.choice(list(islice(decision.valid_answers(), 20)))


def played(work, choose):
    """Each decision with the chosen answer, and the finished work."""
    turn, answers = first_turn(work), []
    while turn.decision:
        answers.append((turn.decision, choose(turn.decision)))
        turn = turn.answered(answers[-1][1])
    return answers, turn.work


def keys_of(answers):
    return [key for _, clicks in answers for key in (*map(str, clicks), "c", "n")]


def tries(decision):
    """Answers that a student might give, right and wrong, the short ones first."""
    numbers = [target.number for target in decision.targets(())]
    if isinstance(decision, Patching):
        walks = (walk for length in range(5) for walk in product(decision.work.partition[decision.i], repeat=length))
        return [walk for walk in walks if all(a != b for a, b in zip((decision.start, *walk), walk, strict=False))]
    if isinstance(decision, Rounding):
        return [(0,), *_sums_of_cycles(decision)]
    if isinstance(decision, HalfUnit):
        return [*((k,) for k in numbers), *subsets(map(decision.edges.index, decision.entering))]
    return [(k,) for k in numbers] if isinstance(decision, Budget | Payer) else list(subsets(numbers))


def _sums_of_cycles(rounding):
    arcs = list(enumerate(rounding.arcs))
    successions = nx.DiGraph((j, k) for j, first in arcs for k, second in arcs if first.head == second.tail)
    cycles = sorted(map(tuple, islice(nx.simple_cycles(successions, length_bound=9), 12)), key=len)
    return [sum(some, ()) for size in (1, 2, 3) for some in combinations_with_replacement(cycles, size)]


def mistakes(decision):
    """A wrong answer of each kind that this decision allows, by the reply's part."""
    found = {}
    for clicks in filter(decision.can_be_judged, tries(decision)):
        verdict = decision.judge(clicks)
        for reply in MISTAKES[type(decision)]:
            if not verdict.correct and reply in verdict.why:
                found.setdefault(reply, clicks)
    return found
