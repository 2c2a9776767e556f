"""Naming the payer of an expensive edge."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from atsp_core.algorithm.bill import Payment, charges, payments
from atsp_core.algorithm.component_weights import walk_edges
from atsp_core.model.graph import Edge
from atsp_core.model.records import DEBT, FREE, Charge, Node, Patch, SplitEdge
from atsp_core.practice.decision import Clicks, Decision, Target
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.sketch import Sketch
from atsp_core.story.judging import judge_payer

Line = TypeVar("Line")


def with_F(work: Work, title: str) -> Sketch:
    """The rounded cycles on G, with the patches on top."""
    on_patches = sum(map(walk_edges, work.patches), Counter[Edge]())
    sketch = work.G(title).edges(_several(work.local.y), "copies")
    return sketch.walk(on_patches, "walk", "copies", labelled=max(on_patches.values(), default=0) > 1).mark(
        fade_others=False
    )


def _several(copies: Mapping[Line, int]) -> dict[Line, str]:
    return {line: f"×{times}" if times > 1 else "" for line, times in copies.items()}


class Payer(Decision):
    title = "Who pays?"

    @cached_property
    def copies(self) -> list[Payment]:
        """Our payments for the expensive edge whose payer is farthest away."""
        instance = self.work.instance
        bill = [payment for payment in payments(instance, self.work.local) if payment.edge in instance.expensive]
        bill.sort(key=lambda payment: (payment.walk is not None, -len(payment.route)))
        return [payment for payment in bill if payment.edge == bill[0].edge]

    @property
    def is_asked(self) -> bool:
        return bool(self.copies)

    @property
    def prompt(self) -> str:
        question = f"Who pays for the expensive edge {self.name.edge(self.copies[0].edge)}?"
        if self._is_on_a_patch:
            return (
                "A patch takes an expensive edge only within a move. The terminal at the start of a prepaid move pays "
                f"for it, as does the one at the end of a postpaid move. {question}"
            )
        return (
            "These are your cycles on two levels, with a green arrow for each stretch of a patch. An expensive edge "
            "starts a debt, which runs along the debt level. The terminal where it comes down pays. If it vanishes at "
            f"a new vertex, the terminal of that patch pays, and a green arrow leads down there. {question}"
        )

    def sketch(self, clicks: Clicks) -> Sketch:
        work, edge = self.work, self.copies[0].edge
        if self._is_on_a_patch:
            return with_F(work, "Your F").mark(edge)
        y_sp = work.local.y_sp
        sketch = work.copies("Your cycles and patches").split_edges(_several(y_sp), "copies")
        sketch.links((link for patch in work.patches for link in _links(patch) if link not in y_sp), "walk")
        return sketch.mark(lines=[e for e in y_sp if (e[0].v, e[1].v) == edge], fade_others=False)

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        return self.vertex_targets(range(self.work.instance.n), clicks[-1:])

    def spelt(self, clicks: Clicks) -> str:
        return self.name(clicks[-1])

    def hint(self, sketch: Sketch) -> str:
        payment = self.copies[0]
        if self._is_on_a_patch:
            return f"This edge lies in a {payment.reason} move."
        start = Node(payment.edge[1], DEBT)
        sketch.mark([start])
        return f"Start at {self.name.node(start)}, and follow the arrows until one leads down to the free level."

    def judge(self, clicks: Clicks) -> Verdict:
        ours, name = self.copies[0], self.name
        why = f"The debt takes {name.walk(ours.route)}, and comes down at the terminal {name(ours.payer)}."
        if ours.reason == "loose end":
            why = f"The debt vanishes at a new vertex, so {name(ours.payer)} pays: the terminal on that class's patch."
        if self._is_on_a_patch:
            why = f"The edge lies in a move that is {ours.reason} by the terminal {name(ours.payer)}."
        return judge_payer(name, self.work.local, self.work.T, self.copies, clicks[-1], why)

    def candidates(self) -> Iterable[Clicks]:
        return [(v,) for v in dict.fromkeys([self.copies[0].payer, *self.work.T])]

    def applied(self, clicks: Clicks) -> Work:
        bill, ours = list(charges(self.work.instance, self.work.local)), self.copies[0]
        if (theirs := Charge(*ours.edge, clicks[-1])) not in bill:
            bill[bill.index(Charge(*ours.edge, ours.payer))] = theirs
        return replace(self.work, charges=tuple(sorted(bill)))

    @property
    def _is_on_a_patch(self) -> bool:
        return self.copies[0].walk is not None


def _links(patch: Patch) -> list[SplitEdge]:
    """From loose end to loose end, and down at its terminal if it has one."""
    way_down = [] if patch.terminal is None else [Node(patch.terminal, DEBT), Node(patch.terminal, FREE)]
    return [(a, b) for a, b in pairwise([patch.entry[1], *way_down, patch.exit[0]]) if a != b]
