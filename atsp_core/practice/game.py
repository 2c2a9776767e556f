"""The decisions as one game. Its moves are kept, so a hint, a wrong try and even Undo are moves like any other."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from atsp_core.algorithm.component_weights import fullness
from atsp_core.model.graph import weak_components
from atsp_core.practice.agenda import Turn, first_turn
from atsp_core.practice.decision import Clicks, Decision
from atsp_core.practice.marks import Event, Marks, mark_table, score
from atsp_core.practice.payer import with_F
from atsp_core.practice.work import Work
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Chapter, Link, Step, Story
from atsp_core.scene.words import num

REMEMBERED_TURNS = 64


class Attempt(NamedTuple):
    """The game's state."""

    answers: tuple[Clicks, ...] = ()  # those accepted
    clicks: Clicks = ()  # towards the next
    judged: Literal["", "empty", "wrong", "right", "shown"] = ""  # what those came to, until they change
    marks: Marks = ()


def practice_story(work: Work, heading: str, links: Sequence[Link] = ()) -> Story:
    """One chapter of one step, whose words and pictures all come from its game."""
    game = practice_game(work)
    start = game.at(game.start)
    assert start.scene is not None
    step = Step(start.title, start.caption, scene=start.scene, key="practice", game=game, links=tuple(links))
    return {"practice": Chapter(heading, pseudocode=(), steps=(step,))}


def practice_game(work: Work) -> Game:
    @lru_cache(REMEMBERED_TURNS)
    def turn_after(answers: tuple[Clicks, ...]) -> Turn:
        return turn_after(answers[:-1]).answered(answers[-1]) if answers else first_turn(work)

    def position(attempt: Attempt) -> Position:
        turn = turn_after(attempt.answers)
        return _asking(turn.decision, attempt) if turn.decision else _finished(turn.work, attempt)

    return Game(Attempt(), position, is_kept=True)


def _asking(decision: Decision, attempt: Attempt) -> Position:
    clicks, is_solved = attempt.clicks, attempt.judged in ("right", "shown")
    sketch = decision.sketch(clicks)
    hint = f"Hint: {decision.hint(sketch)}" if (decision.title, "hint") in attempt.marks else ""
    title = f"{len(attempt.answers) + 1}. {decision.title}"
    moves = tuple(_after_a_solution(attempt) if is_solved else _while_open(decision, attempt))
    picked = tuple(decision.lit(clicks))
    if attempt.judged in ("", "empty"):
        opening = "Pick something first." if attempt.judged else decision.so_far(clicks)
        words = f"{opening} {hint}".strip()
        return Position(words, moves=moves, scene=sketch.scene, picked=picked, title=title, caption=decision.prompt)
    verdict = decision.judge(clicks)
    way_on = " Change your answer, or erase it." if clicks and not verdict.correct else ""
    return Position(
        verdict.why + way_on,
        moves=moves,
        correct=None if attempt.judged == "shown" else verdict.correct,
        scene=verdict.scene or sketch.scene,
        picked=() if is_solved and verdict.scene else picked,
        faults=verdict.faults,
        title=title,
        caption=decision.prompt,
    )


def _while_open(decision: Decision, attempt: Attempt) -> Iterator[Move]:
    """The first three tools are always there, so that no button slips under the pointer in place of another."""
    clicks, unjudged = attempt.clicks, attempt._replace(judged="")
    shown = _noting(attempt, decision, "shown")._replace(clicks=decision.solution, judged="shown")
    has_hint = (decision.title, "hint") in attempt.marks
    yield Move("c", "Check", to=_checked(decision, attempt), is_tool=True, pressed=True)
    yield Move("h", "Hint", to=unjudged if has_hint else _noting(unjudged, decision, "hint"), is_tool=True)
    yield Move("s", "Show me", to=shown, is_tool=True)
    yield from _undoing(attempt)
    if clicks:
        yield Move("e", "Erase", to=unjudged._replace(clicks=()), is_tool=True)
    for number, text, picks, pressed in decision.targets(clicks):
        yield Move(str(number), text, to=unjudged._replace(clicks=(*clicks, number)), picks=picks, pressed=pressed)


def _checked(decision: Decision, attempt: Attempt) -> Attempt:
    if attempt.judged:  # a second press is no second try
        return attempt
    if not decision.can_be_judged(attempt.clicks):
        return attempt._replace(judged="empty")
    if decision.judge(attempt.clicks).correct:
        return _noting(attempt, decision, "right")._replace(judged="right")
    return _noting(attempt, decision, "wrong")._replace(judged="wrong")


def _noting(attempt: Attempt, decision: Decision, event: Event) -> Attempt:
    return attempt._replace(marks=(*attempt.marks, (decision.title, event)))


def _after_a_solution(attempt: Attempt) -> Iterator[Move]:
    going_on = Attempt((*attempt.answers, attempt.clicks), marks=attempt.marks)
    yield Move("n", "Next", to=going_on, is_tool=True, pressed=True)
    yield Move("u", "Undo", to=attempt._replace(judged=""), is_tool=True)


def _undoing(attempt: Attempt) -> Iterator[Move]:
    """It takes back a click, or else reopens the decision before."""
    if attempt.clicks:
        yield Move("u", "Undo", to=attempt._replace(clicks=attempt.clicks[:-1], judged=""), is_tool=True)
    elif attempt.answers:
        yield Move(
            "u", "Undo", to=Attempt(attempt.answers[:-1], attempt.answers[-1], marks=attempt.marks), is_tool=True
        )


def _finished(work: Work, attempt: Attempt) -> Position:
    return Position(
        f"{score(attempt.marks)} To hand this in, copy the page's address.",
        moves=tuple(_undoing(attempt)),
        scene=lambda: finished_scene(work),
        title="Your F",
        caption=outcome(work),
        table=mark_table(attempt.marks),
    )


def finished_scene(work: Work) -> Scene:
    return with_F(work, "F").regions(work.partition, "class", "V").scene()


def outcome(work: Work) -> str:
    """What the finished F achieves."""
    if failed := [check.title for check in work.checks if not check.holds]:
        return f"This check fails, which is a fault of ours: {failed[0]}."
    F, construction = work.local.F, work.regime.construction
    parts = [part for part in weak_components(work.instance.n, F) if len(part) > 1]
    accounts = [(work.instance.weight({e: F[e] for e in F if e[0] in part}), work.budget(part)) for part in parts]
    weight, budget = max(accounts, key=lambda account: fullness(*account))
    which = "It" if len(parts) == 1 else "Its most costly component, for its budget,"
    return (
        f"F leaves every class. {which} weighs {num(weight)} on a budget of {num(budget)}, and may weigh "
        f"{construction.alpha // construction.lb_divisor} times that. All {len(work.checks)} checks hold: each "
        "tests a claim of the paper on your run. The algorithm repeats such rounds until they make a tour."
    )
