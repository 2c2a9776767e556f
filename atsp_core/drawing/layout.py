"""Turns a scene into a figure: its panels and its chart side by side, or on a narrow screen its panels stacked."""

from dataclasses import dataclass, replace
from textwrap import fill

import numpy as np

from atsp_core.drawing.charts import Inset, chart_inset, map_inset
from atsp_core.drawing.figure import Figure, Text
from atsp_core.drawing.labels import half_size
from atsp_core.drawing.legend import legend
from atsp_core.drawing.marks import PlacedPanel
from atsp_core.drawing.placement import Placement
from atsp_core.drawing.projection import Projection
from atsp_core.drawing.tuning import Letters, NoGraph, Panels
from atsp_core.drawing.vertex_positions import Points
from atsp_core.model.records import AUX
from atsp_core.scene.scene import MOST_DRAWN, Panel, Scene


@dataclass(frozen=True)
class _Slot:
    """The room that a panel needs."""

    panel: Panel
    projection: Projection
    middle: Points  # of its vertices, as projected
    half: Points


def lay_out(scene: Scene, placement: Placement) -> Figure:
    placement = placement.of_scene(scene)
    if _inset_is_apart(scene, placement):
        scene = replace(scene, chart=None, stage_map=None)
    if not scene.panels:
        return Figure(frame=(1, 1))
    if not len(placement.places):
        return _without_graph(scene)
    aspect, has_inset = placement.viewing.aspect, bool(scene.chart) or scene.stage_map is not None
    stacked = aspect < 1
    if stacked:
        panel_aspect = aspect * (Panels.STACKED_WIDENING if len(scene.panels) > 1 else 1)
    else:
        panel_aspect = Panels.WIDENING * aspect * (Panels.BESIDE_INSET if has_inset else 1) / len(scene.panels)
    slots = [_slot(panel, placement, round(panel_aspect, 2)) for panel in scene.panels]
    widths, heights = (2 * np.array([slot.half for slot in slots])).T
    if stacked:
        zoom = max(1.0, widths.max() / Panels.FULL_NARROW_WIDTH)
    else:
        full_width = aspect * Panels.FULL_HEIGHT * (Panels.MOST_BESIDE_INSET if has_inset else 1)
        zoom = max(1.0, heights.max() / Panels.FULL_HEIGHT, widths.sum() / full_width)
    titles = [_title(slot.panel.title, width, zoom) for slot, width in zip(slots, widths, strict=True)]
    heading = Panels.HEADING * zoom + max(Letters.LINE * size * title.count("\n") for title, size in titles)
    inset = _inset(scene, max(heights.max() / zoom, Panels.INSET_HEIGHT))
    sizes = [
        (width, height + heading)
        for width, height in zip(widths, heights if stacked else [heights.max()] * len(slots), strict=True)
    ]
    if inset:
        sizes.append((zoom * inset.width, zoom * inset.height))
    corners, frame = _in_line(np.array(sizes), stacked)

    placed, texts = [], []
    for k, slot in enumerate(slots):
        left, top = corners[k]
        width, height = sizes[k]
        centre = np.array([left + width / 2, top + (height + heading) / 2])
        placed.append(
            PlacedPanel(slot.panel, k, placement, slot.projection, centre, slot.half, slot.middle, stacked, zoom)
        )
        title_at = float(centre[0]), float(top + heading / 2)
        texts += [Text(title_at, *titles[k], "soft", bold=True, id=f"title {k}"), *placed[-1].texts()]
    inset = inset and inset.put(float(corners[-1][0]), float(corners[-1][1]), zoom)
    width, height = np.maximum(frame, Panels.LEAST_FRAME * (Panels.LEAST_STACKED if stacked else 1))
    return Figure(
        tuple(disc for panel in placed for disc in panel.discs()),
        tuple(curve for panel in placed for curve in panel.curves()),
        tuple(blob for panel in placed for blob in panel.blobs()),
        (*texts, *(inset.texts if inset else ())),
        inset.boxes if inset else (),
        legend([panel.panel for panel in placed], brief=scene.own is not None),
        (float(width), float(height)),
        tuple(plane for panel in placed for plane in panel.planes()),
        tuple(token for panel in placed for token in panel.tokens()),
    )


