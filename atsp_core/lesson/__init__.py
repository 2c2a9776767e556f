"""The lesson: each idea of the paper mends a failure that the reader has just seen.

Rules for a screen: it answers a question that the one before raised, in about 60 words at most; it names a thing only
once that is in the picture, and at most two new ones; every number comes from the graph shown; and a task's answer is
on the next screen.
"""

from dataclasses import replace
from functools import cache

from atsp_core.lesson import (
    bill,
    equal_weights,
    merge,
    one_kind,
    patching,
    problem,
    restarts,
    rounds,
    sinks,
    slivers,
    split_graph,
    summary,
    terminals,
)
from atsp_core.scene.step import Chapter, Link, Story

TITLE = "Why it works: the asymmetric TSP with two edge weights"
CHAPTERS = (
    ("The problem", problem.screens),
    ("Cycles are easy; connecting them is hard", rounds.cycles_screens),
    ("Budgets", rounds.budget_screens),
    ("With equal weights it works", equal_weights.screens),
    ("Expensive edges come in slivers", slivers.screens),
    ("Terminals", terminals.screens),
    ("The split graph", split_graph.screens),
    ("Half a unit, of one kind", one_kind.screens),
    ("Patching must pay too", lambda: [*patching.screens(), *sinks.screens()]),
    ("The bill", bill.screens),
    ("From F to a tour", lambda: [*restarts.screens(), *merge.screens()]),
)
# For each stage, the chapters that give its reasons, each with the screen at which the reason begins.
_REASONS = {
    "instance": {1: "problem"},
    "held_karp": {1: "lp"},
    "terminals": {6: "everyone-rich"},
    "flow_theorem": {6: "flow-theorem"},
    "split_graph": {7: "find-cycle"},
    "auxiliary": {9: "unpaid-walk"},
    "rerouting": {4: "equal-weights", 8: "both-kinds"},
    "patching": {9: "unpaid-walk", 10: "bill"},
    "tour": {11: "pieces"},
}
LINKS_FROM_STAGES = {
    stage: [Link(f"Why? Chapter {number} of the lesson", "lesson", key) for number, key in reasons.items()]
    for stage, reasons in _REASONS.items()
}


@cache
def lesson_story() -> Story:
    parts = [(f"{number}. {title}", screens) for number, (title, screens) in enumerate(CHAPTERS, 1)]
    steps = []
    for section, screens in [*parts, ("Summary", summary.screens)]:
        first, *others = screens()
        steps += [replace(first, section=section), *others]
    return {"lesson": Chapter("Lesson", (), tuple(steps))}
