"""The lesson as a file: the player with its tasks, or slides."""

from atsp_core.export.html import player_html
from atsp_core.export.slides import slides_pdf
from atsp_core.lesson import TITLE, lesson_story
from atsp_core.model.errors import InputError
from atsp_core.player.lesson import lesson_placement


def lesson_file(ending: str) -> bytes:
    if ending.lower() in (".html", ".htm"):
        return player_html(TITLE, lesson_story(), lesson_placement())
    if ending.lower() == ".pdf":
        return slides_pdf(TITLE, lesson_story()["lesson"], lesson_placement())
    raise InputError(f"The lesson cannot go in a file ending in {ending!r}: use .html, or .pdf for slides.")
