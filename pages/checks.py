"""Every check of the current run, or of an uploaded one."""

from atsp_ui.shell.router import open_page
from atsp_ui.views.checks import checks_page

checks_page(open_page())
