"""Choosing the sink of a class."""

from collections.abc import Iterable
from dataclasses import replace

from atsp_core.model.records import AuxiliaryGraph
from atsp_core.practice.decision import Clicks, Decision, Target, switched_on
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import nth
from atsp_core.story.judging import judge_sink


def with_moves(work: Work, i: int) -> Sketch:
    """The moves of one class, over its other edges. The rest of the graph recedes."""
    inside, moves = set(work.partition[i]), work.auxiliary[i].edges or ()
    drawn = {move.preimage for move in moves}
    sketch = work.G(f"The moves in {nth('V', i)}").auxiliary_edges(moves, labelled=True)
    sketch.backdrop(e for e in work.instance.weights if inside.issuperset(e) and e not in drawn)
    sketch.mark((v for v in range(work.instance.n) if v not in inside), how="faint")
    return sketch.counting("the path that a move stands for")


class Sink(Decision):
    @property
    def graph(self) -> AuxiliaryGraph:
        return self.work.auxiliary[self.i]

    @property
    def is_asked(self) -> bool:
        return len(self.graph.components) > 1

    @property
    def title(self) -> str:
        return f"The sink of {nth('V', self.i)}"

    @property
    def prompt(self) -> str:
        V = self.name.called(nth("V", self.i), self.work.partition[self.i])
        has_paid_moves = any(move.kind != "cheap" for move in self.graph.edges or ())
        kinds = "cheap edges, and dashed prepaid or postpaid moves" if has_paid_moves else "its cheap edges"
        has_pale = any(arrow.role == "unused" for arrow in with_moves(self.work, self.i).panel().arrows)
        pale = " A pale edge is no move." if has_pale else ""
        return (
            f"F must leave the class {V}. Its moves are drawn, each as one arrow: {kinds}.{pale} A part is a largest "
            "set whose vertices can all reach each other by moves, and a sink is a part that no move leaves. Pick the "
            "vertices of one sink."
        )

    def sketch(self, clicks: Clicks) -> Sketch:
        return with_moves(self.work, self.i).region(self.work.partition[self.i], "class", nth("V", self.i), self.i)

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        return self.vertex_targets(self.work.partition[self.i], switched_on(clicks))

    def spelt(self, clicks: Clicks) -> str:
        return self.name.set(switched_on(clicks))

    def hint(self, sketch: Sketch) -> str:
        sketch.regions(self.graph.components, "part")
        return "The parts are now outlined. Follow moves from part to part until you can go no further."

    def judge(self, clicks: Clicks) -> Verdict:
        chosen = switched_on(clicks)
        verdict = judge_sink(self.name, self.graph, chosen, move="move")
        if not verdict.correct:
            return verdict
        U = nth("U", self.i)
        why = f"{verdict.why} We call it {U}."
        return Verdict(True, why, scene=lambda: self.sketch(clicks).region(chosen, "sink", U, self.i).scene())

    def candidates(self) -> Iterable[Clicks]:
        return self.graph.components

    def applied(self, clicks: Clicks) -> Work:
        return replace(self.work, sinks=(*self.work.sinks, switched_on(clicks)))
