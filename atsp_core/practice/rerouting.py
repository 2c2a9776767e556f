"""Choosing the flow that a new vertex takes over."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from atsp_core.algorithm.rerouting import bypasses
from atsp_core.model.graph import VertexSet
from atsp_core.model.records import DEBT, FREE, SplitEdge
from atsp_core.practice.decision import Clicks, Decision, Target, subsets, switched_on
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import split_edge_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import listed, nth, num

KINDS = {FREE: "free", DEBT: "debt"}


class HalfUnit(Decision):
    """A click is the number of an edge of the split graph. Where there is no debt, a whole unit is taken."""

    @property
    def U(self) -> VertexSet:
        return self.work.sinks[self.i]

    @cached_property
    def edges(self) -> list[SplitEdge]:
        return list(self.work.x_sp)

    @cached_property
    def entering(self) -> list[SplitEdge]:
        return [(tail, head) for tail, head in self.edges if head.v in self.U and tail.v not in self.U]

    @property
    def is_asked(self) -> bool:
        return len(self.entering) > 1

    @property
    def title(self) -> str:
        return f"{'Half a unit' if self.work.has_debt else 'A unit'} for {nth('A', self.i)}"

    @property
    def prompt(self) -> str:
        A, sink = nth("A", self.i), f"the sink {self._U_name} = {self.name.set(self.U)}"
        if not self.work.has_debt:
            return (
                f"The new vertex {A} takes over a unit of the flow into {sink}. Pick just enough edges that enter the "
                "sink to bring 1. One of them may be only partly used."
            )
        return (
            f"The new vertex {A} takes over half a unit of the flow into {sink}. It must be of one kind: all free (it "
            "ends on the free level) or all debt (it ends on the debt level). Pick just enough edges that enter the "
            "sink to bring 1/2. One may be only partly used."
        )

    def sketch(self, clicks: Clicks) -> Sketch:
        work = self.work
        labels = {e: num(value) if e[0].v in self.U or e[1].v in self.U else "" for e, value in work.x_sp.items()}
        sketch = work.copies("x* on two levels" if work.has_debt else "The flow").split_edges(labels, "flow")
        return sketch.region(self.U, "sink", nth("U", self.i), self.i)

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        chosen = switched_on(clicks)
        for k, e in enumerate(self.edges):
            crosses = (e[0].v in self.U) != (e[1].v in self.U)
            text = self.name.split_edge(e) if crosses or k in chosen else ""
            yield Target(k, text, (split_edge_subject(e),), k in chosen)

    def spelt(self, clicks: Clicks) -> str:
        return self._listed(self._chosen(clicks))

    def hint(self, sketch: Sketch) -> str:
        sketch.mark(lines=self.entering)
        marked = f"The marked edges enter {self._U_name}."
        if not self.work.has_debt:
            return f"{marked} Stop as soon as yours add up to 1."
        free, debt = (self._total(e for e in self.entering if e[1].level == level) for level in KINDS)
        return f"{marked} The free ones bring {num(free)} in all, and those with debt {num(debt)}."

    def judge(self, clicks: Clicks) -> Verdict:
        chosen, share, A = self._chosen(clicks), self.work.share, nth("A", self.i)
        if strays := [e for e in chosen if e not in self.entering]:
            return self._wrong(f"{self._listed(strays[:1])} does not enter {self._U_name} from outside.", strays[:1])
        one_of_each = {e[1].level: e for e in chosen}
        if len(one_of_each) > 1:
            free, debt = (self.name.split_edge(one_of_each[level]) for level in KINDS)
            why = f"{free} is free, but {debt} brings debt. At {A}, debt could then leave by a way that meets no payer."
            return self._wrong(why, one_of_each.values())
        if self._total(chosen) < share:
            return self._wrong(f"That brings only {num(self._total(chosen))}, and {A} needs {num(share)}.", chosen)
        largest = max(chosen, key=self.work.x_sp.__getitem__)
        if self._total(e for e in chosen if e != largest) >= share:
            why = f"That brings {num(self._total(chosen))}, and is more than enough even without "
            return self._wrong(f"{why}{self._listed([largest])}.", [largest])
        kind = f"{KINDS[largest[1].level]} flow" if self.work.has_debt else "flow"
        why = f"{A} takes {num(share)} of {kind} from {self._listed(chosen)}, and sends it on where it left the sink."
        return Verdict(True, why, scene=lambda: self._taken_over(clicks))

    def candidates(self) -> Iterable[Clicks]:
        for level in KINDS:
            yield from subsets(self.edges.index(e) for e in self.entering if e[1].level == level)

    def applied(self, clicks: Clicks) -> Work:
        work, chosen = self.work, self._chosen(clicks)
        taken = {e: work.x_sp[e] for e in chosen}
        taken[max(chosen, key=taken.__getitem__)] -= self._total(chosen) - work.share
        # With no other way in, the algorithm must follow just this flow.
        others = {e: value for e, value in work.x_sp.items() if e not in self.entering}
        return replace(work, bypasses=work.bypasses + bypasses(others | taken, [self.U], work.share))

    @property
    def _U_name(self) -> str:
        return self.name.called(nth("U", self.i), self.U)

    def _chosen(self, clicks: Clicks) -> list[SplitEdge]:
        return [self.edges[k] for k in switched_on(clicks)]

    def _total(self, edges: Iterable[SplitEdge]) -> Fraction:
        return sum((self.work.x_sp[e] for e in edges), Fraction(0))

    def _listed(self, edges: Iterable[SplitEdge]) -> str:
        return listed([self.name.split_edge(e) for e in edges])

    def _wrong(self, why: str, edges: Iterable[SplitEdge]) -> Verdict:
        return Verdict(False, why, faults=tuple(map(split_edge_subject, edges)))

    def _taken_over(self, clicks: Clicks) -> Scene:
        bypass = self.applied(clicks).bypasses[-1]
        return self.sketch(clicks).mark(lines=[*bypass.entering, *bypass.inside, *bypass.leaving]).scene()
