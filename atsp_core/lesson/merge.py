"""Chapter 11: the merge spends each lb only three times, which gives 901."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from atsp_core.lesson import triangle
from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import Multiset, Vertex
from atsp_core.model.records import Cycle
from atsp_core.story.merge_accounts import factor
from atsp_core.story.merge_round import Round, edges_of, rounds
from atsp_core.story.scene import Bar, Chart, Emphasis
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.words import decimal, num

ALLOWED = 3  # a piece may be charged for this many times its own lb


def screens() -> Iterator[Step]:
    yield from _charged_once(triangle.buying())
    yield from _too_much(triangle.restarting())
    yield _accounts(triangle.buying())
    yield _real_tours(sample("every_idea"))


def _payer(round_: Round, low: int) -> Vertex:
    """Before a restart, each piece is one vertex."""
    (v,) = round_.phase.H[low].vertices
    return v


def _payers(round_: Round) -> list[Vertex]:
    return [_payer(round_, low) for low in sorted(map(round_.low, round_.F_components))]


def _limit(graph: Example, *vertices: Vertex) -> Fraction:
    return ALLOWED * graph.run.regime.alpha * graph.lb(vertices)


def _account(label: str, weight: Fraction, limit: Fraction) -> Bar:
    emphasis: Emphasis = "focus" if weight <= limit else "fault"
    return Bar(label, float(weight), f"{num(weight)} of {num(limit)}", emphasis, limit=float(limit))


def _charge(graph: Example, round_: Round, payer: Vertex) -> Fraction:
    """The weight of the payer's component of F."""
    component = next(C for C in round_.F_components if payer in C)
    return graph.instance.weight({e: copies for e, copies in round_.record.F.items() if e[0] in component})


def _with_lb(graph: Example, title: str, edges: Multiset) -> Sketch:
    unused = {e: graph.instance.weights[e] for e in graph.instance.expensive if e not in edges}
    sketch = graph.weighed(title, edges).edges(unused, "w", "unused")
    return sketch.notes({v: decimal(graph.lb([v])) for v in range(graph.instance.n)}, "lb")


