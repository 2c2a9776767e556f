"""Chapter 11: the merge spends each lb only three times, which gives 901."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from atsp_core.lesson import triangle
from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import Multiset, Vertex
from atsp_core.story.merge_accounts import factor
from atsp_core.story.merge_round import Round, edges_of, rounds
from atsp_core.story.scene import Bar, Chart
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.words import decimal, num

ALLOWED = 3  # a piece may be charged for this many times its own lb


def screens() -> Iterator[Step]:
    yield from _too_much(triangle.restarting())
    yield from _twice(triangle.buying())
    yield _accounts(triangle.buying())
    yield _real_tours(sample("every_idea"))


def _payer(round_: Round, low: int) -> Vertex:
    """Before a restart, each piece is one vertex."""
    (v,) = round_.phase.H[low].vertices
    return v


def _payers(round_: Round) -> list[Vertex]:
    return [_payer(round_, low) for low in sorted(map(round_.low, round_.F_components))]


def _limit(graph: Example, v: Vertex) -> Fraction:
    return ALLOWED * graph.run.regime.alpha * graph.lb([v])


def _with_lb(graph: Example, title: str, edges: Multiset) -> Sketch:
    return graph.weighed(title, edges, ()).notes({v: decimal(graph.lb([v])) for v in range(graph.instance.n)}, "lb")


def _too_much(graph: Example) -> Iterator[Step]:
    name, alpha, first = graph.name, graph.run.regime.alpha, rounds(graph)[0]
    F, restart = first.record.F, first.record.restart
    assert restart is not None
    payer = _payer(first, restart.low)
    yield graph.screen(
        "pieces",
        "Who pays for each round?",
        "Back to the rounds that connect everything, together called the merge. If each component of F paid from all "
        "its vertices, one vertex could pay in every round. So we rank the vertices by lb, breaking ties anyhow, and "
        f"charge a component to its richest alone: here {name.list(_payers(first))}. No such payer may be charged too "
        "much, or twice.",
        lambda: (
            _with_lb(graph, "A new graph, its first F, and the payers", F)
            .regions(first.F_components, "component")
            .mark(_payers(first))
        ),
        "tour",
        introduces=("merge",),
    )
    sizes = (
        Bar("the component", float(graph.lb(restart.W)), decimal(graph.lb(restart.W)), "fault"),
        Bar(f"{ALLOWED} × its payer", float(ALLOWED * graph.lb([payer])), decimal(ALLOWED * graph.lb([payer]))),
    )
    yield graph.screen(
        "too-much",
        "A component may be too large",
        f"Give each payer a limit: a weight of {ALLOWED * alpha} times its lb. A component weighs at most {alpha} "
        f"times its own lb, so it is sure to fit if that is at most {ALLOWED} times the payer's. This one has "
        f"{decimal(graph.lb(restart.W))}, and {name(payer)} only {decimal(graph.lb([payer]))}. With a longer path, no "
        "limit would be enough.",
        lambda: _with_lb(graph, "The same F", F).region(restart.W, "component").mark([payer]),
        "tour",
        chart=Chart("Compared by lb", sizes),
    )
    piece = restart.subgraph
    yield graph.screen(
        "restart",
        "Then make it one richer payer",
        f"Fuse that component into a single payer, with an lb of {decimal(graph.lb(piece.vertices))}. It is light, so "
        "it can pay for its own edges. Call every payer a piece, be it one vertex or many. With new payers, earlier "
        "charges no longer hold, so we restart, keeping only the edges inside pieces. Pieces cannot grow richer for "
        "ever, so restarts end.",
        lambda: _with_lb(graph, "After the restart", piece.edges).region(piece.vertices, "piece", "one piece"),
        "tour",
        introduces=("piece", "restart"),
        paper=f"Theorem 1.2, cited from Svensson. The factor {ALLOWED} leaves a new piece room to take in old ones",
    )


def _twice(graph: Example) -> Iterator[Step]:
    name, (first, second) = graph.name, rounds(graph)
    F, (bought, refused), S = first.record.F, first.record.cycles, first.record.S
    buyer, payer = _payer(first, bought.low), _payer(first, refused.low)
    poorest = next(C for C in first.F_components if buyer in C)

    def with_cycles(title: str, taken: int) -> Sketch:
        cycles = edges_of(first.record.cycles[:taken])
        return _with_lb(graph, title, F).edges({e: graph.instance.weights[e] for e in cycles}, "w", "cycle")

    yield graph.screen(
        "buy-a-cycle",
        "A payer may be charged again",
        f"Suppose instead that F is this, and all fits. If we kept it, the next F might be {name.walk(bought.walk)}, "
        f"and charge {name(buyer)} again. So we buy such cycles now. The payers rank {name.list(_payers(first))}. The "
        "last, or poorest, buys a cycle out of its component, if one is within its limit. That joins it to a higher "
        "rank, so it never buys again.",
        lambda: (
            with_cycles("Another first F, and a cycle that is bought", 1)
            .region(poorest, "component", "poorest")
            .mark(_payers(first), pairwise(bought.walk), fade_others=False)
            .travel(bought.walk, "cycle", draws=True)
        ),
        "tour",
        introduces=("poorest",),
    )
    yield graph.screen(
        "refusal",
        "Buy until nothing is affordable",
        f"Now the poorest component has the payer {name(payer)}, whose limit is {num(_limit(graph, payer))}. The "
        f"cheapest cycle out weighs {num(refused.weight)}, and is refused. So it is safe to charge {name(payer)} and "
        f"{name(buyer)} for their parts of F. A later F has to lead out of here. If it fitted the limit of either, it "
        "would contain an affordable cycle out, and there is none.",
        lambda: (
            with_cycles("A cycle that is refused", 2)
            .region(S, "component", "poorest")
            .mark([payer, buyer])
            .mark(lines=pairwise(refused.walk), how="fault", fade_others=False)
        ),
        "tour",
    )
    (rich,) = _payers(second)
    yield graph.screen(
        "next-round",
        "Keep that component, and go on",
        "Only that component is known to be safe. So we keep its edges, drop the rest of F, and begin the next round "
        "with what is connected so far as the classes. The new F must leave it, and does. This F is charged to "
        f"{name(rich)}, who can afford the expensive edge. Now everything is connected.",
        lambda: (
            _with_lb(graph, "The second F, beside the edges that were kept", second.record.F)
            .edges(dict.fromkeys(second.E_star, ""), role="chosen")
            .region(S, "class")
            .mark([rich])
        ),
        "tour",
        also=sample("merging").link("See a longer merge", "tour"),
    )


def _accounts(graph: Example) -> Step:
    first, instance = rounds(graph)[0], graph.instance
    (cycle,) = first.cycles_kept
    buyer, limit = _payer(first, cycle.low), _limit(graph, _payer(first, cycle.low))
    charged = {e: copies for e, copies in first.record.F.items() if e[0] in first.charged[cycle.low]}
    spent = {"its own edges": first.phase.H[cycle.low].edges, "one cycle": edges_of([cycle]), "one charge": charged}
    weights = {label: instance.weight(edges) for label, edges in spent.items()}
    bars = tuple(
        Bar(label, float(weight), f"{num(weight)} of {num(limit)}", "focus", limit=float(limit))
        for label, weight in weights.items()
    )

    def tour() -> Sketch:
        paid_for = [e for edges in spent.values() for e in edges]
        sketch = _with_lb(graph, f"The tour, and what {graph.name(buyer)} pays for", graph.run.merge.edges)
        sketch.edges({e: instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle")
        return sketch.mark([buyer], paid_for, fade_others=False)

    each, total = ALLOWED * graph.run.regime.alpha, factor(graph)
    return graph.screen(
        "accounts",
        f"Where {num(total)} comes from",
        "So each piece has three accounts, each used at most once: its own edges, one cycle, and one charge for F. "
        f"Each holds at most {each} times its lb. All lb together are at most the LP, so the tour weighs at most "
        f"{len(spent) * each} times the LP. A tiny extra on each limit makes every restart gain a fixed amount, and "
        f"gives {num(total)}.",
        tour,
        "tour",
        chart=Chart(f"The accounts of {graph.name(buyer)}", bars),
        introduces=("account",),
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
