"""The draft as a figure, in the look of the stage pages but with every vertex exactly where it was put."""

from dataclasses import replace

import numpy as np

from atsp_core.drawing.figure import Blob, Figure
from atsp_core.drawing.marks import PlacedPanel
from atsp_core.drawing.placement import Placement
from atsp_core.drawing.projection import NO_LIFT, NO_SPOTS, Projection
from atsp_core.model.errors import InfeasibleX, NotStronglyConnected
from atsp_core.model.graph import Edge, Partition, strong_components
from atsp_core.model.instance import plain
from atsp_core.model.run import Run
from atsp_core.player.frames import Json, figure_data
from atsp_core.scene.scene import Arrow, ArrowRole, Dot, Emphasis, Panel, Region, RegionRole, is_dense
from atsp_core.scene.sketch import LONGEST_NAME
from atsp_core.scene.words import Names, clipped, num
from atsp_ui.draft import Draft

UNCHANGED = Projection(np.eye(2), NO_LIFT, NO_SPOTS)
UNBOUNDED = np.array([np.inf, np.inf])


def draft_figure(draft: Draft, run: Run | None) -> Json:
    """Beside the figure: each vertex's name, the classes for the tool that edits them, and words for the legend."""
    graph = draft.graph
    if not graph.n:
        return figure_data(Figure(frame=(1, 1)), {}) | {
            "classes": [],
            "classBlobs": [],
            "keys": {},
        }
    placement = Placement(np.array(graph.positions) * (1, -1))
    placed = PlacedPanel(_panel(draft, run), 0, placement, UNCHANGED, np.zeros(2), UNBOUNDED)
    discs, curves, texts = tuple(placed.discs()), tuple(placed.curves()), tuple(placed.texts())

    def blobs(sets: Partition, role: RegionRole) -> tuple[Blob, ...]:
        regions = tuple(Region(tuple((v, None) for v in part), role, number=i) for i, part in enumerate(sets))
        placed.panel = replace(placed.panel, regions=regions)
        return tuple(placed.blobs())

    classes = blobs(draft.partition, "class")
    shown, meaning = (classes, "class") if graph.partition else ((), "")
    if isinstance(draft.fault, NotStronglyConnected):
        shown, meaning = blobs(strong_components(graph.n, graph.weights), "component"), "strong component"
    elif isinstance(draft.fault, InfeasibleX):
        shown, meaning = blobs((draft.fault.vertices,), "cut"), "violated constraint"
    figure = figure_data(Figure(discs, curves, shown, texts, frame=(1, 1)), {})
    for node, name in zip(figure["nodes"], graph.names, strict=True):
        node["name"] = name
        if len(name) <= 6:
            del node["title"]  # it would only repeat the name, and hide the neighbours
    return figure | {
        "classes": [[graph.names[v] for v in part] for part in draft.partition],
        "classBlobs": [vars(blob) for blob in classes],
        "keys": {
            "unused": "unused" if run and is_dense(run) else "",
            "terminal": "terminal" if run and run.routing.terminals else "",
            "region": meaning,
            "numbers": placed.panel.numbers,
        },
    }


def _panel(draft: Draft, run: Run | None) -> Panel:
    graph, name = draft.graph, Names(draft.graph.names)
    x = graph.x or (run.x if run else {})
    dense = run is not None and is_dense(run)  # then only what x uses can be made out
    terminals = set(run.routing.terminals if run else ())
    at_fault = set(draft.fault.vertices if isinstance(draft.fault, InfeasibleX) else ())

    def emphasis(e: Edge) -> Emphasis:
        """Balance at a vertex is about all of its edges, and a cut about those that leave it."""
        leaves, enters = e[0] in at_fault and e[1] not in at_fault, e[1] in at_fault and len(at_fault) == 1
        return "fault" if leaves or enters else "plain"

    def arrow(e: Edge) -> Arrow:
        expensive, value = e in draft.expensive, num(x[e]) if e in x else ""
        tip = f"{name.edge(e)}\n{'expensive' if expensive else 'cheap'}, weight {plain(graph.weights[e])}"
        role: ArrowRole = "unused" if dense and e not in x else "edge"
        return Arrow((e[0], None), (e[1], None), role, expensive, value, emphasis(e), tip, (e,))

    dots = (
        Dot(v, level=None, label=clipped(text, LONGEST_NAME), terminal=v in terminals, tip=text)
        for v, text in enumerate(graph.names)
    )
    numbers = f"numbers are {'the pinned x' if graph.x else 'x*'}, not weights"
    return Panel(title="", dots=tuple(dots), arrows=tuple(map(arrow, sorted(graph.weights))), numbers=numbers)
