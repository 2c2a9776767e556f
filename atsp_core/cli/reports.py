"""What the command prints."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from atsp_core.checks import CheckedRun, Evidence
from atsp_core.debugging import Review
from atsp_core.debugging.findings import printable, review_text
from atsp_core.model.graph import Graph, Path
from atsp_core.model.instance import plain
from atsp_core.model.records import HeldKarp
from atsp_core.saved_run.schema import FORMAT_VERSION
from atsp_core.scene.words import count
from atsp_core.tours.exact import Optimum
from atsp_core.tours.summary import optimum_summary

LONGEST_LIST = 40


def run_report(run: CheckedRun, best: Optimum | None) -> str:
    instance, graph = run.instance, run.instance.graph
    weights = (
        f"weights {plain(instance.w0)} and {plain(instance.w1)}"
        if instance.expensive
        else f"weight {plain(instance.w0)}"
    )
    bound = _number(run.held_karp.value)
    rows = [
        ("Graph", f"{_size(graph)}, {weights}"),
        *(("Note", note) for note in instance.notes),
        ("Held-Karp bound", f"{bound}, for the rounded weights" if instance.rounded else bound),
    ]
    if graph.x is not None:
        weight = instance.weight(run.x)
        rows.append(("Pinned x", f"{_number(weight)}, {'optimal' if weight == run.held_karp.value else 'not optimal'}"))
    rows += [
        ("Regime", f"{run.regime.alpha}-light, x*(E1) = {run.regime.expensive_flow}"),
        ("Terminals", _names(graph, run.routing.terminals, ", ") or "none"),
        ("lb(V)", _number(sum(run.lb, Fraction(0)))),
        (
            "Local F",
            f"{_number(instance.weight(run.local.F))}, for {count(len(run.local.partition), 'class', 'classes')}",
        ),
        ("Tour", f"{_number(run.tour.weight)}: {_names(graph, run.tour.walk)}"),
    ]
    if instance.rounded:
        own = sum((graph.weights[e] * copies for e, copies in run.merge.edges.items()), Fraction(0))
        rows.append(("In the file's weights", f"Held-Karp bound {_number(run.own_bound.value)}, tour {_number(own)}"))
    rows.append(("Polished tour", f"{_number(run.polished.weight)}: {_names(graph, run.polished.walk)}"))
    if best:
        rows += [("Exact search", optimum_summary(best)), ("Best tour", _names(graph, best.tour.walk))]
    return f"{_table(rows)}\n{review_text(Review(Evidence.from_run(run), run.checks))}"


def optimum_json(graph: Graph, best: Optimum) -> dict[str, Any]:
    return {
        "walk": [graph.names[v] for v in best.tour.walk],
        "weight": str(best.tour.weight),
        "lower": str(best.lower),
        "proved": best.proved,
        "timed_out": best.timed_out,
        "integrality_gap": best.gap and str(best.gap),
    }


def bound_report(graph: Graph, lp: HeldKarp) -> str:
    fractional = sum(value.denominator > 1 for value in lp.x.values())
    return _table(
        [
            ("Graph", _size(graph)),
            *(("Note", note) for note in graph.notes),
            ("Held-Karp bound", _number(lp.value)),
            ("x*", f"on {len(lp.x)} edges, {fractional} of them fractional"),
        ]
    )


def bound_json(graph: Graph, lp: HeldKarp) -> dict[str, Any]:
    x = [[graph.names[u], graph.names[v], str(value)] for (u, v), value in lp.x.items()]
    return {"format_version": FORMAT_VERSION, "notes": list(graph.notes), "lp_value": str(lp.value), "x": x}


def _size(graph: Graph) -> str:
    return f"{count(graph.n, 'vertex', 'vertices')}, {count(len(graph.weights), 'edge')}"


def _number(value: Fraction) -> str:
    text = plain(value)
    return f"{text} (about {float(value):.8g})" if "/" in text else text


def _names(graph: Graph, vertices: Path, between: str = " -> ") -> str:
    rest = len(vertices) - LONGEST_LIST
    return between.join(graph.names[v] for v in vertices[:LONGEST_LIST]) + (
        f" ... and {rest} more (see --json)" if rest > 0 else ""
    )


def _table(rows: Sequence[tuple[str, str]]) -> str:
    width = max(len(label) for label, _ in rows)
    return "\n".join(printable(f"{label:<{width}}  {value}") for label, value in rows)
