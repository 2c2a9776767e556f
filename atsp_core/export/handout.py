"""A run as a PDF to hand out: its numbers, then a title, figure and caption for each main step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO

from matplotlib.backends.backend_pdf import FigureCanvasPdf, PdfPages
from matplotlib.path import Path

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review, findings
from atsp_core.drawing.figure import Text
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement
from atsp_core.export.geometry import Outline, outline
from atsp_core.export.image import PDF_METADATA, paint
from atsp_core.export.lettering import wrapped
from atsp_core.export.pen import Pen, page
from atsp_core.model.records import Choices
from atsp_core.story import Story
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Scene
from atsp_core.story.step import Step
from atsp_core.story.words import clipped, count, num

A4 = (595.0, 842.0)  # points, like every length here
MARGIN, GAP = 48.0, 16.0
ROOM = (A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN - 8)
LEAST_SCALE, MOST_SCALE = 0.2, 0.5  # points to a pixel
USUAL_HEIGHT, MOST_HEIGHT = 270.0, 560.0  # of a figure
TABLE_ROWS = 5


@dataclass
class _Block:
    """Text and at most one figure, which stay together on a page. Places are from its own top left corner."""

    texts: list[Text]
    height: float = 0
    figure: tuple[Outline, float, float] | None = None  # with its top and its scale

    def write(self, text: str, size: float, colour: str = "ink", bold: bool = False, above: float = 0) -> None:
        self.height += above
        for line in wrapped(text, size, ROOM[0], bold):
            self.texts.append(Text((0, self.height + 0.65 * size), line, size, colour, "left", bold))
            self.height += 1.3 * size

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


def handout_pdf(run: CheckedRun | Review, story: Story, placement: Placement) -> bytes:
    title = clipped(run.instance.graph.title or "ATSP with two edge weights", 120)
    steps = [(chapter.title, step) for chapter in story.values() for step in chapter.steps if step.main]
    header = _findings(run, title) if isinstance(run, Review) else _header(run, title)
    blocks = [header, *(_step(k, stage, step, placement) for k, (stage, step) in enumerate(steps, 1))]
    pages = list(_pages(blocks))
    out = BytesIO()
    with PdfPages(out, metadata={**PDF_METADATA, "Title": "".join(filter(str.isprintable, title))}) as document:
        for number, on_page in enumerate(pages, 1):
            footer = f"{clipped(title, 40)} · {number} of {len(pages)}"
            FigureCanvasPdf(page(A4, "light", partial(_paint, on_page, footer))).print_pdf(document)
    return out.getvalue()


def _header(run: CheckedRun, title: str) -> _Block:
    instance, view, block = run.instance, RunView(run), _Block([])
    block.write(title, 24, bold=True)
    block.write("The Svensson–Tarnawski–Végh algorithm for ATSP with two edge weights, step by step", 10, "soft")
    block.write(clipped(instance.graph.lesson, 600) if instance.graph.lesson else "", 13, above=8)
    own = " (own weights)" if instance.rounded else ""
    numbers = {
        "vertices, edges": f"{instance.n}, {len(instance.weights)}",
        "weights w₀, w₁": f"{num(instance.w0)}, {num(instance.w1)}",
        f"{view.x_symbol}(E₁), on expensive edges": num(run.regime.expensive_flow),
        "lightness α": str(run.regime.alpha),
        "Held-Karp bound": num(run.held_karp.value),
        "lb(V)": num(sum(run.lb)),
        "the algorithm's tour": num(run.tour.weight),
        f"polished tour{own}": num(run.polished.weight),
    }
    for start in (0, 4):
        block.height += 10
        block.row(list(numbers)[start : start + 4], 9, "soft")
        block.row(list(numbers.values())[start : start + 4], 14, "ink", bold=True)
    failed = [check.title for check in run.checks if not check.holds]
    verdict = f"Of {count(len(run.checks), 'check')} of the paper's lemmas, these fail: {'; '.join(failed)}."
    block.write(
        verdict if failed else f"All {len(run.checks)} checks of the paper's lemmas hold.", 10, "soft", above=10
    )
    if replace(run.choices, terminal_order=(), sinks=()) != Choices():
        block.write("A “what if” switch is on, so this run leaves the algorithm.", 10, "debt", bold=True)
    if instance.notes:
        block.write(clipped(f"Notes on the input: {'; '.join(instance.notes)}.", 600), 10, "soft")
    return block


def _findings(review: Review, title: str) -> _Block:
    """For a partial or failing file, in place of the numbers of a run."""
    block = _Block([])
    block.write(title, 24, bold=True)
    block.write("A saved run, drawn from its own records", 10, "soft")
    block.write(findings.verdict(review), 13, above=8)
    for note in findings.notes(review):
        block.write(note, 10, "soft", above=4)
    return block


def _step(number: int, stage: str, step: Step, placement: Placement) -> _Block:
    block, scene = _Block([]), step.scene()
    block.write(stage, 9, "blue", bold=True)
    block.write(f"{number}. {step.title}", 13, bold=True)
    block.show(outline(lay_out(scene, placement)))
    if not len(placement.places):
        _table(block, scene)
    block.write(step.caption, 10.5, above=2)
    return block


def _table(block: _Block, scene: Scene) -> None:
    """The top of the table that stands in for a picture, with what the step marks first."""
    rows = sorted(scene.table(), key=lambda row: (not row["marked"], not row["value"]))
    columns = ("picture", "item", "kind", "value")
    block.row(columns, 9, "soft", bold=True)
    for row in rows[:TABLE_ROWS]:
        block.row([clipped(row[column], 60) if row[column] else "" for column in columns], 9, "ink")
    if len(rows) > TABLE_ROWS:
        block.write(f"and {count(len(rows) - TABLE_ROWS, 'more row')}, which the app lists", 9, "soft")
    block.height += 4


def _pages(blocks: Sequence[_Block]) -> Iterator[list[_Block]]:
    current: list[_Block] = []
    for block in blocks:
        if current and sum(each.height + GAP for each in current) + block.height > ROOM[1]:
            yield current
            current = []
        current.append(block)
    yield current


def _paint(blocks: Sequence[_Block], footer: str, pen: Pen) -> None:
    top = MARGIN
    for block in blocks:
        local = pen.moved((0, 0), (MARGIN, top), 1)
        if top > MARGIN:
            local.shape(Path([(0, -GAP / 2), (ROOM[0], -GAP / 2)]), line=pen.colour("pale"), width=0.5)
        for text in block.texts:
            local.write(text)
        if block.figure:
            shapes, below, scale = block.figure
            paint(pen.moved(shapes.corner, ((A4[0] - scale * shapes.size[0]) / 2, top + below), scale), shapes)
        top += block.height + GAP
    pen.write(Text((A4[0] / 2, A4[1] - 0.7 * MARGIN), footer, 9, "soft"))
