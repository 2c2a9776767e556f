"""A small graph for each seed, on which every kind of decision comes up, whatever the student chose before.

Few random graphs are like that, and a blind search can take seconds. So a seed starts from one of the patterns in
patterns.txt, and renames its vertices, mirrors it and weighs it, until the result passes the tests below. These are all
in exact arithmetic. Links name a graph by its seed, so no change may alter what a seed gives.
"""

from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path
from random import Random

from atsp_core.algorithm.auxiliary import ClassGraphs
from atsp_core.algorithm.held_karp import held_karp
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.practice.agenda import our_turns
from atsp_core.practice.cut import Cut
from atsp_core.practice.patching import Patching
from atsp_core.practice.rerouting import HalfUnit
from atsp_core.practice.rounding import Rounding
from atsp_core.practice.terminals import Budget, Terminals
from atsp_core.practice.work import Work
from atsp_core.story.run_view import leaving

MOST_SEED = 999_999_999
NAMES = "abcdeghk"  # f is the debt
ROW_HEIGHT = 1.8  # in columns
WEIGHTS = ((2, 5), (2, 7), (3, 7), (3, 8), (4, 9), (4, 10))


def parse_seed(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) <= len(str(MOST_SEED))):
        raise InputError(f"A seed is a whole number from 0 to {MOST_SEED}, not {text[:20]!r}.")
    return int(text)


def seeded_work(seed: int) -> Work:
    """Seeds that follow each other start from different patterns."""
    rng, pattern = Random(f"practice {seed}"), patterns()[seed % len(patterns())]
    while not is_instructive(work := varied(pattern, rng, f"Practice graph {seed}")):
        pass
    return work


@cache
def patterns() -> list[str]:
    lines = Path(__file__).with_name("patterns.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def varied(pattern: str, rng: Random, title: str) -> Work:
    """patterns.txt explains the notation."""
    picture, *halves = pattern.split()
    rows = picture.split("/")
    spots = [(column, row) for row, line in enumerate(rows) for column, mark in enumerate(line) if mark != "."]
    vertex = rng.sample(range(len(spots)), len(spots))  # of each spot
    spots = [spot for _, spot in sorted(zip(vertex, spots, strict=True))]
    across, down = rng.choice((1, -1)), rng.choice((ROW_HEIGHT, -ROW_HEIGHT))
    w0, w1 = map(Fraction, rng.choice(WEIGHTS))

    edges = [(vertex[int(half[0])], vertex[int(half[1])]) for half in halves]
    weights = dict(sorted((e, w1 if half.endswith("!") else w0) for e, half in zip(edges, halves, strict=True)))
    x = {e: Fraction(times, 2) for e, times in sorted(Counter(edges).items())}
    partition = tuple(tuple(v for v, (column, row) in enumerate(spots) if rows[row][column] == mark) for mark in "LR")
    positions = tuple((float(across * column), down * row) for column, row in spots)
    graph = Graph(tuple(NAMES[: len(spots)]), weights, positions, partition, x, title=title)
    return Work(make_instance(graph), x, partition)


def is_instructive(work: Work) -> bool:
    return _needs_a_payer(work) and _every_T_leaves_work(work) and _our_run_has_every_idea(work) and _is_optimal(work)


def _needs_a_payer(work: Work) -> bool:
    """Only expensive edges leave some class, so every F has one."""
    return any(work.instance.expensive.issuperset(leaving(work.x, part)) for part in work.partition)


def _every_T_leaves_work(work: Work) -> bool:
    """There are several valid T. With each, some class has a part that is no sink, and some class needs a patch."""
    choices = list(Terminals(work).candidates())
    if len(choices) < 2 or min(map(len, choices)) < 2:
        return False
    for T in choices:
        parts, sinks = ClassGraphs(work.instance, T, work.partition).components()
        lone_sinks = {sink[0] for sink in sinks if len(sink) == 1}
        if len(sinks) == len(parts) or not any(map(lone_sinks.isdisjoint, work.partition)):
            return False
    return True


def _our_run_has_every_idea(work: Work) -> bool:
    """A cut is violated, a debt is rounded up, both kinds enter a sink, roundings differ, and a patch has a move."""
    asked = [turn.decision for turn in our_turns(work)]
    return (
        isinstance(asked[0], Cut)
        and any(isinstance(each, Budget) and each.debt.denominator > 1 for each in asked)
        and any(isinstance(each, HalfUnit) and len({head.level for _, head in each.entering}) > 1 for each in asked)
        and any(isinstance(each, Patching) and each.solution for each in asked)
        and any(isinstance(each, Rounding) and len(list(each.valid_answers())) > 1 for each in asked)
    )


def _is_optimal(work: Work) -> bool:
    """The LP's value is the same whichever optimum the solver finds."""
    return held_karp(work.instance.n, work.instance.weights).value == work.instance.weight(work.x)
