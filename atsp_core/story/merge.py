"""Steps of the merge: each Eulerian partition, each round's F, its cycles, and what came of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from atsp_core.model.graph import Edge, VertexSet, weak_components
from atsp_core.model.records import Cycle, MergeRound, Phase
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, batches, lemma
from atsp_core.story.words import at_most, count, near, nth, num, tex

ROUNDS_SHOWN = 5  # and the last


def rounds(view: RunView) -> list["Round"]:
    numbered = [(p, phase, r) for p, phase in enumerate(view.run.merge.phases) for r in range(len(phase.rounds))]
    return [Round(view, p, phase, r, k + 1) for k, (p, phase, r) in enumerate(numbered)]


def steps(view: RunView) -> Iterator[Step]:
    every = rounds(view)
    for batch in [*batches(every[:-1], ROUNDS_SHOWN), every[-1:]] if every else ():
        if len(batch) == 1:
            yield from (replace(step, partition=batch[0].record.partition) for step in batch[0].steps())
        else:
            yield _skipped(batch)


def _skipped(batch: Sequence["Round"]) -> Step:
    restarts, last = sum(each.record.restart is not None for each in batch), batch[-1]
    return Step(
        f"Rounds {batch[0].number} to {last.number}",
        f"These rounds go the same way, with {count(restarts, 'restart')}. The process must end: a round "
        "either joins components or restarts, and each restart adds at least s²/3 to Σ lb(H)², which "
        "cannot pass lb(V)².",
        1,
        lemma("Restarts are few", r"\textstyle\sum_i\mathrm{lb}(H_i)^2\le \mathrm{lb}(V)^2"),
        lambda: last.with_F().scene(),
        partition=last.record.partition,
    )


@dataclass
class Round:
    view: RunView
    restarts: int
    phase: Phase
    r: int  # within its phase
    number: int  # in the whole merge, from 1

    @property
    def record(self) -> MergeRound:
        return self.phase.rounds[self.r]

    def steps(self) -> Iterator[Step]:
        if self.r == 0:
            yield self.eulerian_partition()
        record, alpha = self.record, self.view.run.regime.alpha
        pieces = sum(len(part) > 1 for part in weak_components(self.view.instance.n, record.F))
        yield Step(
            f"Round {self.number}: a light F",
            f"E*, the edges chosen so far, splits V into {len(record.partition)} components, so we run the "
            f"earlier stages with those as the classes. The F that results, in {count(pieces, 'connected part')}, "
            "leaves every class, so it is sure to join some.",
            1,
            lemma(
                "Theorem 3.1",
                rf"w(C)\le {alpha}\cdot\mathrm{{lb}}(C)",
                rf"w(F)={tex(self.view.instance.weight(record.F))}",
            ),
            lambda: self.with_F().scene(),
            main=self.number == 1,
        )
        done = 0
        taken = [cycle for cycle in record.cycles if cycle.taken]
        for cycles in [*batches(taken, 3), *([cycle] for cycle in record.cycles[len(taken) :])]:
            yield self.cycle_step(cycles, done)
            done += len(cycles)
        yield self.restart_step() if record.restart else self.added_step()

    @cached_property
    def E_star(self) -> Counter[Edge]:
        edges = Counter[Edge]()
        for multiset in [*(H.edges for H in self.phase.H), *(each.added for each in self.phase.rounds[: self.r])]:
            edges.update(multiset)
        return edges

    def lb(self, vertices: VertexSet) -> Fraction:
        return sum((self.view.run.merge.lb[v] for v in vertices), Fraction(0))

    def allowance(self, i: int) -> Fraction:
        lb, epsilon = self.view.run.merge.lb, self.view.run.merge.epsilon
        return 3 * self.lb(self.phase.H[i].vertices) + epsilon * sum(lb) / len(lb)

    def charged(self) -> dict[int, Fraction]:
        """lb(W) for each piece that F's joining components in S are charged to."""
        piece = {v: i for i, H in enumerate(self.phase.H) for v in H.vertices}
        home = {v: c for c, part in enumerate(self.record.partition) for v in part}
        S, totals = set(self.record.S), dict[int, Fraction]()
        for C in weak_components(self.view.instance.n, self.record.F):
            if C[0] in S and len({home[v] for v in C}) > 1:
                low = min(piece[v] for v in C)
                totals[low] = totals.get(low, 0) + self.lb(C)
        return totals

    def with_F(self) -> Sketch:
        sketch = self.view.G("F over the components of E*").edges(self.record.F, "F").backdrop(self.E_star, "chosen")
        return sketch.regions([part for part in self.record.partition if len(part) > 1], "class")

    def eulerian_partition(self) -> Step:
        H = self.phase.H
        caption = (
            f"We begin again from {count(len(H), 'piece')}, led by H₁ = {self.view.name.set(H[0].vertices)} with "
            f"lb = {num(self.lb(H[0].vertices))}. A richer piece has a larger allowance, so it can pay for more."
            if self.restarts
            else f"The merge keeps V split into light Eulerian pieces Hᵢ, at first the {len(H)} single vertices. They "
            "are ranked by lb, because each component of an F will be charged to the richest piece that it meets."
        )

        def scene() -> Scene:
            sketch = self.view.G("The Eulerian partition").edges(self.E_star, "copies").backdrop(self.view.shown)
            for i, piece in enumerate(H):
                if len(piece.vertices) > 1:
                    sketch.region(piece.vertices, "class", nth("H", i), i)
            return sketch.notes(
                {piece.vertices[0]: nth("H", i) for i, piece in enumerate(H) if not piece.edges}
            ).scene()

        limit = 3 * self.view.run.regime.alpha
        rule = lemma(
            "Every piece is 3α-light; for H₁",
            rf"w(H_i)\le {limit}\cdot\mathrm{{lb}}(H_i)",
            at_most(self.view.instance.weight(H[0].edges), limit * self.lb(H[0].vertices)),
        )
        return Step("The Eulerian partition", caption, 0, rule, scene)

    def cycle_step(self, cycles: Sequence[Cycle], done: int) -> Step:
        cycle, H = cycles[0], nth("H", cycles[0].low)
        S = self.S(done)
        if len(cycles) > 1:
            title = f"Take {len(cycles)} more cycles"
            caption = (
                "Each time, the poorest component can afford its cheapest way out and back, so it is tied to a "
                "richer one."
            )
        else:
            title = f"Round {self.number}: {'take' if cycle.taken else 'refuse'} a cycle"
            limit = near(cycle.limit, cycle.weight)
            verdict = (
                f"{H} can pay {limit}, so we take it"
                if cycle.taken
                else f"{H} can pay only {limit}, so a later round must do the joining"
            )
            caption = (
                f"S = {self.view.name.set(S)} is the poorest component: its richest piece is just {H}. Its cheapest "
                f"cycle out and back, {self.view.name.walk(cycle.walk, 7)}, weighs {num(cycle.weight)}; {verdict}."
            )

        def scene() -> Scene:
            earlier = Counter(e for each in self.record.cycles[:done] for e in pairwise(each.walk))
            sketch = (
                self.view.G("F and the cycles X")
                .edges(Counter(self.record.F) + earlier, "copies")
                .backdrop(self.E_star, "chosen")
            )
            sketch.region(S, "cut", "S").walk(Counter(e for each in cycles for e in pairwise(each.walk)), "cycle", "X")
            return sketch.notes({self.phase.H[cycle.low].vertices[0]: H}).scene()

        scale = self.view.run.choices.cycle_scale
        factor = f"{tex(scale)}\\," if scale != 1 else ""
        rule = lemma(
            f"What {H} can pay for a cycle",
            rf"w(\text{{cycle}})\le {factor}\alpha\,(3\,\mathrm{{lb}}(H_i)+s)",
            at_most(cycle.weight, cycle.limit),
        )
        return Step(title, caption, 2, rule, scene)

    def S(self, done: int) -> VertexSet:
        """The component that the cycle after the first `done` starts in."""
        earlier = [e for cycle in self.record.cycles[:done] for e in pairwise(cycle.walk)]
        start = self.record.cycles[done].walk[0]
        return next(
            part
            for part in weak_components(self.view.instance.n, [*self.E_star, *self.record.F, *earlier])
            if start in part
        )

    def restart_step(self) -> Step:
        restart = self.record.restart
        assert restart is not None
        H, W = nth("H", restart.low), self.lb(restart.W)
        allowance, size = self.allowance(restart.low), len(restart.subgraph.vertices)
        outcome = (
            "a new H on all vertices, which is already a tour"
            if size == self.view.instance.n
            else f"a new H on {size} vertices, and we start over"
        )

        def scene() -> Scene:
            sketch = self.view.G("The new piece").edges(self.record.F, "F").edges(restart.subgraph.edges, "copies")
            return sketch.region(restart.subgraph.vertices, "class", "new H").mark(lines=restart.subgraph.edges).scene()

        return Step(
            f"Round {self.number}: restart",
            f"The part of F charged to {H} has vertices W with lb(W) = {num(W)}, more than the allowance of {H}, "
            f"{near(allowance, W)}. But then that part makes a richer piece: it becomes {outcome}.",
            3,
            lemma(f"Too much for {H}", r"\mathrm{lb}(W)>3\,\mathrm{lb}(H_i)+s", rf"{tex(W)}>{tex(allowance)}"),
            scene,
        )

    def added_step(self) -> Step:
        added = self.record.added
        total = self.E_star + Counter(added)
        left = len(weak_components(self.view.instance.n, total))
        low, W = min(self.charged().items())
        where = "" if left == 1 else " in S"
        cycles = (
            " and the cycles"
            if any(cycle.taken and cycle.walk[0] in self.record.S for cycle in self.record.cycles)
            else ""
        )
        return Step(
            f"Round {self.number}: add to E*",
            f"No piece is charged more than its allowance, so the joining parts of F{cycles}{where}, of weight "
            f"{num(self.view.instance.weight(added))}, are paid for and go into E*. "
            + ("E* is now connected." if left == 1 else f"{left} components are left."),
            4,
            lemma(
                f"The part W of F that is charged to {nth('H', low)}",
                r"\mathrm{lb}(W)\le 3\,\mathrm{lb}(H_i)+s",
                at_most(W, self.allowance(low)),
                rf"w(E^*)={tex(self.view.instance.weight(total))}",
            ),
            lambda: self.view.flow("E* on G", total, "copies").mark(lines=added).scene(),
        )
