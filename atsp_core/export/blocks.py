"""Text, formulas and figures in blocks, which flow over the A4 pages of a PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from io import BytesIO

from matplotlib.backends.backend_pdf import FigureCanvasPdf, PdfPages
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from atsp_core.drawing.figure import Text
from atsp_core.export.formulas import formula
from atsp_core.export.geometry import Outline
from atsp_core.export.image import PDF_METADATA, paint
from atsp_core.export.lettering import wrapped
from atsp_core.export.pen import Pen, page
from atsp_core.scene.step import Lemma
from atsp_core.scene.words import clipped

A4 = (595.0, 842.0)  # points, like every length here
MARGIN, GAP = 48.0, 16.0
ROOM = (A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN - 8)
LEAST_SCALE, MOST_SCALE = 0.2, 0.5  # points to a pixel
USUAL_HEIGHT, MOST_HEIGHT = 235.0, 540.0  # of a figure
FORMULA_SIZE, FORMULA_GAP = 11.5, 22.0


@dataclass
class Block:
    """Text and at most one figure, which stay together on a page. Places are from its own top left corner."""

    texts: list[Text]
    height: float = 0
    figure: tuple[Outline, float, float] | None = None  # with its top and its scale
    formulas: list[Path] = field(default_factory=list)
    ruled: bool = True  # a line and a gap set it apart from the block above
    starts_page: bool = False
    figure_left: float = 0  # the figure is centred in the room to the right of this

    @property
    def gap(self) -> float:
        return GAP if self.ruled else GAP / 4

    def write(
        self,
        text: str,
        size: float,
        colour: str = "ink",
        bold: bool = False,
        above: float = 0,
        between: tuple[float, float] = (0, ROOM[0]),
    ) -> None:
        left, right = between
        self.height += above
        for line in wrapped(text, size, right - left, bold):
            self.texts.append(Text((left, self.height + 0.65 * size), line, size, colour, "left", bold))
            self.height += 1.3 * size

    def entry(self, term: str, meaning: str, column: float) -> None:
        """The two side by side."""
        top = self.height
        self.write(term, 9, bold=True, between=(0, column - 8))
        below_term, self.height = self.height, top
        self.write(meaning, 9, between=(column, ROOM[0]))
        self.height = max(self.height, below_term)

    def state(self, lemma: Lemma) -> None:
        """Its name, and then its lines, as many to a row as fit."""
        self.write(lemma.name, 9, "soft", bold=True, above=5)
        left = ROOM[0]
        for line in lemma.lines:
            path = formula(line, FORMULA_SIZE)
            width = path.get_extents().x1
            if left + width > ROOM[0]:
                left = 0
                self.height += 1.7 * FORMULA_SIZE
            self.formulas.append(path.transformed(Affine2D().translate(left, self.height - 0.55 * FORMULA_SIZE)))
            left += width + FORMULA_GAP

    def row(self, cells: Sequence[str], size: float, colour: str, bold: bool = False) -> None:
        column = ROOM[0] / len(cells)
        for k, cell in enumerate(cells):
            first, *more = wrapped(cell, size, column - 1.5 * size, bold) or [""]
            at = k * column, self.height + 0.65 * size
            self.texts.append(Text(at, first + ("…" if more else ""), size, colour, "left", bold))
        self.height += 1.3 * size

    def show(self, shapes: Outline) -> None:
        width, height = shapes.size
        # Two steps share a page, unless a graph needs more of it to be read.
        scale = min(max(USUAL_HEIGHT / height, LEAST_SCALE), MOST_SCALE, ROOM[0] / width, MOST_HEIGHT / height)
        self.figure = shapes, self.height, scale
        self.height += scale * height

    def show_beside(self, shapes: Outline, left: float, height: float) -> None:
        """From the block's top, to the right of its words."""
        scale = min(height / shapes.size[1], (ROOM[0] - left) / shapes.size[0])
        self.figure, self.figure_left = (shapes, 0, scale), left
        self.height = max(self.height, height)


def document(title: str, blocks: Sequence[Block]) -> bytes:
    pages = list(_pages(blocks))
    out = BytesIO()
    with PdfPages(out, metadata={**PDF_METADATA, "Title": "".join(filter(str.isprintable, title))}) as pdf:
        for number, on_page in enumerate(pages, 1):
            footer = f"{clipped(title, 40)} · {number} of {len(pages)}"
            FigureCanvasPdf(page(A4, partial(_paint, on_page, footer))).print_pdf(pdf)
    return out.getvalue()


def _pages(blocks: Sequence[Block]) -> Iterator[list[Block]]:
    current: list[Block] = []
    for block in blocks:
        first, *others = *current, block
        overflows = first.height + sum(each.gap + each.height for each in others) > ROOM[1]
        if current and (overflows or block.starts_page):
            yield current
            current = []
        current.append(block)
    yield current


def _paint(blocks: Sequence[Block], footer: str, pen: Pen) -> None:
    top = MARGIN
    for block in blocks:
        if block is not blocks[0]:
            top += block.gap
        local = pen.moved((0, 0), (MARGIN, top), 1)
        if block.ruled and top > MARGIN:
            local.shape(Path([(0, -GAP / 2), (ROOM[0], -GAP / 2)]), line=pen.colour("pale"), width=0.5)
        for text in block.texts:
            local.write(text)
        for path in block.formulas:
            local.shape(path, pen.colour("ink"))
        if block.figure:
            shapes, below, scale = block.figure
            left = (block.figure_left + A4[0] - scale * shapes.size[0]) / 2
            paint(pen.moved(shapes.corner, (left, top + below), scale), shapes)
        top += block.height
    pen.write(Text((A4[0] / 2, A4[1] - 0.7 * MARGIN), footer, 9, "soft"))