def lay_out_apart(scene: Scene, placement: Placement) -> Figure | None:
    """The scene's chart or map, if `lay_out` leaves it out."""
    height = Panels.APART_ROW * (len(scene.chart.bars) + 1) if scene.chart else 0
    if scene.chart_apart:
        height = min(height, Panels.APART_HEIGHT)
    if not (_inset_is_apart(scene, placement) and (inset := _inset(scene, height))):
        return None
    inset = inset.put(-inset.width / 2, -inset.height / 2, 1)
    return Figure(
        discs=(),
        curves=(),
        blobs=(),
        texts=inset.texts,
        boxes=inset.boxes,
        legend=(),
        frame=(inset.width, inset.height),
    )


def _inset_is_apart(scene: Scene, placement: Placement) -> bool:
    """On a narrow screen it would shrink the graph, and push the caption out of sight."""
    narrow = placement.viewing.aspect < 1 and len(placement.places) > 0
    return narrow or (scene.chart_apart and scene.chart is not None)


def _title(title: str, width: float, zoom: float) -> tuple[str, float]:
    """With its size. One that is much too long for its panel gets two lines."""

    def fitting(text: str) -> float:
        half = max(half_size(line, Panels.HEADING_SIZE, bold=True)[0] for line in text.split("\n"))
        return float(Panels.HEADING_SIZE * min(zoom, 0.5 * width / half))

    if fitting(title) < Panels.LEAST_HEADING * zoom * Panels.HEADING_SIZE:
        title = fill(title, len(title) // 2 + Panels.HEADING_SLACK)
    return title, fitting(title)


def _slot(panel: Panel, placement: Placement, aspect: float) -> _Slot:
    levels = {dot.level for dot in panel.dots if not dot.among}
    projection = placement.projection(aspect, copies=levels != {None}, with_A=AUX in levels)
    if projection.plane is not None:
        half = np.abs(projection.plane).max(axis=0) + np.abs(projection.lift) + Panels.PLANES_MARGIN
        farthest_A = np.abs(projection.A_spots[:, 0]).max(initial=0)
        half[0] = max(half[0], farthest_A + Panels.A_MARGIN_ON_PLANES)
        # A band seen from the side is longer on its left.
        middle = (projection.plane.min(axis=0) + projection.plane.max(axis=0)) / 2
        return _Slot(panel, projection, middle, half - np.abs(middle))
    spots = projection.of_places(placement.places[[dot.v for dot in panel.dots if dot.level != AUX]])
    margin = Panels.MARGIN + np.abs(projection.lift) / 2
    if aspect < 1 and projection.lift.any():
        margin[0] = abs(projection.lift[0]) + Panels.NARROW_MARGIN
    round_A = [projection.A_spots - Panels.A_MARGIN, projection.A_spots + Panels.A_MARGIN]
    corners = np.vstack([spots - margin, spots + margin, *round_A])
    low, high = corners.min(axis=0), corners.max(axis=0)
    return _Slot(panel, projection, (low + high) / 2, np.maximum((high - low) / 2, Panels.SMALLEST))


def _inset(scene: Scene, most_height: float) -> Inset | None:
    if scene.chart:
        return chart_inset(scene.chart, most_height)
    return None if scene.stage_map is None else map_inset(scene.stage_map)


def _in_line(sizes: Points, stacked: bool) -> tuple[Points, Points]:
    """The top left corners of boxes in a row or a column that is centred on the origin, and its size."""
    along = 1 if stacked else 0
    frame = sizes.max(axis=0)
    frame[along] = sizes[:, along].sum()
    corners = -sizes / 2
    corners[:, along] = np.cumsum(sizes[:, along]) - sizes[:, along] - frame[along] / 2
    return corners, frame


def _without_graph(scene: Scene) -> Figure:
    why = f"A picture of more than {MOST_DRAWN} vertices cannot be read,\nso this step is given as a table below."
    if not (inset := _inset(scene, NoGraph.INSET_HEIGHT)):
        return Figure(texts=(Text((0, 0), why, NoGraph.SIZE, "soft"),), frame=NoGraph.FRAME)
    inset = inset.put(NoGraph.INSET_LEFT, -inset.height / 2, 1)
    return Figure(
        discs=(),
        curves=(),
        blobs=(),
        texts=(Text(NoGraph.WORDS_AT, why, NoGraph.SIZE, "soft"), *inset.texts),
        boxes=inset.boxes,
        legend=(),
        frame=NoGraph.FRAME_WITH_INSET,
    )
