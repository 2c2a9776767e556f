"""Starting the app."""

import os
import sys
from argparse import Namespace
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from runpy import run_module
from typing import Any

from atsp_core.model.errors import InputError

LOCAL = "127.0.0.1"


def serve(options: Namespace) -> int:
    if options.port is not None and not 0 < options.port < 65536:
        raise InputError(f"--port is {options.port}, but must be between 1 and 65535.")
    script = Path(str(files("atsp_ui").joinpath("site/app.py")))
    if not script.is_file():  # in a checkout it is beside the packages
        script = Path(__file__).parents[2] / "app.py"
    host = options.host or os.environ.get("STREAMLIT_SERVER_ADDRESS") or LOCAL
    sys.argv = ["streamlit", "run", str(script), "--server.address", host]
    if "STREAMLIT_BROWSER_SERVER_ADDRESS" not in os.environ:
        sys.argv += ["--browser.serverAddress", _as_in_a_url(host)]
    if options.port is not None:
        sys.argv += ["--server.port", str(options.port)]
    if options.no_browser:
        sys.argv += ["--server.headless", "true"]
    _prevent_external_lookup()
    import_module("atsp_ui.shell.warm_up").start()
    run_module("streamlit", run_name="__main__")
    return 0


def _as_in_a_url(host: str) -> str:
    """The address that is printed and opened. A server on all interfaces answers on the local one."""
    host = {"0.0.0.0": LOCAL, "::": "::1"}.get(host, host)
    return f"[{host}]" if ":" in host and "/" not in host else host


def _prevent_external_lookup() -> None:
    """When a page of another origin connects, Streamlit asks a web service for our address. No setting stops that."""
    net_util: Any = import_module("streamlit.net_util")
    net_util.get_external_ip = lambda: None
