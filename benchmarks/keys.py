"""Stepping through a whole run in Chromium: key presses, motion, and the messages to the server."""

from dataclasses import dataclass

from playwright.sync_api import Browser, sync_playwright

from atsp_core.formats import to_link
from benchmarks.local_app import launch_chromium, open_page, serving, wait_until_quiet
from benchmarks.report import SPREAD, Settings, Table, spread
from benchmarks.solver import fractional_graph

SAMPLE = "first_look"
WATCHED = 1.2  # seconds of each motion; the next key cuts a longer one short
# Added before the app's own listener, so that it sees the step that was up when the key went down.
# The player changes caption, pseudocode and lemma, and starts the motion, in the call that changes `shown`.
# A frame has been painted once a task queued from its animation callback runs.
WATCH = """addEventListener("keydown", ({ timeStamp }) => {
    const before = atspPlayer.shown.name;
    const nextFrame = () => new Promise(requestAnimationFrame);
    window.watch = (async () => {
        let last;
        do last = await nextFrame(); while (atspPlayer.shown.name === before);
        const repaint = new Promise((resolve) => setTimeout(() => resolve(performance.now() - timeStamp)));
        const gaps = [];
        while (atspPlayer.picture.moving && last < timeStamp + %f) {
            const now = await nextFrame();
            gaps.push(now - last);
            last = now;
        }
        return [await repaint, gaps];
    })();
}, true)"""


@dataclass(frozen=True)
class Press:
    repaint: float  # seconds, as the next
    gaps: list[float]  # between the frames of its motion
    messages: int
    changes_stage: bool


def run(settings: Settings) -> list[Table]:
    link = to_link(fractional_graph("street_grid", 30, seed=0))
    with serving() as (address, _), sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        presses = _step_through(browser, f"{address}/instance?g={link}", WATCHED)
        on_sample = _step_through(browser, f"{address}/instance?sample={SAMPLE}", 0)
    gaps = [gap for press in presses for gap in press.gaps]
    rows = [
        ["key press to the first repaint, lemma included", *spread([press.repaint for press in presses])],
        ["one frame of a motion to the next", *spread(gaps)],
    ]
    within = [press.messages for press in on_sample if not press.changes_stage]
    note = (
        f"All {len(presses)} steps of a 30-vertex graph that is new to the server, with up to {WATCHED:g} s of each "
        f"motion ({len(gaps):,} frames), in headless Chromium at 1280×720 without a graphics card. "
        "The first repaint has the new words; the picture moves from the next frame on. "
        f"On the sample `{SAMPLE}`, the {len(within)} steps within a stage sent {sum(within)} messages to the server."
    )
    return [Table("Stepping", ("Time from", *SPREAD), rows, note)]


def _step_through(browser: Browser, address: str, watched: float) -> list[Press]:
    presses: list[Press] = []
    sent: list[object] = []
    with open_page(browser) as page:
        page.on("websocket", lambda socket: socket.on("framesent", lambda message: sent.append(message)))
        page.add_init_script(WATCH % (1000 * watched))
        page.goto(address)
        wait_until_quiet(page)
        steps = [k for count in page.evaluate("atspPlayer.chapters.map((c) => c.steps.length)") for k in range(count)]
        for step in steps[1:]:
            sent.clear()
            page.keyboard.press("ArrowRight")
            repaint, gaps = page.evaluate("watch")
            wait_until_quiet(page)
            presses.append(Press(repaint / 1000, [gap / 1000 for gap in gaps], len(sent), step == 0))
    return presses
