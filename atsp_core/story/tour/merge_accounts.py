"""Steps of Theorem 1.2's bound: the three accounts that the edges of the tour are paid from."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from atsp_core.model.graph import Edge
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.step import Link, Step, lemma
from atsp_core.scene.words import decimal, decimals, decimals_at_most, num, tex
from atsp_core.story.run_view import RunView
from atsp_core.story.tour.merge_round import edges_of, merge_sketch, rounds

LINE = 5  # of the pseudocode
CHECKS = {"pieces": (), "cycles": ("charged_once", "charges_x"), "F": ("charged_once", "charges_f")}
TO_LESSON = Link("In the lesson: the three accounts", "lesson", "accounts")
TO_RESTARTS_AND_CYCLES = Link("See a merge with cycles and a restart", "tour", parameters={"sample": "merging"})


class Account(NamedTuple):
    label: str
    edges: Counter[Edge]
    factor: Fraction  # it holds at most this times lb(V)


def accounts(view: RunView) -> tuple[Account, Account, Account]:
    """The final E* by where its edges came from: the pieces, the cycles, and the rounds' F."""
    merge, alpha = view.run.merge, view.run.regime.alpha
    last = merge.phases[-1]
    own = Counter({e: copies for H in last.H for e, copies in H.edges.items()})
    cycles = edges_of(cycle for round_ in rounds(view) if round_.phase is last for cycle in round_.cycles_kept)
    with_extra = (3 + merge.epsilon) * alpha
    return (
        Account("pieces", own, Fraction(3 * alpha)),
        Account("cycles", cycles, with_extra),
        Account("F", Counter(merge.edges) - own - cycles, with_extra),
    )


def factor(view: RunView) -> Fraction:
    """901, where α = 100."""
    return (9 + 2 * view.run.merge.epsilon) * view.run.regime.alpha


def total_lb(view: RunView) -> Fraction:
    return sum(view.run.merge.lb, Fraction(0))


def steps(view: RunView) -> Iterator[Step]:
    """An account that paid for nothing gets no step of its own."""
    three = accounts(view)
    reasons = {"pieces": _why_pieces, "cycles": _why_cycles, "F": _why_F}
    for k, account in enumerate(three):
        if account.edges:
            yield _account(view, three[: k + 1], reasons[account.label](view))
    yield _sum(view, three)


def _why_pieces(view: RunView) -> str:
    return f"At a restart, edges of F become a piece's own, at up to {3 * view.run.regime.alpha} times the piece's lb."


def _why_cycles(view: RunView) -> str:
    return (
        f"The poorest component may buy a cycle out, for up to {view.run.regime.alpha} times its richest piece's "
        "allowance. A cycle that is kept ties that piece to one that outranks it, so it pays only once."
    )


def _why_F(view: RunView) -> str:
    charge = f"All that one F charges a piece weighs at most {view.run.regime.alpha} times its allowance."
    if view.run.choices.cycle_scale != 1:
        return f"{charge} With fewer cycles bought, nothing keeps a piece from being charged again and again."
    return f"{charge} No piece pays for a second F, as that would hold a cycle that was affordable the first time."


def _bar(view: RunView, account: Account, marked: bool) -> Bar:
    weight, limit = view.instance.weight(account.edges), account.factor * total_lb(view)
    return gauge(account.label, weight, limit, marked, " of ".join(decimals(weight, limit)))


def _scene(view: RunView, shown: Sequence[Account], marked: Account) -> Scene:
    sketch = merge_sketch(view, "E*, the edges kept").backdrop(view.run.merge.edges, "chosen")
    bars = tuple(_bar(view, account, account is marked) for account in shown)
    return sketch.edges(marked.edges, "copies").scene(chart=Chart("Weight, of what is allowed", bars))


def _account(view: RunView, so_far: Sequence[Account], why: str) -> Step:
    account = so_far[-1]
    title = f"The account for {account.label}"
    weight, limit = view.instance.weight(account.edges), account.factor * total_lb(view)
    most = f"In all that is {decimal(account.factor)}·lb(V) at most"
    if account.label == "F" and view.run.choices.cycle_scale != 1:
        most = f"One charge each would make {decimal(account.factor)}·lb(V) at most"
    here = f"here {view.name.called('the edges', edges=account.edges)} weigh {num(weight)}"
    return Step(
        title,
        f"{why} {most}; {here}.",
        line=LINE,
        lemma=lemma(
            title,
            rf"w(\text{{{account.label}}})\le {tex(decimal(account.factor))}\cdot\mathrm{{lb}}(V)",
            decimals_at_most(weight, limit),
        ),
        scene=lambda: _scene(view, so_far, account),
        key=f"account-{account.label.lower()}",
        checks=CHECKS[account.label],
    )


def _sum(view: RunView, three: Sequence[Account]) -> Step:
    total, lb = Account("all of E*", Counter(view.run.merge.edges), factor(view)), total_lb(view)
    parts, times = " + ".join(decimal(account.factor) for account in three), decimal(total.factor)
    unused = [account for account in three if not account.edges]
    moral = (
        f"As lb(V) is at most {view.bound}, E* weighs at most {times} times {view.bound}, however many rounds it took."
    )
    if view.run.choices.cycle_scale != 1:
        moral = "With a smaller threshold for cycles, though, the account for F is no longer sure to hold."
    return Step(
        f"Together: {times}",
        f"The accounts for pieces, cycles and F allow {parts} = {times} times lb(V), which is "
        f"{decimal(total.factor * lb)} here, and E* weighs {num(view.instance.weight(total.edges))}. {moral}",
        line=LINE,
        lemma=lemma(
            "Theorem 1.2",
            rf"w(E^*)\le(9+2\varepsilon)\cdot {view.run.regime.alpha}\cdot\mathrm{{lb}}(V)",
            rf"\mathrm{{lb}}(V)={decimals_at_most(lb, view.w_x)}",
        ),
        scene=lambda: _scene(view, [*three, total], total),
        key="accounts",
        checks=("merge_lb_total", "tour_bound", *(check for account in unused for check in CHECKS[account.label])),
        links=(TO_LESSON, TO_RESTARTS_AND_CYCLES) if unused else (TO_LESSON,),
    )
