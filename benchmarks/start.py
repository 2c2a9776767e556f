"""From the command to the first picture in Chromium, beside an empty Streamlit app."""

import compileall
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.local_app import APP, ROOT, launch_chromium, open_page, serving
from benchmarks.report import Settings, Table, duration

ROUNDS = 21  # with 5, the ratio moves by 0.1 from one run to the next
READY = "document.body.textContent.includes('Ready')"
PICTURE = "window.atspPlayer?.picture.pose"
PAINTED = "new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))"
PAGES = {"the lesson": "/", "a stage of a sample": "/split_graph?sample=first_look"}


def run(settings: Settings) -> list[Table]:
    for package in ("atsp_core", "atsp_ui"):  # as pip does when it installs them, and did for Streamlit
        compileall.compile_dir(ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        script = Path(folder, "empty.py")
        script.write_text("import streamlit as st\n\nst.text('Ready')\n")
        empty = (sys.executable, "-m", "streamlit", "run", str(script), "--server.headless", "true", "--server.port")
        starts: dict[str, tuple[tuple[str, ...], str, str]] = {"an empty Streamlit app": (empty, "/", READY)}
        starts |= {name: (APP, path, PICTURE) for name, path in PAGES.items()}
        browser = launch_chromium(playwright)
        rounds = [[_start(browser, *start) for start in starts.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    rows = [[name, duration(t), f"{t / medians[0]:.2f}"] for name, t in zip(starts, medians, strict=True)]
    note = (
        "From starting `atsp-explorer` to the first painted picture, in a browser with an empty cache that opens the "
        f"address as soon as the server listens. Medians of {ROUNDS} starts, taken in turn."
    )
    return [Table("Starting", ("Page", "Time", "Times the empty app's"), rows, note)]


def _start(browser: Browser, command: tuple[str, ...], path: str, ready: str) -> float:
    with open_page(browser) as page:
        began = time.perf_counter()
        with serving(command) as (address, _):  # in our folder, the empty app reads our settings too
            page.goto(address + path, wait_until="commit")
            page.wait_for_function(f"document.body && Boolean({ready})", polling=20)
            page.evaluate(PAINTED)
            return time.perf_counter() - began
