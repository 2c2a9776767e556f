"""One vertex or edge, with its value at every stage, for whoever clicks on it."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import AUX, Arc, Node, SplitEdge
from atsp_core.model.run import Run
from atsp_core.scene.words import Names, Number, nth, num
from atsp_core.story.run_view import RunView

Trace = tuple[str, list[tuple[str, str]]]  # a heading, and rows of a symbol and its value


def vertex_trace(run: Run, v: Vertex) -> Trace:
    view, name, local = RunView(run), Names(run.instance.names), run.local
    i = next(i for i, part in enumerate(local.partition) if v in part)

    def entering(values: Mapping[Edge, Number]) -> str:
        return num(sum((value for e, value in values.items() if e[1] == v), Fraction(0)))

    def per_copy(values: Mapping[SplitEdge, Number] | Mapping[Arc, Number]) -> str:
        totals: dict[Node, Number] = {}
        for line, value in values.items():
            if line[1].v == v and line[1].level != AUX:
                totals[line[1]] = totals.get(line[1], 0) + value
        return ", ".join(f"{name.node(node)} {num(value)}" for node, value in sorted(totals.items())) or "0"

    where = nth("U" if local.auxiliary and v in local.auxiliary[i].U else "V", i)
    return f"{'Terminal' if v in run.routing.terminals else 'Vertex'} {name(v)}, in {where}: flow in", [
        (view.x_symbol, entering(run.x)),
        ("f", entering(run.routing.f)),
        ("x*ₛₚ", per_copy(run.x_sp)),
        ("x′ₛₚ", per_copy(local.x_prime_sp)),
        ("y′ₛₚ", per_copy(local.y_prime_sp)),
        ("F", entering(local.F)),
        ("budget lb̄", num(view.budget([v]))),
        ("lb", num(run.lb[v])),
    ]


def edge_trace(run: Run, e: Edge) -> Trace:
    name, local = Names(run.instance.names), run.local

    def images(values: Mapping[SplitEdge, Number] | Mapping[Arc, Number]) -> str:
        found = (
            f"{name.split_edge(line[:2])} {num(value)}"
            for line, value in values.items()
            if tuple(node.v for node in (line.origin if isinstance(line, Arc) else line)) == e
        )
        return ", ".join(found) or "0"

    kind = "Expensive" if e in run.instance.expensive else "Cheap"
    return f"{kind} edge {name.edge(e)}, weight {num(run.instance.weights[e])}", [
        (RunView(run).x_symbol, num(run.x.get(e, 0))),
        ("f", num(run.routing.f.get(e, 0))),
        ("x*ₛₚ", images(run.x_sp)),
        ("x′ₛₚ", images(local.x_prime_sp)),
        ("y′ₛₚ", images(local.y_prime_sp)),
        ("F", num(local.F.get(e, 0))),
        ("tour", num(run.merge.edges.get(e, 0))),
    ]


def A_trace(run: Run, i: int) -> Trace:
    name, local = Names(run.instance.names), run.local
    bypass, patch = local.bypasses[i], local.patches[i]
    return f"{nth('A', i)}, a {('free', 'debt')[bypass.level]} vertex", [
        (nth("U", i), name.set(local.auxiliary[i].U)),
        (nth("X", i) + "⁻", ", ".join(f"{name.split_edge(e)} {num(value)}" for e, value in bypass.entering.items())),
        (nth("X", i) + "⁺", ", ".join(f"{name.split_edge(e)} {num(value)}" for e, value in bypass.leaving.items())),
        ("y′ₛₚ", f"in by {name.split_edge(patch.entry)}, out by {name.split_edge(patch.exit)}"),
        (nth("P", i), name.walk(patch.walk)),
    ]
