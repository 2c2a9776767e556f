"""An experiment in the app while another visitor steps, and how soon the search finds a large gap."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from threading import Event

from playwright.sync_api import sync_playwright

from atsp_core.experiments.worst import Search
from benchmarks.local_app import launch_chromium, open_page, serving
from benchmarks.report import SPREAD, Settings, Table, duration, spread
from benchmarks.visitor import visiting

GRAPHS, VERTICES = 200, 20
PAUSE = 0.1  # seconds between the visitor's steps
GAP, SEEDS = Fraction(5, 4), range(1, 6)


def run(settings: Settings) -> list[Table]:
    return [_series(), _search()]


def _series() -> Table:
    rows = []
    with serving() as (address, _), sync_playwright() as playwright, ThreadPoolExecutor() as threads:
        page = open_page(launch_chromium(playwright))
        page.goto(f"{address}/experiments")
        page.get_by_label("Sizes").fill(str(VERTICES))
        page.get_by_label("Graphs a size").fill(str(GRAPHS))
        page.get_by_text("With the optimum").click()
        for name in "filtered for a fractional x\\*", "not filtered":
            over = Event()
            waits = threads.submit(asyncio.run, _step_until(over, address))
            began = time.monotonic()
            try:
                page.get_by_role("button", name="Run", exact=True).click()
                page.get_by_role("button", name="Cancel").wait_for()
                page.get_by_role("button", name="Cancel").wait_for(state="detached", timeout=600_000)
                page.wait_for_selector("[data-test-script-state=notRunning]", state="attached")
                page.get_by_test_id("stDataFrame").wait_for()
            finally:
                over.set()
            rows.append([name, duration(time.monotonic() - began), *spread(waits.result())])
            page.get_by_text("Only fractional x*").click()
    note = (
        f"{GRAPHS} random graphs of {VERTICES} vertices, without the optimum, from the click on *Run* to the plots and "
        "the table. The last three columns are the server's answers to a scripted visitor who steps meanwhile."
    )
    return Table("Experiments", ("Graphs", "Time", *SPREAD), rows, note)


async def _step_until(over: Event, address: str) -> list[float]:
    async with visiting(address, "instance", "sample=first_look") as visitor:
        await visitor.quiet()
        direction = 1
        while not over.is_set():
            if not 0 <= visitor.cursor + direction < len(visitor.order):
                direction = -direction
            await visitor.step(direction)
            await asyncio.sleep(PAUSE)
        await visitor.quiet()
    if visitor.errors:
        raise RuntimeError(f"the visitor met an error: {visitor.errors[0]}")
    return [wait for _, wait in visitor.waits[1:]]


def _search() -> Table:
    rows: list[list[object]] = []
    for seed in SEEDS:
        began = time.monotonic()
        for record in Search(seed=seed).run():
            if record.value >= GAP:
                break
        rows.append([seed, record.value, f"{record.step:,}", duration(time.monotonic() - began)])
    note = f"The search as the page offers it, on 8 vertices with the weights 0 and 1, until it has a gap of {GAP}."
    return Table("Find the worst", ("Seed", "Gap", "Step", "Time"), rows, note)
