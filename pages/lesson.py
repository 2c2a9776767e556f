"""The lesson: why the algorithm works."""

from atsp_ui.shell.router import open_page
from atsp_ui.views.lesson import below_the_lesson

below_the_lesson(open_page())
