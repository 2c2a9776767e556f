"""The geometry that a static picture needs and a browser works out itself: arrows, borders, the legend, the crop."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from math import hypot

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.curves import along
from atsp_core.drawing.figure import Blob, Curve, Disc, Figure, LegendKey, Text
from atsp_core.drawing.vertex_positions import Points
from atsp_core.export import lettering
from atsp_core.model.graph import Point

RIM = 2.6  # the line round a vertex or a region
GLOW = theme.HALO / 2 + 3  # how far a vertex's halo reaches past it
HEAD_WIDTH, HEAD_NOTCH = 0.62, 0.1  # of an arrowhead, in its lengths
MARGIN = 16.0
_SAMPLES = np.linspace(0, 1, 400)


@dataclass(frozen=True)
class Shaft:
    """A curve between the rims of its vertices, as the three points of a quadratic Bézier curve."""

    whole: Points
    line: Points  # stops inside the arrowhead, so that the tip stays sharp
    head: Points  # a polygon, tip first


@dataclass(frozen=True)
class Swatch:
    """A key of the legend, drawn in the box of these half sides round `at`."""

    key: LegendKey
    at: Point
    half: Point


@dataclass(frozen=True)
class Outline:
    figure: Figure
    discs: Mapping[str, Disc]
    shafts: tuple[tuple[Curve, Shaft], ...]
    texts: tuple[Text, ...]  # the figure's, then the legend's
    swatches: tuple[Swatch, ...]
    corner: Point  # top left of everything, with a margin
    size: Point


def outline(figure: Figure) -> Outline:
    discs = {disc.id: disc for disc in figure.discs}
    curves = sorted(figure.curves, key=lambda curve: curve.layer)
    shafts = tuple((curve, shaft) for curve in curves if (shaft := _shaft(curve, discs)))
    texts = [fitted(text, named_disc(text, discs)) for text in figure.texts if text.text]
    low, high = _extent(figure, discs, shafts, texts)
    swatches, captions = _legend(figure.legend, low, high)
    for text in captions:
        low, high = np.minimum(low, text_box(text)[0]), np.maximum(high, text_box(text)[1])
    for swatch in swatches:
        low = np.minimum(low, np.subtract(swatch.at, swatch.half))
    corner, size = low - MARGIN, high - low + 2 * MARGIN
    return Outline(figure, discs, shafts, (*texts, *captions), swatches, (corner[0], corner[1]), (size[0], size[1]))


def named_disc(text: Text, discs: Mapping[str, Disc]) -> Disc | None:
    """The vertex that has this text as its name, if there is one."""
    return next((discs[id_] for id_, _ in text.follows if not text.backed and discs[id_].at == text.at), None)


def head_length(width: float) -> float:
    return theme.ARROWHEAD + 3 * width


def text_box(text: Text) -> Points:
    """The top left and bottom right corners."""
    width = lettering.width(text.text, text.size, text.bold)
    half_height = lettering.LEADING * text.size * (text.text.count("\n") + 1) / 2
    left = text.at[0] - width * {"left": 0, "center": 0.5, "right": 1}[text.align]
    return np.array([[left, text.at[1] - half_height], [left + width, text.at[1] + half_height]])


def border(blob: Blob, discs: Mapping[str, Disc]) -> tuple[Points, ...]:
    """A region's border in polylines: those parts of its patches' borders that no other patch covers."""
    return _remembered_border(tuple(tuple(discs[id_].at for id_ in patch) for patch in blob.patches), blob.pad)


@lru_cache(maxsize=128)  # most steps have the regions of the step before
def _remembered_border(corners: tuple[tuple[Point, ...], ...], pad: float) -> tuple[Points, ...]:
    return tuple(_border([np.array(patch) @ (1, 1j) for patch in corners], pad))


def _border(patches: list[np.ndarray], pad: float) -> Iterator[Points]:
    triangles = np.array([np.resize(patch, 3) for patch in patches])
    centres = triangles.mean(axis=1)
    reach = np.abs(triangles - centres[:, None]).max(axis=1) + pad
    for patch, centre, own_reach in zip(patches, centres, reach, strict=True):
        near = triangles[np.abs(centres - centre) < reach + own_reach]
        for piece in _offsets(patch, pad):
            free = np.concatenate([[False], _distance(piece, near) > pad - 0.01, [False]])
            for start, stop in np.flatnonzero(np.diff(free)).reshape(-1, 2):
                kept = piece[[*range(start, stop - 1, 3 if len(patch) == 1 else stop), stop - 1]]
                yield np.column_stack([kept.real, kept.imag])


def _offsets(patch: np.ndarray, pad: float) -> list[np.ndarray]:
    """Points on the circle round a vertex or on both sides of a segment. A triangle's sides are patches too."""
    if len(patch) == 1:
        return [patch[0] + pad * np.exp(1j * np.linspace(0, 2 * np.pi, 241))]
    length = abs(patch[1] - patch[0])
    if len(patch) == 3 or not length:
        return []
    line = np.linspace(patch[0], patch[1], int(np.clip(length / 1.5, 2, 2000)))
    return [line + side * pad * (patch[1] - patch[0]) / length for side in (1j, -1j)]


