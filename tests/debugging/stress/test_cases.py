"""The default graphs show every planted bug, and fail no choice that the paper allows."""

from collections import Counter
from functools import cache
from itertools import islice

import pytest

from atsp_core.debugging.pictures.steps import review_story
from atsp_core.debugging.stress.cases import HARD_CASES, hard_cases, samples, seeded
from atsp_core.debugging.stress.program import judged
from atsp_core.debugging.stress.traps import TRAPS, Trap
from tests.debugging.stress.edits import BUGS, CHOICES
from tests.debugging.stress.programs import printed
from tests.solved import failed

# α = 6, with an unused expensive edge, and two paths from a to b.
LIGHT = Trap("", "abcd|e", "a→c c→d d→b b→e e→a a→b:0 b→a:0 a⇒d:1/2 d→a:1/2 e⇒c:0").graph()
ONLY_WHERE_LIGHT = ("unused_detours", "any_light_path")


@cache
def defaults():
    return [*samples(), *islice(seeded(0), 100)]


def changed_by(edit, graphs):
    """The outcomes on those graphs where the edit makes a difference."""
    for graph in graphs:
        if (output := printed(graph, edit)) != printed(graph):
            yield judged(graph, output)


@pytest.mark.parametrize("name", BUGS)
def test_a_bug_fails_its_own_check_first_on_some_default_graph(name):
    assert (BUGS[name].stage, BUGS[name].check) in (outcome.kind for outcome in changed_by(name, defaults()))


def test_each_trap_is_for_a_check_that_some_bug_fails():
    assert {trap.check for trap in TRAPS} <= {bug.check for bug in BUGS.values()}


@pytest.mark.parametrize("name", CHOICES)
def test_another_valid_choice_passes_and_is_run_on_from(name):
    outcomes = list(islice(changed_by(name, [LIGHT, *defaults()]), 1 if name in ONLY_WHERE_LIGHT else 3))
    assert outcomes
    for outcome in outcomes:
        assert outcome.kind == ()
        run, given = outcome.review.continued, outcome.review.evidence
        assert not failed(run) and (run.local.y_prime_sp, run.local.F) == (given.y_prime_sp, given.F)
    story = review_story(outcomes[0].review)
    assert all(step.scene() for stage in ("auxiliary", "rerouting", "patching") for step in story[stage].steps)


def test_the_seeded_graphs_are_repeatable_and_reach_every_hard_case():
    graphs = defaults()[-100:]
    assert graphs[:3] == list(islice(seeded(0), 3)) != list(islice(seeded(6), 3))
    met = Counter(case for graph in graphs if graph.x is None for case in hard_cases(graph))
    assert min(met[case] for case in HARD_CASES) >= 3
