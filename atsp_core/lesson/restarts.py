"""Chapter 11, first part: one payer for each component, and a richer one where that is not enough."""

from collections.abc import Iterator

from atsp_core.lesson import triangle
from atsp_core.lesson.example import Example
from atsp_core.lesson.payers import ALLOWED, account, charge, limit, payer_at, payers_of, with_lb
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal, num
from atsp_core.story.tour.merge_round import rounds


def screens() -> Iterator[Step]:
    yield _one_payer(triangle.buying())
    yield from _too_much(triangle.restarting())


def _one_payer(graph: Example) -> Step:
    name, alpha, first = graph.name, graph.run.regime.alpha, rounds(graph)[0]
    payers = payers_of(first)
    charges = (account(name(v), charge(graph, first, v), limit(graph, v)) for v in payers)
    return graph.screen(
        "pieces",
        "Who pays for each round?",
        "Back to the rounds, together called the merge. No vertex should pay in every round. So rank all vertices by "
        f"lb, and charge each component of F to its richest: here {name.list(payers)}. Each has an account of "
        f"{ALLOWED * alpha} times its lb, enough for a component {ALLOWED} times as rich. Two things can go wrong: a "
        "charge is too large, or comes again.",
        lambda: (
            with_lb(graph, "A new graph, its first F, and the payers", first.record.F)
            .regions(first.F_components, "component")
            .mark(payers)
        ),
        "tour",
        chart=Chart("By rank, with ties in any order", tuple(charges), own_scales=True),
        introduces=("merge", "account"),
    )


def _too_much(graph: Example) -> Iterator[Step]:
    name, alpha, first = graph.name, graph.run.regime.alpha, rounds(graph)[0]
    F, restart = first.record.F, first.record.restart
    assert restart is not None
    payer, most = payer_at(first, restart.low), alpha * graph.lb(restart.W)
    yield graph.screen(
        "too-much",
        "First danger: a charge is too large",
        f"Suppose that the first F had joined this chain, with {name(payer)} as its only payer. The chain has an "
        f"lb of {decimal(graph.lb(restart.W))}, over {ALLOWED} times that of {name(payer)}. So lightness only promises "
        f"a weight of {num(most)}, and the account holds {num(limit(graph, payer))}. This chain happens to be lighter, "
        "but a longer one would outgrow any account. The algorithm goes by lb, and does not accept the charge.",
        lambda: with_lb(graph, "Another first F", F).region(restart.W, "component").mark([payer]),
        "tour",
        chart=Chart(f"The account of {name(payer)}", (account("for F, at worst", most, limit(graph, payer)),)),
    )
    piece = restart.subgraph
    own = account("own edges, at worst", alpha * graph.lb(piece.vertices), limit(graph, *piece.vertices))
    after = with_lb(graph, "After the restart", piece.edges).region(piece.vertices, "piece", "one piece")
    yield graph.screen(
        "restart",
        "Then make it one richer payer",
        f"Fuse the component into a single payer, with an lb of {decimal(graph.lb(piece.vertices))}. Call every payer "
        "a piece, be it one vertex or many. A second account pays for the edges inside it. The ranks have changed, so "
        "earlier charges no longer hold: we restart, keeping only the edges inside pieces.",
        lambda: after,
        "tour",
        chart=Chart("The new piece's second account", (own,)),
        introduces=("piece", "restart"),
    )

    def old_piece(v: int) -> Bar:
        return Bar(name(v), float(graph.lb([v])), decimal(graph.lb([v])))

    new = Bar("the new piece", float(graph.lb(piece.vertices)), decimal(graph.lb(piece.vertices)), "focus")
    yield graph.screen(
        "restarts-end",
        "Why restarts come to an end",
        "A new piece is richer than every old piece that it touches, since even the richest of them, here "
        f"{name(payer)}, was too poor to pay. So the ranking improves from the top down, and never repeats. We skip "
        "one detail: old pieces may stick out of the new one. It then swallows some and breaks up the rest; the factor "
        f"{ALLOWED} leaves room for that.",
        lambda: after,
        "tour",
        chart=Chart("The new lb, and the old ones", (new, *map(old_piece, piece.vertices))),
        paper="Theorem 1.2, from Svensson",
    )
