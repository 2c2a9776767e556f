"""Steps of Theorem 2.1 round its lemma: the network, the most uneven flow, and the count."""

from collections.abc import Iterator
from fractions import Fraction

from atsp_core.algorithm.flow_proof import QUARTER, FlowProof
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.step import Link, Step, lemma
from atsp_core.scene.words import at_most, nth, num, tex
from atsp_core.story.debt import debt_picture
from atsp_core.story.flow_proof.pictures import LARGE_SUM, Pictures, bar_chart
from atsp_core.story.flow_proof.small_terminals import SmallTerminalSteps
from atsp_core.story.run_view import RunView

SAMPLE = "the sample “Small terminals”"
TO_SAMPLE = Link("Open “Small terminals”", "flow_theorem", parameters={"sample": "small_terminals"})
BACK = Link("Back to the terminals", "terminals", "terminals")
TURNS_SHOWN = 3


class TheoremSteps:
    def __init__(self, view: RunView, proof: FlowProof) -> None:
        self.view, self.proof, self.name, self.draw = view, proof, view.name, Pictures(view, proof)
        self.k, self.total = len(proof.order), view.run.regime.expensive_flow

    def steps(self) -> Iterator[Step]:
        yield from (self._goal(), self._network())
        yield from map(self._turn, range(min(self.k - 1, TURNS_SHOWN)))
        yield from (self._uneven_flow(), self._large_and_small())
        if self.proof.smalls:
            yield from SmallTerminalSteps(self.view, self.proof).steps()
            yield self._theorem()
        else:
            yield self._all_large()

    def _goal(self) -> Step:
        view, T = self.view, self.view.run.routing.terminals
        return Step(
            "The goal: a minimal T is small",
            "Each terminal's debt is rounded up, so the budgets stay small only if terminals are few. With a debt of 1 "
            f"or more, a T from which none can be dropped, such as {self.name.set(T)}, has at most 8 terminals for "
            "each unit of it. We prove that here.",
            line=0,
            lemma=lemma("Theorem 2.1, the flow theorem", rf"|T|\le 8\,{view.x_tex}(E_1)"),
            scene=lambda: debt_picture(view).mark(T).scene(stage_map=("x_sp",)),
            key="goal",
        )

    def _network(self) -> Step:
        view, x, T = self.view, self.view.x_symbol, self.view.run.routing.terminals
        return Step(
            "The network D",
            f"Read every thick edge as starting at one source s, and {x} as capacities c. T = {self.name.set(T)} can "
            f"take the {num(self.total)} that s sends, and no smaller part of it can; we show that |T| = k is small.",
            line=0,
            lemma=lemma(
                "Condition (1), for every non-empty S",
                r"c(\delta^-(S))\ge 1",
                r"c(\delta^-(S))\ge c(\delta^+(S))",
                rf"c(\delta^+(s))={tex(self.total)},\quad k={self.k}",
            ),
            scene=lambda: (
                view.G(f"Capacities c = {x}")
                .edges(view.run.x, "c")
                .counting("capacity c")
                .mark(lines=view.instance.expensive)
                .scene()
            ),
            key="network",
            main=True,
        )

    def _turn(self, i: int) -> Step:
        t, z = self.proof.order[i], self.proof.z[i]
        caption = (
            f"Leaving {self.name.list(self.proof.order[:i])} no worse off, the most that another terminal can get is "
            f"{num(z)}. So {self.name(t)} takes that and is {nth('t', i)}."
            if i
            else f"The proof has its own flow f, shared as unevenly as possible. No terminal can get more than "
            f"{num(z)}, and {self.name(t)} can get that much, so it takes it and is t₁."
        )
        return Step(
            f"{self.name(t)} takes all it can",
            caption,
            line=1,
            lemma=lemma(
                "The imbalance of a terminal", r"z(t)=f(\delta^-(t))-f(\delta^+(t))", rf"z_{{{i + 1}}}={tex(z)}"
            ),
            scene=lambda: self.draw.flow(i + 1).mark([t]).scene(),
            key=f"turn-{t}",
        )

    def _uneven_flow(self) -> Step:
        last, z = self.name(self.proof.order[-1]), self.proof.z
        caption = (
            f"The last terminal, {last}, is left with {num(z[-1])}: more than 0, or T could do without it. No flow has "
            "a lexicographically larger sequence z, so none can favour an earlier terminal at a later one's cost."
            if self.k > 1
            else f"The proof shares the flow among the terminals as unevenly as possible. Here {last} is the only one, "
            f"so z₁ = {num(z[0])} is all that s sends."
        )
        return Step(
            "The most uneven flow",
            caption,
            line=1,
            lemma=lemma("The imbalance sequence", r"z_1\ge\dots\ge z_k>0", rf"\textstyle\sum_i z_i={tex(self.total)}"),
            scene=lambda: self.draw.flow(self.k).mark(self.proof.order[-1:]).scene(),
            key="uneven-flow",
            main=True,
        )

    def _large_and_small(self) -> Step:
        proof, small = self.proof, self.proof.order[self.proof.large :]
        rest = (
            f"The danger is a crowd of small ones, like {self.name.list(small)}."
            if small
            else "The danger would be a crowd of small ones, but here there is none."
        )
        bars = [
            Bar(self.name(t), float(z), num(z), "focus" if z >= QUARTER else "plain", t)
            for t, z in zip(proof.order, proof.z, strict=True)
        ]
        bars.insert(proof.large, Bar("threshold", float(QUARTER), num(QUARTER)))
        return Step(
            "Large and small terminals",
            f"Call a terminal large if it takes 1/4 or more; with {num(self.total)} to share there cannot be many, and "
            f"here ℓ = {proof.large}. {rest}",
            line=2,
            lemma=lemma(
                "Large means at least 1/4",
                rf"\ell={proof.large},\quad k-\ell={len(small)}",
                rf"\tfrac14\ell\le{LARGE_SUM}",
                at_most(QUARTER * proof.large, proof.large_sum),
            ),
            scene=lambda: self.draw.with_chart(Chart("Imbalances z", tuple(bars)), proof.order[: proof.large]),
            key="large-and-small",
            main=True,
        )

    def _all_large(self) -> Step:
        return Step(
            "No small terminals: done",
            f"With 1/4 or more for each, {num(self.total)} is enough for at most {int(4 * self.total)} terminals, and "
            f"T has {self.k}. The rest of the proof counts small terminals; to see it, open {SAMPLE}.",
            line=10,
            lemma=lemma("Theorem 2.1, when ℓ = k", r"k\le 4\,c(\delta^+(s))", at_most(self.k, 4 * self.total)),
            scene=lambda: self.draw.with_chart(self._against_bound(), self.proof.order),
            key="all-large",
            links=(TO_SAMPLE, BACK),
            main=True,
        )

    def _theorem(self) -> Step:
        return Step(
            "So T is small",
            f"Large and small terminals each number at most four times what the large ones take, which is at most the "
            f"{num(self.total)} that s sends. Together that allows {num(8 * self.total)}, and T has {self.k}.",
            line=10,
            lemma=lemma(
                "Theorem 2.1",
                rf"k\le 8{LARGE_SUM}\le 8\,c(\delta^+(s))",
                r"\le ".join(map(tex, (Fraction(self.k), 8 * self.proof.large_sum, 8 * self.total))),
            ),
            scene=lambda: self.draw.with_chart(self._against_bound(), self.proof.order),
            key="theorem",
            links=(BACK,),
            main=True,
        )

    def _against_bound(self) -> Chart:
        return bar_chart("Theorem 2.1", {"|T|": Fraction(self.k), "8·c(δ⁺(s))": 8 * self.total}, "|T|")
