"""From a key press to the repainted picture in Chromium, on every step of a 30-vertex graph."""

import statistics

from playwright.sync_api import sync_playwright

from atsp_core.formats import to_link
from benchmarks.local_app import launch_chromium, serving
from benchmarks.report import Report, Settings, Table, Target, duration, spread
from benchmarks.solver import fractional_graph

# A frame has been painted once a task queued from its animation callback runs.
WATCH = """() => {
    window.timing = new Promise((resolve) => document.addEventListener("pressed", async ({ detail }) => {
        const until = async (done) => { do await new Promise(requestAnimationFrame); while (!done()); };
        const painted = () => new Promise((then) => setTimeout(() => then(performance.now() - detail.at)));
        await until(() => atspLink.player.element.dataset.shown !== detail.before);
        const picture = await painted();
        const idle = () => document.querySelector(".stApp").dataset.testScriptState === "notRunning";
        await until(() => !atspLink.waiting && idle());
        resolve([picture, await painted()]);
    }, { once: true }));
}"""
# Added before the app's own listener, so that it sees the step that was up when the key went down.
ANNOUNCE = """addEventListener("keydown", (event) => {
    const detail = { at: event.timeStamp, before: atspLink.player.element.dataset.shown };
    document.dispatchEvent(new CustomEvent("pressed", { detail }));
}, true)"""


def run(settings: Settings) -> Report:
    link = to_link(fractional_graph("street_grid", 30, seed=0))
    with serving() as (address, _), sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1280, "height": 720})
        page.add_init_script(ANNOUNCE)
        page.goto(f"{address}/?g={link}")
        page.wait_for_selector("[data-shown]")
        timings = []
        for _ in range(sum(page.evaluate("atspLink.player.chapters.map((chapter) => chapter.count)")) - 1):
            page.wait_for_timeout(300)
            page.evaluate(WATCH)
            page.keyboard.press("ArrowRight")
            timings.append([milliseconds / 1000 for milliseconds in page.evaluate("timing")])
    picture, side = zip(*timings, strict=True)
    rows = [["picture and caption", *spread(picture)], ["pseudocode and lemma", *spread(side)]]
    median = statistics.median(picture)
    target = Target(
        "key press to repaint in Chromium, 30 vertices", "median 100 ms", f"median {duration(median)}", median <= 0.1
    )
    note = f"{len(timings)} presses on a fresh server, in headless Chromium on the same machine, with no graphics card."
    return Report([target], [Table("Key presses", ("Repainted", "Median", "95%", "Slowest"), rows, note)])
