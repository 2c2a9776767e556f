"""The pages, and keeping the browser's page and address in step with the session."""

from pathlib import Path

import streamlit as st

from atsp_core.story import TITLES
from atsp_ui.state import address
from atsp_ui.state.session import Session

_PACKAGE = Path(__file__).parents[1]
# A wheel carries app.py and pages/ inside the package; a checkout has them beside it.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent
TOOLS = {
    "lesson": "Lesson",
    "practice": "Practice",
    "editor": "Draw and load",
    "checks": "Checks",
    "experiments": "Experiments",
    "flow_theorem": "The flow theorem",
    "glossary": "Glossary",
}


def page_for(name: str) -> st.Page:
    return st.Page(SITE / "pages" / f"{name}.py", title=(TITLES | TOOLS)[name], url_path=name)


def navigate() -> st.Page:
    """The root is no page of its own: see `page_at_root`."""
    root = st.Page(
        SITE / "pages" / f"{page_at_root()}.py",
        title="ATSP Explorer",
        url_path="start",
        default=True,
        visibility="hidden",
    )
    sections = {
        "": [*map(page_for, ["lesson", "practice", *TITLES, "editor", "checks"]), root],
        "More": [*map(page_for, ["experiments", "flow_theorem", "glossary"])],
    }
    if "address" not in st.session_state and not st.query_params:
        # At the root the browser is about to ask again, and drawing the menu would only delay its first picture.
        page = st.navigation(sections, position="hidden")
        if not page.url_path:
            return page
    return st.navigation(sections, position="top")


def page_at_root() -> str:
    """A bare address opens the lesson. One with parameters names an instance, or a step of its first stage."""
    return "instance" if st.query_params else "lesson"


def arrive(session: Session, url_path: str) -> None:
    """Follow the browser's address if the visitor changed it, by the menu, a link or Back."""
    asked = url_path or page_at_root(), st.query_params.to_dict()
    earlier = st.session_state.get("address")
    # The player replaces the root by the page's own address, and may have stepped on meanwhile.
    renamed = session.at_root and url_path == session.page
    # Only the menu and links give a bare address. They win over a step that was reported just before.
    is_bare = not asked[1]
    # So does a link to a third page, which a request for frames may have crossed.
    leads_elsewhere = earlier is not None and asked[0] not in (earlier[0], session.page)
    if (not session.steered or is_bare or leads_elsewhere) and asked != earlier and not renamed:
        with session.reporting():
            address.follow(session, *asked, first=earlier is None)
    st.session_state.address, session.at_root = asked, not url_path


def settle(session: Session) -> None:
    """Make the browser's page and address those of the session. If the page differs, this run ends here."""
    page, shown = st.session_state.address
    # While a linked graph is being solved its link must stay, and the root's address is the player's to replace.
    keep = (session.job and "g" in shown) or (session.at_root and session.page == page)
    parameters = shown if keep else address.query(session)
    if session.page != page:
        session.steered = True
        st.switch_page(page_for(session.page), query_params=parameters)
    if parameters != st.query_params.to_dict():
        st.query_params.from_dict(parameters)
    st.session_state.address, session.steered = (page, parameters), False
