"""The pictures of the proof of Theorem 2.1: its flow, and the room that this leaves."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from atsp_core.algorithm.flow_proof import FlowProof, Small
from atsp_core.model.graph import Edge, Vertex
from atsp_core.scene.scene import Arrow, Bar, Chart, Emphasis, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import nth, num
from atsp_core.story.run_view import RunView

LARGE_SUM = r"\textstyle\sum_{i\le\ell}z_i"  # what the large terminals take, in LaTeX


class Pictures:
    def __init__(self, view: RunView, proof: FlowProof) -> None:
        self.view, self.proof, self.name, self.residual = view, proof, view.name, proof.residual
        self.k = len(proof.order)

    def with_chart(self, chart: Chart, marked: Collection[Vertex]) -> Scene:
        """A chart leaves the graph too little room for values on its edges."""
        return self.flow(self.k, values=False).mark(marked).scene(chart=chart)

    def flow(self, served: int, values: bool = True) -> Sketch:
        """The flow once that many terminals have had their turn. Source edges show their capacity."""
        view, proof = self.view, self.proof
        x, f, expensive = view.run.x, proof.flows[served - 1], view.instance.expensive
        labels = {e: num(x[e]) if e in expensive else f"{num(f.get(e, 0))} of {num(x[e])}" for e in x}
        if not values:
            labels = dict.fromkeys(x, "")
        sketch = view.G("The flow f" if served == self.k else "The flow so far").edges(labels, "f")
        sketch.edges({e: labels[e] for e in x if e in f or e in expensive}, "f", "debt")
        if values:
            sketch.counting("flow f, out of the capacity c")
        return sketch.notes({proof.order[i]: f"{nth('z', i)} = {num(proof.z[i])}" for i in range(served)})

    def apart(self, smalls: Collection[Small]) -> dict[str, Collection[Vertex]]:
        return {"A": self.proof.A, "B*": self.proof.B_star} | {own_part(small): small.own for small in smalls}

    def arcs(self, X: Collection[Vertex], Y: Collection[Vertex]) -> set[Edge]:
        X, Y = set(X), set(Y)
        return {(u, v) for u, v in self.residual.arcs if u in X and v in Y}

    def rooms(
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
        return Scene((replace(sketch.panel(), arrows=arrows, numbers="room"),))

    def _arrow(self, e: Edge, emphasis: Emphasis) -> Arrow:
        room, undone = self.residual.arcs[e], self.proof.flows[-1].get((e[1], e[0]), Fraction(0))
        parts = {"unused capacity": room - undone, "flow that could be undone": undone}
        tip = "\n".join([self.name.edge(e), *(f"{what} {num(part)}" for what, part in parts.items() if part)])
        behind = tuple(edge for edge, part in zip((e, (e[1], e[0])), parts.values(), strict=True) if part)
        return Arrow(
            (e[0], None),
            (e[1], None),
            "room",
            expensive=False,
            label=num(room),
            emphasis=emphasis,
            tip=tip,
            stands_for=behind,
        )


def own_part(small: Small) -> str:
    return f"{nth('B', small.i)}∖B*"


def bar_chart(title: str, values: Mapping[str, Fraction], marked: str) -> Chart:
    bars = (Bar(label, float(v), num(v), "focus" if label == marked else "plain") for label, v in values.items())
    return Chart(title, tuple(bars))
