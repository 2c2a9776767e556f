"""Chapter 11, second part: no account is used twice, which gives 901."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from atsp_core.lesson import triangle
from atsp_core.lesson.example import Example, sample
from atsp_core.lesson.payers import ALLOWED, account, charge, limit, payer_at, payers_of, with_ranks
from atsp_core.model.graph import Vertex, weak_components
from atsp_core.model.records import Cycle
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step
from atsp_core.scene.words import num
from atsp_core.story.tour.merge_accounts import factor
from atsp_core.story.tour.merge_round import edges_of, rounds


def screens() -> Iterator[Step]:
    yield _charged_twice(triangle.buying())
    yield from _charged_once(triangle.buying())
    yield _accounts(triangle.buying())
    yield _real_tours(sample("every_idea"))


def _charged_twice(graph: Example) -> Step:
    """The second round as it would be if all of the first F were kept, and no cycle bought."""
    name, first = graph.name, rounds(graph)[0]
    hasty = graph.in_classes(tuple(first.F_components))
    F, poorest = hasty.run.local.F, payers_of(first)[-1]
    again = next(C for C in weak_components(graph.instance.n, F) if poorest in C)
    (neighbour,) = set(again) - {poorest}
    return hasty.screen(
        "twice",
        "Second danger: a charge comes again",
        f"Go back to the first F with four payers, and simply keep it. Its components become the classes. In the "
        f"second F, {name(poorest)} is joined to {name(neighbour)}, who ranks lower. So {name(poorest)} pays a second "
        "time. In a larger graph this could happen in every round, and no account would last.",
        lambda: (
            with_ranks(hasty, "A second F, if we keep all of the first", F)
            .regions(first.F_components, "class")
            .mark([poorest], [e for e in F if e[0] in again], "fault", fade_others=False)
        ),
        "patching",
    )


def _charged_once(graph: Example) -> Iterator[Step]:
    name, (first, second) = graph.name, rounds(graph)
    F, (bought, refused), S = first.record.F, first.record.cycles, first.record.S
    buyer, payer = payer_at(first, bought.low), payer_at(first, refused.low)
    poorest = next(C for C in first.F_components if buyer in C)

    def with_cycles(title: str, taken: int) -> Sketch:
        cycles = edges_of(first.record.cycles[:taken])
        return with_ranks(graph, title, F).weights(cycles, "cycle")

    def two_accounts(v: Vertex, cycle: Cycle) -> Chart:
        weights = {"for F": charge(graph, first, v), "for a cycle": cycle.weight}
        bars = (account(label, weight, limit(graph, v)) for label, weight in weights.items())
        return Chart(f"The accounts of {name(v)}", tuple(bars))

    yield graph.screen(
        "buy-a-cycle",
        "Make such links beforehand",
        f"So before we keep the first F, its poorest payer, here {name(buyer)}, looks for a cycle out of its "
        f"component. It can afford {name.walk(bought.walk)}, and buys that from a third account. Every other "
        f"component has a richer payer, so the joined component is now led by one, {name(payer)}. Thus "
        f"{name(buyer)} never has to buy again.",
        lambda: (
            with_cycles("The first F, and a cycle that is bought", 1)
            .region(poorest, "component")
            .mark([buyer], pairwise(bought.walk), fade_others=False)
            .travel(bought.walk, "cycle", draws=True)
        ),
        "tour",
        chart=two_accounts(buyer, bought),
        introduces=("poorest",),
    )
    yield graph.screen(
        "refusal",
        "Buy until nothing is affordable",
        f"Now {name(payer)} is the poorest. The cheapest cycle out weighs {num(refused.weight)}, and its account holds "
        f"{num(limit(graph, payer))}: refused. So {name(payer)} and {name(buyer)} will never be charged again. Why? A "
        "later component of F that stays in the shaded set joins nothing, and we drop it. If it leads out, it contains "
        "a cycle too heavy for either. Then someone richer pays, or we restart.",
        lambda: (
            with_cycles("A cycle that is refused", 2)
            .region(S, "component")
            .mark([payer, buyer])
            .mark(lines=pairwise(refused.walk), how="fault", fade_others=False)
        ),
        "tour",
        chart=two_accounts(payer, refused),
    )
    (rich,) = payers_of(second)
    yield graph.screen(
        "next-round",
        "Keep that component, and go on",
        "Only in that component have we ruled out a second charge. So we keep its edges, and drop the rest of F. Each "
        "round still joins something, so the rounds end. In the next one, the new F must leave that component, and "
        f"does. It is charged to {name(rich)}, who can afford the expensive edge. Now everything is connected.",
        lambda: (
            with_ranks(graph, "The second F, beside the edges that were kept", second.record.F)
            .edges(dict.fromkeys(second.E_star, ""), role="chosen")
            .region(S, "class")
            .mark([rich])
        ),
        "tour",
        chart=Chart(
            f"The account of {name(rich)}", (account("for F", charge(graph, second, rich), limit(graph, rich)),)
        ),
        also=Link("See a longer merge", "tour", "goal", {"sample": "merging"}),
    )


def _accounts(graph: Example) -> Step:
    first, instance = rounds(graph)[0], graph.instance
    (cycle,) = first.cycles_kept
    buyer = payer_at(first, cycle.low)
    charged = {e: copies for e, copies in first.record.F.items() if e[0] in first.charged[cycle.low]}
    spent = {"for F": charged, "own edges": first.phase.H[cycle.low].edges, "for a cycle": edges_of([cycle])}
    bars = tuple(account(label, instance.weight(edges), limit(graph, buyer)) for label, edges in spent.items())

    def tour() -> Sketch:
        paid_for = [e for edges in spent.values() for e in edges]
        sketch = with_ranks(graph, f"The tour, and what {graph.name(buyer)} pays for", graph.run.merge.edges)
        sketch.weights(pairwise(cycle.walk), "cycle")
        return sketch.mark([buyer], paid_for, fade_others=False)

    each, total = ALLOWED * graph.run.regime.alpha, factor(graph)
    return graph.screen(
        "accounts",
        f"Where {num(total)} comes from",
        f"So each piece has three accounts of {each} times its lb, each used at most once. All lb together are at most "
        f"the LP, so the tour weighs at most {len(spent) * each} times the LP. One technicality remains, whose proof "
        f"we skip. A tiny extra in each account keeps the number of restarts polynomial, and makes it {num(total)}.",
        tour,
        "tour",
        chart=Chart(f"The accounts of {graph.name(buyer)}", bars),
        paper="Theorems 1.2 and 3.2",
    )


def _real_tours(graph: Example) -> Step:
    run, total = graph.run, factor(graph)
    lp = run.held_karp.value
    bars = (
        Bar("the LP", float(lp), num(lp)),
        Bar("best tour", float(run.polished.weight), num(run.polished.weight)),
        Bar("our tour", float(run.tour.weight), num(run.tour.weight), "focus"),
        Bar(f"{num(total)} × LP", float(total * lp), num(total * lp)),
    )
    return graph.screen(
        "real-tours",
        "Real tours are far better",
        f"The factor {num(total)} covers the worst case; what matters is that it does not grow with the graph. On our "
        f"first graph the algorithm's tour weighs {num(run.tour.weight)}, and the LP {num(lp)}. About twice the LP is "
        "common. When x* comes in halves, as here, the doubled flow is whole already, and rounding may keep nearly "
        "all of it.",
        lambda: graph.weighed("The algorithm's tour", Counter(pairwise(run.tour.walk)), ()).travel(
            run.tour.walk, "walk", draws=True
        ),
        "tour",
        chart=Chart("Weights", bars),
    )
