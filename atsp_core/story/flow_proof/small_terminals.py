"""Steps of Lemma 2.2: the small terminals are few, since each needs room from the cut round the large ones."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from atsp_core.algorithm.flow_proof import QUARTER, FlowProof, Small
from atsp_core.scene.step import Step, lemma
from atsp_core.scene.words import at_most, count, nth, num, tex
from atsp_core.story.flow_proof.pictures import LARGE_SUM, Pictures, bar_chart, own_part
from atsp_core.story.run_view import RunView


class SmallTerminalSteps:
    def __init__(self, view: RunView, proof: FlowProof) -> None:
        self.proof, self.name, self.residual, self.draw = proof, view.name, proof.residual, Pictures(view, proof)
        self.V = frozenset(range(view.instance.n))
        self.A, self.B_star = view.name.called("A", proof.A), view.name.called("B*", proof.B_star)

    def steps(self) -> Iterator[Step]:
        yield from (self._residual_graph(), self._claim_3(), self._claim_1())
        yield from map(self._claim_4, self.proof.smalls)
        yield self._overlap()
        for small in self.proof.smalls:
            yield from (self._claim_2(small), self._claim_5(small))
        yield from (self._through_overlap(), self._inequality_2(), self._lemma_2_2())

    def _residual_graph(self) -> Step:
        return Step(
            "Room to change f",
            "To count the small terminals, we ask why f cannot be made more uneven. An arrow now shows room: unused "
            "capacity, plus flow the other way that could be undone. The edges from s are full, so their only room "
            "leads back to s, and is written beside their heads.",
            line=3,
            lemma=lemma("The residual graph", r"c_f(u,v)=c(u,v)-f(u,v)", r"{}+f(v,u)"),
            scene=lambda: self.draw.rooms({}, back=self.V),
            key="room",
        )

    def _claim_3(self) -> Step:
        proof = self.proof
        return Step(
            "The cut A",
            f"{self.A} = {self.name.set(proof.A)} is all that has a path of room to a large terminal, so no room "
            "enters it. It holds no small terminal: flow pushed from there to a large one would make z more uneven.",
            line=3,
            lemma=lemma(
                "Claim 3", r"A\cap T=\{t_1,\dots,t_\ell\}", rf"\delta_f^-(A)={tex(self.residual.into(proof.A))}"
            ),
            scene=lambda: self.draw.rooms({"A": proof.A}, vertices=proof.order[: proof.large]),
            key="claim-3",
            main=True,
        )

    def _claim_1(self) -> Step:
        A, large = self.proof.A, self.proof.large_sum
        out = self.residual.out_of(A)
        return Step(
            "Little room leaves A",
            f"No more capacity leaves {self.A} than enters, so room out can exceed room in only by twice the "
            f"{num(large)} of f that ends in {self.A}. With no room in, at most {num(2 * large)} leads out: here "
            f"{num(out)}, of which {num(self.residual.back(A))} goes back to s.",
            line=4,
            lemma=lemma(
                "Claim 1, for X = A",
                rf"\delta_f^+(A)\le\delta_f^-(A)+2{LARGE_SUM}",
                rf"{tex(out)}\le 0+{tex(2 * large)}",
            ),
            scene=lambda: self.draw.rooms({"A": A}, self.draw.arcs(A, self.V.difference(A)), back=A),
            key="claim-1",
        )

    def _claim_4(self, small: Small) -> Step:
        A, i, z = self.proof.A, small.i, self.proof.z[small.i]
        t, B = self.name(self.proof.order[i]), self.name.called(nth("B", i), small.B)
        caption = (
            f"Other small terminals cannot pass {t} the {num(QUARTER - z)} it lacks to be large: z would get more "
            f"uneven, or one of them spare. So a cut stops them: {B} = {self.name.set(small.B)} gets "
            f"{f'only {num(small.leak)}' if small.leak else 'no'} room except from {self.A}."
            if len(self.proof.smalls) > 1
            else f"{t} is the only small terminal, so {B} = {self.name.set(small.B)} can be everything outside "
            f"{self.A}. All room into it comes from {self.A}, because the edges from s are full."
        )
        return Step(
            f"The set {B} round {t}",
            caption,
            line=5,
            lemma=lemma(
                "Claim 4",
                r"\delta_f^-(B_i)-\delta_f(A,B_i)<\tfrac14-z_i",
                rf"{tex(small.leak)}<{tex(QUARTER - z)}",
            ),
            scene=lambda: self.draw.rooms(
                {"A": A, nth("B", i): small.B},
                self.draw.arcs(self.V.difference(A, small.B), small.B),
                [self.proof.order[i]],
            ),
            key=f"claim-4-{self.proof.order[i]}",
        )

    def _overlap(self) -> Step:
        proof = self.proof
        caption = (
            f"Room from {self.A} into {self.B_star} = {self.name.set(proof.B_star)}, where the sets overlap, would be "
            f"counted for more than one of them. So we count that α* = {num(proof.alpha_star)} once, and look at each "
            "Bᵢ without B*."
            if proof.B_star
            else "The sets Bᵢ may overlap, and room from A into the overlap B* must not be counted twice. Here no "
            "vertex lies in two of them, so B* is empty."
        )
        sets = {"A": proof.A} | {nth("B", small.i): small.B for small in proof.smalls}
        return Step(
            "The overlap B*",
            caption,
            line=6,
            lemma=lemma(
                "The overlap",
                r"B^*=\textstyle\bigcup_{i\ne j}(B_i\cap B_j)",
                rf"\alpha^*=\delta_f(A,B^*)={tex(proof.alpha_star)}",
            ),
            scene=lambda: self.draw.rooms(sets, self.draw.arcs(proof.A, proof.B_star), proof.B_star),
            key="overlap",
            main=True,
        )

    def _claim_2(self, small: Small) -> Step:
        z, into = self.proof.z[small.i], self.residual.into(small.own)
        return Step(
            f"Much room enters {own_part(small)}",
            f"Capacity 1 or more enters every non-empty set, and only one terminal's {num(z)} of f ends in "
            f"{own_part(small)} = {self.name.set(small.own)}. So at least {num(1 - z)} of room enters it: here "
            f"{num(into)}.",
            line=7,
            lemma=lemma("Claim 2", r"\delta_f^-(B_i\backslash B^*)\ge 1-z_i", rf"{tex(into)}\ge {tex(1 - z)}"),
            scene=lambda: self.draw.rooms(
                self.draw.apart([small]), self.draw.arcs(self.V.difference(small.own), small.own)
            ),
            key=f"claim-2-{self.proof.order[small.i]}",
        )

    def _claim_5(self, small: Small) -> Step:
        proof, i, z = self.proof, small.i, self.proof.z[small.i]
        return Step(
            f"A and B* feed {own_part(small)}",
            f"At least {num(1 - z)} of room enters, and by Claim 4 less than {num(QUARTER - z)} of it comes from "
            f"elsewhere. So more than 3/4 comes from {self.A} ({nth('α', i)} = {num(small.alpha)}) and from "
            f"{self.B_star} ({nth('β', i)} = {num(small.beta)}).",
            line=7,
            lemma=lemma("Claim 5", r"\alpha_i+\beta_i>\tfrac34", rf"{tex(small.alpha)}+{tex(small.beta)}>\tfrac34"),
            scene=lambda: self.draw.rooms(self.draw.apart([small]), self.draw.arcs(proof.A + proof.B_star, small.own)),
            key=f"claim-5-{proof.order[i]}",
        )

    def _through_overlap(self) -> Step:
        proof, B_star = self.proof, self.proof.B_star
        betas = sum(small.beta for small in proof.smalls)
        out, into = self.residual.out_of(B_star), self.residual.into(B_star)
        most = proof.alpha_star + QUARTER * len(proof.smalls)
        caption = (
            f"{self.B_star} has no terminal, so the {num(betas)} of room that it gives the Bᵢ must enter it too. Claim "
            f"4 lets in under 1/4 per small terminal from elsewhere, so {self.A} must give the rest: α* = "
            f"{num(proof.alpha_star)}."
            if B_star
            else "B* has no terminal, so it can give the Bᵢ no more room than enters it: α* from A, and under 1/4 per "
            "small terminal from elsewhere. Here it is empty and gives nothing."
        )
        crossing = self.draw.arcs(B_star, self.V.difference(B_star)) | self.draw.arcs(self.V.difference(B_star), B_star)
        return Step(
            "B* only passes room on",
            caption,
            line=8,
            lemma=lemma(
                "Claim 1, for X = B*",
                r"\textstyle\sum\beta_i\le\delta_f^+(B^*)\le\delta_f^-(B^*)",
                r"\le\alpha^*+\tfrac14(k-\ell)",
                r"\le ".join(map(tex, (betas, out, into, most))),
            ),
            scene=lambda: self.draw.rooms(self.draw.apart(proof.smalls), crossing, back=B_star),
            key="through-overlap",
        )

    def _inequality_2(self) -> Step:
        proof, smalls = self.proof, len(self.proof.smalls)
        chain = {
            "2·large z": 2 * proof.large_sum,
            "out of A": self.residual.out_of(proof.A),
            "α* + Σαᵢ": proof.alpha_sum,
            "(k − ℓ)/2": Fraction(smalls, 2),
        }
        chart = bar_chart("Each bounds the next", chain, "α* + Σαᵢ")
        fed = self.draw.arcs(proof.A, [v for small in proof.smalls for v in small.B])
        return Step(
            "A feeds every small terminal",
            f"Each small terminal needs over 3/4 from {self.A} and {self.B_star}, and {self.B_star} finds under 1/4 "
            f"for each elsewhere. So {self.A} gives at least 1/2 each on average: {num(proof.alpha_sum)} here, for "
            f"{count(smalls, 'small terminal')}.",
            line=9,
            lemma=lemma(
                "Inequality (2)",
                rf"2{LARGE_SUM}\ge\delta_f^+(A)",
                r"\ge\alpha^*+\textstyle\sum\alpha_i\ge\tfrac12(k-\ell)",
                r"\ge ".join(map(tex, chain.values())),
            ),
            scene=lambda: replace(self.draw.rooms(self.draw.apart(proof.smalls), fed), chart=chart),
            key="inequality-2",
            main=True,
        )

    def _lemma_2_2(self) -> Step:
        proof, smalls = self.proof, self.proof.order[self.proof.large :]
        chart = bar_chart("Lemma 2.2", {"(k − ℓ)/4": QUARTER * len(smalls), "large z": proof.large_sum}, "(k − ℓ)/4")
        return Step(
            "Small terminals are few",
            f"The room out of {self.A} is at least 1/2 per small terminal, and at most twice the "
            f"{num(proof.large_sum)} that the large ones take. So there can be at most {int(4 * proof.large_sum)} "
            f"small terminals, and T has {len(smalls)}.",
            line=10,
            lemma=lemma(
                "Lemma 2.2", rf"\tfrac14(k-\ell)\le{LARGE_SUM}", at_most(QUARTER * len(smalls), proof.large_sum)
            ),
            scene=lambda: self.draw.with_chart(chart, smalls),
            key="lemma-2-2",
            main=True,
        )
