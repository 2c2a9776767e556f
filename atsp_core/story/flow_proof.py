"""Steps through the proof of Theorem 2.1, with the run's own terminals and numbers."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from atsp_core.algorithm.flow_proof import MOST_TERMINALS, QUARTER, FlowProof, Small, flow_proof, spare_terminal
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.run import Run
from atsp_core.story import Chapter
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Arrow, Bar, Chart, Emphasis, Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, lemma
from atsp_core.story.terminals import debt_picture
from atsp_core.story.words import at_most, count, nth, num, tex

TITLE = "Why so few terminals?"
OUTLINE = (
    "T ← a minimal sink set for s; k ← |T|",
    "f ← the flow with the most uneven z",
    "ℓ terminals are large: zᵢ ≥ 1/4",
    "A holds them, and no room enters A",
    "so room out of A ≤ 2·(large z)",
    "Bᵢ holds a small tᵢ, fed mostly from A",
    "B* ← where the Bᵢ overlap",
    "each Bᵢ∖B* gets > 3/4 from A and B*",
    "B* passes on no more than it gets",
    "so room out of A ≥ (k − ℓ)/2",
    "so k ≤ 8·c(δ⁺(s))",
)
_SAMPLE = "the sample “Small terminals”"
_TURNS_SHOWN = 3
_LARGE_SUM = r"\textstyle\sum_{i\le\ell}z_i"


def proof_chapter(run: Run) -> Chapter:
    view = RunView(run)
    if obstacle := _obstacle(view):
        return Chapter(TITLE, OUTLINE, (obstacle,))
    proof = flow_proof(run.instance.n, run.x, run.instance.expensive, run.routing.terminals)
    return Chapter(TITLE, OUTLINE, tuple(_Proof(view, proof).steps()))


def _obstacle(view: RunView) -> Step | None:
    """The one step that says why the proof cannot be followed on this run, if it cannot."""
    run, x = view.run, view.x_symbol
    T, total = run.routing.terminals, run.regime.expensive_flow
    if view.light:
        why = f"{x} puts only {num(total)} on expensive edges, and the theorem needs at least 1"
        if not total:
            why = "A single vertex has no edges" if run.instance.n == 1 else f"{x} uses no expensive edge"
        return Step(
            "The theorem is not needed here",
            f"{why}, so this run has no terminals to count. To follow the proof, open {_SAMPLE}.",
            0,
            lemma("Condition (1) fails for S = V", rf"c(\delta^-(V))={tex(total)}<1"),
            lambda: view.flow(f"{x} on G", run.x, x).scene(),
            main=True,
        )
    bound = (r"|T|\le 8\,c(\delta^+(s))", at_most(len(T), 8 * total))
    spare = spare_terminal(run.instance.n, run.x, run.instance.expensive, T) if run.choices.spare_terminals else None
    if spare is not None:
        verdict = "fails" if len(T) > 8 * total else "happens to hold"
        return Step(
            "T is not minimal",
            f"The other terminals could take all the debt without {view.name(spare)}, so the theorem says nothing "
            f"about this T: its bound {verdict}, with {len(T)} against {num(8 * total)}. Switch the spare terminals "
            "off to follow the proof.",
            0,
            lemma("Theorem 2.1 needs a minimal T", *bound),
            lambda: debt_picture(view).mark([spare], how="fault").scene(),
            main=True,
        )
    if len(T) > MOST_TERMINALS:
        return Step(
            "Too many terminals to follow",
            f"The bound holds, with {len(T)} terminals against {num(8 * total)}. But finding the proof's flow can mean "
            f"trying every subset of T, so this view stops at {MOST_TERMINALS} terminals; try {_SAMPLE}.",
            0,
            lemma("Theorem 2.1", *bound),
            lambda: debt_picture(view).mark(T).scene(),
            main=True,
        )
    return None


class _Proof:
    def __init__(self, view: RunView, proof: FlowProof) -> None:
        self.view, self.proof, self.name, self.residual = view, proof, view.name, proof.residual
        self.k, self.total = len(proof.order), view.run.regime.expensive_flow
        self.V = frozenset(range(view.instance.n))

    def steps(self) -> Iterator[Step]:
        smalls = self.proof.smalls
        yield self._network()
        yield from map(self._turn, range(min(self.k - 1, _TURNS_SHOWN)))
        yield from (self._uneven_flow(), self._large_and_small())
        if not smalls:
            yield self._all_large()
            return
        yield from (self._residual_graph(), self._claim_3(), self._claim_1())
        yield from map(self._claim_4, smalls)
        yield self._overlap()
        for small in smalls:
            yield from (self._claim_2(small), self._claim_5(small))
        yield from (self._through_overlap(), self._inequality_2(), self._lemma_2_2(), self._theorem())

    def _network(self) -> Step:
        view, x, T = self.view, self.view.x_symbol, self.view.run.routing.terminals
        return Step(
            "The network D",
            f"Read every thick edge as starting at one source s, and {x} as capacities c. T = {self.name.set(T)} can "
            f"take the {num(self.total)} that s sends, and no smaller part of it can; we show that |T| = k is small.",
            0,
            lemma(
                "Condition (1), for every non-empty S",
                r"c(\delta^-(S))\ge 1",
                r"c(\delta^-(S))\ge c(\delta^+(S))",
                rf"c(\delta^+(s))={tex(self.total)},\quad k={self.k}",
            ),
            lambda: view.G(f"Capacities c = {x}").edges(view.run.x, "c").mark(lines=view.instance.expensive).scene(),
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
            1,
            lemma("The imbalance of a terminal", r"z(t)=f(\delta^-(t))-f(\delta^+(t))", rf"z_{{{i + 1}}}={tex(z)}"),
            lambda: self._flow(i + 1).mark([t]).scene(),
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
            1,
            lemma("The imbalance sequence", r"z_1\ge\dots\ge z_k>0", rf"\textstyle\sum_i z_i={tex(self.total)}"),
            lambda: self._flow(self.k).mark(self.proof.order[-1:]).scene(),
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
            2,
            lemma(
                "Large means at least 1/4",
                rf"\ell={proof.large},\quad k-\ell={len(small)}",
                rf"\tfrac14\ell\le{_LARGE_SUM}",
                at_most(QUARTER * proof.large, proof.large_sum),
            ),
            lambda: self._with_chart(Chart("Imbalances z", tuple(bars)), proof.order[: proof.large]),
            main=True,
        )

    def _all_large(self) -> Step:
        return Step(
            "No small terminals: done",
            f"With 1/4 or more for each, {num(self.total)} is enough for at most {int(4 * self.total)} terminals, and "
            f"T has {self.k}. The rest of the proof counts small terminals; to see it, open {_SAMPLE}.",
            10,
            lemma("Theorem 2.1, when ℓ = k", r"k\le 4\,c(\delta^+(s))", at_most(self.k, 4 * self.total)),
            lambda: self._with_chart(self._against_bound(), self.proof.order),
            main=True,
        )

    def _residual_graph(self) -> Step:
        return Step(
            "Room to change f",
            "An arrow now shows room: capacity that f leaves unused, plus flow the other way that could be undone. "
            "The edges from s are full, so their only room leads back to s, and is written beside their heads.",
            3,
            lemma("The residual graph", r"c_f(u,v)=c(u,v)-f(u,v)", r"{}+f(v,u)"),
            lambda: self._rooms({}, back=self.V),
        )

    def _claim_3(self) -> Step:
        proof = self.proof
        return Step(
            "The cut A",
            f"A = {self.name.set(proof.A)} is all that has a path of room to a large terminal, so no room enters it. "
            "It holds no small terminal: flow pushed from there to a large one would make z more uneven.",
            3,
            lemma("Claim 3", r"A\cap T=\{t_1,\dots,t_\ell\}", rf"\delta_f^-(A)={tex(self.residual.into(proof.A))}"),
            lambda: self._rooms({"A": proof.A}, vertices=proof.order[: proof.large]),
            main=True,
        )

    def _claim_1(self) -> Step:
        A, large = self.proof.A, self.proof.large_sum
        out = self.residual.out_of(A)
        return Step(
            "Little room leaves A",
            f"No more capacity leaves A than enters, so room out can exceed room in only by twice the {num(large)} of "
            f"f that ends in A. With no room in, at most {num(2 * large)} leads out: here {num(out)}, of which "
            f"{num(self.residual.back(A))} goes back to s.",
            4,
            lemma(
                "Claim 1, for X = A",
                rf"\delta_f^+(A)\le\delta_f^-(A)+2{_LARGE_SUM}",
                rf"{tex(out)}\le 0+{tex(2 * large)}",
            ),
            lambda: self._rooms({"A": A}, self._arcs(A, self.V.difference(A)), back=A),
        )

    def _claim_4(self, small: Small) -> Step:
        A, i, z = self.proof.A, small.i, self.proof.z[small.i]
        t, B = self.name(self.proof.order[i]), nth("B", i)
        caption = (
            f"Other small terminals cannot pass {t} the {num(QUARTER - z)} it lacks to be large: z would get more "
            f"uneven, or one of them spare. So a cut stops them: {B} = {self.name.set(small.B)} gets "
            f"{f'only {num(small.leak)}' if small.leak else 'no'} room except from A."
            if len(self.proof.smalls) > 1
            else f"{t} is the only small terminal, so {B} = {self.name.set(small.B)} can be everything outside A. All "
            "room into it comes from A, because the edges from s are full."
        )
        return Step(
            f"The set {B} round {t}",
            caption,
            5,
            lemma(
                "Claim 4",
                r"\delta_f^-(B_i)-\delta_f(A,B_i)<\tfrac14-z_i",
                rf"{tex(small.leak)}<{tex(QUARTER - z)}",
            ),
            lambda: self._rooms(
                {"A": A, B: small.B}, self._arcs(self.V.difference(A, small.B), small.B), [self.proof.order[i]]
            ),
        )

    def _overlap(self) -> Step:
        proof = self.proof
        caption = (
            f"Room from A into B* = {self.name.set(proof.B_star)}, where the sets overlap, would be counted for more "
            f"than one of them. So we count that α* = {num(proof.alpha_star)} once, and look at each Bᵢ without B*."
            if proof.B_star
            else "The sets Bᵢ may overlap, and room from A into the overlap B* must not be counted twice. Here no "
            "vertex lies in two of them, so B* is empty."
        )
        sets = {"A": proof.A} | {nth("B", small.i): small.B for small in proof.smalls}
        return Step(
            "The overlap B*",
            caption,
            6,
            lemma(
                "The overlap",
                r"B^*=\textstyle\bigcup_{i\ne j}(B_i\cap B_j)",
                rf"\alpha^*=\delta_f(A,B^*)={tex(proof.alpha_star)}",
            ),
            lambda: self._rooms(sets, self._arcs(proof.A, proof.B_star), proof.B_star),
            main=True,
        )

    def _claim_2(self, small: Small) -> Step:
        z, into = self.proof.z[small.i], self.residual.into(small.own)
        return Step(
            f"Much room enters {_own(small)}",
            f"Capacity 1 or more enters every set, and only one terminal's {num(z)} of f ends in {_own(small)} = "
            f"{self.name.set(small.own)}. So at least {num(1 - z)} of room enters it: here {num(into)}.",
            7,
            lemma("Claim 2", r"\delta_f^-(B_i\setminus B^*)\ge 1-z_i", rf"{tex(into)}\ge {tex(1 - z)}"),
            lambda: self._rooms(self._apart([small]), self._arcs(self.V.difference(small.own), small.own)),
        )

    def _claim_5(self, small: Small) -> Step:
        proof, i, z = self.proof, small.i, self.proof.z[small.i]
        return Step(
            f"A and B* feed {_own(small)}",
            f"At least {num(1 - z)} of room enters, and by Claim 4 less than {num(QUARTER - z)} of it comes from "
            f"elsewhere. So more than 3/4 comes from A ({nth('α', i)} = {num(small.alpha)}) and from B* "
            f"({nth('β', i)} = {num(small.beta)}).",
            7,
            lemma("Claim 5", r"\alpha_i+\beta_i>\tfrac34", rf"{tex(small.alpha)}+{tex(small.beta)}>\tfrac34"),
            lambda: self._rooms(self._apart([small]), self._arcs(proof.A + proof.B_star, small.own)),
        )

    def _through_overlap(self) -> Step:
        proof, B_star = self.proof, self.proof.B_star
        betas = sum(small.beta for small in proof.smalls)
        out, into = self.residual.out_of(B_star), self.residual.into(B_star)
        most = proof.alpha_star + QUARTER * len(proof.smalls)
        caption = (
            f"B* has no terminal, so the {num(betas)} of room that it gives the Bᵢ must enter it too. Claim 4 lets in "
            f"under 1/4 per small terminal from elsewhere, so A must give the rest: α* = {num(proof.alpha_star)}."
            if B_star
            else "B* has no terminal, so it can give the Bᵢ no more room than enters it: α* from A, and under 1/4 per "
            "small terminal from elsewhere. Here it is empty and gives nothing."
        )
        crossing = self._arcs(B_star, self.V.difference(B_star)) | self._arcs(self.V.difference(B_star), B_star)
        return Step(
            "B* only passes room on",
            caption,
            8,
            lemma(
                "Claim 1, for X = B*",
                r"\textstyle\sum\beta_i\le\delta_f^+(B^*)\le\delta_f^-(B^*)",
                r"\le\alpha^*+\tfrac14(k-\ell)",
                r"\le ".join(map(tex, (betas, out, into, most))),
            ),
            lambda: self._rooms(self._apart(proof.smalls), crossing, back=B_star),
        )

    def _inequality_2(self) -> Step:
        proof, smalls = self.proof, len(self.proof.smalls)
        chain = {
            "2·large z": 2 * proof.large_sum,
            "out of A": self.residual.out_of(proof.A),
            "α* + Σαᵢ": proof.alpha_sum,
            "(k − ℓ)/2": Fraction(smalls, 2),
        }
        chart = _chart("Each bounds the next", chain, "α* + Σαᵢ")
        fed = self._arcs(proof.A, [v for small in proof.smalls for v in small.B])
        return Step(
            "A feeds every small terminal",
            "Each small terminal needs over 3/4 from A and B*, and B* finds under 1/4 for each elsewhere. So A gives "
            f"at least 1/2 each on average: {num(proof.alpha_sum)} here, for {count(smalls, 'small terminal')}.",
            9,
            lemma(
                "Inequality (2)",
                rf"2{_LARGE_SUM}\ge\delta_f^+(A)",
                r"\ge\alpha^*+\textstyle\sum\alpha_i\ge\tfrac12(k-\ell)",
                r"\ge ".join(map(tex, chain.values())),
            ),
            lambda: replace(self._rooms(self._apart(proof.smalls), fed), chart=chart),
            main=True,
        )

    def _lemma_2_2(self) -> Step:
        proof, smalls = self.proof, self.proof.order[self.proof.large :]
        chart = _chart("Lemma 2.2", {"(k − ℓ)/4": QUARTER * len(smalls), "large z": proof.large_sum}, "(k − ℓ)/4")
        return Step(
            "Small terminals are few",
            f"The room out of A is at least 1/2 per small terminal, and at most twice the "
            f"{num(proof.large_sum)} that the large ones take. So there can be at most {int(4 * proof.large_sum)} "
            f"small terminals, and T has {len(smalls)}.",
            10,
            lemma("Lemma 2.2", rf"\tfrac14(k-\ell)\le{_LARGE_SUM}", at_most(QUARTER * len(smalls), proof.large_sum)),
            lambda: self._with_chart(chart, smalls),
            main=True,
        )

    def _theorem(self) -> Step:
        return Step(
            "So T is small",
            f"Large and small terminals each number at most four times what the large ones take, which is at most the "
            f"{num(self.total)} that s sends. Together that allows {num(8 * self.total)}, and T has {self.k}.",
            10,
            lemma(
                "Theorem 2.1",
                rf"k\le 8{_LARGE_SUM}\le 8\,c(\delta^+(s))",
                r"\le ".join(map(tex, (Fraction(self.k), 8 * self.proof.large_sum, 8 * self.total))),
            ),
            lambda: self._with_chart(self._against_bound(), self.proof.order),
            main=True,
        )

    def _against_bound(self) -> Chart:
        return _chart("Theorem 2.1", {"|T|": Fraction(self.k), "8·c(δ⁺(s))": 8 * self.total}, "|T|")

    def _with_chart(self, chart: Chart, marked: Collection[Vertex]) -> Scene:
        """A chart leaves the graph too little room for values on its edges."""
        return self._flow(self.k, values=False).mark(marked).scene(chart=chart)

    def _flow(self, served: int, values: bool = True) -> Sketch:
        """The flow once that many terminals have had their turn. Source edges show their capacity."""
        view, proof = self.view, self.proof
        x, f, expensive = view.run.x, proof.flows[served - 1], view.instance.expensive
        labels = {e: num(x[e]) if e in expensive else f"{num(f.get(e, 0))} of {num(x[e])}" for e in x}
        if not values:
            labels = dict.fromkeys(x, "")
        sketch = view.G("The flow f" if served == self.k else "The flow so far").edges(labels, "f")
        sketch.edges({e: labels[e] for e in x if e in f or e in expensive}, "f", "debt")
        return sketch.notes({proof.order[i]: f"{nth('z', i)} = {num(proof.z[i])}" for i in range(served)})

    def _apart(self, smalls: Collection[Small]) -> dict[str, Collection[Vertex]]:
        return {"A": self.proof.A, "B*": self.proof.B_star} | {_own(small): small.own for small in smalls}

    def _arcs(self, X: Collection[Vertex], Y: Collection[Vertex]) -> set[Edge]:
        X, Y = set(X), set(Y)
        return {(u, v) for u, v in self.residual.arcs if u in X and v in Y}

    def _rooms(
        self,
        sets: Mapping[str, Collection[Vertex]],
        arcs: Collection[Edge] = (),
        vertices: Collection[Vertex] = (),
        back: Collection[Vertex] = (),
    ) -> Scene:
        """D_f with these sets, and these arcs and vertices marked. The room from `back` to s is written out."""
        sketch = self.view.G("Room left by f").mark(vertices)
        sketch.notes({v: f"{num(room)} to s" for v, room in self.residual.to_source.items() if v in back})
        for number, (label, members) in enumerate(sets.items()):
            sketch.region(members, "cut", label, number)
        # A sketch draws edges of G, and an arc of D_f may run against one.
        arrows = tuple(
            self._arrow(e, "focus" if e in arcs else "faint" if arcs else "plain") for e in self.residual.arcs
        )
        return Scene((replace(sketch.panel(), arrows=arrows),))

    def _arrow(self, e: Edge, emphasis: Emphasis) -> Arrow:
        room, undone = self.residual.arcs[e], self.proof.flows[-1].get((e[1], e[0]), Fraction(0))
        parts = {"unused capacity": room - undone, "flow that could be undone": undone}
        tip = "\n".join([self.name.edge(e), *(f"{what} {num(part)}" for what, part in parts.items() if part)])
        behind = tuple(edge for edge, part in zip((e, (e[1], e[0])), parts.values(), strict=True) if part)
        return Arrow((e[0], None), (e[1], None), "room", False, num(room), emphasis, tip, behind)


def _own(small: Small) -> str:
    return f"{nth('B', small.i)}∖B*"


def _chart(title: str, values: Mapping[str, Fraction], marked: str) -> Chart:
    bars = (Bar(label, float(v), num(v), "focus" if label == marked else "plain") for label, v in values.items())
    return Chart(title, tuple(bars))