def _charged_once(graph: Example) -> Iterator[Step]:
    name, alpha, (first, second) = graph.name, graph.run.regime.alpha, rounds(graph)
    F, (bought, refused), S = first.record.F, first.record.cycles, first.record.S
    buyer, payer = _payer(first, bought.low), _payer(first, refused.low)
    poorest = next(C for C in first.F_components if buyer in C)
    charges = (
        _account(f"{rank}. {name(v)}", _charge(graph, first, v), _limit(graph, v))
        for rank, v in enumerate(_payers(first), 1)
    )
    yield graph.screen(
        "pieces",
        "Who pays for each round?",
        "Back to the rounds, together called the merge. If whole components paid, a vertex could pay in every round. "
        "So rank the vertices by lb, and charge each component of F to its richest alone: here "
        f"{name.list(_payers(first))}. A payer's account holds {ALLOWED} × {alpha} times its lb, enough for a "
        f"component {ALLOWED} times as rich. Larger ones come later.",
        lambda: (
            _with_lb(graph, "A new graph, its first F, and the payers", F)
            .regions(first.F_components, "component")
            .mark(_payers(first))
        ),
        "tour",
        chart=Chart("By rank; ties are broken anyhow", tuple(charges), own_scales=True),
        introduces=("merge", "account"),
    )

    def with_cycles(title: str, taken: int) -> Sketch:
        cycles = edges_of(first.record.cycles[:taken])
        return _with_lb(graph, title, F).edges({e: graph.instance.weights[e] for e in cycles}, "w", "cycle")

    def two_accounts(v: Vertex, cycle: Cycle) -> Chart:
        weights = {"for F": _charge(graph, first, v), "for a cycle": cycle.weight}
        bars = (_account(label, weight, _limit(graph, v)) for label, weight in weights.items())
        return Chart(f"The accounts of {name(v)}", tuple(bars))

    yield graph.screen(
        "buy-a-cycle",
        "A payer could be charged again",
        f"Round after round, F might lead from {name(buyer)} to lower ranks, as {name.walk(bought.walk)} does, and "
        f"charge {name(buyer)} each time. So we close such ways now, from a second account. The poorest payer, the "
        "last in rank, buys a cycle out of its component if it can afford one. Unlike a charge, this cannot recur: "
        "the joined component has a higher payer, who takes over.",
        lambda: (
            with_cycles("A cycle that is bought", 1)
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
        f"Now {name(payer)} is the poorest. Its account holds {num(_limit(graph, payer))}, and the cheapest cycle out "
        f"weighs {num(refused.weight)}, so it is refused. That is good news. Any later F that leads out of here "
        f"contains such a cycle, so it is too heavy to be charged to {name(payer)} or {name(buyer)}. We can charge "
        "them for the present F, knowing that it is the last time.",
        lambda: (
            with_cycles("A cycle that is refused", 2)
            .region(S, "component")
            .mark([payer, buyer])
            .mark(lines=pairwise(refused.walk), how="fault", fade_others=False)
        ),
        "tour",
        chart=two_accounts(payer, refused),
    )
    (rich,) = _payers(second)
    yield graph.screen(
        "next-round",
        "Keep that component, and go on",
        "Only in that component have we ruled out a second charge. So we keep its edges, and drop the rest of F. Each "
        "round still joins something, so the rounds end. In the next one, the new F must leave that component, and "
        f"does. It is charged to {name(rich)}, who can afford the expensive edge. Now everything is connected.",
        lambda: (
            _with_lb(graph, "The second F, beside the edges that were kept", second.record.F)
            .edges(dict.fromkeys(second.E_star, ""), role="chosen")
            .region(S, "class")
            .mark([rich])
        ),
        "tour",
        chart=Chart(
            f"The account of {name(rich)}", (_account("for F", _charge(graph, second, rich), _limit(graph, rich)),)
        ),
        also=sample("merging").link("See a longer merge", "tour"),
    )


def _too_much(graph: Example) -> Iterator[Step]:
    name, alpha, first = graph.name, graph.run.regime.alpha, rounds(graph)[0]
    F, restart = first.record.F, first.record.restart
    assert restart is not None
    payer, most = _payer(first, restart.low), alpha * graph.lb(restart.W)
    yield graph.screen(
        "too-much",
        "What if a component is too large for its payer?",
        f"Suppose that the first F had joined this whole path, with {name(payer)} as its only payer. The path has an "
        f"lb of {decimal(graph.lb(restart.W))}, so for all that lightness promises, it may weigh {num(most)}. The "
        f"account holds just {num(_limit(graph, payer))}. This path happens to be lighter, but a longer one would "
        "outgrow any account. So the algorithm does not accept the charge.",
        lambda: _with_lb(graph, "Another first F", F).region(restart.W, "component").mark([payer]),
        "tour",
        chart=Chart(f"The account of {name(payer)}", (_account("for F, at worst", most, _limit(graph, payer)),)),
    )
    piece = restart.subgraph
    own = _account("own edges, at worst", alpha * graph.lb(piece.vertices), _limit(graph, *piece.vertices))
    yield graph.screen(
        "restart",
        "Then make it one richer payer",
        f"Fuse the component into a single payer, with an lb of {decimal(graph.lb(piece.vertices))}. Call every payer "
        "a piece, be it one vertex or many. A third account pays for the edges inside it. The ranks have changed, so "
        "earlier charges no longer hold: we restart, keeping only the edges inside pieces. Each restart makes a "
        "richer piece, which cannot go on for ever.",
        lambda: _with_lb(graph, "After the restart", piece.edges).region(piece.vertices, "piece", "one piece"),
        "tour",
        chart=Chart("The new piece's third account", (own,)),
        introduces=("piece", "restart"),
        paper=f"Theorem 1.2, from Svensson. The factor {ALLOWED} leaves a new piece room for old ones that it meets",
    )


def _accounts(graph: Example) -> Step:
    first, instance = rounds(graph)[0], graph.instance
    (cycle,) = first.cycles_kept
    buyer = _payer(first, cycle.low)
    charged = {e: copies for e, copies in first.record.F.items() if e[0] in first.charged[cycle.low]}
    spent = {"for F": charged, "for a cycle": edges_of([cycle]), "own edges": first.phase.H[cycle.low].edges}
    bars = tuple(_account(label, instance.weight(edges), _limit(graph, buyer)) for label, edges in spent.items())

    def tour() -> Sketch:
        paid_for = [e for edges in spent.values() for e in edges]
        sketch = _with_lb(graph, f"The earlier tour, and what {graph.name(buyer)} pays for", graph.run.merge.edges)
        sketch.edges({e: instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle")
        return sketch.mark([buyer], paid_for, fade_others=False)

    each, total = ALLOWED * graph.run.regime.alpha, factor(graph)
    return graph.screen(
        "accounts",
        f"Where {num(total)} comes from",
        f"So each piece has three accounts of {each} times its lb, each used at most once. All lb together are at most "
        f"the LP, so the tour weighs at most {len(spent) * each} times the LP. One danger remains: countless restarts, "
        "each for a component that is barely too large. A tiny extra in each account rules those out, and makes it "
        f"{num(total)}.",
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
