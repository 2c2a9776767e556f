"""The pages, and keeping the browser's page and address in step with the session."""

from pathlib import Path

import streamlit as st

from atsp_core.story import TITLES
from atsp_ui.state import address
from atsp_ui.state.session import Session

_PACKAGE = Path(__file__).parents[1]
# A wheel carries app.py and pages/ inside the package; a checkout has them beside it.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent
TOOLS = {"editor": "Draw and load", "checks": "Checks", "flow_theorem": "The flow theorem", "glossary": "Glossary"}


def page_for(name: str) -> st.Page:
    """The first page answers at the root, and, hidden from the menu, under its own name like the others."""
    title, file = (TITLES | TOOLS)[name], SITE / "pages" / f"{name}.py"
    return st.Page(file, title=title, url_path="start" if name == "instance" else name, default=name == "instance")


def navigate() -> st.Page:
    alias = st.Page(SITE / "pages" / "instance.py", title=TITLES["instance"], url_path="instance", visibility="hidden")
    sections = {
        "": [*map(page_for, [*TITLES, "editor", "checks"]), alias],
        "More": [*map(page_for, ["flow_theorem", "glossary"])],
    }
    return st.navigation(sections, position="top")


def arrive(session: Session, page: str) -> None:
    """Follow the browser's address if the visitor changed it, by the menu, a link or Back."""
    asked = page, st.query_params.to_dict()
    # Only the menu and links give a bare address. They win over a step that was reported just before.
    if (not session.steered or not asked[1]) and asked != st.session_state.get("address"):
        with session.reporting():
            address.follow(session, *asked)
    st.session_state.address = asked


def settle(session: Session) -> None:
    """Make the browser's page and address those of the session. If the page differs, this run ends here."""
    page, shown = st.session_state.address
    # While a linked graph is being solved, its link must stay.
    parameters = shown if session.job and "g" in shown else address.query(session)
    if session.page != page:
        session.steered = True
        st.switch_page(page_for(session.page), query_params=parameters)
    if parameters != st.query_params.to_dict():
        st.query_params.from_dict(parameters)
    st.session_state.address, session.steered = (page, parameters), False
