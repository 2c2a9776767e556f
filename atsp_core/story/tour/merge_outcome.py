"""Step 4 of the merge: a round's edges join E*, or a piece is overcharged and the merge restarts."""

from collections import Counter
from collections.abc import Iterator

from atsp_core.model.graph import weak_components
from atsp_core.model.records import Restart
from atsp_core.scene.games import yes_or_no
from atsp_core.scene.scene import Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Lemma, Link, Question, Step, lemma
from atsp_core.scene.words import decimal, decimals, decimals_at_most, listed, num
from atsp_core.story.tour.merge_round import Round, edges_of, merge_sketch

KEPT_CHECKS = ("groups_within", "merge_steps")
NEW_PIECE_CHECKS = ("restart_knapsack", "restart_light", "restart_progress", "partition_light", "merge_steps")
CHECKS = (*KEPT_CHECKS, "restart_needed", *NEW_PIECE_CHECKS)
ROUNDS_ASKED = 2  # in predict mode
MOST_BARS = 8


def steps(round_: Round) -> Iterator[Step]:
    if restart := round_.record.restart:
        yield from (_overcharged(round_, restart), _new_piece(round_, restart))
    else:
        yield _kept(round_)


def _charges(round_: Round) -> Chart:
    def bar(i: int) -> Bar:
        charge, allowance = round_.lb(round_.charged[i]), round_.allowance(i)
        return gauge(round_.H(i), charge, allowance, marked=True, text=" of ".join(decimals(charge, allowance)))

    overcharged_first = sorted(round_.charged, key=lambda i: round_.lb(round_.charged[i]) <= round_.allowance(i))
    return Chart("Charge and allowance", tuple(map(bar, sorted(overcharged_first[:MOST_BARS]))), own_scales=True)


def _rule(round_: Round, i: int) -> Lemma:
    return lemma(
        f"The vertices W of F that are charged to {round_.H(i)}",
        r"\text{kept if }\mathrm{lb}(W)\le 3\,\mathrm{lb}(H_i)+s",
        decimals_at_most(round_.lb(round_.charged[i]), round_.allowance(i)),
    )


def _with_W(round_: Round, i: int) -> Sketch:
    sketch = round_.with_F(len(round_.cycles_taken)).region(round_.charged[i], "component", "W")
    return round_.naming(sketch, [i])


def _question(round_: Round, i: int) -> Question | None:
    if round_.number > ROUNDS_ASKED:
        return None
    H, W, restarts = round_.H(i), round_.charged[i], round_.record.restart is not None
    charge, allowance = decimals(round_.lb(W), round_.allowance(i))
    why = f"Its allowance is three times its lb, plus s: {allowance}. The charge, {charge}, is "
    why += "more than that." if restarts else "within that."
    return Question(
        f"The part of F on {round_.view.name.called('W', W)} is charged to {H}. The lb of W is {charge}, that of {H} "
        f"is {decimal(round_.lb(round_.phase.H[i].vertices))}, and s is {decimal(round_.s)}. Does {H} accept the "
        "charge?",
        lambda: _with_W(round_, i).scene(),
        yes_or_no(not restarts, why),
    )


def _kept(round_: Round) -> Step:
    view, record = round_.view, round_.record
    total = round_.E_star + Counter(record.added)
    left, first = len(weak_components(view.instance.n, total)), min(round_.charged)
    edges = ("the cycles and " if round_.cycles_kept else "") + "the parts of F that join classes"
    if left == 1:
        scope, rest = "No piece", "E* is now connected."
    else:
        scope = f"Inside S = {view.name.set(record.S)}, no piece"
        rest = f"All that lies outside S is dropped, and {left} components are left."

    def scene() -> Scene:
        sketch = merge_sketch(view, "E*, the edges kept").edges(total, "copies").mark(lines=record.added)
        sketch.backdrop(record.F)
        return round_.naming(sketch, round_.charged).scene(chart=_charges(round_))

    return Step(
        f"Round {round_.number}: add to E*",
        f"{scope} is charged more than its allowance. So {view.name.called(edges, edges=record.added)}, of weight "
        f"{num(view.instance.weight(record.added))}, are paid for and go into E*. {rest}",
        line=4,
        lemma=_rule(round_, first),
        scene=scene,
        key=f"round-{round_.number}-add",
        checks=KEPT_CHECKS,
        question=_question(round_, first),
    )


def _overcharged(round_: Round, restart: Restart) -> Step:
    H, W = round_.H(restart.low), round_.view.name.called("W", restart.W)
    charge, allowance = decimals(round_.lb(restart.W), round_.allowance(restart.low))
    return Step(
        f"Round {round_.number}: restart",
        f"The part of F charged to {H} has vertices {W} with an lb of {charge}, more than the allowance of {H}, "
        f"{allowance}. But then {W} is far richer than {H}, and the edges on it are light. So we make it a "
        "piece itself, and restart.",
        line=3,
        lemma=_rule(round_, restart.low),
        scene=lambda: _with_W(round_, restart.low).scene(chart=_charges(round_)),
        key=f"round-{round_.number}-restart",
        checks=("restart_needed",),
        links=(Link("In the lesson: why we restart", "lesson", "restart"),),
        question=_question(round_, restart.low),
    )


def _discarded(round_: Round, restart: Restart) -> list[str]:
    W, inside, taken = set(restart.W), set(restart.subgraph.vertices), round_.cycles_taken
    absorbed = {restart.low, *restart.chosen}
    broken = [H for j, H in enumerate(round_.phase.H) if H.edges and j not in absorbed and inside & set(H.vertices)]
    losses = {
        "the cycle just bought": len(taken) == 1,
        f"the {len(taken)} cycles just bought": len(taken) > 1,
        "the rest of F": any(u not in W for u, _ in round_.record.F),
        "earlier rounds' edges": round_.r > 0,
        "the pieces that it cuts into": bool(broken),
    }
    return [what for what, lost in losses.items() if lost]


def _new_piece(round_: Round, restart: Restart) -> Step:
    view, piece = round_.view, restart.subgraph
    lb, limit = round_.lb(piece.vertices), 3 * view.run.regime.alpha
    source = "That part of F becomes" if piece.vertices == restart.W else "That part of F and some old pieces become"
    new_piece = view.name.called("one new piece", piece.vertices)
    made = f"{source} {new_piece}, with an lb of {decimal(lb)}, which pays for its own edges."
    lost = "A restart would discard any cycles bought, but here there were none."
    if discarded := _discarded(round_, restart):
        lost = f"The restart discards {listed(discarded)}."
    ending = "We start over, from the edges inside the pieces."
    if len(piece.vertices) == view.instance.n:
        ending = "The new piece covers all vertices, so it is already a tour."

    def scene() -> Scene:
        sketch = merge_sketch(view, "The new piece").edges(piece.edges, "copies").mark(lines=piece.edges)
        sketch.backdrop(round_.E_star + Counter(round_.record.F) + edges_of(round_.cycles_taken))
        return sketch.region(piece.vertices, "component", "new piece").scene()

    return Step(
        f"Round {round_.number}: the new piece",
        f"{made} {lost} {ending}",
        line=3,
        lemma=lemma(
            "The new piece H is light",
            rf"w(H)\le {limit}\cdot\mathrm{{lb}}(H)",
            decimals_at_most(view.instance.weight(piece.edges), limit * lb),
        ),
        scene=scene,
        key=f"round-{round_.number}-new-piece",
        checks=NEW_PIECE_CHECKS,
    )
