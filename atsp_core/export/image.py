"""A figure as an SVG, PNG or PDF file."""

from io import BytesIO
from math import ceil

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure as Page
from matplotlib.path import Path

from atsp_core.drawing.figure import Figure
from atsp_core.drawing.theme import FAINT, HALO, PLANE_RIM, PLANE_TINT, TINT
from atsp_core.drawing.vertex_positions import Points
from atsp_core.export.geometry import GLOW, RIM, Outline, Swatch, border, outline, text_box
from atsp_core.export.pen import Pen, page, rectangle
from atsp_core.model.graph import Point

POINTS_PER_PIXEL = 0.75
LONGEST_SIDE = 2000  # points; a PNG has two pixels to each
PDF_METADATA = {"Creator": "ATSP Explorer", "CreationDate": None}  # a date would make the bytes differ


def matplotlib_figure(figure: Figure) -> Page:
    """The figure and its legend, cropped to what is drawn."""
    shapes = outline(figure)
    scale = min(POINTS_PER_PIXEL, LONGEST_SIDE / max(shapes.size))
    size = ceil(scale * shapes.size[0]), ceil(scale * shapes.size[1])
    return page(size, lambda pen: paint(pen.moved(shapes.corner, (0, 0), scale), shapes))


def figure_bytes(figure: Figure, kind: str) -> bytes:
    """The same figure gives the same bytes."""
    sheet, out = matplotlib_figure(figure), BytesIO()
    # Not savefig, which would crop and pad as the user's rcParams say.
    if kind == "svg":
        FigureCanvasSVG(sheet).print_svg(out, metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
    elif kind == "png":
        FigureCanvasAgg(sheet).print_png(out, metadata={"Software": None})
    elif kind == "pdf":
        FigureCanvasPdf(sheet).print_pdf(out, metadata=PDF_METADATA)
    else:
        raise ValueError(f"A figure can be written as svg, png or pdf, not as {kind!r}.")
    return out.getvalue()


def paint(pen: Pen, shapes: Outline) -> None:
    figure = shapes.figure
    for plane in figure.planes:
        inside, rim = (pen.colour(plane.colour, share) for share in (PLANE_TINT, PLANE_RIM))
        pen.shape(_polygon(np.array(plane.corners)), inside, rim, 1.5)
    _regions(pen, shapes)
    for curve, shaft in shapes.shafts:
        if curve.halo:
            pen.shape(_bezier(shaft.whole), line=pen.colour(curve.halo), width=curve.width + HALO)
    for disc in figure.discs:
        if disc.halo:
            halo = pen.colour(disc.halo)
            pen.shape(_disc(disc.at, disc.radius, disc.square), halo, halo, 2 * GLOW)
    for box in figure.boxes:
        pen.shape(
            rectangle(box.left, box.top, box.left + box.width, box.top + box.height), pen.colour(box.colour, box.share)
        )
    for curve, shaft in shapes.shafts:
        colour = pen.colour(curve.colour, FAINT if curve.faint else 1)
        pen.shape(_bezier(shaft.line), line=colour, width=curve.width, dashes=curve.dashes)
        pen.shape(_polygon(shaft.head), colour)
    for disc in figure.discs:
        pen.shape(_disc(disc.at, disc.radius, disc.square), pen.colour(disc.fill), pen.colour(disc.colour), RIM)
    for swatch in shapes.swatches:
        _swatch(pen, swatch)
    for text in shapes.texts:
        if text.backed:
            corners = text_box(text) + np.array([[1], [-1]]) * (1, 0.2 * text.size)
            pen.shape(rectangle(*corners.flat), pen.colour("paper"), width=8)
        pen.write(text)


def _regions(pen: Pen, shapes: Outline) -> None:
    """All tints before any border, so that regions which overlap are each seen whole."""
    for blob in shapes.figure.blobs:
        tint = pen.colour(blob.colour, TINT)
        for patch in blob.patches:
            corners = np.array([shapes.discs[id_].at for id_ in patch])
            if len(patch) == 1:
                pen.shape(Path.circle(corners[0], blob.pad), tint)
            elif len(patch) == 2:
                pen.shape(Path(corners), line=tint, width=2 * blob.pad)
            else:
                pen.shape(_polygon(corners), tint)
    for blob in shapes.figure.blobs:
        lines = Path.make_compound_path(*map(Path, border(blob, shapes.discs)))
        pen.shape(lines, line=pen.colour(blob.colour), width=RIM)


def _swatch(pen: Pen, swatch: Swatch) -> None:
    key, (x, y), (across, up) = swatch.key, swatch.at, swatch.half
    colour = pen.colour(key.colour)
    if key.shape == "line":
        pen.shape(Path([(x - across, y), (x + across, y)]), line=colour, width=key.width, dashes=key.dashes)
    elif key.shape in ("round", "square"):
        fill = colour if key.filled else pen.colour("paper")
        pen.shape(_disc(swatch.at, up - RIM / 2, key.shape == "square"), fill, colour, RIM)
    else:
        pill = Path([(x - across + up, y), (x + across - up, y)])
        pen.shape(pill, line=colour, width=2 * up)
        if key.shape == "region":
            pen.shape(pill, line=pen.colour(key.colour, TINT), width=2 * (up - RIM))


def _disc(at: Point, radius: float, square: bool) -> Path:
    x, y = at
    return rectangle(x - radius, y - radius, x + radius, y + radius) if square else Path.circle(at, radius)


def _bezier(controls: Points) -> Path:
    return Path(controls, [Path.MOVETO, Path.CURVE3, Path.CURVE3])


def _polygon(corners: Points) -> Path:
    return Path(np.vstack([corners, corners[:1]]), closed=True)
