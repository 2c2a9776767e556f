"""Draw, generate or load a graph."""

from atsp_ui.editor.page import editor_page
from atsp_ui.shell.router import open_page

editor_page(open_page())
