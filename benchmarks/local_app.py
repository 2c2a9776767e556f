"""Starts the app on 127.0.0.1, and a browser for it. The browser tests use these too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright

ROOT = Path(__file__).parent.parent
APP = (sys.executable, "-m", "atsp_core", "--no-browser", "--port")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


def launch_chromium(playwright: Playwright, *flags: str) -> Browser:
    """The browser that CHROMIUM names, or one on the path, or else Playwright's own."""
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


def open_page(browser: Browser) -> Page:
    """In a context of its own, so that the browser has nothing cached."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(90_000)
    return page


def wait_until_quiet(page: Page) -> None:
    """Until the player has all that it wants from the server."""
    page.wait_for_function("window.atspPlayer?.frame && !atspLink.link.waiting && !atspLink.answer.atRoot")
    page.wait_for_selector("[data-test-script-state=notRunning]", state="attached")


@contextmanager
def serving(command: tuple[str, ...] = APP, folder: Path = ROOT) -> Iterator[tuple[str, int]]:
    """The address and the process id of a fresh server, which ends with the block. `command` lacks only the port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([*command, str(port)], cwd=folder, stdout=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 90
            while not _listening(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError("the app did not start")
                time.sleep(0.01)
            yield f"http://127.0.0.1:{port}", server.pid
        finally:
            server.kill()


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
