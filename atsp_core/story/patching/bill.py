"""Steps of the bill: each edge of F is charged to a payer, whose bar fills against its limit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from atsp_core.algorithm.bill import Payment, paid, recorded_payments
from atsp_core.algorithm.component_weights import budgets, fullness
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import DEBT
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import ArrowRole, Chart, Emphasis, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Question, Step, batches, lemma
from atsp_core.scene.words import LB_BAR, at_most, count, num, tex
from atsp_core.story.judging import judge_payer
from atsp_core.story.patching.lightness import MOST_NOTES, is_proved, weight_labels
from atsp_core.story.run_view import RunView

MOST_BARS = 10
MOST_TOKENS = 40
MOST_OPTIONS = 5
SINGLY = 4  # expensive edges that get a step of their own
PLAINEST_FIRST = ("comes down", "loose end", "postpaid", "prepaid", "no terminal", "stated")


def steps(view: RunView, line: int) -> Iterator[Step]:
    bill = Bill(view)
    yield _opening(bill, line)
    done = list(bill.cheap)
    if done:
        yield _cheap(bill, line)
    for k, edges in enumerate(batches(list(bill.expensive), SINGLY)):
        new = [payment for e in edges for payment in bill.expensive[e]]
        yield _expensive(bill, done, new, line, ask=k == 0)
        done = [*done, *new]
    yield _totals(bill, line)


class Bill:
    """A run's payments in the order in which they are shown, and their pictures."""

    def __init__(self, view: RunView) -> None:
        self.view, instance = view, view.instance
        self.payments = recorded_payments(instance, view.run.local)
        self.budgets = budgets(view.run)
        self.limits = [view.promise * budget for budget in self.budgets]
        self.totals = paid(instance, self.payments)
        self.cheap = [payment for payment in self.payments if payment.edge not in instance.expensive]
        self.expensive = _by_edge(payment for payment in self.payments if payment.edge in instance.expensive)
        self.fullest_first = sorted(range(instance.n), key=lambda v: -fullness(self.totals[v], self.limits[v]))
        named = [payment.payer for copies in list(self.expensive.values())[: SINGLY + 1] for payment in copies]
        candidates = dict.fromkeys([self.fullest_first[0], *named, *self.fullest_first])
        self.charted = sorted(list(candidates)[:MOST_BARS])

    def sketch(self) -> Sketch:
        """F, labelled with its weights. Edges that carry a debt have its colour."""
        view, local = self.view, self.view.run.local
        labels = weight_labels(view)
        owing = {(tail.v, head.v): labels[tail.v, head.v] for tail, head in local.y_sp if head.level == DEBT}
        return view.G("F on G").edges(labels).edges(owing, role="debt").counting("weight")

    def chart(self, charged: Iterable[Payment], payers: Iterable[Vertex] = ()) -> Chart:
        """What each vertex pays for `charged`, with `payers` set apart."""
        view, totals, marked = self.view, paid(self.view.instance, charged), set(payers)
        bars = tuple(
            replace(gauge(view.name(v), totals[v], self.limits[v], marked=v in marked), vertex=v) for v in self.charted
        )
        some = f" ({len(bars)} vertices)" if len(bars) < view.instance.n else ""
        return Chart(f"Paid, of {view.promise} × budget{some}", bars, own_scales=True)

    def charging(self, done: Sequence[Payment], new: Sequence[Payment]) -> Scene:
        """The charges of `new` travel to their payers, on top of those that are `done`."""
        sketch = self.sketch().mark(lines=[e for payment in new for e in _edges_passed(payment)])
        for payment in new[:MOST_TOKENS]:
            role: ArrowRole = "debt" if payment.edge in self.view.instance.expensive else "edge"
            sketch.travel(payment.route, role, num(self.view.instance.weights[payment.edge]), together=True)
        payers = {payment.payer for payment in new}
        return sketch.mark(payers).scene(chart=self.chart([*done, *new], payers))


