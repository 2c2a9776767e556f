"""ATSP Explorer. Start it with `streamlit run app.py`."""

from atsp_ui.shell.router import route

route()
