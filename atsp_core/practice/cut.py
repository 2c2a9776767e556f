"""Finding a set that less than 1 leaves."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from atsp_core.lp.small_costs import small_costs
from atsp_core.model.cuts import in_units, violated_cuts
from atsp_core.model.graph import Flow
from atsp_core.practice.circulation import lightest_circulation
from atsp_core.practice.decision import Clicks, Decision, Target, subsets, switched_on
from atsp_core.scene.games import Verdict
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import count
from atsp_core.story.judging import judge_cut
from atsp_core.story.run_view import leaving


class Cut(Decision):
    title = "A set that too little leaves"
    prompt = (
        "x* must send at least 1 out of every proper set of vertices. The flow in the picture does so for each single "
        "vertex, but it is not yet x*. Pick the vertices of a set that less than 1 leaves, and press Check."
    )

    @cached_property
    def flow(self) -> Flow:
        """Halfway from the lightest cycles through all vertices to x*, or else those cycles. Empty if they connect."""
        instance, x = self.work.instance, self.work.x
        edges, (cheap, expensive) = list(instance.weights), small_costs(instance)
        costs = [expensive if e in instance.expensive else cheap for e in edges]
        copies = lightest_circulation(edges, costs, dict.fromkeys(range(instance.n), (1, instance.n)))
        cycles = {e: Fraction(times) for e, times in zip(edges, copies or (), strict=True) if times}
        halfway = {e: (cycles.get(e, 0) + x.get(e, Fraction(0))) / 2 for e in sorted({*cycles, *x})}
        return next((flow for flow in (halfway, cycles) if violated_cuts(instance.n, *in_units(flow))), {})

    @property
    def is_asked(self) -> bool:
        return bool(self.flow)

    def sketch(self, clicks: Clicks) -> Sketch:
        return self.work.G("A flow that is not yet x*").edges(self.flow, "flow")

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        return self.vertex_targets(range(self.work.instance.n), switched_on(clicks))

    def spelt(self, clicks: Clicks) -> str:
        return self.name.set(switched_on(clicks))

    def hint(self, sketch: Sketch) -> str:
        sketch.mark(self.solution[:1])
        return (
            "Look for a cycle of large values, and add up the edges that lead away from it. One such set has "
            f"{count(len(self.solution), 'vertex', 'vertices')}, among them {self.name(self.solution[0])}."
        )

    def judge(self, clicks: Clicks) -> Verdict:
        inside = switched_on(clicks)
        verdict = judge_cut(self.name, self.flow, inside)

        def scene() -> Scene:
            sketch = self.sketch(clicks).region(inside, "cut")
            return sketch.mark(lines=leaving(self.flow, inside), how="focus" if verdict.correct else "fault").scene()

        sequel = " The LP adds such sets until none is left, and so finds x*." if verdict.correct else ""
        return Verdict(verdict.correct, verdict.why + sequel, scene=scene)

    def candidates(self) -> Iterable[Clicks]:
        return subsets(range(self.work.instance.n)) if self.flow else ()
