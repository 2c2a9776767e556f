"""Chapter 10: who pays for each edge of F, and where 10 and 100 come from."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from atsp_core.algorithm.bill import Payment
from atsp_core.algorithm.component_weights import DEBT_SHARE, WALK_SHARE, Y_SHARE, accounts
from atsp_core.lesson import short_patch
from atsp_core.lesson.example import Example, sample
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import ArrowRole, Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num
from atsp_core.story.patching.bill import Bill

# What each step of the rounding can add to the entries into a vertex that x* enters once (proof of Lemma 3.16).
ENTRIES = {"in x*": 1, "doubled": 1, "free level rounded up": 1, "debt level rounded up": 1, "an edge put back": 1}


def screens() -> Iterator[Step]:
    graph = sample("every_idea")
    bill, name, promise = Bill(graph), graph.name, graph.promise
    expensive = [payment for copies in bill.expensive.values() for payment in copies]
    asked = next(payment for payment in expensive if payment.edge == graph.path("h a"))
    payer, (account,) = asked.payer, accounts(graph.run)

    part, patch = graph.run.local.partition[1], graph.run.local.patches[1]

    def F(title: str = "F") -> Sketch:
        """As it was made: edges that carry debt, other rounded edges, and the patch."""
        sketch = bill.sketch().weights(pairwise(patch.walk), "walk")
        sketch.title = title
        return sketch

    def charging(sketch: Sketch, done: Sequence[Payment], new: Sequence[Payment], marked: bool = True) -> Scene:
        for payment in new:
            role: ArrowRole = "debt" if payment in expensive else "edge"
            sketch.travel(payment.route, role, num(graph.instance.weights[payment.edge]), together=True)
            if marked:
                sketch.mark([payment.payer], pairwise(payment.route))
        return sketch.scene(chart=bill.chart([*done, *new], {payment.payer for payment in new}))

    yield graph.screen(
        "bill",
        "Is this F light?",
        "Here is that whole F. The graph's debt ends at the terminals "
        f"{name.list(graph.run.routing.terminals)}. To see that F is light, send the bill for each edge to a vertex in "
        f"the same component. No vertex will pay more than {promise} times its budget. A cheap edge is "
        "paid by the vertex that it enters. No vertex is entered often, so these bills are small.",
        lambda: charging(F("F, with its classes").regions(graph.run.local.partition, "class"), [], bill.cheap, False),
        "patching",
        introduces=("bill",),
    )
    yield graph.screen(
        "who-pays",
        "Who pays for an expensive edge?",
        f"This F has {len(expensive)} expensive edges. "
        "The orange edges ran on the debt level when we rounded, and the green ones are a patch. Who pays for "
        f"{name.edge(asked.edge)}?",
        lambda: graph.with_budgets(F()).mark(lines=[asked.edge], fade_others=False),
        "patching",
        game=choice(tuple(_answer(graph, asked, v) for v in sorted(account.vertices))),
    )
    yield graph.screen(
        "terminal-pays",
        "The terminal where its debt comes down",
        f"Follow the debt of {name.edge(asked.edge)} along the debt level: {name.walk(asked.route)}. Two debts meet "
        f"at {name(asked.edge[1])} and two orange edges leave it, so each takes one, no matter which. This debt comes "
        f"down at the terminal {name(payer)}, so {name(payer)} pays. That is what the split graph was for: the payer "
        "is rich, and lies in the same component.",
        lambda: charging(F(), bill.cheap, [asked]),
        "patching",
    )
    vanished, in_patch = (next(p for p in expensive if p.reason == reason) for reason in ("loose end", "postpaid"))
    yield graph.screen(
        "patch-pays",
        "Or the terminal of a patch",
        f"The debt of {name.edge(vanished.edge)} entered the shaded class at {name(patch.walk[0])} and "
        f"vanished, for F exits from {name(patch.walk[-1])} on the free level. The nearest terminal upstream of that "
        f"exit is {name(vanished.payer)}. So the patch goes by it, {name.walk(patch.walk)}, and {name(vanished.payer)} "
        f"pays. The patch's own expensive edge, {name.edge(in_patch.edge)}, is a postpaid move to "
        f"{name(in_patch.payer)}, who pays for that too. Every bill is far below its limit. Why always?",
        lambda: charging(
            F().region(part, "class", number=1).mark(lines=pairwise(patch.walk)),
            [*bill.cheap, asked],
            [vanished, in_patch],
        ),
        "patching",
    )
    yield graph.screen(
        "six",
        f"Rounded edges cost at most {Y_SHARE + DEBT_SHARE} budgets",
        "Cheap edges first. For each time that x* enters a vertex, doubling gives 2 entries. Rounding up may add 1 on "
        f"each level, and an edge put back 1 more: {Y_SHARE} budgets. A terminal's expensive edges are its debt, "
        f"doubled and rounded up, so that part of its budget is within {Y_SHARE} too. Its class has one new vertex, "
        f"whose vanished debt makes it {Y_SHARE + DEBT_SHARE}.",
        lambda: graph.with_budgets(F("The rounded edges"), account.vertices).mark(lines=graph.run.local.y),
        "patching",
        chart=Chart(
            "Most entries, where x* has one",
            tuple(Bar(step, most, str(most)) for step, most in zip(ENTRIES, accumulate(ENTRIES.values()), strict=True)),
        ),
        paper="Lemma 3.16",
    )
    yield short_patch.screen()
    divisor, alpha, vertices = graph.run.regime.construction.lb_divisor, graph.run.regime.alpha, range(graph.instance.n)
    totals = (
        Bar("all budgets", float(graph.budget(vertices)), decimal(graph.budget(vertices))),
        Bar("the LP", float(graph.w_x), decimal(graph.w_x)),
        Bar("all lb", float(graph.lb(vertices)), decimal(graph.lb(vertices)), "focus"),
    )
    yield graph.screen(
        "hundred",
        f"Where {alpha} comes from",
        f"So a component weighs at most {Y_SHARE + DEBT_SHARE} + {WALK_SHARE} = {promise} times its budget. The "
        f"budgets may total {divisor} times the LP, as Chapter 6 showed. Divide each by {divisor}, and call the result "
        f"lb, for lower bound: all lb together are at most the LP. A component then weighs at most {alpha} times its "
        "lb. That solves local connectivity: the paper's main result.",
        lambda: graph.weighed("F", graph.run.local.F).notes({v: decimal(graph.lb([v])) for v in vertices}, "lb"),
        "patching",
        chart=Chart("On this graph", totals),
        introduces=("lb",),
        paper="Lemma 3.13 and Theorem 3.1",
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
