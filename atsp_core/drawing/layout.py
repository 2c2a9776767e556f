"""Turns a scene into a figure: panels side by side, then the chart, and a legend of what is in them."""

from collections.abc import Iterator

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.figure import Box, Figure, LegendKey, Text
from atsp_core.drawing.panels import PlacedPanel
from atsp_core.drawing.placement import Placement
from atsp_core.model.records import AUX
from atsp_core.story.scene import MOST_DRAWN, Chart, Scene
from atsp_core.story.words import clipped

MARGIN = np.array([96.0, 76.0])  # round the vertices' places: room for copies, regions and notes
SMALLEST = np.array([230.0, 190.0])  # half a panel, so that a tiny graph is not blown up


def lay_out(scene: Scene, placement: Placement) -> Figure:
    if not len(placement.places):
        return _without_graph(scene)
    stretch = placement.stretch if len(scene.panels) == 1 and not scene.chart else 1.0
    extent = np.abs(placement.places).max(axis=0) * (stretch, 1) + MARGIN
    if any(dot.level == AUX for panel in scene.panels for dot in panel.dots):
        extent = np.maximum(extent, np.abs(placement.A_places).max(axis=0) * (stretch, 1) + 40)
    extent = np.maximum(extent, SMALLEST)
    zoom = max(
        1.0, extent[1] / 270, extent[0] * len(scene.panels) / 620
    )  # headings and charts keep their size on screen
    chart_width, heading = 500 * zoom * bool(scene.chart), 36 * zoom
    width, height = 2 * extent[0] * len(scene.panels) + chart_width, 2 * extent[1] + heading
    placed, texts = [], []
    boxes: list[Box] = []
    for k, panel in enumerate(scene.panels):
        centre = np.array([(2 * k + 1) * extent[0] - width / 2, heading / 2])
        placed.append(PlacedPanel(panel, k, placement, stretch, centre, extent))
        texts += [
            Text((float(centre[0]), (heading - height) / 2), placed[-1].title, 23 * zoom, "soft", bold=True),
            *placed[-1].texts(),
        ]
    if scene.chart:
        labels, boxes = _chart(scene.chart, width / 2 - chart_width, height, zoom)
        texts += labels
    return Figure(
        tuple(disc for panel in placed for disc in panel.discs()),
        tuple(curve for panel in placed for curve in panel.curves()),
        tuple(blob for panel in placed for blob in panel.blobs()),
        tuple(texts),
        tuple(boxes),
        tuple(dict.fromkeys(_legend(scene))),
        (float(width), float(height)),
        stretch,
    )


def _without_graph(scene: Scene) -> Figure:
    why = f"A picture of more than {MOST_DRAWN} vertices cannot be read,\nso this step is given as a table below."
    texts, boxes = _chart(scene.chart, 30, 560, 1) if scene.chart else ([], [])
    notice = Text((-270 if scene.chart else 0, 0), why, 20, "soft")
    return Figure((), (), (), (notice, *texts), tuple(boxes), (), (1100, 560 if scene.chart else 80), 1)


def _chart(chart: Chart, left: float, height: float, zoom: float) -> tuple[list[Text], list[Box]]:
    """Horizontal bars from a common zero, in a strip 500 wide."""
    row = min(62 * zoom, (height - 56 * zoom) / len(chart.bars))
    texts = [
        Text((left + 250 * zoom, -6 * zoom - row * len(chart.bars) / 2), chart.title, 23 * zoom, "soft", bold=True)
    ]
    boxes = []
    size = min(23 * zoom, 0.8 * row)
    labels = [clipped(bar.label, 15) for bar in chart.bars]
    start = left + 0.62 * size * max(map(len, labels)) + 24 * zoom
    room = left + 480 * zoom - start - 0.62 * size * max(len(bar.text) for bar in chart.bars)
    *others, longest = sorted(bar.value for bar in chart.bars)
    # A guarantee can be hundreds of times the rest, and would flatten them; its bar is broken instead.
    broken = len(others) > 1 and longest > 12 * others[-1] > 0 and all(bar.vertex is None for bar in chart.bars)
    largest = (1.6 * others[-1] if broken else longest) or 1
    for k, (bar, label) in enumerate(zip(chart.bars, labels, strict=True)):
        y, length = 18 * zoom + (k + 0.5 - len(chart.bars) / 2) * row, max(room * min(bar.value / largest, 1), 1.5)
        marked = bar.emphasis != "plain"
        boxes.append(
            Box(
                start, y - 0.33 * row, length, 0.66 * row, {"focus": "blue", "fault": "fault"}.get(bar.emphasis, "pale")
            )
        )
        if bar.value > largest:
            boxes += [
                Box(start + at * room, y - 0.4 * row, 0.025 * room, 0.8 * row, "paper") for at in (0.76, 0.81, 0.86)
            ]
        texts.append(Text((start - 9 * zoom, y), label, size, "ink", "right", marked))
        texts.append(Text((start + length + 8 * zoom, y), bar.text, size, "ink", "left", marked))
    return texts, boxes


def _legend(scene: Scene) -> Iterator[LegendKey]:
    dots = [dot for panel in scene.panels for dot in panel.dots]
    arrows = [arrow for panel in scene.panels for arrow in panel.arrows]
    if any(arrow.role == "edge" and not arrow.expensive for arrow in arrows):
        yield LegendKey("line", "cheap", "ink", width=theme.THIN)
    if any(arrow.expensive for arrow in arrows):
        yield LegendKey("line", "expensive", "ink", width=theme.THICK)
    roles = {arrow.role for arrow in arrows} - {"edge"}
    for role, stroke in theme.ARROWS.items():
        if role in roles:
            yield LegendKey("line", stroke.meaning, stroke.colour, width=theme.THIN, dashes=stroke.dashes)
    if any(dot.terminal for dot in dots):
        yield LegendKey("round", "terminal", "ink", filled=True)
    if any(dot.debt for dot in dots):
        yield from (LegendKey("round", "free", "ink"), LegendKey("square", "debt", "debt"))
    for region in (region for panel in scene.panels for region in panel.regions):
        yield LegendKey("region", theme.REGIONS[region.role].meaning, theme.REGIONS[region.role].colour)
    marks = {thing.emphasis for things in (dots, arrows) for thing in things}
    yield from (
        LegendKey("halo", text, mark) for mark, text in (("focus", "this step"), ("fault", "at fault")) if mark in marks
    )
