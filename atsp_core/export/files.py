"""Every export by its file ending, for the app and the command alike."""

from collections.abc import Callable

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review
from atsp_core.drawing.figure import Figure
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement
from atsp_core.export.handout import handout_pdf
from atsp_core.export.html import step_html
from atsp_core.export.image import figure_bytes
from atsp_core.export.tikz import figure_tikz
from atsp_core.export.walkthrough import Walkthrough, chapter_key
from atsp_core.model.errors import InputError
from atsp_core.scene.step import Step

FIGURE_KINDS = {"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf", "tex": "application/x-tex"}


def step_file(step: Step, placement: Placement, kind: str) -> bytes:
    """One step's picture as a file of one of FIGURE_KINDS."""
    return figure_file(lay_out(step.scene(), placement), kind)


def figure_file(figure: Figure, kind: str) -> bytes:
    if kind == "tex":
        return figure_tikz(figure).encode()
    return figure_bytes(figure, kind)


def file_kind(ending: str) -> str:
    """One of FIGURE_KINDS, or "html"."""
    kind = {"tikz": "tex", "htm": "html"}.get(ending.lower()[1:], ending.lower()[1:])
    if kind not in (*FIGURE_KINDS, "html"):
        raise InputError(f"Cannot export to a file ending in {ending!r}: use .svg, .png, .pdf, .tex or .html.")
    return kind


def exporter(ending: str, stage: str | None, number: int | str | None) -> Callable[[CheckedRun | Review], bytes]:
    """How to make the file with that ending. The arguments are checked now, before a run has been paid for."""
    kind, key = file_kind(ending), chapter_key(stage or None)
    if number is not None and key is None:
        raise InputError("--step picks a step within a stage, so it needs --stage.")

    def make(source: CheckedRun | Review) -> bytes:
        told = Walkthrough(source)
        if kind == "html" and key and number is not None:
            return step_html(key, told.chapter(key), told.step(key, number), told.placement)
        if kind == "html":
            return told.html(key)
        if kind == "pdf" and not key:
            return handout_pdf(told.source, told.story, told.placement)
        return step_file(told.step(key, number), told.placement, kind)

    return make
