"""Practice: the student runs the algorithm."""

from atsp_ui.shell.router import open_page
from atsp_ui.views.practice import below_practice

below_practice(open_page())
