"""A graph as files to download, and the session as a link."""

from ipaddress import ip_address
from urllib.parse import urlencode, urlsplit, urlunsplit

import streamlit as st

from atsp_core.formats import write_csv, write_graphml, write_json
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_ui.state import address
from atsp_ui.state.session import Session
from atsp_ui.widgets import text

WRITERS = {
    "JSON": (write_json, "application/json"),
    "CSV": (write_csv, "text/csv"),
    "GraphML": (write_graphml, "application/xml"),
}
QUICKLY_WRITTEN = 5000  # edges


def file_buttons(graph: Graph, stem: str) -> None:
    """Files are written before the click, since only then can a refusal be explained; of a large graph, just one."""
    kinds = list(WRITERS)
    with st.container(horizontal=True):
        if len(graph.weights) > QUICKLY_WRITTEN:
            kind = st.selectbox("Format", kinds, None, placeholder="Choose a format", label_visibility="collapsed")
            kinds = [kind] if kind else []
        for kind in kinds:
            write, mime = WRITERS[kind]
            try:
                st.download_button(kind, write(graph), f"{stem}.{kind.lower()}", mime, on_click="ignore")
            except InputError as error:
                text.error(str(error))


def link_box(session: Session) -> None:
    parameters = address.query(session)
    if parameters == address.UNSAVED:
        text.say("This graph is too large for a link. Save it as a file above, and share that.", "atsp-aside")
        return
    st.markdown("**Its link**, which holds all of it; nothing is stored on the server")
    here = urlsplit(st.context.url or "")
    root = app_root(here.path, st.get_option("server.baseUrlPath"), session.page)
    st.code(urlunsplit((here.scheme, here.netloc, f"{root}/{session.page}", urlencode(parameters), "")), language=None)
    if is_loopback(here.hostname or ""):
        text.say(
            "This link works only on this machine. To share the graph, send it as a file, or host the app.",
            "atsp-aside",
        )


def is_loopback(host: str) -> bool:
    """Whether, on anybody else's machine, that host would mean their own."""
    try:
        number = ip_address(host)
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
    return number.is_loopback or number.is_unspecified


def app_root(path: str, base: str, page: str) -> str:
    """The path above the pages. Streamlit takes the end of a base path for a page if it is named like one."""
    if not (base := base.strip("/")):
        return path.rstrip("/").removesuffix(f"/{page}")
    before, found, _ = f"{path}/".partition(f"/{base}/")
    return f"{before if found else ''}/{base}"
