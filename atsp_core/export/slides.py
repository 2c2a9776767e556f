"""A chapter as 16:9 slides, one step each: the picture, and its words beside it."""

from collections.abc import Sequence
from functools import partial
from io import BytesIO

from matplotlib.backends.backend_pdf import FigureCanvasPdf, PdfPages
from matplotlib.path import Path

from atsp_core.drawing.figure import Figure, Text
from atsp_core.drawing.layout import lay_out, lay_out_apart
from atsp_core.drawing.placement import Placement
from atsp_core.export.geometry import outline
from atsp_core.export.image import PDF_METADATA, paint
from atsp_core.export.lettering import wrapped
from atsp_core.export.pen import Pen, page
from atsp_core.model.graph import Point
from atsp_core.scene.step import Chapter, Step

# In points.
WIDTH, HEIGHT = 960.0, 540.0
MARGIN = 24.0
WORDS_LEFT = 600.0
WORDS_WIDTH = WIDTH - WORDS_LEFT - MARGIN
PICTURE = WORDS_LEFT - 2 * MARGIN, HEIGHT - 2 * MARGIN
MOST_SCALE = 0.85  # points to a pixel


def slides_pdf(title: str, chapter: Chapter, placement: Placement) -> bytes:
    out, section = BytesIO(), ""
    with PdfPages(out, metadata={**PDF_METADATA, "Title": title}) as document:
        for number, step in enumerate(chapter.steps, 1):
            section = step.section or section
            footer = f"{number} / {len(chapter.steps)}"
            slide = page((WIDTH, HEIGHT), "light", partial(_slide, step, section, footer, placement))
            FigureCanvasPdf(slide).print_pdf(document)
    return out.getvalue()


def _slide(step: Step, section: str, footer: str, placement: Placement, pen: Pen) -> None:
    scene = step.scene()
    if step.summary:
        _table(pen, step.summary)
    else:
        _fitted(pen, lay_out(scene, placement), (MARGIN, MARGIN), PICTURE)
    words = partial(_paragraph, pen, left=WORDS_LEFT, room=WORDS_WIDTH)
    top = words(section, top=MARGIN + 8, size=13, colour="soft")
    top = words(step.title, top=top + 4, size=23, colour="blue", bold=True)
    top = words(step.caption, top=top + 10, size=18)
    if chart := lay_out_apart(scene, placement):
        _fitted(pen, chart, (WORDS_LEFT, top), (WORDS_WIDTH, HEIGHT - MARGIN - top))
    source = f"{step.lemma.name}   ·   " if step.lemma.name else ""
    pen.write(Text((WIDTH - MARGIN, HEIGHT - 0.6 * MARGIN), source + footer, 11, "soft", "right"))


def _fitted(pen: Pen, figure: Figure, corner: Point, room: Point) -> None:
    """In the middle of a box."""
    shapes = outline(figure)
    scale = min(room[0] / shapes.size[0], room[1] / shapes.size[1], MOST_SCALE)
    left, top = (corner[k] + (room[k] - scale * shapes.size[k]) / 2 for k in (0, 1))
    paint(pen.moved(shapes.corner, (left, top), scale), shapes)


def _paragraph(
    pen: Pen, text: str, left: float, top: float, room: float, size: float, colour: str = "ink", bold: bool = False
) -> float:
    """Returns where it ends."""
    for line in wrapped(text, size, room, bold):
        pen.write(Text((left, top + 0.65 * size), line, size, colour, "left", bold))
        top += 1.3 * size
    return top


def _table(pen: Pen, rows: Sequence[Sequence[str]]) -> None:
    column, height = PICTURE[0] / len(rows[0]), PICTURE[1] / len(rows)
    for k, row in enumerate(rows):
        top = MARGIN + k * height
        for j, cell in enumerate(row):
            lines = len(wrapped(cell, 14.5, column - 12, k == 0))
            middle = top + (height - 1.3 * 14.5 * lines) / 2
            _paragraph(pen, cell, MARGIN + j * column, middle, column - 12, 14.5, "blue" if k == 0 else "ink", k == 0)
        pen.shape(
            Path([(MARGIN, top + height), (MARGIN + PICTURE[0], top + height)]), line=pen.colour("pale"), width=0.6
        )
