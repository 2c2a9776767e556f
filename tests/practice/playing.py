"""A student who plays by a plan, for the tests here and in the browser."""

from itertools import islice

from atsp_core.practice.agenda import first_turn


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
