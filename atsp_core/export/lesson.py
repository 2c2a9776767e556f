"""The lesson, some of its screens or just one as a file."""

from dataclasses import replace

from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Viewing
from atsp_core.export.files import figure_file, file_kind
from atsp_core.export.html import player_html
from atsp_core.export.slide_deck import opening_slide
from atsp_core.export.slides import slides_pdf, table_figure
from atsp_core.lesson import CREDIT, TITLE, lesson_story, screen
from atsp_core.model.errors import InputError
from atsp_core.player.lesson import lesson_placement


def lesson_file(ending: str, keys: tuple[str, ...] | None = None) -> bytes:
    """The player with its games, or slides. By default it has every screen."""
    if ending.lower() in (".html", ".htm"):
        return player_html(TITLE, lesson_story(keys), lesson_placement())
    if ending.lower() == ".pdf":
        return slides_pdf(TITLE, CREDIT, lesson_story(keys)["lesson"], lesson_placement())
    raise InputError(
        f"The lesson cannot go in a file ending in {ending!r}: use .html, or .pdf for slides. "
        "For one screen's picture, add --step KEY."
    )


def screen_file(ending: str, key: str) -> bytes:
    """A page for an iframe, or else the screen's picture with its chart, or its table."""
    kind, step = file_kind(ending), screen(key)
    if kind == "html":
        return player_html(step.title, lesson_story((key,)), lesson_placement())
    if step.summary:
        return figure_file(table_figure(step.summary), kind)
    slide = opening_slide(step)
    figure = lay_out(replace(slide.scene, chart_apart=False), lesson_placement().seen(Viewing()))
    return figure_file(slide.lit(figure), kind)
