"""Chapter 10: who pays for each edge of F, and where 10 and 100 come from."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from atsp_core.algorithm.accounts import DEBT_SHARE, WALK_SHARE, Y_SHARE, accounts
from atsp_core.algorithm.bill import Payment
from atsp_core.lesson.example import Example, sample
from atsp_core.story.bill import Bill
from atsp_core.story.lightness import account_bars
from atsp_core.story.markup import vertex_subject
from atsp_core.story.scene import Bar, Chart, Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.tasks import Choose, Option
from atsp_core.story.words import decimal, num


def screens() -> Iterator[Step]:
    graph = sample("every_idea")
    bill, name, promise = Bill(graph), graph.name, graph.promise
    expensive = [payment for copies in bill.expensive.values() for payment in copies]
    asked = next(payment for payment in expensive if payment.edge == graph.path("h a"))
    payer, (account,) = asked.payer, accounts(graph.run)

    def titled(scene: Scene) -> Scene:
        return replace(scene, panels=(replace(scene.panels[0], title="F"),))

    yield graph.screen(
        "bill",
        "Is this F light?",
        "F now leaves every class. To see that it is light, send the bill for each edge to a vertex in the same "
        f"component, and check that no vertex pays more than {promise} times its budget. A cheap edge is paid by the "
        "vertex that it enters. No vertex is entered often, so these bills are small.",
        lambda: titled(bill.charging([], bill.cheap)),
        "patching",
        introduces=("bill",),
    )
    yield graph.screen(
        "who-pays",
        "Who pays for an expensive edge?",
        f"This F has {len(expensive)} expensive edges, and the terminals {name.list(graph.run.routing.terminals)}. The "
        f"dashed edges ran on the debt level when we rounded. Who pays for {name.edge(asked.edge)}?",
        lambda: titled(bill.sketch().mark(lines=[asked.edge], fade_others=False).scene()),
        "patching",
        task=Choose(tuple(_answer(graph, asked, v) for v in sorted(account.vertices))),
    )
    yield graph.screen(
        "terminal-pays",
        "The terminal where its debt comes down",
        f"Follow the debt of {name.edge(asked.edge)} along the debt level: {name.walk(asked.route)}. It comes down at "
        f"the terminal {name(payer)}, so {name(payer)} pays. This is what the split graph was for. The payer lies on "
        f"the same cycles as the edge, and its budget, {decimal(bill.budgets[payer])}, was made large enough for whole "
        "expensive edges.",
        lambda: titled(bill.charging(bill.cheap, [asked])),
        "patching",
    )
    vanished, in_patch = (next(p for p in expensive if p.reason == reason) for reason in ("loose end", "postpaid"))
    part, patch = graph.run.local.partition[1], graph.run.local.patches[1]

    def by_the_patch() -> Scene:
        sketch = bill.sketch().region(part, "class").mark([payer], [*pairwise(vanished.route), in_patch.edge])
        sketch.edges({e: graph.instance.weights[e] for e in pairwise(patch.walk)}, "w", "walk")
        sketch.mark(lines=pairwise(patch.walk))
        for payment in vanished, in_patch:
            sketch.travel(payment.route, "debt", num(graph.instance.weights[payment.edge]))
        return titled(sketch.scene(chart=bill.chart(bill.payments, [payer])))

    yield graph.screen(
        "patch-pays",
        "Or the terminal of a patch",
        f"The debt of {name.edge(vanished.edge)} enters the shaded class at {name(patch.walk[0])}, where it vanished "
        f"in the rounding. So the patch, {name.walk(patch.walk)}, visits a terminal, and that one pays: "
        f"{name(vanished.payer)} again. The patch's own expensive edge, {name.edge(in_patch.edge)}, is a postpaid "
        f"move, also paid by {name(in_patch.payer)}. Every edge now has a payer, and every bill is far below its "
        "limit.",
        by_the_patch,
        "patching",
    )
    labels = "rounded edges", "vanished debt", "patches", "in all"
    bars = tuple(
        replace(bar, label=label, emphasis="focus")
        for bar, label in zip(account_bars(graph, account), labels, strict=True)
    )

    def with_budgets() -> Sketch:
        return graph.with_budgets(graph.weighed("F", graph.run.local.F), account.vertices)

    yield graph.screen(
        "five",
        "Why no bill can be large",
        "Take a vertex that x* enters once. Doubling makes that 2. Rounding up on each of two levels adds at most 2, "
        f"and an edge put back from a new vertex adds 1. So at most {Y_SHARE} rounded edges enter it. Likewise, at "
        f"most twice its debt comes down at a terminal. So these bills stay within {Y_SHARE} times the budget.",
        with_budgets,
        "patching",
        chart=Chart(f"This F has a budget of {num(account.budget)}", bars[:1]),
        paper="Lemma 3.16",
    )
    yield graph.screen(
        "ten",
        f"Where {promise} comes from",
        "Two more kinds of bill remain. A vanished debt goes to the terminal on its patch, at most one per class: the "
        f"budget once more. A patch takes the fewest moves, so it enters no vertex over {WALK_SHARE} times: "
        f"{WALK_SHARE} times the budget. So every component weighs at most {Y_SHARE} + {DEBT_SHARE} + {WALK_SHARE} = "
        f"{promise} times its budget, and F is light.",
        with_budgets,
        "patching",
        chart=Chart(f"This F has a budget of {num(account.budget)}", bars),
        paper="Lemmas 3.13 and 3.15 to 3.17",
    )
    divisor, alpha, vertices = graph.run.regime.construction.lb_divisor, graph.run.regime.alpha, range(graph.instance.n)
    totals = (
        Bar("all budgets", float(graph.budget(vertices)), decimal(graph.budget(vertices))),
        Bar("the LP", float(graph.w_x), decimal(graph.w_x)),
        Bar("all lb", float(graph.lb(vertices)), decimal(graph.lb(vertices)), "focus"),
    )
    yield graph.screen(
        "hundred",
        f"Where {alpha} comes from",
        f"The budgets may total {divisor} times the LP. Divide each by {divisor}, and call the result lb, for lower "
        f"bound: all lb together are at most the LP. A component of F weighs at most {promise} times its budget, which "
        f"is {alpha} times its lb. That solves local connectivity with the constant {alpha}: the paper's main result.",
        lambda: graph.weighed("F", graph.run.local.F).notes({v: decimal(graph.lb([v])) for v in vertices}, "lb"),
        "patching",
        chart=Chart("On this graph", totals),
        introduces=("lb",),
        paper="Theorem 3.1",
    )


def _answer(graph: Example, payment: Payment, v: int) -> Option:
    name, edge = graph.name, graph.name.edge(payment.edge)
    if v == payment.payer:
        why = f"The debt travels {name.walk(payment.route)}, and comes down at the terminal {name(v)}."
    elif v in graph.run.routing.terminals:
        why = f"{name(v)} is a terminal, but no dashed edge brings the debt of {edge} there."
    else:
        why = f"{name(v)} is not a terminal. Its budget, {decimal(graph.budget([v]))}, is meant for cheap edges."
    return Option(name(v), v == payment.payer, why, (vertex_subject(v),))
