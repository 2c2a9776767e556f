"""The algorithm on many graphs at once, and a search for the worst."""

from atsp_ui.shell.router import open_page
from atsp_ui.views.experiments import experiments_page

experiments_page(open_page())
