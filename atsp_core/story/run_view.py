"""What the steps of every stage need from a run: its names, its standard pictures, and what to dwell on."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from atsp_core.examples.spotlight import spotlight
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import AUX, SWITCHES, Arc, Construction, Node, SplitEdge
from atsp_core.model.run import Run
from atsp_core.scene.scene import is_dense
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import MarkedNames, Number

MOST_EDGES = 5000  # more would stall a browser
ROOMY = 12  # vertices; a larger picture labels only what its step needs


class RunView:
    def __init__(self, run: Run, all_edges: bool = False) -> None:
        self.run, self.instance = run, run.instance
        self.name = MarkedNames(run.instance.names)
        self.no_debt = run.regime.construction is not Construction.TERMINALS  # the 3- and 6-light regimes
        self.promise = run.regime.alpha // run.regime.construction.lb_divisor  # w(C) ≤ this·lb̄(C)
        self.switched = any(getattr(run.choices, switch) for switch in SWITCHES)
        self.pinned = run.instance.graph.x is not None
        self.x_symbol = "x" if self.pinned else "x*"
        self.x_tex = self.x_symbol.replace("*", "^*")
        self.bound = "w(x)" if self.pinned else "LP"
        self.crowded = run.instance.n > ROOMY
        self.sparse = not is_dense(run) or (all_edges and len(run.instance.weights) <= MOST_EDGES)
        self.shown: Collection[Edge] = run.instance.weights if self.sparse else run.x

    def G(self, title: str, terminals: Collection[Vertex] | None = None) -> Sketch:
        """The vertices of G."""
        return Sketch(self.instance, title, self.run.routing.terminals if terminals is None else terminals).vertices()

    def flow(
        self, title: str, values: Mapping[Edge, Number | str], symbol: str, terminals: Collection[Vertex] | None = None
    ) -> Sketch:
        """Values on G, over its unused edges."""
        return self.G(title, terminals).edges(values, symbol).backdrop(self.instance.weights if self.sparse else ())

    def split(self, title: str, values: Mapping[SplitEdge, Number] | Mapping[Arc, Number], symbol: str) -> Sketch:
        """Values on G_sp or G′_sp."""
        ends = {node for line in values for node in line[:2] if node.level != AUX}
        sketch = Sketch(self.instance, title, self.run.routing.terminals).copies(sorted(ends.union(self.nodes)))
        for i in sorted({line[0].v for line in values if line[0].level == AUX}):
            sketch.A(i, self.run.local.bypasses[i].level)
        return sketch.split_edges(values, symbol)

    def x_sp(self) -> Sketch:
        return self.split("x*ₛₚ on Gₛₚ", self.run.x_sp, "x*ₛₚ")

    def y_sp(self) -> Sketch:
        return self.split("yₛₚ on Gₛₚ", self.run.local.y_sp, "yₛₚ")

    def with_classes(self, sketch: Sketch) -> Sketch:
        """The partition as regions, named unless there are too many."""
        partition = self.run.local.partition
        return sketch.regions(partition, "class", "V" if len(partition) <= ROOMY else "")

    @cached_property
    def nodes(self) -> list[Node]:
        """The copies that x*_sp passes; the others have no edges."""
        return sorted({tail for tail, _ in self.run.x_sp})

    @cached_property
    def w_x(self) -> Fraction:
        return self.instance.weight(self.run.x)

    @cached_property
    def spotlight(self) -> list[int]:
        return spotlight(self.run.local)

    @cached_property
    def true_sinks(self) -> bool:
        """False only where a "what if" switch has chosen some other component as U_i."""
        return all(graph.U in graph.sinks for graph in self.run.local.auxiliary)

    def lb(self, vertices: Iterable[Vertex]) -> Fraction:
        return sum((self.run.lb[v] for v in vertices), Fraction(0))

    def budget(self, vertices: Iterable[Vertex]) -> Fraction:
        """lb̄, which is in the units of the edge weights."""
        return self.lb(vertices) * self.run.regime.construction.lb_divisor


def leaving(edges: Iterable[Edge], vertices: Iterable[Vertex]) -> list[Edge]:
    inside = set(vertices)
    return [e for e in edges if e[0] in inside and e[1] not in inside]