def _distance(points: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """From each point to the nearest triangle, which may have shrunk to a segment or a point."""
    sides = np.roll(triangles, -1, axis=1) - triangles
    offsets = points[:, None, None] - triangles
    product = offsets * sides.conj()
    share = np.clip(product.real / np.maximum(np.abs(sides) ** 2, 1e-9), 0, 1)
    inside = (product.imag > 1e-6).all(axis=2) | (product.imag < -1e-6).all(axis=2)
    return np.where(inside, 0, np.abs(offsets - share * sides).min(axis=2)).min(axis=1)


def _shaft(curve: Curve, discs: Mapping[str, Disc]) -> Shaft | None:
    """None where the vertices overlap and hide the whole edge."""
    tail, head = discs[curve.tail], discs[curve.head]
    controls = np.array([tail.at, curve.via, head.at], dtype=float)
    points = _sampled(controls)
    out_of_tail, out_of_head = _clearance(points, tail), _clearance(points, head)
    if not ((out_of_tail > 0) & (out_of_head > 0)).any():
        return None
    start, end = _crossing(out_of_tail), 1 - _crossing(out_of_head[::-1])
    whole = _part(controls, start, end)
    tip = whole[2]
    length = min(head_length(curve.width), 0.9 * float(np.hypot(*(tip - whole[0]))))
    if length <= 0:
        return None
    # The head lies along the chord that it covers, which on a tight bend is not the tangent at the tip.
    back = _crossing(np.hypot(*(_sampled(whole)[::-1] - tip).T) - 0.8 * length)
    line = _part(whole, 0, 1 - back)
    axis = (line[2] - tip) / np.hypot(*(line[2] - tip)) * length
    wing = np.array([-axis[1], axis[0]]) * HEAD_WIDTH / 2
    return Shaft(whole, line, tip + np.array([0 * axis, axis + wing, (1 - HEAD_NOTCH) * axis, axis - wing]))


def _sampled(controls: Points) -> Points:
    return along(controls[0], controls[1], controls[2], _SAMPLES)


def _clearance(points: Points, disc: Disc) -> Points:
    return np.linalg.norm(points - disc.at, np.inf if disc.square else 2, axis=1) - disc.radius - RIM / 2


def _crossing(values: Points) -> float:
    """The parameter at which sampled values, negative at first, pass zero."""
    k = int(np.argmax(values > 0))
    return float(np.interp(0, values[k - 1 : k + 1], _SAMPLES[k - 1 : k + 1]))


def _part(controls: Points, s: float, t: float) -> Points:
    """The same curve between the parameters s and t."""
    return np.array([[(1 - a) * (1 - b), a + b - 2 * a * b, a * b] for a, b in ((s, s), (s, t), (t, t))]) @ controls


def fitted(text: Text, disc: Disc | None, spell: Callable[[str], str] = str) -> Text:
    """A name shrinks to fit its vertex or its place by a bar: code points need more room than was planned."""
    lines = text.text.split("\n")
    width = max(0.1, *(lettering.width(spell(line), 1, text.bold) for line in lines))
    if disc:
        corner = hypot(width, lettering.LEADING * len(lines) - 0.5)
        return replace(text, size=min(text.size, 1.86 * disc.radius / corner))
    if text.align == "right":
        return replace(text, size=text.size * min(1, max(len(text.text), 6) / width))
    return text


def _extent(
    figure: Figure, discs: Mapping[str, Disc], shafts: tuple[tuple[Curve, Shaft], ...], texts: list[Text]
) -> tuple[Points, Points]:
    pads = {disc.id: disc.radius + GLOW for disc in figure.discs}
    for blob in figure.blobs:
        pads.update({id_: max(pads[id_], blob.pad) for patch in blob.patches for id_ in patch})
    parts = [np.add(discs[id_].at, [[-pad], [pad]]) for id_, pad in pads.items()]
    parts += [_sampled(shaft.whole)[::20] for _, shaft in shafts]
    parts += [np.array([[box.left, box.top], [box.left + box.width, box.top + box.height]]) for box in figure.boxes]
    parts += [np.array(plane.corners) for plane in figure.planes]
    parts += map(text_box, texts)
    points = np.vstack(parts or [np.zeros(2)])
    return points.min(axis=0), points.max(axis=0)


def _legend(keys: tuple[LegendKey, ...], low: Points, high: Points) -> tuple[tuple[Swatch, ...], list[Text]]:
    """Centred rows under the picture. They grow with it, as its headings do."""
    zoom = max(1.0, (high[0] - low[0]) / 1200, (high[1] - low[1]) / 700)
    size = 19 * zoom
    room, gap = max(high[0] - low[0], 28 * size), 1.2 * size
    rows: list[list[tuple[LegendKey, float, float]]] = [[]]
    for key in keys:
        key = replace(key, width=zoom * key.width, dashes=tuple(round(zoom * dash) for dash in key.dashes))
        mark = size * {"line": 2.3, "region": 1.5, "halo": 1.5, "words": 0}.get(key.shape, 0.95)
        span = mark + 0.4 * size + lettering.width(key.text, size)
        if sum(each + gap for _, _, each in rows[-1]) + span > room:
            rows.append([])
        rows[-1].append((key, mark, span))
    swatches, texts = [], []
    for k, row in enumerate(rows):
        x = (low[0] + high[0] + gap - sum(span + gap for _, _, span in row)) / 2
        y = high[1] + 1.6 * size * (k + 1)
        for key, mark, span in row:
            if mark:
                swatches.append(Swatch(key, (x + mark / 2, y), (mark / 2, 0.475 * size)))
            texts.append(Text((x + mark + 0.4 * size, y), key.text, size, "soft" if mark else key.colour, "left"))
            x += span + gap
    return tuple(swatches), texts
