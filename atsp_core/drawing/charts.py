"""What can stand beside the graph: a chart of bars, or the map of the algorithm."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from textwrap import fill

from atsp_core.drawing.figure import Box, Text
from atsp_core.drawing.labels import half_size
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.stage_map import LOOP, STATIONS, MapPlace
from atsp_core.scene.words import clipped

CHART_WIDTH, MAP_WIDTH = 500.0, 400.0
SIZE = 23.0  # of the text
ROW, MAP_ROW = 56.0, 50.0  # the height of one, where there is room
BAR_COLOURS = {"focus": "blue", "fault": "red"}


@dataclass(frozen=True)
class Inset:
    """Drawn from its own top left corner."""

    texts: tuple[Text, ...]
    boxes: tuple[Box, ...]
    width: float
    height: float

    def put(self, left: float, top: float, zoom: float) -> "Inset":
        """Enlarged by `zoom`, with its corner at that point."""
        texts = (replace(t, at=(left + zoom * t.at[0], top + zoom * t.at[1]), size=zoom * t.size) for t in self.texts)
        boxes = (
            replace(b, left=left + zoom * b.left, top=top + zoom * b.top, width=zoom * b.width, height=zoom * b.height)
            for b in self.boxes
        )
        return Inset(tuple(texts), tuple(boxes), zoom * self.width, zoom * self.height)


def chart_inset(chart: Chart, most_height: float) -> Inset:
    """Horizontal bars from a common zero."""
    title = fill(chart.title, 38)
    heading = 1.1 * SIZE * (title.count("\n") + 1) + 14
    row = min(ROW, (most_height - heading) / max(len(chart.bars), 1))
    size = min(SIZE, 0.85 * row)
    labels = [clipped(bar.label, 22) for bar in chart.bars]
    start = 20 + 2 * max((half_size(label, size)[0] for label in labels), default=0)
    end = 16 + 2 * max((half_size(bar.text, size, bold=True)[0] for bar in chart.bars), default=0)
    room = max(CHART_WIDTH - start - end, 130)
    width = start + room + end
    texts = [Text((width / 2, heading / 2 - 4), title, SIZE, "soft", bold=True, id="chart title")]
    boxes = []
    for k, (bar, label) in enumerate(zip(chart.bars, labels, strict=True)):
        y, unit, marked = heading + (k + 0.5) * row, _full_length(chart, bar), bar.emphasis in BAR_COLOURS
        top, height = y - 0.33 * row, 0.66 * row
        length, limit = (room * min(value / unit, 1) for value in (bar.value, bar.limit or 0))
        if bar.limit is not None:
            boxes.append(Box(start, top, limit, height, "pale", f"limit {bar.label}", share=0.35))
        colour = BAR_COLOURS.get(bar.emphasis, "pale" if bar.limit is None else "soft")
        boxes.append(Box(start, top, max(length, 1.5), height, colour, f"bar {bar.label}", late=True))
        if bar.limit is not None:
            boxes.append(Box(start + limit - 1.5, y - 0.43 * row, 3, 0.86 * row, "ink", f"end {bar.label}"))
        if bar.value > unit:
            boxes += [
                Box(start + at * room, y - 0.4 * row, 0.025 * room, 0.8 * row, "paper", f"break {at} {bar.label}")
                for at in (0.76, 0.81, 0.86)
            ]
        value_at = start + max(length, limit) + 8, y
        texts.append(Text((start - 9, y), label, size, "ink", "right", marked, id=f"bar label {bar.label}"))
        texts.append(Text(value_at, bar.text, size, "ink", "left", marked, id=f"bar value {bar.label}", late=True))
    return Inset(tuple(texts), tuple(boxes), width, heading + row * len(chart.bars))


def _full_length(chart: Chart, bar: Bar) -> float:
    """The value whose bar would fill the row."""
    if chart.full_length:
        return chart.full_length
    if chart.own_scales:
        return max(bar.value, bar.limit or 0) or 1
    *others, longest = sorted(max(each.value, each.limit or 0) for each in chart.bars)
    plain = all(each.vertex is None and each.limit is None for each in chart.bars)
    # A guarantee can be hundreds of times the rest, and would flatten them; its bar is broken instead.
    if plain and len(others) > 1 and longest > 12 * others[-1] > 0:
        return 1.6 * others[-1]
    return longest or 1


def map_inset(marked: Collection[MapPlace]) -> Inset:
    """The objects from top to bottom, on a band where the merge's loop holds them."""
    texts = [Text((MAP_WIDTH / 2, 16), "Where we are", SIZE, "soft", bold=True, id="map title")]
    boxes: list[Box] = []
    y, loop_top = 40.0, None
    for place, station in STATIONS.items():
        if station.in_loop and loop_top is None:
            loop_top, y = y, y + 32
            texts.append(Text((MAP_WIDTH / 2, loop_top + 18), f"↻ {LOOP}", 20, "blue", bold=True, id="map loop"))
        elif loop_top and not station.in_loop:
            boxes.insert(0, Box(10, loop_top, MAP_WIDTH - 20, y - loop_top + 4, "blue", "map band", share=0.1))
            y += 8
        here, middle = place in marked, y + MAP_ROW / 2
        boxes.append(Box(24, y + 5, 84, MAP_ROW - 10, "blue" if here else "pale", f"map {place}", 1 if here else 0.45))
        texts.append(Text((66, middle), station.symbol, 24, "paper" if here else "ink", bold=True, id=f"map {place}"))
        texts.append(Text((120, middle), station.how, 21, "ink" if here else "soft", "left", here, id=f"how {place}"))
        y += MAP_ROW
    return Inset(tuple(texts), tuple(boxes), MAP_WIDTH, y)
