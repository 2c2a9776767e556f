"""Steps of Lemma 3.12: the rerouted flow is doubled, given caps, and rounded to y′_sp."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial

from atsp_core.algorithm.rounding import degree_caps
from atsp_core.model.records import AUX, Arc, Node, SplitEdge
from atsp_core.scene.scene import MOST_ARCS, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, lemma
from atsp_core.scene.words import Number, num, tex
from atsp_core.story.rerouting.close_up import choosing, close_up, example_A, is_tangled
from atsp_core.story.run_view import RunView

MOST_NOTES = 14  # with more copies in use than this, only the one that the step speaks of shows its cap


def steps(view: RunView, amount: Fraction) -> Iterator[Step]:
    rounding = _Rounding(view, amount)
    if rounding.doubles:
        yield rounding.doubled_step()
    yield rounding.caps_step()
    yield rounding.rounded_step()


def _inflow(values: Mapping[SplitEdge, Number] | Mapping[Arc, Number]) -> dict[Node, Fraction]:
    total: dict[Node, Fraction] = defaultdict(Fraction)
    for line, value in values.items():
        total[line[1]] += value
    return total


class _Rounding:
    def __init__(self, view: RunView, amount: Fraction) -> None:
        self.view, self.doubles = view, amount < 1
        self.caps = degree_caps(view.run.x_sp, amount)
        self.original = _inflow(view.run.x_sp)
        self.scaled = {arc: value / amount for arc, value in view.run.local.x_prime_sp.items()}
        self.symbol, self.factor = ("2·x′ₛₚ", "2") if self.doubles else ("x′ₛₚ", "")

    def doubled_step(self) -> Step:
        def scene() -> Scene:
            if is_tangled(self.view):
                return self.fractional([example_A(self.view)]).scene()
            return self.fractional([Node(i, AUX) for i in self.view.spotlight]).scene()

        return Step(
            "Double it",
            "Rounding can ask for exactly 1 through each Aᵢ only if some fractional circulation already has that. "
            "x′ₛₚ has just 1/2, so we double the flow on every edge.",
            line=4,
            lemma=lemma("2·x′ₛₚ is a circulation too", r"2x'_{\mathrm{sp}}(\delta^-(A_i))=2\cdot\tfrac12=1"),
            scene=scene,
            key="double",
        )

    def caps_step(self) -> Step:
        entered = _inflow(self.scaled)
        node = max(self.caps, key=lambda node: (entered[node] > 0, self.caps[node] - entered[node]))
        copy, how_much = self.view.name.node(node), "twice what" if self.doubles else "what"

        def scene() -> Scene:
            sketch = self.fractional([node]).notes(self.notes(entered, node))
            sketch.title += ", with flow in ≤ cap"
            return sketch.scene()

        return Step(
            "The caps",
            f"To keep the result light, each copy gets a cap on how often it is entered: {how_much} x*ₛₚ brought it, "
            f"rounded up. The caps come from x*ₛₚ, as the budgets do. Rerouting added no flow at any copy, so "
            f"{self.symbol} fits: {copy} gets {num(entered[node])}, and its cap is {self.caps[node]}.",
            line=5,
            lemma=lemma(
                f"The cap of v = {copy}",
                rf"{self.factor}x'_{{\mathrm{{sp}}}}(\delta^-(v))\le{self.cap_formula()}",
                rf"{tex(entered[node])}\le{self.cap_numbers(node)}",
            ),
            scene=scene,
            key="caps",
        )

    def rounded_step(self) -> Step:
        view, y_prime_sp = self.view, self.view.run.local.y_prime_sp
        entered = _inflow(y_prime_sp)
        node = max(self.caps, key=lambda node: entered[node] / self.caps[node])
        unlucky = view.run.choices.mixed_kinds and not view.no_debt
        which = (
            "any may come out, and this switch seeks an unlucky one"
            if unlucky
            else "any will do, and our own runs take the lightest"
        )

        def part(centre: Node) -> Scene:
            if centre != example_A(view):
                return close_up(view, y_prime_sp, "y′ₛₚ", [centre]).scene()
            sketch = close_up(view, y_prime_sp, "y′ₛₚ", [centre, node])
            sketch.title += ", with times entered ≤ cap"
            return sketch.notes(self.notes(entered, node)).scene()

        def whole() -> Scene:
            sketch = view.split("y′ₛₚ on G′ₛₚ, with times entered ≤ cap", y_prime_sp, "y′ₛₚ")
            return sketch.notes(self.notes(entered, node)).scene()

        return Step(
            "Rounding to y′ₛₚ",
            f"A flow problem with whole bounds and a fractional solution, here {self.symbol}, also has whole "
            f"solutions; {which}. This is y′ₛₚ: it passes each Aᵢ exactly once, and enters no copy more often than "
            "its cap.",
            line=6,
            lemma=lemma(
                f"Lemma 3.12, at v = {view.name.node(node)}",
                rf"y'_{{\mathrm{{sp}}}}(\delta^-(v))\le{self.cap_formula()}",
                rf"{tex(entered[node])}\le{self.cap_numbers(node)}",
            ),
            scene=partial(part, example_A(view)) if is_tangled(view) else whole,
            game=choosing(view, part, whole),
            key="round",
            checks=(
                "y_prime_sp_edges",
                "y_prime_sp_balanced",
                "light_caps" if view.no_debt else "lemma_3_12",
                "lemma_3_12_visits",
            ),
            main=True,
        )

    def fractional(self, marked: list[Node]) -> Sketch:
        """The flow that is to be rounded. Where its edges are too many to read, those into `marked` stand out."""
        if is_tangled(self.view):
            sketch = close_up(self.view, self.scaled, self.symbol, marked)
        else:
            entering = [arc for arc in self.scaled if arc.head in marked] if len(self.scaled) > MOST_ARCS else []
            sketch = self.view.split(f"{self.symbol} on G′ₛₚ", self.scaled, self.symbol).mark(marked, entering)
        return sketch.counting(f"flow {self.symbol}")

    def notes(self, entered: Mapping[Node, Fraction], example: Node) -> dict[Node, str]:
        used = [node for node in self.caps if entered[node]]
        shown = [example, *used] if len(used) <= MOST_NOTES and not is_tangled(self.view) else [example]
        return {node: f"{num(entered[node])} ≤ {self.caps[node]}" for node in shown}

    def cap_formula(self) -> str:
        return rf"\lceil {self.factor}x^*_{{\mathrm{{sp}}}}(\delta^-(v))\rceil"

    def cap_numbers(self, node: Node) -> str:
        times = r"2\cdot " if self.doubles else ""
        return rf"\lceil {times}{tex(self.original[node])}\rceil={self.caps[node]}"
