"""A chapter as 16:9 slides, with a title slide and bookmarks: the picture, and its words beside it."""

from collections.abc import Sequence
from io import BytesIO

from atsp_core.drawing.figure import Box, Figure, Text
from atsp_core.drawing.layout import lay_out, lay_out_apart
from atsp_core.drawing.placement import Placement
from atsp_core.export import lettering
from atsp_core.export.blocks import Block
from atsp_core.export.bookmarked_pdf import BookmarkedPdf
from atsp_core.export.geometry import outline
from atsp_core.export.image import paint
from atsp_core.export.pen import Pen, rectangle
from atsp_core.export.slide_deck import Slide, slides_of
from atsp_core.model.graph import Point
from atsp_core.model.progress import report
from atsp_core.scene.step import Chapter

# In points.
WIDTH, HEIGHT = 960.0, 540.0
MARGIN = 24.0
WORDS_WIDTH, WORDS_BESIDE_TABLE = 336.0, 230.0
BOTTOM = HEIGHT - MARGIN - 6  # above the footer
MOST_SCALE = 0.85  # points to a pixel
LEAST_CHART_SCALE = 0.55  # the words shrink before a chart gets smaller than this
WORD_SCALES = (1, 0.94, 0.88, 0.82, 0.76)
ANSWER_COLOURS = {True: "green", False: "red", None: "ink"}
# Of a table, in a figure's pixels.
TABLE_WIDTH, CELL_SIZE, CELL_PADDING = 740.0, 22.0, 10.0


def slides_pdf(title: str, credit: str, chapter: Chapter, placement: Placement) -> bytes:
    out, section = BytesIO(), ""
    with BookmarkedPdf(out, title, (WIDTH, HEIGHT)) as document:
        _title_slide(document.new_page(), title, credit)
        document.bookmark(title)
        for k, step in enumerate(chapter.steps):
            report("", f"screen {k + 1} of {len(chapter.steps)}")
            section = chapter.sections.get(k, section)
            for slide in slides_of(step):
                pen = document.new_page()
                if slide.answer is None:
                    document.bookmark(step.title, under=section)
                _draw(pen, slide, section, placement)
                footer = "   ·   ".join(filter(None, [step.lemma.name, str(document.page_count)]))
                pen.write(Text((WIDTH - MARGIN, HEIGHT - 0.6 * MARGIN), footer, 11, "soft", "right"))
    return out.getvalue()


def _title_slide(pen: Pen, title: str, credit: str) -> None:
    left, top = 5 * MARGIN, HEIGHT / 3
    words = Block([], height=top)
    words.write(title, 44, "blue", bold=True, between=(left, WIDTH - left))
    words.write(credit, 21, above=26, between=(left, WIDTH - left))
    pen.shape(rectangle(left - MARGIN - 6, top + 6, left - MARGIN, words.height), pen.colour("gold"))
    for line in words.texts:
        pen.write(line)


def _draw(pen: Pen, slide: Slide, section: str, placement: Placement) -> None:
    table = slide.step.summary
    figure = table_figure(table) if table else slide.lit(lay_out(slide.scene, placement))
    room = WORDS_BESIDE_TABLE if table else WORDS_WIDTH
    left = WIDTH - MARGIN - room
    _fitted(pen, figure, (MARGIN, MARGIN), (left - 2 * MARGIN, HEIGHT - 2 * MARGIN))
    chart = lay_out_apart(slide.scene, placement)
    chart_height = LEAST_CHART_SCALE * outline(chart).size[1] if chart else 0
    for scale in WORD_SCALES:
        words = _words(slide, section, scale, left)
        if words.height + chart_height <= BOTTOM:
            break
    for line in words.texts:
        pen.write(line)
    if chart:
        _fitted(pen, chart, (left, words.height), (room, BOTTOM - words.height))


def _words(slide: Slide, section: str, scale: float, left: float) -> Block:
    """The column from `left` to the margin. Beside an answer, its question recedes."""
    step, position, words = slide.step, slide.position, Block([], height=MARGIN)

    def write(text: str, size: float, colour: str = "ink", bold: bool = False, above: float = 10) -> None:
        if text:
            words.write(text, scale * size, colour, bold, above, between=(left, WIDTH - MARGIN))

    write(section, 13, "soft", above=8)
    write(position.title or step.title, 23, "blue", bold=True, above=4)
    if slide.answer is not None and not position.caption:
        write(step.caption, 14, "soft")
    else:
        write(position.caption or step.caption, 18)
    for option in slide.options:
        write(f"•\N{NO-BREAK SPACE}{option}", 18, above=6)
    write(slide.answer or "", 18, ANSWER_COLOURS[position.correct], bold=True, above=14)
    write(position.words, 18)
    return words


def _fitted(pen: Pen, figure: Figure, corner: Point, room: Point) -> None:
    """In the middle of a box."""
    shapes = outline(figure)
    scale = min(room[0] / shapes.size[0], room[1] / shapes.size[1], MOST_SCALE)
    left, top = (corner[k] + (room[k] - scale * shapes.size[k]) / 2 for k in (0, 1))
    paint(pen.moved(shapes.corner, (left, top), scale), shapes)


def table_figure(rows: Sequence[Sequence[str]]) -> Figure:
    """The heading is first. A column has room for its longest word, and a share of the rest by its longest cell."""
    columns = list(zip(*rows, strict=True))
    longest = [max(lettering.width(cell, CELL_SIZE, bold=True) for cell in column) for column in columns]
    words = [" ".join(column).split() for column in columns]
    least = [max(lettering.width(word, CELL_SIZE, bold=True) for word in column) + 1 for column in words]
    # A long table is set wider, so that it has about the shape of a picture.
    width = TABLE_WIDTH * max(1, len(rows) / 9)
    spare = width - sum(least) - 2 * CELL_PADDING * len(columns)
    rooms = [own + spare * wanted / sum(longest) for own, wanted in zip(least, longest, strict=True)]
    texts, rules, top = [], [], 0.0
    for k, row in enumerate(rows):
        left, bottom = CELL_PADDING, top
        for cell, room in zip(row, rooms, strict=True):
            block = Block([], height=top + CELL_PADDING)
            block.write(cell, CELL_SIZE, "ink" if k else "blue", bold=not k, between=(left, left + room))
            texts += block.texts
            left, bottom = left + room + 2 * CELL_PADDING, max(bottom, block.height)
        top = bottom + CELL_PADDING
        rules.append(Box(0, top, width, 1, "pale"))
    return Figure(texts=tuple(texts), boxes=tuple(rules), frame=(width, top))
