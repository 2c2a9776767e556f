"""What can stand beside the graph: a chart of bars, or the map of the algorithm."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import ceil
from textwrap import fill

from atsp_core.drawing.figure import Box, Text
from atsp_core.drawing.labels import half_size
from atsp_core.drawing.tuning import Bars, Letters, StageMap
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.stage_map import LOOP, STATIONS, MapPlace
from atsp_core.scene.words import clipped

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
    title = fill(chart.title, Bars.TITLE_LINE)
    heading = Letters.LINE * Bars.SIZE * (title.count("\n") + 1) + Bars.TITLE_PADDING
    row = min(Bars.ROW, (most_height - heading) / max(len(chart.bars), 1))
    size = min(Bars.SIZE, Bars.SIZE_IN_ROWS * row)
    labels = [clipped(bar.label, Bars.LONGEST_LABEL) for bar in chart.bars]
    start = Bars.LABEL_PADDING + 2 * max((half_size(label, size)[0] for label in labels), default=0)
    end = Bars.VALUE_PADDING + 2 * max((half_size(bar.text, size, bold=True)[0] for bar in chart.bars), default=0)
    room = max(Bars.WIDTH - start - end, Bars.LEAST_ROOM)
    width = start + room + end
    texts = [Text((width / 2, heading / 2 - Bars.TITLE_RISE), title, Bars.SIZE, "soft", bold=True, id="chart title")]
    boxes = []
    for k, (bar, label) in enumerate(zip(chart.bars, labels, strict=True)):
        y, unit, marked = heading + (k + 0.5) * row, _full_length(chart, bar), bar.emphasis in BAR_COLOURS
        top, height = _band(y, Bars.HEIGHT * row)
        length, limit = (room * min(value / unit, 1) for value in (bar.value, bar.limit or 0))
        if bar.limit is not None:
            boxes.append(Box(start, top, limit, height, "pale", f"limit {bar.label}", share=Bars.LIMIT_TINT))
        colour = BAR_COLOURS.get(bar.emphasis, "pale" if bar.limit is None else "soft")
        boxes.append(Box(start, top, max(length, Bars.LEAST_LENGTH), height, colour, f"bar {bar.label}", late=True))
        if bar.limit is not None:
            top, height = _band(y, Bars.END_HEIGHT * row)
            left = start + limit - Bars.END_WIDTH / 2
            boxes.append(Box(left, top, Bars.END_WIDTH, height, "ink", f"end {bar.label}"))
        if chart.countable:
            top, height = _band(y, Bars.HEIGHT * row)
            for cell in range(1, ceil(max(bar.value, bar.limit or 0))):
                left = start + room * cell / unit - Bars.NOTCH_WIDTH / 2
                if cell != bar.limit:
                    boxes.append(Box(left, top, Bars.NOTCH_WIDTH, height, "paper", f"notch {cell} {bar.label}"))
        if bar.value > unit:
            top, height = _band(y, Bars.BREAK_HEIGHT * row)
            boxes += [
                Box(start + at * room, top, Bars.BREAK_WIDTH * room, height, "paper", f"break {at} {bar.label}")
                for at in Bars.BREAKS
            ]
        value_at = start + max(length, limit) + Bars.VALUE_GAP, y
        label_at = start - Bars.LABEL_GAP, y
        texts.append(Text(label_at, label, size, "ink", "right", marked, id=f"bar label {bar.label}"))
        texts.append(Text(value_at, bar.text, size, "ink", "left", marked, id=f"bar value {bar.label}", late=True))
    return Inset(tuple(texts), tuple(boxes), width, heading + row * len(chart.bars))


def _band(middle: float, height: float) -> tuple[float, float]:
    """Its top and its height."""
    return middle - height / 2, height


def _full_length(chart: Chart, bar: Bar) -> float:
    """The value whose bar would fill the row."""
    if chart.full_length:
        return chart.full_length
    if chart.own_scales:
        return max(bar.value, bar.limit or 0) or 1
    *others, longest = sorted(max(each.value, each.limit or 0) for each in chart.bars)
    plain = all(each.vertex is None and each.limit is None for each in chart.bars)
    if plain and len(others) > 1 and longest > Bars.BROKEN_PAST * others[-1] > 0:
        return Bars.BROKEN_LENGTH * others[-1]
    return longest or 1


def map_inset(marked: Collection[MapPlace]) -> Inset:
    """The objects from top to bottom, on a band where the merge's loop holds them."""
    centre = StageMap.WIDTH / 2
    texts = [Text((centre, StageMap.TITLE_AT), "Where we are", Bars.SIZE, "soft", bold=True, id="map title")]
    boxes: list[Box] = []
    y, loop_top = StageMap.TOP, None
    for place, station in STATIONS.items():
        if station.in_loop and loop_top is None:
            loop_top, y = y, y + StageMap.LOOP_HEADING
            title_at = centre, loop_top + StageMap.LOOP_TITLE_AT
            texts.append(Text(title_at, f"↻ {LOOP}", StageMap.LOOP_SIZE, "blue", bold=True, id="map loop"))
        elif loop_top and not station.in_loop:
            width, height = StageMap.WIDTH - 2 * StageMap.BAND_INSET, y - loop_top + StageMap.BAND_OVERHANG
            boxes.insert(0, Box(StageMap.BAND_INSET, loop_top, width, height, "blue", "map band", StageMap.BAND_TINT))
            y += StageMap.AFTER_LOOP
        here, middle = place in marked, y + StageMap.ROW / 2
        top, height = _band(middle, StageMap.ROW - 2 * StageMap.BOX_INSET)
        colour, tint = ("blue", 1) if here else ("pale", StageMap.IDLE_TINT)
        boxes.append(Box(StageMap.BOX_LEFT, top, StageMap.BOX_WIDTH, height, colour, f"map {place}", tint))
        symbol_at, words_at = (StageMap.BOX_LEFT + StageMap.BOX_WIDTH // 2, middle), (StageMap.WORDS_LEFT, middle)
        symbol_colour, words_colour = ("paper", "ink") if here else ("ink", "soft")
        texts += [
            Text(symbol_at, station.symbol, StageMap.SYMBOL_SIZE, symbol_colour, bold=True, id=f"map {place}"),
            Text(words_at, station.how, StageMap.WORDS_SIZE, words_colour, "left", bold=here, id=f"how {place}"),
        ]
        y += StageMap.ROW
    return Inset(tuple(texts), tuple(boxes), StageMap.WIDTH, y)