def _edges_passed(payment: Payment) -> Iterator[Edge]:
    return pairwise(payment.route[::-1] if payment.reason == "prepaid" else payment.route)


def _by_edge(payments: Iterable[Payment]) -> dict[Edge, list[Payment]]:
    """One edge for each reason comes first, so that the steps of their own show every reason."""
    ranked = sorted(payments, key=lambda payment: PLAINEST_FIRST.index(payment.reason))
    examples: dict[str, Edge] = {}
    for payment in ranked:
        examples.setdefault(payment.reason, payment.edge)
    copies: dict[Edge, list[Payment]] = {e: [] for e in examples.values()}
    for payment in ranked:
        copies.setdefault(payment.edge, []).append(payment)
    return copies


def _opening(bill: Bill, line: int) -> Step:
    view, times = bill.view, bill.view.promise

    def scene() -> Scene:
        sketch = bill.sketch()
        sketch.title += ", with the budgets"
        shown = range(view.instance.n) if view.instance.n <= MOST_NOTES else bill.charted
        return sketch.notes({v: num(bill.budgets[v]) for v in shown}).scene(chart=bill.chart([]))

    return Step(
        "The bill",
        f"F is light if each of its components weighs at most {times} times its own budget. To see whether it does, "
        f"we charge every edge to one vertex of its component. It is enough if no vertex pays more than {times} "
        "times its budget.",
        line=line,
        lemma=lemma("Each vertex's limit", rf"\text{{paid}}(v)\le {times}\,{LB_BAR}(v)"),
        scene=scene,
        key="bill",
    )


def _cheap(bill: Bill, line: int) -> Step:
    view = bill.view
    if view.instance.w0:
        caption = (
            "A budget holds at least w₀ for each unit of flow into its vertex, and the caps and the walks let F enter "
            "a vertex only a few times as often. So each cheap edge is charged to the vertex that it enters."
        )
    else:
        caption = "Each cheap edge is charged to the vertex that it enters. Here w₀ = 0, so that costs nothing."
    weight = len(bill.cheap) * view.instance.w0
    return Step(
        "Cheap edges pay on arrival",
        caption,
        line=line,
        lemma=lemma("The cheap edges of F", rf"{len(bill.cheap)}\cdot w_0={tex(weight)}"),
        scene=partial(bill.charging, [], bill.cheap),
        key="bill-cheap",
        checks=() if bill.expensive else ("bill_payers",),
    )


def _expensive(bill: Bill, done: list[Payment], new: list[Payment], line: int, ask: bool) -> Step:
    view, name, first = bill.view, bill.view.name, new[0]
    edges, payers = {payment.edge for payment in new}, sorted({payment.payer for payment in new})
    if len(edges) > 1:
        key, title = "bill-rest", f"Who pays for the other {len(edges)} expensive edges?"
        caption = f"They are charged in the same way, to {name.list(payers)}."
        if unpaid := sum(payment.reason == "no terminal" for payment in new):
            caption += f" For {count(unpaid, 'copy', 'copies')} the rule finds no terminal, so the head is left to pay."
    else:
        key, title = f"bill-{first.edge[0]}-{first.edge[1]}", f"Who pays for {name.edge(first.edge)}?"
        caption = _why(view, first)
        if len(new) > 1:
            others = sorted({payment.payer for payment in new[1:]})
            caption += f" F has it {len(new)} times; {name.list(others)} will pay for the rest."
    so_far = paid(view.instance, [*done, *new])[first.payer]
    return Step(
        title,
        caption,
        line=line,
        lemma=lemma(
            f"So far, for v = {name(first.payer)}",
            rf"\text{{paid}}(v)\le {view.promise}\,{LB_BAR}(v)",
            at_most(so_far, bill.limits[first.payer]),
        ),
        scene=partial(bill.charging, done, new),
        key=key,
        checks=("bill_payers",),
        question=_who_pays(bill, done, new) if ask and first.reason not in ("no terminal", "stated") else None,
    )


