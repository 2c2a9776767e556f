"""Chapter 10: who pays for each edge of F, and where 10 and 100 come from."""

from collections.abc import Iterator
from dataclasses import replace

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
from atsp_core.story.words import decimal, listed, num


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
    in_patch = next(payment for payment in expensive if payment.walk is not None)
    others = [name.edge(payment.edge) for payment in expensive if payment.walk is None and payment is not asked]
    yield graph.screen(
        "terminal-pays",
        "The terminal where its debt comes down",
        f"The debt of {name.edge(asked.edge)} travels on to {name(payer)}, so {name(payer)} pays. The debt of "
        f"{listed(others)} vanished at a new vertex, so the terminal on that patch pays: {name(payer)} again. It also "
        f"pays for {name.edge(in_patch.edge)}, the {in_patch.reason} move of that patch. In all {name(payer)} pays "
        f"{num(bill.totals[payer])}, and its budget is {decimal(bill.budgets[payer])}.",
        lambda: titled(bill.charging(bill.cheap, expensive)),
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
        "ten",
        f"Why never more than {promise} times?",
        f"Doubling, rounding up on two levels, and one edge from a new vertex bring a vertex at most {Y_SHARE} edges "
        f"per unit of x*: {Y_SHARE} times the budget. Vanished debt costs at most {DEBT_SHARE} times, since each such "
        f"patch visits its own terminal. A patch enters a vertex at most {WALK_SHARE} times. So every component weighs "
        f"at most {Y_SHARE} + {DEBT_SHARE} + {WALK_SHARE} = {promise} times its budget.",
        with_budgets,
        "patching",
        chart=Chart(f"Weight, of what a budget of {num(account.budget)} allows", bars),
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
        f"is {alpha} times its lb. This is the paper's main result: a light F for any classes, with the constant "
        f"{alpha}.",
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
