"""Rounding: choosing whole cycles that pass each new vertex once."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from atsp_core.algorithm.rounding import degree_caps, weight_costs
from atsp_core.model.records import AUX, Arc, Node
from atsp_core.practice.circulation import lightest_circulation
from atsp_core.practice.decision import Clicks, Decision, Target
from atsp_core.practice.work import A, Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import arc_subject, node_subject
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import count, listed


class Rounding(Decision):
    """A click is the number of an arc. It adds a copy, or takes all away if the arc's ends allow no more."""

    title = "Doubling and rounding"

    @cached_property
    def arcs(self) -> list[Arc]:
        return list(self.work.x_prime_sp)

    @cached_property
    def passes(self) -> dict[Node, tuple[int, int]]:
        """The least and the most for each node."""
        caps = degree_caps(self.work.x_sp, self.work.share)
        nodes = sorted({arc.head for arc in self.arcs})
        return {node: (1, 1) if node.level == AUX else (0, caps[node]) for node in nodes}

    @property
    def prompt(self) -> str:
        limit = "each copy at most twice its flow in x*" if self.work.has_debt else "each other vertex at most its flow"
        return (
            f"Pick edges that form closed cycles. Together they must pass each new vertex exactly once, and {limit}, "
            "rounded up: that limit stands beside it. They need not visit every vertex. Click edges, or follow the "
            "buttons."
        )

    def sketch(self, clicks: Clicks) -> Sketch:
        copies = self._copies(clicks)
        labels = {arc: f"×{copies[arc]}" if copies[arc] > 1 else "" for arc in self.arcs}
        limits = {node: f"≤{most}" for node, (_, most) in self.passes.items() if node.level != AUX}
        sketch = self.work.copies("With the new vertices", with_A=True).split_edges(labels, "copies")
        return sketch.notes(limits, "most passes")

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        """The buttons go on from where the cycle is still open, or start one at a new vertex."""
        copies = self._copies(clicks)
        entered, left = _degrees(copies)
        last_heads = (self.arcs[k].head for k in reversed(clicks))
        open_ends = [node for node in last_heads if entered[node] > left[node]]
        unvisited = [A(i) for i in range(len(self.work.partition)) if not left[A(i)]]
        here = next(iter(open_ends + unvisited), None)
        for k, arc in enumerate(self.arcs):
            if arc.tail == here and copies[arc] < self._most(arc):
                yield Target(k, self._named(arc), (arc_subject(arc), node_subject(arc.head)))
            else:
                yield Target(k, "", (arc_subject(arc),))

    def lit(self, clicks: Clicks) -> Iterable[str]:
        return map(arc_subject, self._copies(clicks))

    def can_be_judged(self, clicks: Clicks) -> bool:
        return bool(self._copies(clicks))

    def so_far(self, clicks: Clicks) -> str:
        return f"So far: {self.spelt(clicks)}." if self._copies(clicks) else ""

    def spelt(self, clicks: Clicks) -> str:
        return listed([self.name.split_walk(walk) for walk in self._walks(clicks)], most=6)

    def hint(self, sketch: Sketch) -> str:
        exits = [arc for arc in self._copies(self.solution) if arc.tail.level == AUX]
        sketch.mark(lines=exits, fade_others=False)
        return (
            "Leave a new vertex, and follow the arrows until you are back. One solution uses the marked "
            f"{listed([self._named(arc) for arc in exits])}."
        )

    def judge(self, clicks: Clicks) -> Verdict:
        copies = self._copies(clicks)
        entered, left = _degrees(copies)

        def wrong(node: Node, why: str) -> Verdict:
            edges = [arc_subject(arc) for arc in copies if node in arc[:2]]
            return Verdict(False, f"{self.name.node(node)} {why}", faults=(node_subject(node), *edges))

        for node in self.passes:
            if entered[node] != left[node]:
                times = f"is entered {_times(entered[node])} and left {_times(left[node])}"
                return wrong(node, f"{times}, so these edges do not form closed cycles.")
        for node, (least, most) in self.passes.items():
            if entered[node] < least:
                return wrong(node, "is not passed, so nothing makes F leave its class.")
            if entered[node] > most:
                limit = "it must be passed exactly once" if least else f"its limit is {most}"
                return wrong(node, f"is passed {_times(entered[node])}, but {limit}.")
        why = f"{self.spelt(clicks)}: each new vertex is passed once, and no limit is broken."
        return Verdict(True, why, scene=lambda: self.sketch(clicks).mark(lines=copies).scene())

    def candidates(self) -> Iterable[Clicks]:
        """The lightest, the lightest without each of its arcs, and the heaviest. There may be other valid answers."""
        costs = weight_costs(self.work.instance, self.arcs)
        lightest = self._cheapest(dict(enumerate(costs)))
        yield lightest
        others = [self._cheapest({k: cost for k, cost in enumerate(costs) if k != shunned}) for shunned in lightest]
        heaviest = self._cheapest({k: -cost for k, cost in enumerate(costs)})
        yield from (clicks for clicks in dict.fromkeys([*others, heaviest]) if clicks and clicks != lightest)

    def applied(self, clicks: Clicks) -> Work:
        return replace(self.work, y_prime_sp=dict(self._copies(clicks)))

    def _cheapest(self, costs: Mapping[int, int]) -> Clicks:
        """On the arcs that have a cost; empty if they allow no rounding."""
        copies = lightest_circulation([self.arcs[k][:2] for k in costs], list(costs.values()), self.passes)
        return tuple(k for k, times in zip(costs, copies or (), strict=False) for _ in range(times))

    def _most(self, arc: Arc) -> int:
        return min(self.passes[arc.tail][1], self.passes[arc.head][1])

    def _copies(self, clicks: Clicks) -> Counter[Arc]:
        clicked = Counter(self.arcs[k] for k in sorted(clicks))
        return +Counter({arc: times % (self._most(arc) + 1) for arc, times in clicked.items()})

    def _named(self, arc: Arc) -> str:
        has_twin = sum(other[:2] == arc[:2] for other in self.arcs) > 1
        return self.name.split_edge(arc[:2]) + (f" by {self.name.split_edge(arc.origin)}" if has_twin else "")

    def _walks(self, clicks: Clicks) -> Iterable[list[Node]]:
        """The chosen edges end to end, each walk from a loose end or else from a new vertex."""
        unused = self._copies(clicks)
        while unused:
            entered, left = _degrees(unused)
            walk = [max(left, key=lambda node: (left[node] > entered[node], node.level == AUX, -node.v))]
            while arc := next((arc for arc in unused if arc.tail == walk[-1]), None):
                unused -= Counter([arc])
                walk.append(arc.head)
            yield walk


def _degrees(copies: Mapping[Arc, int]) -> tuple[Counter[Node], Counter[Node]]:
    """How often each node is entered, and left."""
    arcs = list(Counter(copies).elements())
    return Counter(arc.head for arc in arcs), Counter(arc.tail for arc in arcs)


def _times(number: int) -> str:
    return {1: "once", 2: "twice"}.get(number) or count(number, "time")
