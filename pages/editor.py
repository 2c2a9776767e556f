"""Draw, generate or load a graph."""

from atsp_ui.loading import upload_panel
from atsp_ui.router import open_page

upload_panel(open_page())
