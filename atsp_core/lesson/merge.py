"""Chapter 11: the merge spends each lb only three times, which gives 901."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import Vertex
from atsp_core.story.merge_accounts import factor
from atsp_core.story.merge_round import Round, rounds
from atsp_core.story.scene import Bar, Chart
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.words import num

ALLOWED = 3  # a piece may be charged for this many times its own lb


def screens() -> Iterator[Step]:
    grid = sample("merging")
    yield from (_pieces(grid), _cycle(grid), _refusal(sample("refused_cycle")), _restart(grid), _accounts(grid))
    yield _real_tours(sample("first_look"))


def _F(graph: Example, round_: Round, title: str) -> Sketch:
    return graph.G(title, ()).edges(dict.fromkeys(round_.record.F, ""))


def _payers(graph: Example, round_: Round) -> dict[Vertex, str]:
    """The richest piece of each component of the first F, where pieces are single vertices, with its note."""
    ranks = sorted(map(round_.low, round_.F_components))
    return {v: f"rank {i + 1}\nlb {_lb(graph, [v])}" for i in ranks for v in round_.phase.H[i].vertices}


def _lb(graph: Example, vertices: Iterable[Vertex], times: int = 1) -> str:
    return f"{float(times * graph.lb(vertices)):.2f}".rstrip("0").rstrip(".")


def _pieces(graph: Example) -> Step:
    first = rounds(graph)[0]
    payers = _payers(graph, first)

    def charged() -> Sketch:
        sketch = _F(graph, first, "The first F, on a street grid").regions(first.F_components, "component")
        return sketch.notes(payers).mark(payers)

    return graph.screen(
        "pieces",
        "Who pays for each round?",
        "Back to the rounds, together called the merge. The payers are now pieces: at first, single vertices. Rank "
        "them by lb, richest first, breaking ties anyhow. Each component of F is charged to its richest piece: here "
        f"{graph.name.list(payers)}. Two things can go wrong. A piece may be charged round after round, or too much at "
        "once.",
        charged,
        "tour",
        introduces=("merge", "piece"),
    )


def _cycle(graph: Example) -> Step:
    name, first = graph.name, rounds(graph)[0]
    cycle = first.record.cycles[0]
    (buyer,) = first.phase.H[cycle.low].vertices
    poorest = next(C for C in first.F_components if buyer in C)

    def bought() -> Sketch:
        sketch = _F(graph, first, "The same F, and a cycle that is bought").region(poorest, "component", "poorest")
        sketch.edges({e: graph.instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle")
        sketch.mark([buyer], pairwise(cycle.walk), fade_others=False)
        return sketch.notes(_payers(graph, first)).travel(cycle.walk, "cycle", draws=True)

    return graph.screen(
        "buy-a-cycle",
        "First, buy a way out",
        f"Give each piece a limit: {ALLOWED * graph.run.regime.alpha} times its lb. Before charging, take the poorest "
        "component, whose payer ranks last. If some cycle of the graph leads out of it within that payer's limit, buy "
        f"it. Here {name(buyer)} buys {name.walk(cycle.walk)}, for {num(cycle.weight)}. It is now joined to a richer "
        "piece, so it never buys again. Repeat with the next poorest.",
        bought,
        "tour",
        introduces=("poorest",),
    )


def _refusal(graph: Example) -> Step:
    name, first = graph.name, rounds(graph)[0]
    (cycle,) = first.record.cycles
    S, (payer,) = first.record.S, first.phase.H[cycle.low].vertices
    limit = ALLOWED * graph.run.regime.alpha * graph.lb([payer])

    def refused() -> Sketch:
        sketch = _F(graph, first, "Another graph: F, and a cycle that is refused").region(S, "component", "poorest")
        sketch.edges({e: graph.instance.weights[e] for e in pairwise(cycle.walk)}, "w", "cycle")
        sketch.notes(_payers(graph, first)).mark([payer])
        return sketch.mark(lines=pairwise(cycle.walk), how="fault", fade_others=False)

    return graph.screen(
        "refusal",
        "So no piece is charged twice",
        f"Here the limit of {name(payer)} is {num(limit)}, and the cheapest cycle out weighs {num(cycle.weight)}. With "
        f"nothing left to buy, we keep this component alone, charge {name(payer)}, and end the round. Could a later F "
        f"be charged to {name(payer)}, within its limit? That F would lead out of here, so it would contain an "
        "affordable cycle out. There is none.",
        refused,
        "tour",
    )


def _restart(graph: Example) -> Step:
    first = rounds(graph)[0]
    restart = first.record.restart
    assert restart is not None
    (payer,) = first.phase.H[restart.low].vertices

    def new_piece() -> Sketch:
        sketch = graph.G("The street grid, after the restart", ()).edges(dict.fromkeys(restart.subgraph.edges, ""))
        return sketch.backdrop(first.record.F).region(restart.subgraph.vertices, "piece", "new piece").mark([payer])

    sizes = (
        Bar("the component", float(graph.lb(restart.W)), _lb(graph, restart.W), "fault"),
        Bar(f"{ALLOWED} × its payer", float(ALLOWED * graph.lb([payer])), _lb(graph, [payer], ALLOWED)),
    )
    return graph.screen(
        "restart",
        "And if a charge could be too large?",
        f"A component weighs at most {graph.run.regime.alpha} times its lb. So it fits the limit if it has at most "
        f"{ALLOWED} times its payer's lb. The top component has more, for {graph.name(payer)}. Then we restart: it "
        "becomes one richer piece, which pays for its own edges, and all edges outside pieces are discarded. Pieces "
        "cannot grow richer for ever, so restarts end.",
        new_piece,
        "tour",
        chart=Chart("Compared by lb", sizes),
        introduces=("restart",),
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
