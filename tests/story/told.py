"""Runs and their chapters, for the tests of the story."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache

from atsp_core.examples.generators import generate, random_partition
from atsp_core.model.instance import make_instance
from atsp_core.model.records import SWITCHES, Choices
from atsp_core.story import tell_story
from atsp_core.story.flow_proof import proof_chapter
from tests.solved import solve_checked

VARIED = 15
WEIGHTS = [((1,), (9,)), ((0,), (1,)), ((1, 2), (7, 30)), ((2,), (10**9,)), ((0,), (0,))]  # cheap ones, expensive ones


def chapters(run):
    return {**tell_story(run), "flow_theorem": proof_chapter(run)}


def step_at(run, stage, key):
    chapter = chapters(run)[stage]
    return chapter.steps[chapter.keys.index(key)]


@cache
def varied_run(seed):
    """What the samples lack: weights of 0, huge or rounded ones, long stages, and some what-if switches."""
    rng = random.Random(seed)
    graph = generate(("random", "islands", "street_grid")[seed % 3], rng.randint(3, 24), seed, fractional=False)
    cheap, expensive = WEIGHTS[seed % len(WEIGHTS)]
    weights = {e: Fraction(rng.choice(cheap if weight == 1 else expensive)) for e, weight in graph.weights.items()}
    switches = {switch: rng.random() < 0.3 for switch in SWITCHES} if seed % 2 else {}
    choices = Choices(**switches, cycle_scale=Fraction(1, 1000) if seed % 4 == 3 else Fraction(1))
    partition = random_partition(graph.n, rng.randint(2, 3), seed)
    return solve_checked(make_instance(replace(graph, weights=weights)), partition, choices)


def verdicts(question):
    """Whether each answer that is offered is right, by its text."""
    game = question.game
    return {move.text: game.at(move.to).correct for move in game.at(game.start).moves}


def right_answers(step):
    return [text for text, correct in verdicts(step.question).items() if correct]
