"""Steps 2 and 3 of the merge: the poorest component buys cycles for as long as it can afford them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.model.graph import VertexSet
from atsp_core.model.records import Cycle
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Lemma, Link, Question, Step, batches, lemma
from atsp_core.scene.words import decimals, decimals_at_most, num, tex
from atsp_core.story.debt import MOST_TOKENS
from atsp_core.story.tour.merge_round import Round, edges_of

CHECKS = ("cycle_limits", "cycles_taken", "cycles_refused")
LINE = 2  # of the pseudocode
MOST_OPTIONS = 6


def steps(round_: Round, explained: bool) -> Iterator[Step]:
    cycles, taken = round_.record.cycles, round_.cycles_taken
    if cycles and not explained:
        yield _why(round_)
    done = 0
    for batch in [*batches(taken, 3), *([cycle] for cycle in cycles[len(taken) :])]:
        ask = not explained and not done
        yield _cycle(round_, done, ask) if len(batch) == 1 else _more_cycles(round_, batch, done)
        done += len(batch)


def _components(round_: Round) -> Scene:
    parts = round_.components(0)
    return round_.naming(round_.with_F().regions(parts, "component"), map(round_.low, parts)).scene()


def _why(round_: Round) -> Step:
    return Step(
        "Cycles before F is kept",
        f"With F there would still be {len(round_.components(0))} components. If one can afford a cycle out, "
        "a later F could use that cycle and be charged to the same pieces again. So the poorest component, the one "
        "whose richest piece ranks last, buys such cycles now.",
        line=LINE,
        lemma=lemma("The aim", r"\text{each }H_i\text{ is charged for }F\text{ once}"),
        scene=lambda: _components(round_),
        key="why-cycles",
        links=(Link("In the lesson: why cycles are bought", "lesson", "buy-a-cycle"),),
    )


def _which_is_poorest(round_: Round) -> Question:
    name, ranked = round_.view.name, sorted(round_.components(0), key=round_.low, reverse=True)

    def option(part: VertexSet) -> Option:
        rank = "and that ranks last" if part == ranked[0] else "and another component's ranks lower"
        why = f"The richest piece in {name.set(part)} is {round_.H(round_.low(part))}, {rank}."
        return Option(name.set(part), part == ranked[0], why, tuple(map(vertex_subject, part)))

    return Question(
        "Each component is labelled with its richest piece. Which one must buy a cycle first?",
        lambda: _components(round_),
        choice([option(part) for part in sorted(ranked[:MOST_OPTIONS])]),
    )


def _scene(round_: Round, cycles: Sequence[Cycle], done: int) -> Scene:
    sketch = round_.with_F(done).region(_S(round_, done), "cut", "S").walk(edges_of(cycles), "cycle", "copies")
    for cycle in cycles[:MOST_TOKENS]:
        sketch.travel(cycle.walk, "cycle", draws=True)
    return round_.naming(sketch, [cycles[0].low]).scene()


def _S(round_: Round, done: int) -> VertexSet:
    """The component that the cycle after the first `done` starts in."""
    return next(part for part in round_.components(done) if round_.record.cycles[done].walk[0] in part)


def _limit(round_: Round, cycle: Cycle) -> Lemma:
    run = round_.view.run
    return lemma(
        f"What {round_.H(cycle.low)} may spend on a cycle",
        rf"w(\text{{cycle}})\le {tex(run.choices.cycle_scale * run.regime.alpha)}\,(3\,\mathrm{{lb}}(H_i)+s)",
        decimals_at_most(cycle.weight, cycle.limit),
    )


def _cycle(round_: Round, done: int, ask: bool) -> Step:
    run, name, cycle = round_.view.run, round_.view.name, round_.record.cycles[done]
    H, (weight, limit) = round_.H(cycle.low), decimals(cycle.weight, cycle.limit)
    factor = num(run.choices.cycle_scale * run.regime.alpha)
    verdict = "so we take it" if cycle.taken else "so we refuse it, and a later round must do the joining"
    return Step(
        f"Round {round_.number}: {'take' if cycle.taken else 'refuse'} a cycle",
        f"The poorest component is S = {name.set(_S(round_, done))}, whose richest piece is {H}. Its lightest cycle "
        f"out and back, {name.walk(cycle.walk, 7)}, weighs {weight}. {H} may spend {factor} times its allowance, "
        f"{limit}, {verdict}.",
        line=LINE,
        lemma=_limit(round_, cycle),
        scene=lambda: _scene(round_, [cycle], done),
        key=f"round-{round_.number}-cycle-{done + 1}" if cycle.taken else f"round-{round_.number}-refuse",
        checks=("cycle_limits", "cycles_taken" if cycle.taken else "cycles_refused"),
        question=_which_is_poorest(round_) if ask else None,
    )


def _more_cycles(round_: Round, cycles: Sequence[Cycle], done: int) -> Step:
    edges = [e for cycle in cycles for e in pairwise(cycle.walk)]
    return Step(
        f"Take {len(cycles)} more cycles",
        f"Each time, the poorest component can afford {round_.view.name.called('its lightest cycle', edges=edges)} out "
        "and back, and that ties it to a piece that outranks its own.",
        line=LINE,
        lemma=_limit(round_, cycles[0]),
        scene=lambda: _scene(round_, cycles, done),
        key=f"round-{round_.number}-more-cycles",
    )
