"""ATSP Explorer. Start it with `streamlit run app.py`."""

from atsp_ui.panels.way_out import way_out
from atsp_ui.shell.router import route

with way_out():
    route()
