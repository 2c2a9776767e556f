"""Chapter 11: the merge spends each lb only three times, which gives 901."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import VertexSet
from atsp_core.story.merge_accounts import factor
from atsp_core.story.merge_round import Round, rounds
from atsp_core.story.scene import Bar, Chart
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.words import decimal, num

ALLOWED = 3  # a piece may be charged for this many times its own lb


def screens() -> Iterator[Step]:
    yield from _restart_and_cycles(sample("merging"))
    yield _refusal(sample("refused_cycle"))
    yield _accounts(sample("merging"))
    yield _real_tours(sample("first_look"))


def _F(graph: Example, round_: Round, title: str) -> Sketch:
    return graph.G(title, ()).edges(dict.fromkeys(round_.record.F, ""))


def _with_lb(graph: Example, sketch: Sketch, vertices: VertexSet) -> Sketch:
    return sketch.notes({v: f"{float(graph.lb([v])):.2f}".rstrip("0") for v in vertices}, "lb")


def _restart_and_cycles(graph: Example) -> Iterator[Step]:
    name, alpha, (first, _) = graph.name, graph.run.regime.alpha, rounds(graph)
    restart, components = first.record.restart, first.F_components
    assert restart is not None
    richest = tuple(first.phase.H[first.low(C)].vertices[0] for C in components)

    def charged() -> Sketch:
        sketch = _F(graph, first, "The first F, on a street grid").regions(components, "component")
        return _with_lb(graph, sketch, tuple(range(graph.instance.n))).mark(richest)

    yield graph.screen(
        "pieces",
        "Who pays for each round?",
        "Back to the rounds, which together are called the merge. It keeps the vertices divided into pieces, at first "
        "single vertices, and ranks them by lb. Each component of a round's F is charged to the richest piece that it "
        f"touches, here {name.list(richest)}. We need every charge to be small, and no piece to be charged twice.",
        charged,
        "tour",
        introduces=("merge", "piece"),
    )
    (payer,) = first.phase.H[restart.low].vertices

    def new_piece() -> Sketch:
        sketch = (
            graph.G("After the restart", ()).edges(dict.fromkeys(restart.subgraph.edges, "")).backdrop(first.record.F)
        )
        return sketch.region(restart.subgraph.vertices, "piece", "new piece").mark([payer])

    sizes = (
        Bar("the component", float(graph.lb(restart.W)), _rounded(graph, restart.W), "fault"),
        Bar(f"{ALLOWED} × its piece", float(ALLOWED * graph.lb([payer])), decimal(ALLOWED * graph.lb([payer]))),
    )
    yield graph.screen(
        "restart",
        "Keeping each charge small",
        f"A piece may be charged for components with up to {ALLOWED} times its own lb. F is light, so they weigh at "
        f"most {ALLOWED * alpha} times that lb. The top component has too much lb for {name(payer)}. Then we restart: "
        "that component becomes a new, richer piece, and all edges outside pieces are discarded. Pieces keep getting "
        "richer, so restarts end.",
        new_piece,
        "tour",
        chart=Chart("Compared by lb", sizes),
        introduces=("restart",),
    )
    cycle = first.record.cycles[0]
    (buyer,) = first.phase.H[cycle.low].vertices
    poorest = next(C for C in components if buyer in C)

    def bought() -> Sketch:
        sketch = _F(graph, first, "The first F again, and a cycle that is bought").region(
            poorest, "component", "poorest"
        )
        sketch.edges({e: graph.instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle").mark(
            [buyer], pairwise(cycle.walk), fade_others=False
        )
        return _with_lb(graph, sketch, (buyer,)).travel(cycle.walk, "cycle", draws=True)

    yield graph.screen(
        "buy-a-cycle",
        "Buying a way out",
        "Before charging anyone, look at the poorest component: the one whose richest piece has the least lb. That "
        f"piece buys any cycle out of the component that costs at most {ALLOWED * alpha} times its lb. Here "
        f"{name(buyer)} buys {name.walk(cycle.walk)}, for {num(cycle.weight)}. Now it is joined to a richer piece, so "
        "it never buys again. Repeat with the next poorest.",
        bought,
        "tour",
        introduces=("poorest",),
    )


def _rounded(graph: Example, vertices: VertexSet) -> str:
    return f"{float(graph.lb(vertices)):.2f}"


def _refusal(graph: Example) -> Step:
    name, first = graph.name, rounds(graph)[0]
    (cycle,) = first.record.cycles
    S, (payer,) = first.record.S, first.phase.H[cycle.low].vertices
    limit = ALLOWED * graph.run.regime.alpha * graph.lb([payer])

    def refused() -> Sketch:
        sketch = _F(graph, first, "Another graph: F, and a cycle that is refused").region(S, "component", "poorest")
        sketch.edges({e: graph.instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle")
        return (
            _with_lb(graph, sketch, (payer,))
            .mark([payer])
            .mark(lines=pairwise(cycle.walk), how="fault", fade_others=False)
        )

    return graph.screen(
        "refusal",
        "Why no piece is charged twice",
        f"Here {name(payer)} can spend about {num(limit)}, and the cheapest cycle out weighs {num(cycle.weight)}. Only "
        "now, with nothing left to buy, is the poorest component kept and charged. A second charge, in a later round, "
        "would be small and would lead out of this component. So it would contain an affordable cycle out, and there "
        "is none.",
        refused,
        "tour",
    )


def _accounts(graph: Example) -> Step:
    last, alpha, instance = rounds(graph)[-1], graph.run.regime.alpha, graph.instance
    piece = last.phase.H[0]
    limit = ALLOWED * alpha * graph.lb(piece.vertices)
    cycles = Counter(e for cycle in last.cycles_kept if cycle.low == 0 for e in pairwise(cycle.walk))
    from_F = {e: copies for e, copies in last.record.F.items() if e[0] in last.charged[0]}
    spent = {"its own edges": piece.edges, "one cycle": cycles, "one charge for F": from_F}
    bars = tuple(
        Bar(
            label,
            float(instance.weight(edges)),
            f"{num(instance.weight(edges))} of {num(limit)}",
            "focus",
            limit=float(limit),
        )
        for label, edges in spent.items()
    )

    def tour() -> Sketch:
        sketch = graph.G("The street grid's tour", ()).edges(dict.fromkeys(piece.edges, ""))
        return sketch.edges(dict.fromkeys(from_F, ""), role="next").region(piece.vertices, "piece", "richest piece")

    each, total = ALLOWED * alpha, factor(graph)
    return graph.screen(
        "accounts",
        f"Where {num(total)} comes from",
        "So each piece has three accounts, each used at most once: its own edges, one cycle, and one charge for F. "
        f"Each holds at most {each} times its lb. All lb together are at most the LP, so the tour weighs at most "
        f"{len(spent) * each} times the LP. A tiny extra in each limit, which keeps restarts few, makes that "
        f"{num(total)}.",
        tour,
        "tour",
        chart=Chart("What the richest piece pays", bars),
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
        f"The factor {num(total)} covers the worst case; what matters is that it does not grow with the graph. Here "
        f"the algorithm's tour weighs {num(run.tour.weight)}, and the LP {num(lp)}. Twice the LP is common. When x* "
        "comes in halves, the doubled flow is whole already, and rounding may simply keep all of it.",
        lambda: graph.flow("The algorithm's tour", run.merge.edges, "times used", ()).travel(
            run.tour.walk, "walk", draws=True
        ),
        "tour",
        chart=Chart("Weights", bars),
    )
