"""Every check of the current run, or of an uploaded one."""

from atsp_ui.check_lists import checks_page
from atsp_ui.router import open_page

checks_page(open_page())
