"""Chapter 12: the constant, where the paper stands, and the ways on."""

from fractions import Fraction
from math import ceil

from atsp_core.algorithm.merge import EPSILON
from atsp_core.lesson.chapters.c06_terminals import TERMINALS_PER_DEBT
from atsp_core.lesson.screen import Screen
from atsp_core.model.records import Construction
from atsp_core.scene.step import Link, Step
from atsp_core.scene.words import decimal

STAGE = "instance"
ALPHA, DIVISOR = Construction.TERMINALS.alpha, Construction.TERMINALS.lb_divisor
MERGE, MERGE_FOR_THE_GAP = 9, 5  # Theorem 1.2
FACTOR = (MERGE + 2 * EPSILON) * ALPHA
OUR_DIVISOR = 1 + 1 + 2  # all budgets against the LP, with fewer than 2 terminals for a unit of debt


def factors(screen: Screen) -> Step:
    return screen.showing(plain=MERGE * ALPHA, divisor=DIVISOR, promise=ALPHA // DIVISOR)


def polynomial(screen: Screen) -> Step:
    larger = decimal(FACTOR / ALPHA)
    return screen.showing(plain=MERGE * ALPHA, factor=FACTOR, accounts=MERGE, larger=larger, alpha=ALPHA)


def our_factor(screen: Screen) -> Step:
    ratio = Fraction(OUR_DIVISOR, DIVISOR)
    return screen.showing(
        divisor=DIVISOR,
        our_divisor=OUR_DIVISOR,
        per_debt=TERMINALS_PER_DEBT,
        plain=MERGE * ALPHA,
        our_plain=MERGE * ALPHA * ratio,
        factor=FACTOR,
        exactly=decimal(FACTOR * ratio),
        ours=ceil(FACTOR * ratio),
    )


def what_follows(screen: Screen) -> Step:
    return screen.showing(gap=MERGE_FOR_THE_GAP * ALPHA, thrifty=MERGE_FOR_THE_GAP)


def history(screen: Screen) -> Step:
    return screen.showing(factor=FACTOR)


def summary(screen: Screen) -> Step:
    return screen.showing()


def dictionary(screen: Screen) -> Step:
    return screen.showing()


def way_on(screen: Screen) -> Step:
    links = [
        Link("Practise on a new graph", "practice"),
        Link("Step through a whole run", "instance", "goal", {"sample": "every_idea"}),
        Link("Draw or load your own graph", "editor"),
    ]
    return screen.showing(links=links)
