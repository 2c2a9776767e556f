"""ATSP Explorer. Start it with `streamlit run app.py`."""

from atsp_ui.router import route

route()
