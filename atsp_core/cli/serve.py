"""Starting the app."""

import os
import sys
from argparse import Namespace
from importlib.resources import files
from pathlib import Path
from runpy import run_module

from atsp_core.examples.samples import FOLDER
from atsp_core.model.errors import InputError


def serve(options: Namespace) -> int:
    if options.port is not None and not 0 < options.port < 65536:
        raise InputError(f"--port is {options.port}, but must be between 1 and 65535.")
    host = options.host or os.environ.get("STREAMLIT_SERVER_ADDRESS") or "127.0.0.1"
    sys.argv = ["streamlit", "run", str(files("atsp_ui").joinpath("site/app.py")), "--server.address", host]
    if not Path(sys.argv[2]).is_file():  # in a checkout it is beside the packages
        sys.argv[2] = str(FOLDER.parent / "app.py")
    if options.port is not None:
        sys.argv += ["--server.port", str(options.port)]
    if options.no_browser:
        sys.argv += ["--server.headless", "true"]
    run_module("streamlit", run_name="__main__")
    return 0
