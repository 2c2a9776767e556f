"""Steps of the merge, round by round: the pieces, the round's F, and the allowance that it is measured against."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Step, batches, lemma
from atsp_core.scene.words import count, decimal, decimals, decimals_at_most, equals, nth, num
from atsp_core.story.debt import MOST_TOKENS
from atsp_core.story.run_view import RunView
from atsp_core.story.tour import merge_cycles, merge_outcome
from atsp_core.story.tour.merge_round import Round, merge_sketch, rounds
from atsp_core.tours.euler import euler_walk

ROUNDS_SHOWN = 5  # and the last
MOST_RANKED = 6  # pieces that a crowded picture names


def steps(view: RunView) -> Iterator[Step]:
    every = rounds(view)
    cycles_explained = False
    for batch in [*batches(every[:-1], ROUNDS_SHOWN), every[-1:]] if every else ():
        if len(batch) > 1:
            yield _skipped(batch)
            continue
        (round_,) = batch
        for step in _round(round_, cycles_explained):
            yield replace(step, partition=round_.record.partition)
        cycles_explained = cycles_explained or bool(round_.record.cycles)


def _round(round_: Round, cycles_explained: bool) -> Iterator[Step]:
    if round_.r == 0:
        yield _pieces(round_)
    yield _light_F(round_)
    if round_.number == 1:
        yield from (_charging(round_), _allowance(round_))
    yield from merge_cycles.steps(round_, cycles_explained)
    yield from merge_outcome.steps(round_)


def _pieces(round_: Round) -> Step:
    view, H = round_.view, round_.phase.H
    richest = f"{round_.H(0)} = {view.name.set(H[0].vertices)}, with an lb of {decimal(round_.lb(H[0].vertices))}"
    if round_.restarts:
        caption = (
            f"We begin again from {count(len(H), 'piece')}, ranked afresh. The richest is now {richest}, and a richer "
            "piece has a larger allowance. E* holds just the edges inside the pieces."
        )
    else:
        caption = (
            "Paying for every round from the same budgets would cost more with each round, so the merge keeps "
            f"accounts. They belong to pieces, at first the {len(H)} single vertices, ranked by lb. The richest is "
            f"{richest}."
        )

    def scene() -> Scene:
        sketch = merge_sketch(view, "The pieces and their lb").edges(round_.E_star, "copies").backdrop(view.shown)
        for i, piece in enumerate(H):
            label = "" if view.crowded and i >= MOST_RANKED else f"{nth('H', i)}: {decimal(round_.lb(piece.vertices))}"
            if piece.edges:
                sketch.region(piece.vertices, "component", label, i)
            elif label:
                sketch.notes({piece.vertices[0]: label})
        return sketch.scene()

    rule = lemma("The pieces, by falling lb", r"\mathrm{lb}(H_1)\ge\mathrm{lb}(H_2)\ge\dots")
    if round_.restarts:
        limit = 3 * view.run.regime.alpha
        rule = lemma(
            "Every piece pays for its own edges; for H₁",
            rf"w(H_i)\le {limit}\cdot\mathrm{{lb}}(H_i)",
            decimals_at_most(view.instance.weight(H[0].edges), limit * round_.lb(H[0].vertices)),
        )
    checks = ("merge_lb", "eulerian_partition", "partition_sorted")
    return Step(
        "The pieces", caption, line=0, lemma=rule, scene=scene, key=f"round-{round_.number}-pieces", checks=checks
    )


def _light_F(round_: Round) -> Step:
    view, record = round_.view, round_.record
    classes = (
        f"E*, the edges kept so far, has {len(record.partition)} components, and they are this round's classes."
        if round_.E_star
        else f"The edges that we keep are called E*. It has none yet, so the {len(record.partition)} single vertices "
        "are this round's classes."
    )
    F = view.name.called("this F", edges=record.F)

    def scene() -> Scene:
        sketch = round_.with_F().regions([part for part in record.partition if len(part) > 1], "class")
        for C in round_.F_components[:MOST_TOKENS]:
            sketch.travel(euler_walk(round_.F_on(C), start=C[0]), "cycle", together=True, draws=True)
        return sketch.scene()

    return Step(
        f"Round {round_.number}: a light F",
        f"{classes} The earlier stages, run afresh on them, give {F}: it has "
        f"{count(len(round_.F_components), 'component')}, weighs {num(view.instance.weight(record.F))} and leaves "
        "every class.",
        line=1,
        lemma=lemma("Theorem 3.1, for each component C of F", rf"w(C)\le {view.run.regime.alpha}\cdot\mathrm{{lb}}(C)"),
        scene=scene,
        key=f"round-{round_.number}-f",
        checks=("round_eulerian", "round_crosses", "round_light"),
        main=round_.number == 1,
    )


def _charging(round_: Round) -> Step:
    view, parts = round_.view, round_.F_components
    C = min(parts, key=round_.low)
    low = round_.low(C)

    def scene() -> Scene:
        sketch = round_.naming(round_.with_F().regions(parts, "component"), map(round_.low, parts))
        return sketch.mark(round_.phase.H[low].vertices).scene()

    return Step(
        "Who is charged for F",
        f"Each component of F is charged, by its lb, to the richest piece that it meets: {view.name.set(C)} charges "
        f"{round_.H(low)} {decimal(round_.lb(C))}. Components with the same payer are added up into one charge. Since "
        f"F is light, they weigh at most {view.run.regime.alpha} times that charge.",
        line=1,
        lemma=lemma(
            "The charge for a component C",
            rf"w(C)\le {view.run.regime.alpha}\cdot\mathrm{{lb}}(C)",
            decimals_at_most(view.instance.weight(round_.F_on(C)), view.run.regime.alpha * round_.lb(C)),
        ),
        scene=scene,
        key="charging",
    )


def _allowance(round_: Round) -> Step:
    epsilon = round_.view.run.merge.epsilon
    lb, allowance = decimals(round_.lb(round_.phase.H[0].vertices), round_.allowance(0))

    def scene() -> Scene:
        lows = sorted({round_.low(C) for C in round_.F_components})
        notes = {round_.phase.H[i].vertices[0]: f"{nth('H', i)} allows {decimal(round_.allowance(i))}" for i in lows}
        return round_.with_F().regions(round_.F_components, "component").notes(notes).scene()

    return Step(
        "The allowance of a piece",
        f"A piece accepts a charge only up to its allowance: three times its own lb, and a little extra called s. For "
        f"{round_.H(0)} that is 3·{lb} + s, or {allowance}. The extra helps to keep restarts few, and for all "
        f"pieces together it is only the share ε = {num(epsilon)} of lb(V).",
        line=1,
        lemma=lemma(
            "The allowance of Hᵢ",
            r"3\,\mathrm{lb}(H_i)+s",
            rf"s=\varepsilon\cdot\mathrm{{lb}}(V)/n{equals(round_.s)}",
        ),
        scene=scene,
        key="allowance",
        checks=("merge_epsilon",),
    )


def _skipped(batch: Sequence[Round]) -> Step:
    restarts, last = sum(each.record.restart is not None for each in batch), batch[-1]
    return Step(
        f"Rounds {batch[0].number} to {last.number}",
        f"These rounds go the same way, with {count(restarts, 'restart')}; the picture shows the last F. The process "
        "must end: a round either joins components or restarts, and each restart adds at least s²/3 to Σ lb(H)², which "
        "cannot pass lb(V)².",
        line=1,
        lemma=lemma("Restarts are few", r"\textstyle\sum_i\mathrm{lb}(H_i)^2\le \mathrm{lb}(V)^2"),
        scene=lambda: last.with_F().scene(),
        key="more-rounds",
        checks=(*merge_cycles.CHECKS, *merge_outcome.CHECKS),
        partition=last.record.partition,
    )