def _why(view: RunView, payment: Payment) -> str:
    name = view.name
    edge, payer, way = name.edge(payment.edge), name(payment.payer), name.walk(payment.route)
    if payment.reason in ("comes down", "loose end") and payment.route == payment.edge:
        return f"An expensive edge starts a debt, and this one brings it straight to the terminal {payer}, which pays."
    by_luck = ", which happens to be one" if payment.payer in view.run.routing.terminals else ""
    on_a_walk = f"{edge} is on a walk, which may take an expensive edge only together with a terminal."
    return {
        "comes down": f"An expensive edge starts a debt, so we follow that along the debt level: {way}. It comes down "
        f"at the terminal {payer}, which therefore pays.",
        "loose end": f"The debt of {edge} reaches a loose end, and does not go on from there. That is why the walk "
        f"had to meet a terminal: the charge takes {way}, and {payer} pays.",
        "postpaid": f"{on_a_walk} Here it is postpaid: {way} ends at the terminal {payer}, which pays.",
        "prepaid": f"{on_a_walk} Here it is prepaid: {name.walk(payment.route[::-1])} starts at the terminal "
        f"{payer}, so the charge goes back there.",
        "no terminal": f"With this switch, nothing leads the cost of {edge} to a terminal. It falls on the vertex "
        f"that the edge enters, {payer}{by_luck}.",
        "stated": f"The saved run charges {edge} to {payer}, a terminal in the same component. Our own rule would "
        "choose another, but any such terminal will do if it stays within its limit.",
    }[payment.reason]


def _who_pays(bill: Bill, done: list[Payment], copies: list[Payment]) -> Question:
    view, name, first = bill.view, bill.view.name, copies[0]
    terminals = view.run.routing.terminals

    def option(v: Vertex) -> Option:
        verdict = judge_payer(name, view.run.local, terminals, copies, v, why_ours=_why(view, first))
        return Option(name(v), verdict.correct, verdict.why, (vertex_subject(v),))

    offered = list(dict.fromkeys([first.payer, *first.edge, *terminals]))[:MOST_OPTIONS]
    return Question(
        f"Who pays for the expensive edge {name.edge(first.edge)}?",
        lambda: bill.sketch().mark(lines=[first.edge]).scene(chart=bill.chart(done)),
        choice([option(v) for v in sorted(offered)]),
    )


def _totals(bill: Bill, line: int) -> Step:
    view, v = bill.view, bill.fullest_first[0]
    pays = f"{view.name(v)} pays {num(bill.totals[v])}, and its limit is {num(bill.limits[v])}"
    if bill.totals[v] > bill.limits[v]:
        caption = f"Every edge has a payer, but not every payer can afford it: {pays}."
    else:
        caption = f"Every edge has a payer, and no vertex is over its limit. The fullest bar shows that {pays}."
        if not is_proved(view):
            caption += " With this switch on, nothing promises that."
        elif not view.no_debt:
            caption += " Three lemmas show why every component stays so light, on any graph."

    def scene() -> Scene:
        how: Emphasis = "fault" if bill.totals[v] > bill.limits[v] else "focus"
        sketch = bill.sketch().mark([v], [payment.edge for payment in bill.payments if payment.payer == v], how)
        return sketch.notes({v: f"pays {num(bill.totals[v])}"}).scene(chart=bill.chart(bill.payments, [v]))

    return Step(
        "The whole bill",
        caption,
        line=line,
        lemma=lemma(
            f"The fullest, v = {view.name(v)}",
            rf"\text{{paid}}(v)\le {view.promise}\,{LB_BAR}(v)",
            at_most(bill.totals[v], bill.limits[v]),
        ),
        scene=scene,
        key="bill-total",
        checks=("bill_limits",),
        main=True,
    )
