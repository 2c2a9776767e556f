"""Practice graphs: the time to find one, and the decisions that come up on it."""

import time
from random import Random

from atsp_core.practice import Work, seeded_work
from atsp_core.practice.agenda import KINDS, first_turn
from benchmarks.report import SPREAD, Settings, Table, spread

SEEDS = range(1, 201)


def run(settings: Settings) -> list[Table]:
    times, complete = [], 0
    for seed in SEEDS:
        start = time.process_time()
        work = seeded_work(seed)
        times.append(time.process_time() - start)
        complete += _has_every_decision(work, Random(seed))
    note = (
        "CPU time from a seed to its graph. Each graph is then played with random valid answers, and counts as "
        "complete if all eight kinds of decision come up and every check holds on the result."
    )
    return [Table("Practice", ("Seeds", "Complete", *SPREAD), [[len(SEEDS), complete, *spread(times)]], note)]


def _has_every_decision(work: Work, rng: Random) -> bool:
    turn, kinds = first_turn(work), set()
    while turn.decision:
        kinds.add(type(turn.decision))
        turn = turn.answered(rng.choice(list(turn.decision.valid_answers())))
    return kinds == set(KINDS) and all(check.holds for check in turn.work.checks)
